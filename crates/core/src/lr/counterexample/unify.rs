//! Two parsers that fork at the conflict, take the same symbols, and come to the same stack.
//!
//! From there on they can do the same, so any sentence that completes that stack has two trees.
//! Both start with the conflict's state alone. When a reduction pops more than is known, a
//! predecessor is put under both stacks.

use super::Witness;
use super::complete::Pending;
use super::lookahead::Next;
use super::search::{GaveUp, STEPS_FOR_A_NODE, Search, Step, next_after};
use crate::grammar::{RuleId, SymbolId};
use crate::lr::{Action, StateId};
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

// The search is for a short example, not the shortest.
const COST_OF_A_TOKEN: u64 = 16;
const COST_OF_A_SYMBOL: u64 = 16;
const COST_OF_AN_EMPTY_RULE: u64 = 3;
/// For each parser. Together they are more than a symbol costs, so what is begun gets finished.
const COST_OF_A_MISSING_SYMBOL: u64 = 14;
const COST_OF_A_MISSING_REDUCTION: u64 = 1;
/// Hundreds of states may lie under an expression, and most serve equally well. So they are tried
/// nearest first, and each doubling of their number costs this.
const COST_OF_MORE_CONTEXTS: u64 = 48;
/// How much later than the others the [`Choice::Closure`] moves of a configuration are tried.
const DELAY_OF_CLOSURE: u64 = 16;

/// Which moves to try. A large grammar has hundreds of the second kind, and few are ever needed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Choice {
    /// The reductions, and the symbols that go on with a rule that either parser is in.
    Kernel,
    /// The symbols that begin a new rule in both.
    Closure,
}

