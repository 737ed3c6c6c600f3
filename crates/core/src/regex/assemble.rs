//! Tokens → a tree. The stack moves only on brackets, so this is a visibly pushdown automaton.

use super::{Ast, ErrorKind, Node, NodeId, NodeKind};
use crate::{Diagnostic, LimitExceeded, Observer, Span};
use rustc_hash::FxHashMap;

/// Bounds the memory of a tree: a token, an error and each range of a set count one.
const MOST_PARTS: usize = 4_000_000;

/// What a dialect hands over.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    /// A node with no children.
    Atom(NodeKind),
    Open,
    Close,
    Bar,
    Repeat {
        min: u32,
        max: Option<u32>,
    },
}

/// What a token did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseAction {
    /// It joined the current alternative.
    Atom,
    /// It pushed a group.
    Open,
    /// It popped a group, which joined the alternative around it.
    Close,
    /// It began another alternative.
    Bar,
    /// It wrapped the last part.
    Repeat,
}

/// One token's effect on the parser.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseStep {
    /// What it did.
    pub action: ParseAction,
    /// Where it is written.
    pub span: Span,
    /// How many groups are open after it.
    pub depth: usize,
}

/// What was read since a bracket opened.
#[derive(Default)]
struct Group {
    bracket: Span,
    alternatives: Vec<NodeId>,
    sequence: Vec<NodeId>,
}

pub(crate) struct Assembler<'a, O> {
    ast: Ast,
    current: Group,
    outer: Vec<Group>,
    counter_numbers: FxHashMap<String, usize>,
    errors: Vec<Diagnostic<ErrorKind>>,
    parts: usize,
    position: usize,
    observer: &'a mut O,
}

impl<'a, O: Observer<ParseStep>> Assembler<'a, O> {
    pub(crate) fn new(observer: &'a mut O) -> Self {
        Self {
            ast: Ast { nodes: Vec::new(), counters: Vec::new() },
            current: Group::default(),
            outer: Vec::new(),
            counter_numbers: FxHashMap::default(),
            errors: Vec::new(),
            parts: 0,
            position: 0,
            observer,
        }
    }

    /// Whether the pattern has passed the size limit, so that reading on is of no use.
    pub(crate) fn is_full(&self) -> bool {
        self.parts > MOST_PARTS
    }

    pub(crate) fn push(&mut self, token: Token, span: Span) {
        let ranges = match &token {
            Token::Atom(NodeKind::Set(set)) => set.ranges().len(),
            _ => 0,
        };
        if !self.count(1 + ranges, &span) {
            return;
        }
        self.position = span.end;
        let action = match token {
            Token::Atom(kind) => {
                let node = self.add(kind, span.clone());
                self.current.sequence.push(node);
                ParseAction::Atom
            }
            Token::Open => {
                let inner = Group { bracket: span.clone(), ..Group::default() };
                self.outer.push(std::mem::replace(&mut self.current, inner));
                ParseAction::Open
            }
            Token::Close => {
                let Some(outer) = self.outer.pop() else {
                    return self.error(ErrorKind::UnopenedGroup, span);
                };
                let node = self.end_group(span.start);
                self.ast.nodes[node].span = self.current.bracket.start..span.end;
                self.current = outer;
                self.current.sequence.push(node);
                ParseAction::Close
            }
            Token::Bar => {
                self.end_alternative(span.start);
                ParseAction::Bar
            }
            Token::Repeat { min, max } => {
                let Some(child) = self.current.sequence.pop() else {
                    return self.error(ErrorKind::NothingToRepeat, span);
                };
                let whole = self.ast.nodes[child].span.start..span.end;
                let node = self.add(NodeKind::Repeat { child, min, max }, whole);
                self.current.sequence.push(node);
                ParseAction::Repeat
            }
        };
        let depth = self.outer.len();
        self.observer.step(|| ParseStep { action, span, depth });
    }

    pub(crate) fn error(&mut self, kind: ErrorKind, span: Span) {
        if self.count(1, &span) {
            self.errors.push(Diagnostic::new(kind, span));
        }
    }

    /// The number of the counter with this name.
    pub(crate) fn counter(&mut self, name: &str) -> usize {
        *self.counter_numbers.entry(name.to_owned()).or_insert_with(|| {
            self.ast.counters.push(name.to_owned());
            self.ast.counters.len() - 1
        })
    }

    pub(crate) fn finish(mut self) -> Result<Ast, Vec<Diagnostic<ErrorKind>>> {
        while let Some(outer) = self.outer.pop() {
            let unclosed = std::mem::replace(&mut self.current, outer);
            self.error(ErrorKind::UnclosedGroup, unclosed.bracket);
        }
        if !self.errors.is_empty() {
            // The limit comes first, as a long list of errors may be cut short.
            let is_limit = |kind: &ErrorKind| matches!(kind, ErrorKind::Limit(_));
            self.errors.sort_by_key(|error| (!is_limit(&error.kind), error.span.start));
            return Err(self.errors);
        }
        self.end_group(self.position);
        Ok(self.ast)
    }

    /// Whether there is room for `more` parts.
    pub(super) fn count(&mut self, more: usize, span: &Span) -> bool {
        if self.is_full() {
            return false;
        }
        self.parts += more;
        if let Err(limit) = LimitExceeded::check(self.parts, MOST_PARTS, "parts of a pattern") {
            self.errors.push(Diagnostic::new(ErrorKind::Limit(limit), span.clone()));
        }
        !self.is_full()
    }

    fn end_alternative(&mut self, at: usize) {
        let node = match std::mem::take(&mut self.current.sequence) {
            parts if parts.is_empty() => self.add(NodeKind::Empty, at..at),
            parts => self.join(NodeKind::Concat, parts),
        };
        self.current.alternatives.push(node);
    }

    fn end_group(&mut self, at: usize) -> NodeId {
        self.end_alternative(at);
        let alternatives = std::mem::take(&mut self.current.alternatives);
        self.join(NodeKind::Union, alternatives)
    }

    fn join(&mut self, kind: fn(Vec<NodeId>) -> NodeKind, parts: Vec<NodeId>) -> NodeId {
        let (first, last) = (parts[0], parts[parts.len() - 1]);
        if first == last {
            return first;
        }
        let span = self.ast.nodes[first].span.start..self.ast.nodes[last].span.end;
        self.add(kind(parts), span)
    }

    fn add(&mut self, kind: NodeKind, span: Span) -> NodeId {
        self.ast.nodes.push(Node { kind, span });
        self.ast.nodes.len() - 1
    }
}
