//! The table's states as a graph that can be walked both ways.

use crate::grammar::{END, Grammar, Shortest, SymbolId};
use crate::lr::{Automaton, Item, Prefixes, StateId, Table};

/// Each vector is by state. One state is added to the table's: the start rule's left side leads
/// there from state 0, so that accepting is a reduction like any other.
#[derive(Clone, Debug)]
pub(super) struct Graph {
    pub shortest: Shortest,
    /// By symbol. A shift that precedence removed is not among them.
    moves: Vec<Vec<(SymbolId, StateId)>>,
    /// The nearest to the start first.
    predecessors: Vec<Vec<StateId>>,
    /// The symbol that every move to it is over.
    symbols: Vec<SymbolId>,
    kernels: Vec<Vec<Item>>,
    /// Its finished items, ε-rules too.
    finished: Vec<Vec<Item>>,
    /// The fewest tokens that lead to it.
    distances: Vec<u64>,
}

impl Graph {
    pub(super) fn new(grammar: &Grammar, automaton: &Automaton, table: &Table) -> Self {
        let accepted = table.state_count();
        let (shortest, mut distances) = Prefixes::new(grammar, table).into_distances();
        distances.push(0);
        let mut graph = Self {
            shortest,
            moves: vec![Vec::new(); accepted + 1],
            predecessors: vec![Vec::new(); accepted + 1],
            symbols: vec![END; accepted + 1],
            kernels: vec![Vec::new(); accepted + 1],
            finished: vec![Vec::new(); accepted + 1],
            distances,
        };
        for state in 0..accepted as StateId {
            let origin = table.origin(state);
            let mut moves: Vec<_> = table.moves(state).collect();
            if state == 0 {
                moves.push((grammar.nonterminals().start, accepted as StateId));
                moves.sort_unstable();
            }
            for &(symbol, to) in &moves {
                graph.predecessors[to as usize].push(state);
                graph.symbols[to as usize] = symbol;
            }
            let at_its_end = |(rule, _)| Item { rule, dot: grammar.rule(rule).rhs.len() as u32 };
            graph.moves[state as usize] = moves;
            graph.kernels[state as usize] = automaton.kernel(origin).collect();
            graph.finished[state as usize] = automaton.reductions(origin).map(at_its_end).collect();
        }
        for predecessors in &mut graph.predecessors {
            predecessors.sort_by_key(|&state| graph.distances[state as usize]);
        }
        graph
    }

    pub(super) fn moves(&self, state: StateId) -> &[(SymbolId, StateId)] {
        &self.moves[state as usize]
    }

    /// Where a shift or a goto leads.
    pub(super) fn target(&self, state: StateId, symbol: SymbolId) -> Option<StateId> {
        let moves = self.moves(state);
        moves.binary_search_by_key(&symbol, |it| it.0).ok().map(|index| moves[index].1)
    }

    pub(super) fn predecessors(&self, state: StateId) -> &[StateId] {
        &self.predecessors[state as usize]
    }

    pub(super) fn symbol(&self, state: StateId) -> SymbolId {
        self.symbols[state as usize]
    }

    pub(super) fn kernel(&self, state: StateId) -> &[Item] {
        &self.kernels[state as usize]
    }

    pub(super) fn finished(&self, state: StateId) -> &[Item] {
        &self.finished[state as usize]
    }

    pub(super) fn distance(&self, state: StateId) -> u64 {
        self.distances[state as usize]
    }

    /// The fewest tokens that a move to this state takes.
    pub(super) fn entry_length(&self, state: StateId) -> u64 {
        self.shortest.total(&[self.symbol(state)])
    }

    pub(super) fn is_nullable(&self, symbol: SymbolId) -> bool {
        self.shortest.length(symbol) == Some(0)
    }
}
