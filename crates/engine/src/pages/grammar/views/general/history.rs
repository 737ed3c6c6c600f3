//! The graph-structured stack as it stands after one step, rebuilt from the parser's steps.

use basecheck_core::grammar::{END, Grammar, SymbolId};
use basecheck_core::lr::{General, GeneralStep};
use basecheck_core::{LimitExceeded, Observer};

/// A graph with no more vertices is kept to its end, so that nothing moves from step to step.
pub(super) const FEW_VERTICES: usize = 32;
/// A longer input is parsed, but not stepped.
const MOST_TOKENS: usize = 200_000;

pub(super) struct Vertex {
    pub state: u32,
    /// How many tokens lie below it.
    pub level: usize,
    /// What every edge down from it stands for.
    pub symbol: SymbolId,
    pub made_at: Option<usize>,
    pub has_died: bool,
    pub edges: Vec<Edge>,
}

pub(super) struct Edge {
    pub below: usize,
    pub made_at: usize,
    /// How many reductions have led to it.
    pub ways: usize,
}

pub(crate) struct History {
    pub(super) vertices: Vec<Vertex>,
    /// The one that is shown: the wanted one, or else the last.
    pub(super) step: Option<GeneralStep>,
    pub(super) shown: usize,
    pub(super) step_count: usize,
}

impl History {
    pub(super) fn new(
        grammar: &Grammar,
        general: &General,
        terminals: &[SymbolId],
        wanted: Option<usize>,
    ) -> Result<Self, LimitExceeded> {
        LimitExceeded::check(terminals.len(), MOST_TOKENS, "tokens to step through by GLR")?;
        let edges = Vec::new();
        let start =
            Vertex { state: 0, level: 0, symbol: END, made_at: None, has_died: false, edges };
        let history = Self { vertices: vec![start], step: None, shown: 0, step_count: 0 };
        let wanted = wanted.unwrap_or(usize::MAX);
        let mut listener = Listener { grammar, terminals, wanted, history };
        general.parse_observed(&general.encode(terminals.iter().copied()), &mut listener)?;
        Ok(listener.history)
    }

    pub(super) fn is_finished(&self) -> bool {
        self.shown + 1 == self.step_count
    }

    pub(super) fn is_made(&self, made_at: Option<usize>) -> bool {
        made_at <= Some(self.shown)
    }

    /// The top whose action the step is.
    pub(super) fn top(&self) -> usize {
        let top = match self.step {
            Some(GeneralStep::Split { vertex } | GeneralStep::Die { vertex }) => vertex,
            Some(GeneralStep::Accept { vertex } | GeneralStep::Shift { from: vertex, .. }) => {
                vertex
            }
            Some(GeneralStep::Reduce { top, .. } | GeneralStep::Share { top, .. }) => top,
            _ => 0,
        };
        top as usize
    }

    /// How many tokens come before the step's lookahead.
    pub(super) fn position(&self) -> usize {
        self.vertices[self.top()].level
    }
}

struct Listener<'a> {
    grammar: &'a Grammar,
    terminals: &'a [SymbolId],
    wanted: usize,
    history: History,
}

impl Observer<GeneralStep> for Listener<'_> {
    fn step(&mut self, make: impl FnOnce() -> GeneralStep) {
        let number = self.history.step_count;
        self.history.step_count += 1;
        if number <= self.wanted || self.history.vertices.len() <= FEW_VERTICES {
            self.apply(make(), number);
        }
    }
}

impl Listener<'_> {
    fn apply(&mut self, step: GeneralStep, number: usize) {
        let is_shown = number <= self.wanted;
        if is_shown {
            self.history.step = Some(step);
            self.history.shown = number;
        }
        let vertices = &mut self.history.vertices;
        let (to, below, state, level, symbol) = match step {
            GeneralStep::Shift { from, to, state } => {
                let level = vertices[from as usize].level;
                (to, from, state, level + 1, self.terminals.get(level).copied().unwrap_or(END))
            }
            GeneralStep::Reduce { rule, top, below, to, state, is_new_edge: true } => {
                (to, below, state, vertices[top as usize].level, self.grammar.rule(rule).lhs)
            }
            GeneralStep::Reduce { below, to, .. } if is_shown => {
                let edges = &mut vertices[to as usize].edges;
                if let Some(edge) = edges.iter_mut().rfind(|edge| edge.below == below as usize) {
                    edge.ways += 1;
                }
                return;
            }
            GeneralStep::Die { vertex } if is_shown => {
                vertices[vertex as usize].has_died = true;
                return;
            }
            _ => return,
        };
        if to as usize == vertices.len() {
            let (made_at, edges) = (Some(number), Vec::new());
            vertices.push(Vertex { state, level, symbol, made_at, has_died: false, edges });
        }
        vertices[to as usize].edges.push(Edge { below: below as usize, made_at: number, ways: 1 });
    }
}
