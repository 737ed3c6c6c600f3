//! Runs a person's automaton on a text.

use super::run::Run;
use super::{Kind, RunStep, Spelling, Vpa};
use crate::{LimitExceeded, Observer, Span};
use rustc_hash::FxHashMap;

/// Why and where a text is not in an automaton's language.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rejection {
    /// What went wrong at `span`.
    pub reason: Reason,
    /// The symbol at fault, or the empty place after the last one.
    pub span: Span,
    /// The call that is the other half of the fault.
    pub opened: Option<Span>,
    /// The symbols that could have come here, as positions in [`Vpa::symbols`].
    pub expected: Vec<usize>,
}

/// The ways to be rejected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// No symbol is written so.
    UnknownSymbol,
    /// The state has no move on the symbol.
    NoMove,
    /// A return came with the stack empty.
    Unopened,
    /// A return does not fit the innermost call.
    Mismatched,
    /// The text ended inside a call.
    Unclosed,
    /// The text ended in a state that does not accept.
    NotAccepting,
}

/// Finds the longest symbol that a text starts with.
#[derive(Default)]
struct Spellings<'a> {
    words: FxHashMap<&'a str, usize>,
    /// The lengths of the words that begin with each byte, longest first.
    lengths: FxHashMap<u8, Vec<usize>>,
    /// `(first, last, symbol)`, in order.
    characters: Vec<(u32, u32, usize)>,
}

impl<'a> Spellings<'a> {
    fn of(vpa: &'a Vpa) -> Self {
        let mut spellings = Self::default();
        for (index, symbol) in vpa.symbols().iter().enumerate() {
            match &symbol.spelling {
                Spelling::Word(word) => {
                    spellings.words.insert(word, index);
                    spellings.lengths.entry(word.as_bytes()[0]).or_default().push(word.len());
                }
                Spelling::Characters(set) => {
                    let ranges = set.ranges().iter().map(|&(first, last)| (first, last, index));
                    spellings.characters.extend(ranges);
                }
            }
        }
        spellings.characters.sort_unstable();
        for lengths in spellings.lengths.values_mut() {
            lengths.sort_unstable_by(|a, b| b.cmp(a));
            lengths.dedup();
        }
        spellings
    }

    /// The symbol at the start of `text`, whose first character is `first`, and its length.
    fn longest(&self, text: &str, first: char) -> Option<(usize, usize)> {
        let mut lengths = self.lengths.get(&text.as_bytes()[0]).into_iter().flatten();
        let word =
            lengths.find_map(|&length| Some((*self.words.get(text.get(..length)?)?, length)));
        word.or_else(|| {
            let code = u32::from(first);
            let range = self.characters.get(self.characters.partition_point(|it| it.1 < code))?;
            (range.0 <= code).then_some((range.2, first.len_utf8()))
        })
    }
}

impl Vpa {
    /// Runs the automaton on a text, and returns why it is rejected, if it is.
    ///
    /// The longest symbol is read at each place. White space that is no symbol is passed over.
    pub fn check(
        &self,
        text: &str,
        observer: &mut impl Observer<RunStep>,
    ) -> Result<Option<Rejection>, LimitExceeded> {
        let (spellings, mut run) = (Spellings::of(self), Run::new(self));
        let reject = |run: &Run, reason, span| {
            let opened =
                run.opened().filter(|_| matches!(reason, Reason::Mismatched | Reason::Unclosed));
            Ok(Some(Rejection { reason, span, opened, expected: run.expected().collect() }))
        };
        let (mut at, mut last_end) = (0, 0);
        while let Some(first) = text[at..].chars().next() {
            let Some((symbol, length)) = spellings.longest(&text[at..], first) else {
                if !first.is_whitespace() {
                    return reject(&run, Reason::UnknownSymbol, at..at + first.len_utf8());
                }
                at += first.len_utf8();
                continue;
            };
            let span = at..at + length;
            if !run.feed(symbol, &span, observer)? {
                return reject(&run, self.why_stuck(&run, symbol), span);
            }
            (at, last_end) = (span.end, span.end);
        }
        match run.opened() {
            _ if run.accepts() => Ok(None),
            Some(_) => reject(&run, Reason::Unclosed, last_end..last_end),
            None => reject(&run, Reason::NotAccepting, last_end..last_end),
        }
    }

    fn why_stuck(&self, run: &Run, symbol: usize) -> Reason {
        let is_return = |symbol: usize| self.symbols()[symbol].kind == Kind::Return;
        match is_return(symbol) {
            true if run.stack.is_empty() => Reason::Unopened,
            true if run.expected().any(is_return) => Reason::Mismatched,
            _ => Reason::NoMove,
        }
    }
}
