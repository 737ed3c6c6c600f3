//! From the symbols that a search chose to tokens, and to the moves that parse those.
//!
//! Precedence may forbid a symbol's shortest sentence before some token. So symbols are expanded
//! from right to left, when the token after each is known, and every choice is tried on the table.

use super::lookahead::Next;
use super::search::{GaveUp, Search, Step};
use crate::grammar::{END, RuleId, SymbolId};
use crate::lr::{Action, StateId};

/// How many other first tokens are tried for a symbol whose shortest sentence does not fit.
const MOST_ALTERNATIVES: usize = 24;
/// No parse of a sentence is given with more moves.
const MOST_MOVES: usize = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Move {
    Shift(SymbolId),
    Reduce(RuleId),
}

/// All the moves that parse a sentence. The last reduces by a start rule.
pub(super) struct Parse {
    pub moves: Vec<Move>,
    /// Which of them is made at the conflict.
    pub fork: usize,
}

/// How well moves agree with the table, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Refused,
    /// Some move is one that lost a conflict.
    Possible,
    Chosen,
}

/// A symbol that is yet to be expanded.
struct Leaf {
    symbol: SymbolId,
    /// What it must begin with. With `None`, it may also derive ε.
    first: Option<Next>,
    /// Where each parser takes it.
    states: Vec<StateId>,
}

