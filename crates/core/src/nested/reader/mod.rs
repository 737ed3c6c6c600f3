//! Reads an automaton from the automaton text format, with `push`, `pop` and actions added.

mod error;

pub use error::ErrorKind;

use super::{Kind, Move, Parts, Spelling, State, Symbol, Vpa};
use crate::alphabet::{Alphabet, SymbolSet, Universe};
use crate::automaton::text::{self, Line, Word};
use crate::dfa::StateId;
use crate::{Diagnostic, LimitExceeded, Limits, Span};
use rustc_hash::{FxHashMap, FxHashSet};

const ALPHABETS: [(&str, Kind); 6] = [
    ("internal", Kind::Internal),
    ("internals", Kind::Internal),
    ("call", Kind::Call),
    ("calls", Kind::Call),
    ("return", Kind::Return),
    ("returns", Kind::Return),
];
const LONGEST_SYMBOL: usize = 100;
const MOST_SETS: usize = 10_000;
const MOST_MOVES: usize = 2_000_000;

type Errors = Vec<Diagnostic<ErrorKind>>;

/// A symbol as it is written on a line: in a move, or in the declaration of an alphabet.
struct Mention {
    spelling: Spelling,
    kind: Kind,
    span: Span,
    /// Its `symbol` is filled in once all the sets of characters are known.
    in_move: Option<Move>,
}

#[derive(Default)]
struct Reader<'a> {
    source: &'a str,
    parts: Parts,
    states: FxHashMap<String, StateId>,
    stack_symbols: FxHashMap<String, usize>,
    /// The mentions, before their words are read as symbols.
    labels: Vec<(Word, Kind, Option<Move>)>,
    mentions: Vec<Mention>,
    /// The states that declarations name, and the stack symbols that returns name.
    declared: Vec<(StateId, Span)>,
    popped: Vec<(usize, Span)>,
    has_start: bool,
    line_ends: Vec<usize>,
    errors: Errors,
}

impl Vpa {
    /// Reads an automaton, or returns all of its errors in order.
    pub fn read(source: &str, limits: &Limits) -> Result<Self, Errors> {
        let alphabets = ALPHABETS.map(|(key, _)| key);
        let (lines, errors) = text::lines(
            source,
            &[&text::START[..], &text::ACCEPT, &alphabets, &["action"]].concat(),
        );
        let errors =
            errors.into_iter().map(|it| Diagnostic::new(ErrorKind::Syntax(it.kind), it.span));
        let line_ends = source.match_indices('\n').map(|(at, _)| at).collect();
        let mut reader =
            Reader { source, line_ends, errors: errors.collect(), ..Reader::default() };
        let past_limit = |limit| vec![Diagnostic::new(ErrorKind::Limit(limit), 0..0)];
        let mut ranges = text::range_budget(limits);
        for line in &lines {
            match line {
                Line::Declaration { key, values } => reader.declaration(key, values),
                Line::Move { from, labels, targets } => reader.moves(from, labels, targets),
            }
        }
        for (word, kind, in_move) in std::mem::take(&mut reader.labels) {
            let Some(spelling) = reader.spelling(&word) else { continue };
            if let Spelling::Characters(set) = &spelling {
                ranges.spend(set.ranges().len()).map_err(past_limit)?;
            }
            reader.mentions.push(Mention { spelling, kind, span: word.span, in_move });
        }
        LimitExceeded::check(reader.states.len(), limits.dfa_states, "states")
            .map_err(past_limit)?;
        if reader.errors.is_empty() {
            reader.check_names();
        }
        reader.resolve_symbols(limits).map_err(past_limit)?;
        if !reader.errors.is_empty() {
            reader.errors.sort_by_key(|error| error.span.start);
            return Err(reader.errors);
        }
        Self::new(reader.parts, limits).map_err(past_limit)
    }
}

fn is_keyword(word: &Word, keyword: &str) -> bool {
    !word.quoted && word.text.eq_ignore_ascii_case(keyword)
}

