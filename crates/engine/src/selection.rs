//! What a click chooses, and how long the choice lives.

use crate::{Document, Invalidates, Page, keys};
use basecheck_core::nested::Kind;
use std::fmt;

/// With names of rewrites after it, the pick that opens those in a grammar's Rewrite stage.
pub(crate) const REWRITE_PICK: &str = "rewrite:";

/// A document and a cell carry this as text, such as `state:3` or `entry:1,3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Selection {
    State(usize),
    /// A trie's states are numbered apart from the minimal DFA's.
    TrieState(usize),
    /// A state of the automaton array, by its place in the picture.
    ArrayState(usize),
    /// An index into the packed arrays.
    Cell(usize),
    /// An index into one of a pushdown automaton's three tables.
    PushdownCell(Kind, usize),
    /// A move that a row leaves to its default, as `row × columns + column`.
    Move(usize),
    /// An entry of an LR table.
    Entry {
        state: usize,
        symbol: usize,
    },
    /// One of an LR state's items.
    Item {
        state: usize,
        index: usize,
    },
    /// One of such an item's lookaheads.
    Lookahead {
        state: usize,
        index: usize,
        token: usize,
    },
    /// A node of a parse tree. What is folded may follow it, after a comma.
    TreeNode(usize),
    Rule(usize),
    /// A state of a lexer's rule alone, in the NFA (0), the DFA (1) or the minimal DFA (2).
    RuleState {
        rule: usize,
        automaton: usize,
        state: usize,
    },
    Symbol(usize),
    Condition(usize),
    AllConditions,
    Word(usize),
    Token(usize),
    /// A line of the input.
    Line(usize),
    /// A state, clicked while a line of the input is followed.
    StateOnLine {
        line: usize,
        state: usize,
    },
}

/// Whether a page's stages agree on what a state's number means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum StateNumbers {
    Shared,
    PerStage,
}

impl Selection {
    /// The least change that ends it.
    pub(crate) fn ended_by(self, state_numbers: StateNumbers) -> Invalidates {
        match self {
            Self::State(_) => match state_numbers {
                StateNumbers::Shared => Invalidates::Selection,
                StateNumbers::PerStage => Invalidates::Step,
            },
            Self::TrieState(_)
            | Self::ArrayState(_)
            | Self::Cell(_)
            | Self::PushdownCell(..)
            | Self::Move(_)
            | Self::TreeNode(_)
            | Self::Word(_) => Invalidates::Step,
            Self::Entry { .. }
            | Self::Item { .. }
            | Self::Lookahead { .. }
            | Self::Rule(_)
            | Self::RuleState { .. }
            | Self::Symbol(_)
            | Self::Condition(_)
            | Self::AllConditions
            | Self::Token(_)
            | Self::StateOnLine { .. }
            | Self::Line(_) => Invalidates::Selection,
        }
    }

    /// Whether it is a part of what the steps build, which only the finished view explains.
    /// Any other kind chooses what the steps are about.
    fn is_of_a_table(self) -> bool {
        matches!(
            self,
            Self::State(_)
                | Self::TrieState(_)
                | Self::ArrayState(_)
                | Self::Cell(_)
                | Self::PushdownCell(..)
                | Self::Move(_)
                | Self::Item { .. }
                | Self::Lookahead { .. }
                | Self::Entry { .. }
                | Self::Rule(_)
                | Self::RuleState { .. }
                | Self::Word(_)
        )
    }

    fn parse(text: &str) -> Option<Self> {
        let (kind, which) = text.split_once(':')?;
        let number = || which.parse().ok();
        Some(match kind {
            "state" => Self::State(number()?),
            "node" => Self::TrieState(number()?),
            "place" => Self::ArrayState(number()?),
            "cell" => Self::Cell(number()?),
            "call" => Self::PushdownCell(Kind::Call, number()?),
            "return" => Self::PushdownCell(Kind::Return, number()?),
            "internal" => Self::PushdownCell(Kind::Internal, number()?),
            "move" => Self::Move(number()?),
            "entry" => {
                let (state, symbol) = which.split_once(',')?;
                Self::Entry { state: state.parse().ok()?, symbol: symbol.parse().ok()? }
            }
            "item" => {
                let (state, index) = which.split_once(',')?;
                Self::Item { state: state.parse().ok()?, index: index.parse().ok()? }
            }
            "lookahead" => {
                let mut numbers = which.splitn(3, ',').map(|number| number.parse().ok());
                let mut next = || numbers.next().flatten();
                Self::Lookahead { state: next()?, index: next()?, token: next()? }
            }
            "tree" => Self::TreeNode(which.split(',').next()?.parse().ok()?),
            "rule" => Self::Rule(number()?),
            "within" => {
                let mut numbers = which.splitn(3, ',').map(|number| number.parse().ok());
                let mut next = || numbers.next().flatten();
                Self::RuleState { rule: next()?, automaton: next()?, state: next()? }
            }
            "symbol" => Self::Symbol(number()?),
            "condition" if which == "all" => Self::AllConditions,
            "condition" => Self::Condition(number()?),
            "word" => Self::Word(number()?),
            "token" => Self::Token(number()?),
            "line" => match which.split_once(',') {
                Some((line, state)) => {
                    Self::StateOnLine { line: line.parse().ok()?, state: state.parse().ok()? }
                }
                None => Self::Line(number()?),
            },
            _ => return None,
        })
    }
}