/// How two parsers came to the same stack.
#[derive(Clone, Debug)]
pub(super) struct Meeting {
    /// The top of their stack at the conflict.
    fork: Vec<StateId>,
    scripts: [Vec<Step>; 2],
    /// What became of `fork`. Its first state is the same.
    stack: Vec<StateId>,
    next: Next,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Configuration {
    stacks: [Vec<StateId>; 2],
    /// For each parser, the move that it is bound to make next.
    bound: [Option<Bound>; 2],
    next: Next,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Bound {
    Shift,
    Reduce(RuleId),
}

/// What leads from one configuration to another.
#[derive(Clone, Copy)]
enum Edge {
    /// Both take a symbol.
    Take(SymbolId, Next),
    /// One of them reduces.
    Reduce(usize, RuleId),
    /// One of them needs a deeper stack to reduce, and this state is put under both. It is the
    /// predecessor with this rank.
    Deepen(StateId, usize),
}

struct Node {
    configuration: Rc<Configuration>,
    cost: u64,
    came_from: Option<(usize, Edge)>,
}

impl Search<'_> {
    /// A* search. It gives nothing only if it has tried every configuration.
    pub(super) fn unify(
        &mut self,
        actions: [Action; 2],
    ) -> Result<Option<(Meeting, [Witness; 2])>, GaveUp> {
        let start = Rc::new(Configuration {
            stacks: [vec![self.conflict.state], vec![self.conflict.state]],
            bound: actions.map(|it| Some(self.rule_of(it).map_or(Bound::Shift, Bound::Reduce))),
            next: Next::Only(self.conflict.token),
        });
        let mut nodes = vec![Node { configuration: start, cost: 0, came_from: None }];
        // Of equal estimates, the one with least missing goes first, and then the oldest.
        let mut queue = BinaryHeap::from([Reverse((0, 0, 0, Choice::Kernel))]);
        let mut seen = FxHashSet::default();
        let mut if_exhausted = Ok(None);
        while let Some(Reverse((estimate, missing, index, choice))) = queue.pop() {
            let current = Rc::clone(&nodes[index].configuration);
            if current.stacks[0] == current.stacks[1] && current.bound == [None, None] {
                let meeting = self.meeting(&nodes, index);
                match self.witnesses_of(&meeting, actions) {
                    Ok(Some(witnesses)) => return Ok(Some((meeting, witnesses))),
                    Ok(None) => {}
                    // Other tokens for the same symbols might have got past the precedences.
                    Err(GaveUp) => if_exhausted = Err(GaveUp),
                }
                continue;
            }
            if choice == Choice::Kernel {
                let later = DELAY_OF_CLOSURE.saturating_add(estimate);
                queue.push(Reverse((later, missing, index, Choice::Closure)));
            }
            for (edge, configuration) in self.edges(&current, choice)? {
                self.spend(STEPS_FOR_A_NODE + configuration.stacks[0].len())?;
                let configuration = Rc::new(configuration);
                if !seen.insert(Rc::clone(&configuration)) {
                    continue;
                }
                let cost = nodes[index].cost.saturating_add(self.cost(&current, edge));
                let missing = self.cost_of_the_missing(&configuration)?;
                let below = self.graph.distance(configuration.stacks[0][0]);
                let estimate = cost.saturating_add(below.saturating_mul(COST_OF_A_TOKEN));
                let estimate = estimate.saturating_add(missing);
                queue.push(Reverse((estimate, missing, nodes.len(), Choice::Kernel)));
                nodes.push(Node { configuration, cost, came_from: Some((index, edge)) });
            }
        }
        if_exhausted
    }

    fn edges(
        &mut self,
        from: &Configuration,
        choice: Choice,
    ) -> Result<Vec<(Edge, Configuration)>, GaveUp> {
        let mut edges = Vec::new();
        for parser in 0..2 {
            if let Some(Bound::Reduce(rule)) = from.bound[parser] {
                if choice == Choice::Kernel {
                    self.add_reduction(from, parser, rule, &mut edges);
                }
                return Ok(edges);
            }
        }
        for parser in (0..2).filter(|&it| choice == Choice::Kernel && from.bound[it].is_none()) {
            for item in self.graph.finished(top(&from.stacks[parser])) {
                self.add_reduction(from, parser, item.rule, &mut edges);
            }
        }
        self.add_symbols(from, choice, &mut edges)?;
        Ok(edges)
    }

    fn add_reduction(
        &mut self,
        from: &Configuration,
        parser: usize,
        rule: RuleId,
        edges: &mut Vec<(Edge, Configuration)>,
    ) {
        let stack = &from.stacks[parser];
        let Some(next) = self.narrow(from.next, top(stack), Some(rule)) else { return };
        let definition = self.grammar.rule(rule);
        if stack.len() <= definition.rhs.len() {
            for (rank, &below) in self.graph.predecessors(stack[0]).iter().enumerate() {
                let stacks = from.stacks.each_ref().map(|stack| [&[below], &stack[..]].concat());
                let mut bound = from.bound;
                bound[parser] = Some(Bound::Reduce(rule));
                edges.push((Edge::Deepen(below, rank), Configuration { stacks, bound, next }));
            }
            return;
        }
        let kept = &stack[..stack.len() - definition.rhs.len()];
        let Some(target) = self.graph.target(top(kept), definition.lhs) else { return };
        let mut to = Configuration { next, ..from.clone() };
        to.stacks[parser] = [kept, &[target]].concat();
        to.bound[parser] = None;
        edges.push((Edge::Reduce(parser, rule), to));
    }

    fn add_symbols(
        &mut self,
        from: &Configuration,
        choice: Choice,
        edges: &mut Vec<(Edge, Configuration)>,
    ) -> Result<(), GaveUp> {
        let tops = from.stacks.each_ref().map(|stack| top(stack));
        let next = self.narrow(from.next, tops[0], None);
        let Some(next) = next.and_then(|next| self.narrow(next, tops[1], None)) else {
            return Ok(());
        };
        let must_shift = from.bound.contains(&Some(Bound::Shift));
        for symbol in self.symbols_to_try(tops, choice)? {
            let targets = tops.map(|state| self.graph.target(state, symbol));
            let [Some(first_target), Some(second_target)] = targets else { continue };
            if self.opening(symbol, next)?.is_none()
                || must_shift && !self.opens_with_a_shift(symbol, next)?
            {
                continue;
            }
            let stacks = [
                [&from.stacks[0][..], &[first_target]].concat(),
                [&from.stacks[1][..], &[second_target]].concat(),
            ];
            let to = Configuration { stacks, bound: [None, None], next: next_after(symbol) };
            edges.push((Edge::Take(symbol, next), to));
        }
        Ok(())
    }

    fn symbols_to_try(
        &mut self,
        tops: [StateId; 2],
        choice: Choice,
    ) -> Result<Vec<SymbolId>, GaveUp> {
        let items = tops.iter().flat_map(|&state| self.graph.kernel(state));
        let mut symbols: Vec<SymbolId> = items.filter_map(|item| item.next(self.grammar)).collect();
        self.spend(symbols.len())?;
        symbols.sort_unstable();
        symbols.dedup();
        if choice == Choice::Closure {
            let [first, second] = tops.map(|state| self.graph.moves(state));
            let fewer = if first.len() < second.len() { first } else { second };
            self.spend(fewer.len())?;
            let all = fewer.iter().map(|&(symbol, _)| symbol);
            symbols = all.filter(|symbol| symbols.binary_search(symbol).is_err()).collect();
        }
        Ok(symbols)
    }

    /// Whether no ε-rule comes before the first token of the symbol's opening.
    fn opens_with_a_shift(&mut self, mut symbol: SymbolId, next: Next) -> Result<bool, GaveUp> {
        while !self.grammar.is_terminal(symbol) {
            self.spend(1)?;
            match self.opening(symbol, next)? {
                Some(opening) if opening.position == 0 => {
                    symbol = self.grammar.rule(opening.rule).rhs[0];
                }
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    fn cost(&self, from: &Configuration, edge: Edge) -> u64 {
        match edge {
            // The length keeps the sentence short, and the `error` token out.
            Edge::Take(symbol, _) => {
                let length = self.graph.shortest.total(&[symbol]);
                COST_OF_A_SYMBOL
                    .saturating_add(length.saturating_sub(1).saturating_mul(COST_OF_A_TOKEN))
            }
            Edge::Reduce(_, rule) if self.grammar.rule(rule).rhs.is_empty() => {
                COST_OF_AN_EMPTY_RULE
            }
            Edge::Reduce(..) => 0,
            Edge::Deepen(_, rank) => {
                let length = self.graph.entry_length(from.stacks[0][0]).max(1);
                let for_rank = u64::from((rank + 1).ilog2()) * COST_OF_MORE_CONTEXTS;
                length.saturating_mul(COST_OF_A_TOKEN).saturating_add(for_rank)
            }
        }
    }

    /// A guess at what must still be done before the stacks can be the same.
    fn cost_of_the_missing(&mut self, configuration: &Configuration) -> Result<u64, GaveUp> {
        let [first, second] = &configuration.stacks;
        let common = first.iter().zip(second).take_while(|(a, b)| a == b).count();
        Ok(self.cost_to_reduce(first, common)? + self.cost_to_reduce(second, common)?)
    }

    /// The least that it costs to bring a stack down to its first `common` states and one more.
    fn cost_to_reduce(&mut self, stack: &[StateId], common: usize) -> Result<u64, GaveUp> {
        if stack.len() <= common + 1 {
            return Ok(0);
        }
        // Each is a cost, how many states are left of the stack, and a state on those.
        let mut queue = BinaryHeap::from([Reverse((0, stack.len() - 1, top(stack)))]);
        let mut visited = Vec::new();
        while let Some(Reverse((cost, height, state))) = queue.pop() {
            if height <= common {
                return Ok(cost);
            }
            if visited.contains(&(height, state)) {
                continue;
            }
            visited.push((height, state));
            self.spend(self.graph.kernel(state).len() + visited.len() / 8)?;
            for item in self.graph.kernel(state) {
                let rule = self.grammar.rule(item.rule);
                let rest = &rule.rhs[item.dot as usize..];
                let missing = rest.iter().filter(|&&it| !self.graph.is_nullable(it)).count() as u64;
                let cost = cost + missing * COST_OF_A_MISSING_SYMBOL + COST_OF_A_MISSING_REDUCTION;
                let height = (height + 1).saturating_sub(item.dot as usize);
                let target = match height <= common {
                    true => Some(state),
                    false => self.graph.target(stack[height - 1], rule.lhs),
                };
                queue.extend(target.map(|target| Reverse((cost, height, target))));
            }
        }
        Ok(0)
    }

    fn meeting(&self, nodes: &[Node], last: usize) -> Meeting {
        let Configuration { stacks: [stack, _], next, .. } = &*nodes[last].configuration;
        let mut fork = Vec::new();
        let mut scripts = [Vec::new(), Vec::new()];
        let mut index = last;
        while let Some((parent, edge)) = nodes[index].came_from {
            match edge {
                Edge::Take(symbol, next) => {
                    scripts.iter_mut().for_each(|script| script.push(Step::Take(symbol, next)));
                }
                Edge::Reduce(parser, rule) => scripts[parser].push(Step::Reduce(rule)),
                Edge::Deepen(state, _) => fork.push(state),
            }
            index = parent;
        }
        fork.push(self.conflict.state);
        scripts.iter_mut().for_each(|script| script.reverse());
        Meeting { fork, scripts, stack: stack.clone(), next: *next }
    }

    /// Makes a whole sentence of a meeting, which may have been found for another token.
    pub(super) fn witnesses_of(
        &mut self,
        meeting: &Meeting,
        actions: [Action; 2],
    ) -> Result<Option<[Witness; 2]>, GaveUp> {
        let token = Next::Only(self.conflict.token);
        let mut scripts = meeting.scripts.clone();
        let mut next = token;
        for script in &mut scripts {
            let first_taken = script.iter_mut().find(|step| matches!(step, Step::Take(..)));
            if let Some(Step::Take(_, first)) = first_taken {
                *first = token;
                next = meeting.next;
            }
        }
        let below_top = &meeting.stack[..meeting.stack.len() - 1];
        let pending = Pending { pops: 0, symbol: self.graph.symbol(top(&meeting.stack)) };
        let Some(rest) = self.complete(below_top, pending, next)? else { return Ok(None) };
        scripts.iter_mut().for_each(|script| script.extend(&rest.steps));
        let stack = [&rest.states_below[..], &meeting.fork].concat();
        let parses = self.expand(&stack, &scripts, &actions)?;
        Ok(parses.try_into().ok().map(|parses| Witness::pair(self.grammar, parses)))
    }
}

fn top(stack: &[StateId]) -> StateId {
    stack[stack.len() - 1]
}
