//! The whole walk from a source to its packed tables, with what each stage left behind.

use crate::built::Built;
use crate::recipe::Recipe;
use crate::sources::regex::{Source, alphabet_of, parse_options};
use crate::views::steps::MOST_STEPS;
use crate::views::tables::{Tables, chosen_layout, fallback_warning};
use crate::{Document, Failure, File, Host, choice, jflap, keys};
use basecheck_core::alphabet::SymbolSet;
use basecheck_core::automaton::{self, Automaton};
use basecheck_core::dfa::{
    self, Determinised, Machine, MinimiseStep, Operation, StateId, SubsetStep,
};
use basecheck_core::emit::code::Language;
use basecheck_core::emit::scanner;
use basecheck_core::nfa::Fragment;
use basecheck_core::regex::Options;
use basecheck_core::{Limits, Recorder, Silent};
use std::cell::OnceCell;

pub(super) struct Build {
    pub options: Options,
    pub source: Source,
    pub determinised: Determinised,
    /// The source's DFA after the document's operation, if it has one.
    pub product: Option<Machine>,
    /// The minimal DFA before its classes are merged.
    pub minimised: Machine,
    /// Where each state of [`Self::unminimised`] went.
    pub state_of: Vec<StateId>,
    pub tables: Tables,
    /// Declared, or else the symbols that the sources name.
    pub alphabet: SymbolSet,
    pub traces: Traces,
}

/// Each is recorded when its stage is first opened.
#[derive(Default)]
pub(super) struct Traces {
    pub thompson: OnceCell<Recorder<Fragment>>,
    pub subsets: OnceCell<Recorder<SubsetStep>>,
    pub hopcroft: OnceCell<Recorder<MinimiseStep>>,
}

/// A recorder for steps that may each list up to `states` states.
pub(super) fn recorder<Step>(states: usize) -> Recorder<Step> {
    Recorder::new((4_000_000 / states.max(1)).clamp(1, MOST_STEPS))
}

/// What the option `operation` makes of the source's DFA.
enum Construction {
    None,
    Complement,
    Product(Operation, Box<Source>),
}

impl Construction {
    fn read(recipe: &Recipe, options: &Options) -> Result<Built<Self>, Failure> {
        let operation = match recipe.option(keys::OPERATION).unwrap_or("compare") {
            "compare" => return Ok(Built::without_warnings(Self::None)),
            "complement" => return Ok(Built::without_warnings(Self::Complement)),
            "intersection" => Operation::Intersection,
            "difference" => Operation::Difference,
            "union" => Operation::Union,
            other => {
                let names = ["compare", "intersection", "union", "difference", "complement"];
                return Err(choice::unknown("a regex", keys::OPERATION, other, &names).into());
            }
        };
        let text = recipe.option(keys::OTHER).unwrap_or_default();
        let other = Source::read(keys::OTHER, text, options)?;
        Ok(other.map(|other| Self::Product(operation, Box::new(other))))
    }
}

impl Build {
    pub(super) fn new(recipe: &Recipe, host: &mut dyn Host) -> Result<Built<Self>, Failure> {
        let options = parse_options(recipe)?;
        let source = Source::of_recipe("source", recipe)?;
        let construction = Construction::read(recipe, &options)?;
        let both = source.zip(construction);
        both.try_map(|(source, construction)| Self::of(source, construction, options, host))
    }

    fn of(
        source: Source,
        construction: Construction,
        options: Options,
        host: &mut dyn Host,
    ) -> Result<Self, Failure> {
        let limits = Limits::default();
        host.progress("Building the DFA", None);
        let determinised = dfa::determinise(&source.nfa, &limits, &mut Silent)?;
        let machine = &determinised.machine;
        let mut alphabet = alphabet_of(&[&source], &options);
        let product = match construction {
            Construction::None => None,
            Construction::Complement => Some(dfa::complement(machine, &alphabet, &limits)?),
            Construction::Product(operation, other) => {
                alphabet = alphabet_of(&[&source, &other], &options);
                let product = dfa::combine(machine, operation, &other.minimal()?, &limits)?;
                Some(dfa::restrict(&product, &alphabet, &limits)?)
            }
        };

        host.progress("Minimising", None);
        let unminimised = product.as_ref().unwrap_or(machine);
        let dfa::Minimised { dfa, state_of, .. } = dfa::minimise(&unminimised.dfa, &mut Silent);
        let minimised = Machine::new(dfa, unminimised.alphabet.clone());
        let tables = Tables::new(minimised.with_merged_classes(&mut Silent));
        let traces = Traces::default();
        Ok(Self {
            options,
            source,
            determinised,
            product,
            minimised,
            state_of,
            tables,
            alphabet,
            traces,
        })
    }

    /// The DFA that was minimised.
    pub(super) fn unminimised(&self) -> &Machine {
        self.product.as_ref().unwrap_or(&self.determinised.machine)
    }

    /// What state elimination starts from: the person's own automaton, or else the minimal DFA.
    pub(super) fn automaton(&self) -> Automaton {
        let own = self.source.automaton().filter(|_| self.product.is_none());
        own.cloned().unwrap_or_else(|| Automaton::from_machine(self.tables.machine()))
    }

    /// The result in another form, named as the page's downloads are.
    pub(super) fn write(
        &self,
        document: &Document,
        form: &str,
        main: bool,
    ) -> Result<File, Failure> {
        let minimal = || Automaton::from_machine(self.tables.machine());
        let (name, text) = match (form, Language::from_name(form)) {
            ("jff", _) => ("minimal.jff".to_owned(), jflap::write(&minimal())?),
            ("automaton", _) => ("minimal.fa".to_owned(), automaton::write(&minimal())),
            ("regex", _) => {
                let regex =
                    automaton::to_regex(&self.automaton(), self.options.syntax, &mut Silent)?;
                ("pattern.regex".to_owned(), regex + "\n")
            }
            (_, Some(language @ (Language::C | Language::Rust))) => {
                let table = self.tables.table(chosen_layout(document)?)?;
                let code = scanner::for_regex(&table, &document.source, language, main);
                let name = format!("matcher.{}", language.extension());
                let warnings = Vec::from_iter(fallback_warning(&table));
                return Ok(File { warnings, ..File::new(name, code.unwrap_or_default()) });
            }
            _ => {
                let names = ["c", "rust", "jff", "automaton", "regex"];
                return Err(choice::unknown("a regex", "output", form, &names).into());
            }
        };
        Ok(File::new(name, text))
    }
}
