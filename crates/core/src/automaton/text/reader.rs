//! Gives the lines of an NFA or a DFA their meaning.

use super::{ErrorKind, Line, Word, lines};
use crate::alphabet::{SymbolSet, Universe};
use crate::automaton::{Automaton, spelling};
use crate::dfa::StateId;
use crate::limits::Budget;
use crate::regex::{self, NodeKind};
use crate::{Diagnostic, LimitExceeded, Limits, Span};
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) const START: [&str; 3] = ["start", "starts", "initial"];
pub(crate) const ACCEPT: [&str; 5] = ["accept", "accepts", "accepting", "final", "finals"];
const ALPHABET: [&str; 3] = ["alphabet", "σ", "sigma"];
const STATES: [&str; 1] = ["states"];
pub(crate) const EPSILON: [&str; 6] = ["ε", "ϵ", "λ", "eps", "epsilon", "lambda"];

pub(super) fn keys() -> Vec<&'static str> {
    [&START[..], &ACCEPT, &ALPHABET, &STATES].concat()
}

/// Whether a source is meant as an automaton and not as a regex: it has several lines, and one of
/// them is a declaration or has an arrow between spaces.
pub fn looks_like_automaton(source: &str) -> bool {
    let keys = keys();
    let tells = |line: &str| {
        let first = line.split(|c: char| c.is_whitespace() || c == ':').next().unwrap_or_default();
        let declares = first.len() < line.len() && keys.contains(&first.to_lowercase().as_str());
        declares && first != "Σ" || line.split_whitespace().any(|word| matches!(word, "->" | "→"))
    };
    let mut lines = source.lines().map(str::trim).filter(|line| !line.is_empty());
    lines.clone().nth(1).is_some() && lines.any(tells)
}

/// Reads an NFA or a DFA, or returns every error. States are numbered as they first appear.
pub fn read(source: &str, limits: &Limits) -> Result<Automaton, Vec<Diagnostic<ErrorKind>>> {
    let (lines, errors) = lines(source, &keys());
    let every_line_read = errors.is_empty();
    let mut reader = Reader { source, errors, ..Reader::default() };
    let past_limit =
        |limit, span: &Span| vec![Diagnostic::new(ErrorKind::Limit(limit), span.clone())];
    let mut ranges = range_budget(limits);
    reader.declare(&lines, &mut ranges).map_err(|limit| past_limit(limit, &(0..0)))?;
    for line in &lines {
        let (Line::Declaration { key: word, .. } | Line::Move { from: word, .. }) = line;
        reader.line(line, limits, &mut ranges).map_err(|limit| past_limit(limit, &word.span))?;
    }
    if every_line_read && reader.errors.is_empty() {
        reader.check_whole(&lines);
    }
    reader.errors.sort_by_key(|error| error.span.start);
    if reader.errors.is_empty() { Ok(reader.automaton) } else { Err(reader.errors) }
}

/// A label as short as `\p{L}` or `Σ` may be hundreds of ranges, and each of its moves has a copy.
pub(crate) fn range_budget(limits: &Limits) -> Budget {
    Budget::new(limits.nfa_states.saturating_mul(8), "ranges in sets of characters")
}

pub(crate) fn check_size(automaton: &Automaton, limits: &Limits) -> Result<(), LimitExceeded> {
    LimitExceeded::check(automaton.moves.len(), limits.nfa_states.saturating_mul(4), "moves")?;
    LimitExceeded::check(automaton.states.len(), limits.nfa_states, "NFA states")
}

/// What a label reads.
enum Reads {
    OneOf(SymbolSet),
    Text(String),
}

#[derive(Default)]
struct Reader<'a> {
    source: &'a str,
    automaton: Automaton,
    numbers: FxHashMap<String, StateId>,
    /// Names known to be states, so that `{p,q}` is told from the set of `p` and `q`.
    known: FxHashSet<&'a str>,
    states_are_declared: bool,
    errors: Vec<Diagnostic<ErrorKind>>,
}