impl Reader<'_> {
    fn error(&mut self, kind: ErrorKind, span: &Span) {
        self.errors.push(Diagnostic::new(kind, span.clone()));
    }

    fn line_of(&self, span: &Span) -> usize {
        self.line_ends.partition_point(|&end| end < span.start) + 1
    }

    fn state(&mut self, word: &Word) -> StateId {
        *self.states.entry(word.text.clone()).or_insert_with(|| {
            self.parts.states.push(State { name: word.text.clone(), ..State::default() });
            self.parts.states.len() as StateId - 1
        })
    }

    fn declared_state(&mut self, word: &Word) -> &mut State {
        let state = self.state(word);
        self.declared.push((state, word.span.clone()));
        &mut self.parts.states[state as usize]
    }

    fn stack_symbol(&mut self, word: &Word) -> usize {
        *self.stack_symbols.entry(word.text.clone()).or_insert_with(|| {
            self.parts.stack_symbols.push(word.text.clone());
            self.parts.stack_symbols.len() - 1
        })
    }

    /// Opens each `{a, b}`.
    fn flatten(&self, words: &[Word]) -> Vec<Word> {
        let members = |word: &Word| word.members(self.source).and_then(Result::ok);
        words.iter().flat_map(|word| members(word).unwrap_or_else(|| vec![word.clone()])).collect()
    }

    fn declaration(&mut self, key: &Word, values: &[Word]) {
        let (name, values) = (key.text.as_str(), self.flatten(values));
        if let Some(&(_, kind)) = ALPHABETS.iter().find(|it| it.0 == name) {
            self.labels.extend(values.into_iter().map(|word| (word, kind, None)));
        } else if text::ACCEPT.contains(&name) {
            values.iter().for_each(|word| self.declared_state(word).accepting = true);
        } else if text::START.contains(&name) {
            for word in &values {
                self.declared_state(word);
                self.parts.start = self.state(word);
                if std::mem::replace(&mut self.has_start, true) {
                    self.error(ErrorKind::SecondStart, &word.span);
                }
            }
        } else if name != "action" {
            self.error(ErrorKind::UnknownKey(name.to_owned()), &key.span);
        } else if let [state, action] = &values[..] {
            if self.declared_state(state).action.replace(action.text.clone()).is_some() {
                self.error(ErrorKind::SecondAction(state.text.clone()), &action.span);
            }
        } else {
            self.error(ErrorKind::MalformedAction, &key.span);
        }
    }

    fn moves(&mut self, from: &Word, labels: &[Word], targets: &[Word]) {
        let (labels, popped) = match labels {
            [labels @ .., pop, name] if is_keyword(pop, "pop") && !labels.is_empty() => {
                (labels, Some(name))
            }
            _ => (labels, None),
        };
        let (to, pushed) = match targets {
            [to, push, name] if is_keyword(push, "push") => (to, Some(name)),
            _ => (&targets[0], None),
        };
        let extra = targets.get(1).filter(|_| pushed.is_none());
        let is_stack_word = |word: &&Word| is_keyword(word, "push") || is_keyword(word, "pop");
        if let Some(word) = labels.iter().chain(extra).find(is_stack_word) {
            return self.error(ErrorKind::MalformedStack, &word.span);
        }
        let kind = match (extra, popped, pushed) {
            (Some(extra), ..) => return self.error(ErrorKind::SeveralTargets, &extra.span),
            (_, Some(_), Some(pushed)) => return self.error(ErrorKind::PushAndPop, &pushed.span),
            (_, Some(_), None) => Kind::Return,
            (_, None, Some(_)) => Kind::Call,
            (_, None, None) => Kind::Internal,
        };
        let stack = popped.or(pushed).map(|name| self.stack_symbol(name));
        self.popped.extend(stack.zip(popped.map(|name| name.span.clone())));
        let taken = Move { from: self.state(from), symbol: 0, stack, to: self.state(to) };
        self.labels.extend(self.flatten(labels).into_iter().map(|word| (word, kind, Some(taken))));
    }

    fn spelling(&mut self, word: &Word) -> Option<Spelling> {
        let is_epsilon =
            word.text.is_empty() || !word.quoted && text::EPSILON.contains(&word.text.as_str());
        let error = match text::symbols(word) {
            _ if is_epsilon => ErrorKind::Epsilon,
            Ok(set) => return Some(Spelling::Characters(set)),
            Err(text::ErrorKind::NotASymbol(text))
                if word.quoted || !text.starts_with(['[', '\\']) =>
            {
                match LimitExceeded::check(text.len(), LONGEST_SYMBOL, "bytes in a symbol") {
                    Ok(()) => return Some(Spelling::Word(text)),
                    Err(limit) => ErrorKind::Limit(limit),
                }
            }
            Err(other) => ErrorKind::Syntax(other),
        };
        self.error(error, &word.span);
        None
    }

    /// Finds the misspelt names that no single line shows.
    fn check_names(&mut self) {
        if !self.has_start {
            self.error(ErrorKind::Syntax(text::ErrorKind::NoStart), &(0..0));
        }
        let moves = || self.mentions.iter().filter_map(|it| Some((it.kind, it.in_move?)));
        let used: FxHashSet<StateId> = moves().flat_map(|(_, it)| [it.from, it.to]).collect();
        let calls = moves().filter(|(kind, _)| *kind == Kind::Call);
        let pushed: FxHashSet<usize> = calls.filter_map(|(_, it)| it.stack).collect();
        for (state, span) in std::mem::take(&mut self.declared) {
            if !used.is_empty() && !used.contains(&state) {
                self.error(
                    ErrorKind::StrayState(self.parts.states[state as usize].name.clone()),
                    &span,
                );
            }
        }
        for (symbol, span) in std::mem::take(&mut self.popped) {
            if !pushed.contains(&symbol) {
                self.error(ErrorKind::NeverPushed(self.parts.stack_symbols[symbol].clone()), &span);
            }
        }
    }

    /// Splits the sets of characters into classes, which become the symbols, and makes the moves.
    fn resolve_symbols(&mut self, limits: &Limits) -> Result<(), LimitExceeded> {
        let mentions = std::mem::take(&mut self.mentions);
        let sets: FxHashSet<&SymbolSet> = mentions
            .iter()
            .filter_map(
                |it| if let Spelling::Characters(set) = &it.spelling { Some(set) } else { None },
            )
            .collect();
        LimitExceeded::check(sets.len(), MOST_SETS, "different sets of characters")?;
        let sets: Vec<SymbolSet> = sets.into_iter().cloned().collect();
        Alphabet::check_work(&sets, limits)?;
        let alphabet = Alphabet::separating(Universe::Characters, &sets);

        // A class or a word → its symbol, and the first mention of it.
        let mut symbols = FxHashMap::<Result<usize, &str>, (usize, &Mention)>::default();
        // A state, a symbol and what it pops → the move, and where it is written.
        let mut moves = FxHashMap::<(StateId, usize, Option<usize>), (Move, &Span)>::default();
        let mut work = 0;
        for mention in &mentions {
            let keys: Vec<_> = match &mention.spelling {
                Spelling::Characters(set) => alphabet.classes_in(set).into_iter().map(Ok).collect(),
                Spelling::Word(word) => vec![Err(word.as_str())],
            };
            work += keys.len();
            LimitExceeded::check(work, MOST_MOVES, "moves")?;
            for key in keys {
                let (symbol, first) = *symbols.entry(key).or_insert_with(|| {
                    let class = |class| Spelling::Characters(alphabet.members(class).clone());
                    let spelling = key.map_or_else(|word| Spelling::Word(word.to_owned()), class);
                    self.parts.symbols.push(Symbol { spelling, kind: mention.kind });
                    (self.parts.symbols.len() - 1, mention)
                });
                if first.kind != mention.kind {
                    let (symbol, line) = (self.example(symbol), self.line_of(&first.span));
                    let kinds = (first.kind, mention.kind);
                    self.error(ErrorKind::TwoAlphabets { symbol, kinds, line }, &mention.span);
                    break;
                }
                let Some(taken) = mention.in_move.map(|it| Move { symbol, ..it }) else { continue };
                let top = taken.stack.filter(|_| mention.kind == Kind::Return);
                let (earlier, span) =
                    *moves.entry((taken.from, symbol, top)).or_insert((taken, &mention.span));
                if earlier != taken {
                    let state = self.parts.states[taken.from as usize].name.clone();
                    let (symbol, line) = (self.example(symbol), self.line_of(span));
                    self.error(ErrorKind::TwoMoves { state, symbol, line }, &mention.span);
                    break;
                }
            }
        }
        self.parts.moves = moves.into_values().map(|(taken, _)| taken).collect();
        Ok(())
    }

    /// One way to write a symbol, for a message.
    fn example(&self, symbol: usize) -> String {
        match &self.parts.symbols[symbol].spelling {
            Spelling::Word(word) => word.clone(),
            Spelling::Characters(set) => match set.sample().and_then(char::from_u32) {
                Some(character) if !character.is_control() => character.to_string(),
                other => other.unwrap_or_default().escape_default().to_string(),
            },
        }
    }
}
