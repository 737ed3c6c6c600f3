//! Which of LR(0), SLR(1), LALR(1) and LR(1) a grammar is in.

use super::{Automaton, Method};
use crate::grammar::{Grammar, Sets, TerminalSet};
use crate::{LimitExceeded, Limits, Silent};

/// The weakest method that has no conflict, with precedence set aside; `None` if all have one.
///
/// `built` is any automaton of the grammar, which saves building it again. The canonical one is
/// built only where nothing else can tell, and only that can pass a limit.
pub fn smallest_class(
    grammar: &Grammar,
    sets: &Sets,
    built: &Automaton,
    limits: &Limits,
) -> Result<Option<Method>, LimitExceeded> {
    let automaton = |method| match built.method() {
        same if same == method => Ok(built.clone()),
        _ => Automaton::new(grammar, sets, method, limits, &mut Silent),
    };
    let mut merged = automaton(Method::Lalr)?;
    match worst_clash(grammar, &merged) {
        // Merging states never makes a shift/reduce conflict, so LR(1) has this one too.
        Clash::ShiftReduce => return Ok(None),
        Clash::ReduceReduce => {
            let clean = worst_clash(grammar, &automaton(Method::Lr1)?) == Clash::None;
            return Ok(clean.then_some(Method::Lr1));
        }
        Clash::None => {}
    }
    for method in [Method::Lr0, Method::Slr] {
        merged.find_lookaheads(grammar, sets, method, limits, &mut Silent)?;
        if worst_clash(grammar, &merged) == Clash::None {
            return Ok(Some(method));
        }
    }
    Ok(Some(Method::Lalr))
}

#[derive(PartialEq)]
enum Clash {
    None,
    ReduceReduce,
    ShiftReduce,
}

fn worst_clash(grammar: &Grammar, automaton: &Automaton) -> Clash {
    let mut worst = Clash::None;
    let mut reduced = vec![0_u64; grammar.terminal_count().div_ceil(64)];
    for (number, state) in (0..).zip(&automaton.states) {
        reduced.fill(0);
        for (_, lookaheads) in automaton.reductions(number) {
            for (so_far, more) in reduced.iter_mut().zip(lookaheads.0) {
                if *so_far & more != 0 {
                    worst = Clash::ReduceReduce;
                }
                *so_far |= more;
            }
        }
        if state.shifts(grammar).iter().any(|shift| TerminalSet(&reduced).contains(shift.0)) {
            return Clash::ShiftReduce;
        }
    }
    worst
}
