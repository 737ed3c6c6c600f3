//! The cells of the LALR(1) table that several actions claim, before precedence is applied.

use crate::grammar::{END, Grammar, Notation, RuleId, SymbolId, TerminalSet, TerminalSets};
use crate::limits::Budget;
use crate::lr::resolve::{Winner, by_precedence};
use crate::lr::{Automaton, StateId};
use crate::{LimitExceeded, Limits};

/// Keeping a rule of an inadequacy counts as so many steps, so that the budget bounds memory too.
const STEPS_PER_RULE: usize = 8;

pub(super) struct Inadequacy {
    pub state: StateId,
    pub token: SymbolId,
    /// Every state with this core has the shift, but it may lack some of the reductions.
    shifts: bool,
    /// In the order of the rules.
    pub reductions: Vec<Reduction>,
}

#[derive(Clone, Copy)]
pub(super) struct Reduction {
    pub rule: RuleId,
    standing: Standing,
}

/// How a reduction fares against the shift.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    /// Precedence takes it out of the cell.
    Loses,
    /// Precedence has no say, or there is no shift.
    Unranked,
    /// Precedence takes the shift out, and the first reduction that is left is chosen.
    Wins,
    /// `%nonassoc` makes the cell an error.
    Forbids,
}

/// The action that the table ends up with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dominant {
    Shift,
    Reduce(RuleId),
    Error,
}

/// Whether the paths through a state bring a reduction its token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Certainty {
    Always,
    /// It depends on the state's lookaheads.
    Sometimes,
    Never,
}

impl Inadequacy {
    /// The action chosen if only the reductions at the positions that pass `is_made` have the token.
    pub(super) fn dominant(&self, is_made: impl Fn(usize) -> bool) -> Option<Dominant> {
        let mut first = None;
        for (position, reduction) in self.reductions.iter().enumerate() {
            if reduction.standing == Standing::Loses || !is_made(position) {
                continue;
            }
            let first = *first.get_or_insert(reduction.rule);
            match reduction.standing {
                Standing::Forbids => return Some(Dominant::Error),
                Standing::Unranked if self.shifts => {}
                _ => return Some(Dominant::Reduce(first)),
            }
        }
        self.shifts.then_some(Dominant::Shift)
    }

    /// Whether the same action dominates however a state is split, given the `certainty` of the
    /// reduction at each position. The paper calls that split-stable.
    pub(super) fn is_stable(&self, certainty: impl Fn(usize) -> Certainty) -> bool {
        let standings = self.reductions.iter().map(|reduction| reduction.standing);
        let contenders = standings
            .zip((0..).map(&certainty))
            .filter(|&(standing, it)| standing != Standing::Loses && it != Certainty::Never);
        let first_is_sure = contenders.clone().next().is_none_or(|it| it.1 == Certainty::Always);
        if !self.shifts {
            return first_is_sure;
        }
        let against_the_shift = contenders.filter(|it| it.0 != Standing::Unranked);
        match against_the_shift.clone().next() {
            None => true,
            Some((Standing::Forbids, certainty)) => certainty == Certainty::Always,
            Some(_) => {
                let mut winners = against_the_shift.take_while(|it| it.0 == Standing::Wins);
                first_is_sure && winners.any(|it| it.1 == Certainty::Always)
            }
        }
    }
}

/// Every inadequacy but those that the shift wins whichever reductions are there.
pub(super) fn find(
    grammar: &Grammar,
    lalr: &Automaton,
    limits: &Limits,
    budget: &mut Budget,
) -> Result<Vec<Inadequacy>, LimitExceeded> {
    let mut inadequacies = Vec::new();
    let mut shifted = TerminalSets::new(grammar, 1, limits)?;
    for (state, own) in (0..).zip(&lalr.states) {
        let (accepting, reducing): (Vec<_>, Vec<_>) =
            lalr.reductions(state).partition(|&(rule, _)| grammar.is_start_rule(rule));
        if reducing.is_empty() {
            continue;
        }
        shifted.clear(0);
        own.shifts(grammar).iter().for_each(|&(token, _)| shifted.insert(0, token));
        // Where accepting is an action, it stands for Bison's shift of the end.
        if !accepting.is_empty() && grammar.notation() == Notation::Arrow {
            shifted.insert(0, END);
        }

        let contested = claimed_twice(shifted.get(0), &reducing);
        for token in TerminalSet(&contested).iter() {
            let shifts = shifted.get(0).contains(token);
            let reduction = |&(rule, _): &(RuleId, _)| Reduction {
                rule,
                standing: if shifts { standing(grammar, rule, token) } else { Standing::Unranked },
            };
            let claimants = reducing.iter().filter(|(_, tokens)| tokens.contains(token));
            let reductions: Vec<_> = claimants.map(reduction).collect();
            budget.spend(reducing.len() + STEPS_PER_RULE * reductions.len())?;
            let inadequacy = Inadequacy { state, token, shifts, reductions };
            if !inadequacy.is_stable(|_| Certainty::Sometimes) {
                inadequacies.push(inadequacy);
            }
        }
    }
    Ok(inadequacies)
}

/// The words of the set of tokens on which a state has more than one action.
fn claimed_twice(shifted: TerminalSet, reductions: &[(RuleId, TerminalSet)]) -> Vec<u64> {
    let mut once = shifted.0.to_vec();
    let mut twice = vec![0; once.len()];
    for (_, tokens) in reductions {
        for (index, word) in tokens.0.iter().enumerate() {
            twice[index] |= once[index] & word;
            once[index] |= word;
        }
    }
    twice
}

fn standing(grammar: &Grammar, rule: RuleId, token: SymbolId) -> Standing {
    // A tie under `%precedence` stays a conflict, yet Bison splits states as if the rule had won.
    let is_tie =
        grammar.precedences(rule, token).is_some() && !grammar.settings.undeclared_is_lowest;
    match by_precedence(grammar, rule, token) {
        Some(Winner::Shift) => Standing::Loses,
        Some(Winner::Reduce) => Standing::Wins,
        Some(Winner::Neither) => Standing::Forbids,
        None if is_tie => Standing::Wins,
        None => Standing::Unranked,
    }
}
