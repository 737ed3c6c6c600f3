//! The switches of start condition that a scan can follow: those that are made every time.

use super::effects::Caveat;
use super::flow::successors;
use super::known::{Action, MOST_EFFECTS};
use super::statement::Step;
use crate::table::Switch;

/// The switches on the ways to one step.
#[derive(Clone, PartialEq, Eq)]
enum Ways {
    Unreached,
    Agree(Vec<Switch>),
    Differ,
}

impl Ways {
    fn join(&mut self, other: &Self) {
        match (&*self, other) {
            (_, Self::Unreached) => {}
            (Self::Unreached, _) => self.clone_from(other),
            _ if self == other => {}
            _ => *self = Self::Differ,
        }
    }
}

/// Gives the action its switches, and a caveat for each that it makes only sometimes.
pub(super) fn find(steps: &[Step], is_reached: &[bool], action: &mut Action) {
    if let Ways::Agree(switches) = on_leaving(steps) {
        action.switches = switches;
        return;
    }
    // A step is always taken unless an earlier one can jump past it.
    let mut farthest_jump = 0;
    for (index, step) in steps.iter().enumerate().filter(|&(index, _)| is_reached[index]) {
        match step {
            Step::Switch(switch, name) if farthest_jump > index => {
                action.possible_switch.get_or_insert(*switch);
                action.add_caveat(Caveat::Conditional(name.clone()));
            }
            Step::Switch(_, name) if action.switches.len() == MOST_EFFECTS => {
                action.add_caveat(Caveat::Uses(name.clone()));
            }
            Step::Switch(switch, _) => action.switches.push(*switch),
            Step::Return(returns) if !returns.stops() => farthest_jump = steps.len(),
            _ => farthest_jump = successors(steps, index).fold(farthest_jump, usize::max),
        }
    }
}

/// The switches on the ways after which the scan goes on.
fn on_leaving(steps: &[Step]) -> Ways {
    let mut ways_to = vec![Ways::Unreached; steps.len()];
    ways_to[0] = Ways::Agree(Vec::new());
    let mut leaving = Ways::Unreached;
    for (index, step) in steps.iter().enumerate() {
        let mut ways = std::mem::replace(&mut ways_to[index], Ways::Unreached);
        match (step, &mut ways) {
            (Step::Switch(..), Ways::Agree(made)) if made.len() == MOST_EFFECTS => {
                ways = Ways::Differ;
            }
            (Step::Switch(switch, _), Ways::Agree(made)) => made.push(*switch),
            (Step::Return(returns), _) if !returns.stops() => leaving.join(&ways),
            _ => {}
        }
        successors(steps, index).for_each(|next| ways_to[next].join(&ways));
    }
    leaving
}