impl Search<'_> {
    /// Tokens that put these states on the stack, when the conflict's token is next.
    pub(super) fn input(&mut self, stack: &[StateId]) -> Result<Vec<SymbolId>, GaveUp> {
        Ok(tokens(&self.moves_to(stack)?).collect())
    }

    /// The parses in which `stack` is built, and each script is then followed. All scripts take
    /// the same symbols, and each must begin with its own of the `actions`.
    pub(super) fn expand(
        &mut self,
        stack: &[StateId],
        scripts: &[Vec<Step>],
        actions: &[Action],
    ) -> Result<Vec<Parse>, GaveUp> {
        let leaves = self.leaves(stack, scripts).ok_or(GaveUp)?;
        let expansions = self.expand_leaves(&leaves, END)?;
        let prefix = self.moves_to(stack)?;
        let mut parses = Vec::new();
        for (script, &action) in scripts.iter().zip(actions) {
            let mut moves = prefix.clone();
            let mut expansions = expansions.iter();
            for &step in script {
                match step {
                    Step::Take(..) => moves.extend(expansions.next().into_iter().flatten()),
                    Step::Skip(symbol) => moves.extend(self.derive(symbol, None)?),
                    Step::Reduce(rule) => moves.push(Move::Reduce(rule)),
                }
            }
            self.spend(moves.len())?;
            let parse = Parse { moves, fork: prefix.len() };
            if !self.is_sound(&parse, action) {
                return Err(GaveUp);
            }
            parses.push(parse);
        }
        Ok(parses)
    }

    /// Whether the table allows every move, and the one at the fork is `action` on the token.
    fn is_sound(&self, Parse { moves, fork }: &Parse, action: Action) -> bool {
        let token = self.conflict.token;
        let at_fork = self.rule_of(action).map_or(Move::Shift(token), Move::Reduce);
        moves.len() <= MOST_MOVES
            && moves.get(*fork) == Some(&at_fork)
            && tokens(&moves[*fork..]).next().unwrap_or(END) == token
            && tokens(moves).skip_while(|&it| it != END).all(|it| it == END)
            && self.fit(0, moves, END) != Fit::Refused
    }

    fn moves_to(&mut self, stack: &[StateId]) -> Result<Vec<Move>, GaveUp> {
        let leaf = |pair: &[StateId]| Leaf {
            symbol: self.graph.symbol(pair[1]),
            first: None,
            states: vec![pair[0]],
        };
        let leaves: Vec<Leaf> = stack.windows(2).map(leaf).collect();
        Ok(self.expand_leaves(&leaves, self.conflict.token)?.concat())
    }

    /// The symbols that the scripts take, unless one of them does not fit the stack.
    fn leaves(&self, stack: &[StateId], scripts: &[Vec<Step>]) -> Option<Vec<Leaf>> {
        let mut leaves: Vec<Leaf> = Vec::new();
        for script in scripts {
            let mut stack = stack.to_vec();
            let mut taken = 0;
            for &step in script {
                let pushed = match step {
                    Step::Take(symbol, first) => {
                        if taken == leaves.len() {
                            leaves.push(Leaf { symbol, first: Some(first), states: Vec::new() });
                        }
                        leaves[taken].states.push(*stack.last()?);
                        taken += 1;
                        symbol
                    }
                    Step::Skip(symbol) => symbol,
                    Step::Reduce(rule) => self.pop(&mut stack, rule),
                };
                stack.push(self.graph.target(*stack.last()?, pushed)?);
            }
        }
        Some(leaves)
    }

    /// Pops a rule's right side, and gives its left.
    fn pop(&self, stack: &mut Vec<StateId>, rule: RuleId) -> SymbolId {
        let rule = self.grammar.rule(rule);
        stack.truncate(stack.len().saturating_sub(rule.rhs.len()));
        rule.lhs
    }

    fn expand_leaves(
        &mut self,
        leaves: &[Leaf],
        mut follow: SymbolId,
    ) -> Result<Vec<Vec<Move>>, GaveUp> {
        let mut expansions = Vec::new();
        for leaf in leaves.iter().rev() {
            let moves = self.expand_leaf(leaf, follow)?;
            follow = tokens(&moves).next().unwrap_or(follow);
            expansions.push(moves);
        }
        expansions.reverse();
        Ok(expansions)
    }

    /// It is best if the parser itself would make the moves, so that it does get to the conflict.
    fn expand_leaf(&mut self, leaf: &Leaf, follow: SymbolId) -> Result<Vec<Move>, GaveUp> {
        let fit_of = |search: &Self, moves: &[Move]| {
            let fits = leaf.states.iter().map(|&state| search.fit(state, moves, follow));
            fits.min().unwrap_or(Fit::Refused)
        };
        let shortest = self.derive(leaf.symbol, leaf.first)?;
        let mut best = (fit_of(self, &shortest), shortest);
        if best.0 == Fit::Chosen {
            return Ok(best.1);
        }
        let mut tried = 0;
        for &(token, _) in self.graph.moves(leaf.states[0]) {
            if !self.grammar.is_terminal(token) || tried == MOST_ALTERNATIVES {
                break;
            }
            let is_allowed = self.lookaheads.allows(leaf.first.unwrap_or(Next::ANY), token);
            if !is_allowed || self.opening(leaf.symbol, Next::Only(token))?.is_none() {
                continue;
            }
            tried += 1;
            let Ok(moves) = self.derive(leaf.symbol, Some(Next::Only(token))) else { continue };
            let fit = fit_of(self, &moves);
            let has_error = tokens(&moves).any(|it| Some(it) == self.grammar.error_token());
            let is_better = (fit, best.1.len()) > (best.0, moves.len());
            if is_better && (!has_error || best.0 == Fit::Refused) {
                best = (fit, moves);
            }
        }
        if best.0 == Fit::Refused { Err(GaveUp) } else { Ok(best.1) }
    }

    /// The moves that parse a symbol's shortest sentence, or its shortest that begins as asked.
    fn derive(&mut self, symbol: SymbolId, first: Option<Next>) -> Result<Vec<Move>, GaveUp> {
        // A rightmost derivation gives them backwards.
        let mut moves = Vec::new();
        let mut pending = vec![(symbol, first)];
        while let Some((symbol, first)) = pending.pop() {
            self.spend(1)?;
            let opening = match first {
                Some(first) => Some(self.opening(symbol, first)?.ok_or(GaveUp)?),
                None => None,
            };
            if moves.len() + pending.len() > MOST_MOVES {
                return Err(GaveUp);
            } else if self.grammar.is_terminal(symbol) {
                moves.push(Move::Shift(symbol));
                continue;
            }
            let rule = opening.map_or(self.graph.shortest.rule(symbol), |opening| opening.rule);
            moves.push(Move::Reduce(rule));
            for (position, &child) in (0..).zip(&self.grammar.rule(rule).rhs) {
                let opens = opening.is_some_and(|opening| opening.position == position);
                pending.push((child, first.filter(|_| opens)));
            }
        }
        moves.reverse();
        Ok(moves)
    }

    /// Makes the moves from a state, with `follow` as the token after theirs.
    fn fit(&self, start: StateId, moves: &[Move], follow: SymbolId) -> Fit {
        let mut fit = Fit::Chosen;
        let mut stack = vec![start];
        let mut unread = tokens(moves).peekable();
        for &step in moves {
            let Some(&state) = stack.last() else { return Fit::Refused };
            let token = unread.peek().copied().unwrap_or(follow);
            let pushed = match step {
                Move::Shift(_) => unread.next().unwrap_or(follow),
                Move::Reduce(rule) if !self.may_reduce(state, rule, token) => return Fit::Refused,
                Move::Reduce(rule) => {
                    if self.table.action(state, token) != Action::Reduce(rule) {
                        fit = Fit::Possible;
                    }
                    self.pop(&mut stack, rule)
                }
            };
            match stack.last().and_then(|&below| self.graph.target(below, pushed)) {
                Some(target) => stack.push(target),
                None => return Fit::Refused,
            }
        }
        fit
    }
}

pub(super) fn tokens(moves: &[Move]) -> impl Iterator<Item = SymbolId> {
    moves.iter().filter_map(|&it| if let Move::Shift(token) = it { Some(token) } else { None })
}