impl fmt::Display for Selection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (kind, number) = match *self {
            Self::State(state) => ("state", state),
            Self::TrieState(state) => ("node", state),
            Self::ArrayState(place) => ("place", place),
            Self::Cell(index) => ("cell", index),
            Self::PushdownCell(Kind::Call, index) => ("call", index),
            Self::PushdownCell(Kind::Return, index) => ("return", index),
            Self::PushdownCell(Kind::Internal, index) => ("internal", index),
            Self::Move(index) => ("move", index),
            Self::Entry { state, symbol } => return write!(f, "entry:{state},{symbol}"),
            Self::Item { state, index } => return write!(f, "item:{state},{index}"),
            Self::Lookahead { state, index, token } => {
                return write!(f, "lookahead:{state},{index},{token}");
            }
            Self::TreeNode(node) => ("tree", node),
            Self::Rule(rule) => ("rule", rule),
            Self::RuleState { rule, automaton, state } => {
                return write!(f, "within:{rule},{automaton},{state}");
            }
            Self::Symbol(symbol) => ("symbol", symbol),
            Self::Condition(condition) => ("condition", condition),
            Self::AllConditions => return f.write_str("condition:all"),
            Self::Word(word) => ("word", word),
            Self::Token(token) => ("token", token),
            Self::Line(line) => ("line", line),
            Self::StateOnLine { line, state } => return write!(f, "line:{line},{state}"),
        };
        write!(f, "{kind}:{number}")
    }
}

impl Document {
    /// Selects what was clicked on `stage`, and goes to where that is explained.
    #[doc(hidden)]
    pub fn pick(&mut self, stage: &str, selection: String) {
        if let Some(names) = selection.strip_prefix(REWRITE_PICK) {
            // It is kept as an option, which outlives an edit of the source.
            self.options.insert(keys::REWRITE.to_owned(), names.to_owned());
            self.stage = "rewrite".to_owned();
            self.step = None;
            self.selection.clear();
            return;
        }
        self.selection = selection;
        let Some(selection) = self.parsed_selection() else { return };
        // State elimination has no states but those of its steps.
        let is_elimination = self.page == Page::Regex && stage == "regex";
        if selection.is_of_a_table() && !is_elimination {
            self.step = None;
        }
        // These runs draw only the lookup that they are making.
        let is_bare_run =
            stage == "run" && matches!(self.page, Page::Grammar | Page::Words | Page::Nested);
        let has_lookup = matches!(
            selection,
            Selection::State(_) | Selection::Cell(_) | Selection::PushdownCell(..)
        );
        if is_bare_run && has_lookup {
            self.stage = "packed".to_owned();
        }
    }

    /// What is selected, unless it is of a kind that this release does not know.
    pub(crate) fn parsed_selection(&self) -> Option<Selection> {
        Selection::parse(&self.selection)
    }

    /// The number in a selection of this kind: `selected(Selection::State)` is 3 for `state:3`.
    pub(crate) fn selected(&self, kind: impl Fn(usize) -> Selection) -> Option<usize> {
        let (_, number) = self.selection.split_once(':')?;
        let number = number.parse().ok()?;
        (self.parsed_selection()? == kind(number)).then_some(number)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_texts_of_stored_links_are_read_and_written_unchanged() {
        let texts = "state:3 node:4 place:5 cell:6 call:7 return:8 internal:9 move:10 entry:1,2 \
                     rule:0 symbol:11 condition:1 condition:all word:12 token:13 line:14";
        for text in texts.split(' ') {
            assert_eq!(Selection::parse(text).unwrap().to_string(), text);
        }
        for text in ["", "state", "state:", "state:-1", "entry:1", "entry:1,x", "colour:3"] {
            assert_eq!(Selection::parse(text), None, "{text}");
        }
    }
}