impl<'a> Reader<'a> {
    /// Takes in the alphabet and the list of states, which hold wherever they stand.
    fn declare(&mut self, lines: &'a [Line], budget: &mut Budget) -> Result<(), LimitExceeded> {
        for line in lines {
            if let Line::Move { from, .. } = line {
                self.known.insert(&from.text);
            }
        }
        let (mut declares_states, mut alphabet) = (false, None);
        for line in lines {
            let Line::Declaration { key, values } = line else { continue };
            if STATES.contains(&key.text.as_str()) {
                if values.len() > 1 {
                    self.known.extend(values.iter().map(|word| word.text.as_str()));
                }
                self.states(values);
                declares_states = true;
            } else if ALPHABET.contains(&key.text.as_str()) {
                let ranges = alphabet.get_or_insert_with(Vec::new);
                for word in self.flatten(values) {
                    match symbols(&word) {
                        Ok(set) => {
                            budget.spend(set.ranges().len())?;
                            ranges.extend(set.ranges());
                        }
                        Err(kind) => self.error(kind, &word.span),
                    }
                }
            }
        }
        self.automaton.alphabet = alphabet.map(SymbolSet::from_ranges);
        self.states_are_declared = declares_states;
        Ok(())
    }

    fn line(
        &mut self,
        line: &Line,
        limits: &Limits,
        budget: &mut Budget,
    ) -> Result<(), LimitExceeded> {
        match line {
            Line::Declaration { key, values } => {
                let name = key.text.as_str();
                if START.contains(&name) {
                    self.states(values).into_iter().for_each(|id| self.automaton.set_start(id));
                } else if ACCEPT.contains(&name) {
                    self.states(values).into_iter().for_each(|id| self.automaton.set_accepting(id));
                } else if !STATES.contains(&name) && !ALPHABET.contains(&name) {
                    self.error(ErrorKind::UnknownKey(name.to_owned()), &key.span);
                }
            }
            Line::Move { from, labels, targets } => {
                let from = self.state(from);
                let targets = self.states(targets);
                for reads in self.labels(labels, budget)? {
                    for &to in &targets {
                        match &reads {
                            Reads::OneOf(set) => {
                                budget.spend(set.ranges().len())?;
                                self.automaton.add_move(from, Some(set.clone()), to);
                            }
                            Reads::Text(text) => self.automaton.add_path(from, text, to),
                        }
                        check_size(&self.automaton, limits)?;
                    }
                }
            }
        }
        check_size(&self.automaton, limits)
    }

    /// Finds the slips that no single line shows.
    fn check_whole(&mut self, lines: &[Line]) {
        for line in lines {
            let Line::Declaration { key, .. } = line else { continue };
            let written = &self.source[key.span.clone()];
            let after = self.source[key.span.end..].trim_start();
            if self.numbers.contains_key(written) && !after.starts_with([':', '=']) {
                self.error(ErrorKind::KeyAsState(written.to_owned()), &key.span);
            }
        }
        let Automaton { states, moves, .. } = &self.automaton;
        if !states.iter().any(|state| state.start) {
            let error = Diagnostic::new(ErrorKind::NoStart, 0..0);
            let first = states.first().map(|state| &self.source[state.span.clone()]);
            self.errors.push(match first {
                Some(name) => error
                    .with_mend("Start in the first state", [(0..0, format!("start: {name}\n"))]),
                None => error,
            });
        }
        if !self.states_are_declared && !moves.is_empty() {
            let mut used = vec![false; states.len()];
            moves.iter().flat_map(|m| [m.from, m.to]).for_each(|id| used[id as usize] = true);
            for (state, _) in states.iter().zip(used).filter(|(_, used)| !used) {
                let kind = ErrorKind::StrayState(state.name.clone());
                self.errors.push(Diagnostic::new(kind, state.span.clone()));
            }
        }
    }

