//! The format of the noam library and its FSM simulator.
//!
//! ```text
//! #states
//! p;q
//! #initial
//! p
//! #accepting
//! q
//! #alphabet
//! a
//! #transitions
//! p:a,$>p,q
//! ```

use super::text::{check_size, placed_lines};
use super::{Automaton, ErrorKind};
use crate::alphabet::SymbolSet;
use crate::dfa::StateId;
use crate::{Diagnostic, LimitExceeded, Limits, Span};
use rustc_hash::FxHashMap;

const EPSILON: &str = "$";

/// In the order in which they are read, whatever order they are written in.
#[derive(Clone, Copy, PartialEq)]
enum Section {
    States,
    Alphabet,
    Initial,
    Accepting,
    Transitions,
}

fn section(line: &str) -> Option<Section> {
    Some(match line.strip_prefix('#')?.trim().to_ascii_lowercase().as_str() {
        "states" => Section::States,
        "alphabet" => Section::Alphabet,
        "initial" | "initials" => Section::Initial,
        "accepting" => Section::Accepting,
        "transitions" => Section::Transitions,
        _ => return None,
    })
}

/// Whether a source has noam's `#states` and one more of its headings.
pub(super) fn is_recognised(source: &str) -> bool {
    let sections = || source.lines().filter_map(|line| section(line.trim()));
    sections().any(|it| it == Section::States) && sections().any(|it| it != Section::States)
}

/// Reads an automaton, or returns every error.
pub(super) fn read(source: &str, limits: &Limits) -> Result<Automaton, Vec<Diagnostic<ErrorKind>>> {
    use Section::*;
    let mut reader = Reader { source, ..Reader::default() };
    for wanted in [States, Alphabet, Initial, Accepting, Transitions] {
        let mut current = None;
        for line in placed_lines(source) {
            let line = reader.trimmed(line);
            let text = &source[line.clone()];
            if text.is_empty() || text.starts_with("```") {
                continue;
            }
            if let Some(heading) = section(text) {
                current = Some(heading);
            } else if text.len() > 1 && text.starts_with('#') || current.is_none() {
                if wanted == States {
                    reader.error(ErrorKind::UnknownSection, line);
                }
            } else if current == Some(wanted) {
                let past = |limit| vec![Diagnostic::new(ErrorKind::Limit(limit), line.clone())];
                reader.line(wanted, line.clone(), limits).map_err(past)?;
            }
        }
        if wanted == Alphabet && !reader.symbols.is_empty() {
            reader.automaton.alphabet = Some(SymbolSet::from_ranges(reader.symbols.drain(..)));
        }
    }
    if reader.errors.is_empty() && !reader.automaton.states.iter().any(|state| state.start) {
        reader.error(ErrorKind::NoInitialSection, 0..0);
    }
    if reader.errors.is_empty() { Ok(reader.automaton) } else { Err(reader.errors) }
}

#[derive(Default)]
struct Reader<'a> {
    source: &'a str,
    automaton: Automaton,
    numbers: FxHashMap<String, StateId>,
    symbols: Vec<(u32, u32)>,
    errors: Vec<Diagnostic<ErrorKind>>,
}

impl Reader<'_> {
    fn line(&mut self, section: Section, line: Span, limits: &Limits) -> Result<(), LimitExceeded> {
        if section == Section::Transitions {
            return self.transitions(line, limits);
        }
        for item in self.parts(line, ';') {
            let text = &self.source[item.clone()];
            match section {
                Section::States if !self.numbers.contains_key(text) => {
                    self.numbers.insert(text.to_owned(), self.automaton.add_state(text, item));
                    check_size(&self.automaton, limits)?;
                }
                Section::Alphabet if text != EPSILON => {
                    let symbol = self.symbol(item);
                    self.symbols.extend(symbol.map(|symbol| (symbol, symbol)));
                }
                Section::Initial => {
                    self.states(item).into_iter().for_each(|id| self.automaton.set_start(id))
                }
                Section::Accepting => {
                    self.states(item).into_iter().for_each(|id| self.automaton.set_accepting(id))
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// `p,q:a,b>r,s`, and perhaps further `;c>t`.
    fn transitions(&mut self, line: Span, limits: &Limits) -> Result<(), LimitExceeded> {
        let Some((sources, moves)) = self.halves(line, ':') else { return Ok(()) };
        let sources = self.states(sources);
        for part in self.parts(moves, ';') {
            let Some((labels, targets)) = self.halves(part, '>') else { continue };
            let targets = self.states(targets);
            let labels = self.labels(labels);
            if targets.is_empty() {
                continue;
            }
            for label in labels {
                for &from in &sources {
                    for &to in &targets {
                        self.automaton.add_move(from, label.map(SymbolSet::single), to);
                    }
                    check_size(&self.automaton, limits)?;
                }
            }
        }
        Ok(())
    }

    /// The symbols of a list, in which `None` is the empty string.
    fn labels(&mut self, list: Span) -> Vec<Option<u32>> {
        let mut labels = Vec::new();
        for label in self.parts(list, ',') {
            let text = &self.source[label.clone()];
            if text == EPSILON {
                labels.push(None);
            } else if let Some(symbol) = self.symbol(label.clone()) {
                if self.automaton.alphabet().is_some_and(|all| !all.contains(symbol)) {
                    self.error(ErrorKind::OutsideAlphabet(text.to_owned()), label);
                }
                labels.push(Some(symbol));
            }
        }
        labels
    }

    fn symbol(&mut self, span: Span) -> Option<u32> {
        let text = &self.source[span.clone()];
        let symbol = text.parse::<char>().ok();
        if symbol.is_none() {
            self.error(ErrorKind::LongSymbol(text.to_owned()), span);
        }
        symbol.map(u32::from)
    }

    fn states(&mut self, list: Span) -> Vec<StateId> {
        // noam's own constructions name states such as `p,q`.
        if let Some(&id) = self.numbers.get(self.source[list.clone()].trim()) {
            return vec![id];
        }
        let mut states = Vec::new();
        for span in self.parts(list, ',') {
            let name = &self.source[span.clone()];
            match self.numbers.get(name) {
                Some(&id) => states.push(id),
                None => self.error(ErrorKind::UndeclaredState(name.to_owned()), span),
            }
        }
        states
    }

    /// What stands before and after `sign`. The first character is no sign, as in `p:>>q`.
    fn halves(&mut self, span: Span, sign: char) -> Option<(Span, Span)> {
        let found = self.source[span.clone()].char_indices().skip(1).find(|it| it.1 == sign);
        let at = found.map(|(at, _)| span.start + at).filter(|at| at + 1 < span.end);
        if at.is_none() {
            self.error(ErrorKind::NotATransition, span.clone());
        }
        at.map(|at| (span.start..at, at + 1..span.end))
    }

    /// The items of a list. A separator that stands alone is an item.
    fn parts(&self, list: Span, separator: char) -> Vec<Span> {
        let list = self.trimmed(list);
        if list.len() == 1 {
            return vec![list];
        }
        let mut parts = Vec::new();
        let mut start = list.start;
        for part in self.source[list].split(separator) {
            parts.push(self.trimmed(start..start + part.len()));
            start += part.len() + 1;
        }
        parts.retain(|part| !part.is_empty());
        parts
    }

    fn trimmed(&self, span: Span) -> Span {
        super::text::trimmed(self.source, span)
    }

    fn error(&mut self, kind: ErrorKind, span: Span) {
        self.errors.push(Diagnostic::new(kind, span));
    }
}
