//! A word list, ready to search texts with.

use super::message::{Source, worded};
use super::{Builder, Error, Message};
use crate::pack::Image;
use crate::search::{Automaton, Counter, Hits, Layout, Packed, Stream};
use crate::words::WordList;

/// A word list's Aho-Corasick automaton, packed. Its words have a [`Dictionary`]'s numbers.
///
/// ```
/// let searcher = basecheck_core::facade::Searcher::new("he\nshe\tpronoun\nhers\n")?;
/// let hit = searcher.hits("ushers").next().unwrap();
/// assert_eq!((hit.start, hit.end), (1, 4));
/// assert_eq!(searcher.attribute(hit.number), Some("pronoun"));
/// # Ok::<(), basecheck_core::facade::Error>(())
/// ```
///
/// [`Dictionary`]: super::Dictionary
#[derive(Clone, Debug)]
pub struct Searcher {
    list: WordList,
    packed: Packed,
    warnings: Vec<Message>,
}

impl Builder {
    /// As [`Searcher::new`], with these settings.
    pub fn searcher(&self, source: &str) -> Result<Searcher, Error> {
        let names = Layout::ALL.iter().map(|layout| layout.name());
        let layout = self.chosen_layout(None, |name| Layout::from_name(name).map(Some), names)?;
        let source = Source::new(source);
        let list = self.word_list(source)?;
        let automaton = Automaton::new(&list, self.search_options, &self.limits)?;
        let packed = match layout {
            Some(layout) => Packed::new(&automaton, layout, &self.limits)?,
            None => Packed::fastest(&automaton, &self.limits)?,
        };
        let warnings = worded(list.warnings()).chain(worded(automaton.warnings())).collect();
        Ok(Searcher { list, packed, warnings: source.messages(warnings) })
    }
}

impl Searcher {
    /// Compiles a list as [`Dictionary::new`](super::Dictionary::new) reads it, for leftmost-longest
    /// hits, to the layout `tuned`. In a word, `\xHH` stands for that byte.
    pub fn new(source: &str) -> Result<Self, Error> {
        Builder::new().searcher(source)
    }

    /// The hits in a text, which need not be UTF-8.
    pub fn hits<'a>(&'a self, text: &'a (impl AsRef<[u8]> + ?Sized)) -> Hits<'a> {
        self.packed.hits(text.as_ref())
    }

    /// A search of a text that comes in pieces.
    pub fn stream(&self) -> Stream<'_> {
        self.packed.stream()
    }

    /// The same, where only the number of hits is wanted.
    pub fn counter(&self) -> Counter<'_> {
        self.packed.counter()
    }

    /// The word with this number, as the list writes it.
    pub fn word(&self, number: usize) -> Option<&str> {
        self.list.word(number)
    }

    /// The attribute of the word with this number, if it has one.
    pub fn attribute(&self, number: usize) -> Option<&str> {
        self.list.attribute(number)
    }

    /// What was assumed of the list, and where a word may not find what was meant.
    pub fn warnings(&self) -> &[Message] {
        &self.warnings
    }

    /// Its arrays.
    pub fn image(&self) -> &Image {
        self.packed.image()
    }
}