    /// The labels of a line, with its single symbols gathered into one set.
    fn labels(&mut self, words: &[Word], budget: &mut Budget) -> Result<Vec<Reads>, LimitExceeded> {
        let (mut labels, mut ranges) = (Vec::new(), Vec::new());
        for word in self.flatten(words) {
            match self.label(&word) {
                Ok(Reads::OneOf(set)) => {
                    budget.spend(set.ranges().len())?;
                    ranges.extend(set.ranges());
                }
                Ok(text) => labels.push(text),
                Err(kind) => self.error(kind, &word.span),
            }
        }
        if !ranges.is_empty() {
            labels.push(Reads::OneOf(SymbolSet::from_ranges(ranges)));
        }
        Ok(labels)
    }

    fn label(&self, word: &Word) -> Result<Reads, ErrorKind> {
        let (text, alphabet) = (word.text.as_str(), self.automaton.alphabet.as_ref());
        let within = |set: SymbolSet| match alphabet.and_then(|all| set.difference(all).sample()) {
            Some(stray) => Err(ErrorKind::OutsideAlphabet(spelling::symbol(stray, ""))),
            None => Ok(set),
        };
        Ok(match (word.quoted, alphabet) {
            (true, _) if text.chars().count() != 1 => {
                within(SymbolSet::from_ranges(text.chars().map(|c| (c.into(), c.into()))))?;
                Reads::Text(text.to_owned())
            }
            (false, _) if EPSILON.contains(&text) => Reads::Text(String::new()),
            (false, _) if text == "Σ" => {
                Reads::OneOf(alphabet.ok_or(ErrorKind::NoAlphabet)?.clone())
            }
            (false, Some(all)) if text.starts_with("[^") => {
                Reads::OneOf(symbols(word)?.intersection(all))
            }
            _ => Reads::OneOf(within(symbols(word)?)?),
        })
    }

    fn states(&mut self, words: &[Word]) -> Vec<StateId> {
        let mut words = self.flatten(words);
        words.retain(|word| word.quoted || word.text != "∅" || self.known.contains("∅"));
        words.iter().map(|word| self.state(word)).collect()
    }

    fn state(&mut self, word: &Word) -> StateId {
        if let Some(&id) = self.numbers.get(&word.text) {
            return id;
        }
        if self.states_are_declared {
            self.error(ErrorKind::UndeclaredState(word.text.clone()), &word.span);
        }
        let id = self.automaton.add_state(&word.text, word.span.clone());
        self.numbers.insert(word.text.clone(), id);
        id
    }

    /// Opens each `{…}` that is not a state's name.
    fn flatten(&mut self, words: &[Word]) -> Vec<Word> {
        let mut flat = Vec::new();
        for word in words {
            match word.members(self.source).filter(|_| !self.known.contains(word.text.as_str())) {
                Some(Ok(members)) => flat.extend(members),
                Some(Err(error)) => self.errors.push(error),
                None => flat.push(word.clone()),
            }
        }
        flat
    }

    fn error(&mut self, kind: ErrorKind, span: &Span) {
        self.errors.push(Diagnostic::new(kind, span.clone()));
    }
}

/// The symbols of `a`, `'#'`, `a-z`, or a regex's class or escape such as `[^,]` or `\d`.
pub(crate) fn symbols(word: &Word) -> Result<SymbolSet, ErrorKind> {
    let not_a_symbol = || ErrorKind::NotASymbol(word.text.clone());
    match word.text.chars().take(4).collect::<Vec<_>>()[..] {
        [symbol] => Ok(SymbolSet::single(symbol)),
        _ if word.quoted => Err(not_a_symbol()),
        // In a pattern, these are word boundaries.
        ['\\', symbol @ ('<' | '>')] => Ok(SymbolSet::single(symbol)),
        ['[' | '\\', ..] => {
            let ast = regex::parse(&word.text, &regex::Options::default());
            match ast.as_ref().map(|ast| ast.nodes()) {
                Ok([regex::Node { kind: NodeKind::Set(set), .. }]) => Ok(set.clone()),
                _ => Err(not_a_symbol()),
            }
        }
        [low, '-' | '–', high] if low > high => Err(ErrorKind::BackwardsRange(word.text.clone())),
        [low, '-' | '–', high] => {
            let range = SymbolSet::from_ranges([(low.into(), high.into())]);
            Ok(range.intersection(&Universe::Characters.all()))
        }
        _ => Err(not_a_symbol()),
    }
}
