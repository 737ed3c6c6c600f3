//! A pattern, ready to search with.

use super::message::Source;
use super::{Builder, Error, ErrorKind};
use crate::alphabet::Universe;
use crate::dfa::{Machine, Purpose};
use crate::nfa::thompson;
use crate::pack::file::{Reader, Writer};
use crate::table::{Layout, Rule, Table};
use crate::{Silent, regex, scan};

const KIND: &str = "regex";

/// A pattern's minimal DFA, packed. It reads UTF-8, in which an invalid byte matches nothing.
///
/// ```
/// let regex = basecheck_core::facade::Regex::new("(a|b)*abb")?;
/// assert!(regex.matches("babb, ab, abb").eq([0..4, 10..13]));
/// # Ok::<(), basecheck_core::facade::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Regex {
    table: Table,
}

impl Builder {
    /// As [`Regex::new`], with these settings.
    pub fn regex(&self, pattern: &str) -> Result<Regex, Error> {
        if self.regex_options.counters {
            let text = "a DFA cannot count; patterns with counters are for the `counting` module";
            return Err(Error::new(ErrorKind::Setting, text));
        }
        let source = Source::new(pattern);
        let ast = regex::parse(source.text, &self.regex_options);
        let ast = ast.map_err(|errors| Error::in_source(source, errors))?;
        let nfa = thompson(&ast, Universe::Characters, &self.limits, &mut Silent)?;
        let machine = Machine::minimal(&nfa.compacted(), &self.limits)?;
        Ok(Regex { table: self.pack_dfa(&machine, &[])? })
    }

    pub(super) fn pack_dfa(&self, machine: &Machine, rules: &[Rule]) -> Result<Table, Error> {
        let names = Layout::ALL.iter().map(|layout| layout.name());
        let layout = self.chosen_layout(Layout::GRAPH_CLASSES, Layout::from_name, names)?;
        Ok(Table::pack(machine, rules, layout, &self.limits, &mut Silent)?)
    }
}

impl Regex {
    /// Compiles a pattern in the standard syntax, to the layout `graph+classes`.
    pub fn new(pattern: &str) -> Result<Self, Error> {
        Builder::new().regex(pattern)
    }

    /// The spans of the leftmost-longest matches, which do not overlap.
    pub fn matches<'a>(&'a self, text: &'a (impl AsRef<[u8]> + ?Sized)) -> scan::Matches<'a> {
        scan::Matches::new(&self.table, text.as_ref())
    }

    /// Whether all of `text` is one match.
    pub fn matches_whole(&self, text: impl AsRef<[u8]>) -> bool {
        scan::whole(&self.table, text.as_ref())
    }

    /// Its table, for the callbacks and the streams of [`scan`].
    pub fn table(&self) -> &Table {
        &self.table
    }

    /// Its image, which [`Self::from_bytes`] loads on any machine.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut file = Writer::new(KIND);
        self.table.write(&mut file);
        file.finish()
    }

    /// Loads an image, and refuses one that is cut short or damaged.
    pub fn from_bytes(image: &[u8]) -> Result<Self, Error> {
        let mut file = Reader::open(image, KIND)?;
        let table = Table::read(&mut file, Purpose::Regex)?;
        file.finish()?;
        Ok(Self { table })
    }
}
