//! Which lookup is shown: the one that was clicked or typed, or else a plain one.

use super::Lookups;
use crate::views::labels;
use crate::{Document, keys};
use basecheck_core::alphabet::Universe;

/// So many states are looked through for a question of the kind that is wanted.
const STATES_TRIED: usize = 40;
/// Of so many exercises in a row, one may be about any symbol, and so be a miss.
const EXERCISES_PER_MISS: u64 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Question {
    pub state: usize,
    pub symbol: usize,
}

pub(crate) struct Asked {
    pub question: Question,
    /// Whether a person clicked or typed it.
    pub is_chosen: bool,
    /// Why it is not the one that they typed.
    pub complaint: Option<String>,
}

impl Asked {
    /// `None` for a table with no state. While a person practises, a click changes nothing.
    pub(crate) fn new(
        lookups: &impl Lookups,
        document: &Document,
        clicked: Option<Question>,
    ) -> Option<Self> {
        if lookups.state_count() == 0 {
            return None;
        }
        let is_practice = document.option(keys::PRACTICE).is_some();
        let chosen = |question| Self { question, is_chosen: true, complaint: None };
        Some(match (clicked.filter(|_| !is_practice), document.option(keys::LOOKUP)) {
            (Some(question), _) => chosen(question),
            (None, Some(text)) => Self::typed(lookups, text),
            (None, None) => Self { is_chosen: is_practice, ..chosen(Question::opening(lookups)) },
        })
    }

    /// `3 f`, or `3` alone.
    fn typed(lookups: &impl Lookups, text: &str) -> Self {
        let (state, symbol) = text.split_once(' ').unwrap_or((text, ""));
        let instead = |question, complaint| Self { question, is_chosen: true, complaint };
        let Some(state) = state.parse().ok().filter(|&it| it < lookups.state_count()) else {
            let (typed, last) = (labels::quoted(state), lookups.state_count() - 1);
            let complaint = format!("There is no state {typed}: they run from 0 to {last}.");
            return instead(Question::opening(lookups), Some(complaint));
        };
        let named = lookups.symbol_named(symbol).or_else(|| lookups.symbol_named(symbol.trim()));
        match named {
            Some(symbol) => instead(Question { state, symbol }, None),
            None => {
                let complaint = format!("This table has no symbol {}.", labels::quoted(symbol));
                let complaint = (!symbol.trim().is_empty()).then_some(complaint);
                instead(Question::about(lookups, state), complaint)
            }
        }
    }
}

impl Question {
    /// The plainest question for a state.
    pub(crate) fn about(lookups: &impl Lookups, state: usize) -> Self {
        let symbol = lookups.symbols_with_entries(state).first().copied();
        Self { state, symbol: symbol.or_else(|| lookups.symbols().first().copied()).unwrap_or(0) }
    }

    /// A hit in the first state that has one.
    fn opening(lookups: &impl Lookups) -> Self {
        let mut states = 0..lookups.state_count().min(STATES_TRIED);
        let state = states.find(|&state| !lookups.symbols_with_entries(state).is_empty());
        Self::about(lookups, state.unwrap_or(0))
    }

    /// As the option `lookup` holds it.
    pub(super) fn text(self, lookups: &impl Lookups) -> String {
        format!("{} {}", self.state, lookups.symbol_name(self.symbol))
    }

    /// The next question after this one for which the state has no entry of its own.
    pub(super) fn next_miss(self, lookups: &impl Lookups) -> Option<Self> {
        let (symbols, state_count) = (lookups.symbols(), lookups.state_count());
        let misses_of = |state: usize| {
            let mut entries = lookups.symbols_with_entries(state);
            entries.sort_unstable();
            let misses = symbols.iter().filter(move |it| entries.binary_search(it).is_err());
            misses.map(move |&symbol| Self { state, symbol })
        };
        let own: Vec<Self> = misses_of(self.state).collect();
        let next_own = own.iter().position(|&it| it == self).map_or(0, |place| place + 1);
        let later_states = (1..=STATES_TRIED).map(|ahead| (self.state + ahead) % state_count);
        own.get(next_own).copied().or_else(|| later_states.flat_map(misses_of).next())
    }

    /// Another question, which is the same for everyone who follows the same link.
    pub(super) fn exercise_after(self, lookups: &impl Lookups, round: u64) -> Self {
        let mut random = fastrand::Rng::with_seed(round);
        let mut draw = |count: usize| random.u32(..count as u32) as usize;
        for _ in 0..STATES_TRIED {
            let state = draw(lookups.state_count());
            let symbols = if round.is_multiple_of(EXERCISES_PER_MISS) {
                lookups.symbols()
            } else {
                lookups.symbols_with_entries(state)
            };
            if symbols.is_empty() {
                continue;
            }
            let question = Self { state, symbol: symbols[draw(symbols.len())] };
            if question != self {
                return question;
            }
        }
        self.next_miss(lookups).unwrap_or(self)
    }
}

/// The symbol that [`labels::symbol`] writes so, or that is typed as itself, in quotes or not.
pub(crate) fn symbol_from_label(label: &str, universe: Universe) -> Option<u32> {
    let unquoted = label.strip_prefix(['\'', '"']).and_then(|it| it.strip_suffix(['\'', '"']));
    let label = unquoted.filter(|it| !it.is_empty()).unwrap_or(label);
    let digits =
        label.strip_prefix("\\x").or_else(|| label.strip_prefix("\\u{")?.strip_suffix('}'));
    let symbol = match (label, digits) {
        (_, Some(digits)) => u32::from_str_radix(digits, 16).ok()?,
        ("␣", _) => ' '.into(),
        ("\\n", _) => '\n'.into(),
        ("\\r", _) => '\r'.into(),
        ("\\t", _) => '\t'.into(),
        _ => {
            // Beyond ASCII, a character is several bytes.
            let is_one_symbol = |it: &char| it.is_ascii() || universe != Universe::Bytes;
            label.parse::<char>().ok().filter(is_one_symbol)?.into()
        }
    };
    universe.all().contains(symbol).then_some(symbol)
}
