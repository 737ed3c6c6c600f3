//! The alphabet that a question about languages is asked over.

use super::Source;
use crate::views::labels;
use crate::{Mend, Problem, keys};
use basecheck_core::alphabet::{SymbolSet, Universe};
use basecheck_core::regex::Syntax;

/// An alphabet of up to so many symbols is written as a list.
const MOST_LISTED: usize = 10;

#[derive(Clone)]
pub(crate) struct QuestionAlphabet {
    pub symbols: SymbolSet,
    /// Whether it is only the symbols that the sources name.
    pub is_guessed: bool,
    /// Whether that guess says what a `Σ` stands for.
    pub bounds_sigma: bool,
}

impl QuestionAlphabet {
    /// The declared alphabet; else every character, if a source speaks of characters that it does
    /// not name, as `[^a]` does; else a guess.
    pub(crate) fn of(sources: &[&Source], declared: Option<&SymbolSet>) -> Self {
        match declared {
            Some(symbols) => Self::known(symbols.clone()),
            None if sources.iter().any(|source| source.is_over_all_characters()) => {
                Self::known(Universe::Characters.all())
            }
            None => Self::named_by(sources),
        }
    }

    /// The symbols that the sources name. Any `.` or `[^a]` in them is bounded as `Σ` is.
    pub(crate) fn named_by(sources: &[&Source]) -> Self {
        let named = union(sources.iter().map(|source| source.named_symbols()));
        if named.is_empty() {
            return Self::known(Universe::Characters.all());
        }
        if named == union(sources.iter().filter_map(|source| source.own_alphabet().cloned())) {
            return Self::known(named);
        }
        let bounds_sigma = sources.iter().any(|source| source.wide_sets().next().is_some());
        let symbols = if bounds_sigma { with_a_second_symbol(named) } else { named };
        Self { symbols, is_guessed: true, bounds_sigma }
    }

    fn known(symbols: SymbolSet) -> Self {
        Self { symbols, is_guessed: false, bounds_sigma: false }
    }

    /// `{0, 1}`, or `{0-9 a-z}`.
    pub(crate) fn name(&self) -> String {
        match self.list() {
            Some(symbols) => labels::braces(symbols.into_iter().map(labels::character)),
            None => format!("{{{}}}", labels::set(&self.symbols, Universe::Characters)),
        }
    }

    /// What to write beside a panel that depends on it.
    pub(crate) fn note(&self) -> String {
        if self.symbols == Universe::Characters.all() {
            return "over all characters".to_owned();
        }
        let kind = if self.is_guessed { "guessed alphabet" } else { "alphabet" };
        format!("over the {kind} {}", self.name())
    }

    /// Says that `what`, such as "the complement", rests on the guess, and offers to declare it.
    pub(crate) fn warning(&self, what: &str) -> Problem {
        let name = self.name();
        let message = format!("no alphabet is declared, so {what} is over a guessed one, {name}");
        let mend = Mend::setting(format!("Declare {name}"), keys::ALPHABET, self.declaration());
        Problem::new(keys::ALPHABET, message).warning().with_mend(mend)
    }

    fn list(&self) -> Option<Vec<char>> {
        let members = self.symbols.ranges().iter().flat_map(|&(low, high)| low..=high);
        (self.symbols.len() <= MOST_LISTED).then(|| members.filter_map(char::from_u32).collect())
    }

    /// A value of the option `alphabet` that means the same.
    fn declaration(&self) -> String {
        if let Some(list) = self.list().filter(|list| list.iter().all(|it| it.is_alphanumeric())) {
            return labels::joined(list, ", ", MOST_LISTED);
        }
        let spelled = |symbol: u32| match char::from_u32(symbol) {
            Some(plain) if plain.is_alphanumeric() => plain.to_string(),
            Some(sign) if "\\[]^-".contains(sign) => format!("\\{sign}"),
            Some(sign) if sign.is_ascii_graphic() => sign.to_string(),
            _ => format!("\\u{{{symbol:X}}}"),
        };
        let range = |&(low, high): &(u32, u32)| {
            if low == high { spelled(low) } else { format!("{}-{}", spelled(low), spelled(high)) }
        };
        format!("[{}]", self.symbols.ranges().iter().map(range).collect::<String>())
    }
}

fn union(sets: impl Iterator<Item = SymbolSet>) -> SymbolSet {
    SymbolSet::from_ranges(sets.flat_map(|set| set.ranges().to_vec()))
}

/// Nobody writes `Σ` for one symbol, so `Σ*1` is over {0, 1} and `Σ*a` over {a, b}.
fn with_a_second_symbol(named: SymbolSet) -> SymbolSet {
    let only = named.sample().and_then(char::from_u32).filter(|_| named.len() == 1);
    let second = match only {
        None => return named,
        Some('0') => '1',
        Some('1'..='9') => '0',
        Some('a') => 'b',
        Some('A') => 'B',
        Some('B'..='Z') => 'A',
        Some(_) => 'a',
    };
    named.union(&SymbolSet::single(second))
}

/// Whether a set holds most characters, as `Σ`, `.` and `[^a]` do.
pub(super) fn is_wide(set: &SymbolSet) -> bool {
    set.len() > Universe::Characters.all().len() / 2
}

impl Source {
    /// Whether it means characters that it does not name. `Σ` does not: it means the alphabet.
    pub(crate) fn is_over_all_characters(&self) -> bool {
        let all = Universe::Characters.all();
        self.wide_sets().any(|set| self.syntax != Syntax::Textbook || *set != all)
    }

    fn wide_sets(&self) -> impl Iterator<Item = &SymbolSet> {
        self.nfa.sets().iter().filter(|set| self.own_alphabet().is_none() && is_wide(set))
    }

    fn own_alphabet(&self) -> Option<&SymbolSet> {
        self.automaton()?.alphabet()
    }

    /// The symbols that its text declares, or else those that it names. `[^a]` names `a`.
    fn named_symbols(&self) -> SymbolSet {
        let dot = Universe::Characters.all().difference(&SymbolSet::single('\n'));
        let named = |set: &SymbolSet| if is_wide(set) { dot.difference(set) } else { set.clone() };
        self.own_alphabet().cloned().unwrap_or_else(|| union(self.nfa.sets().iter().map(named)))
    }
}
