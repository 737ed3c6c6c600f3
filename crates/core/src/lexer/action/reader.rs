//! From an action's code to what is known of it.

use super::decision::Decision;
use super::definitions::Definitions;
use super::effects::{Caveat, Doubt, Returns};
use super::expansion::{self, Expansion, MOST_TOKENS_FOR_FILE};
use super::guard::Facts;
use super::known::{Action, MOST_EFFECTS};
use super::statement::{Step, Steps};
use super::{flow, switches};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Reads the actions of one file.
pub(crate) struct Reader<'a, 'r> {
    conditions: &'r FxHashMap<&'a str, usize>,
    pub definitions: Definitions<'a>,
    /// How many more tokens the file's macros may come to.
    budget: usize,
}

impl<'a, 'r> Reader<'a, 'r> {
    pub(crate) fn new(
        conditions: &'r FxHashMap<&'a str, usize>,
        definitions: Definitions<'a>,
    ) -> Self {
        Self { conditions, definitions, budget: MOST_TOKENS_FOR_FILE }
    }

    /// Reads pieces of code that run one after another.
    pub(crate) fn read(&mut self, code: &[&'a str]) -> Action {
        let (steps, doubt) = self.steps(code);
        summary(&steps, doubt)
    }

    /// As [`Self::read`], unless the code has a statement that does not concern the scanner.
    pub(crate) fn read_plain(&mut self, code: &'a str) -> Option<Action> {
        let (steps, doubt) = self.steps(&[code]);
        let is_other = |step: &Step| matches!(step, Step::Other | Step::Suspect(..));
        (!steps.iter().any(is_other)).then(|| summary(&steps, doubt))
    }

    fn steps(&mut self, code: &[&'a str]) -> (Vec<Step>, Option<Doubt>) {
        let Expansion { tokens, doubt } =
            expansion::expand(code, &self.definitions, &mut self.budget);
        let tokens: Vec<&str> = tokens.iter().map(|token| &**token).collect();
        let facts = Facts { conditions: self.conditions, knows_text: true, knows_condition: true };
        (flow::steps(&tokens, Steps::new(&tokens, facts, &self.definitions)), doubt)
    }
}

fn summary(steps: &[Step], doubt: Option<Doubt>) -> Action {
    let is_reached = flow::reachable(steps);
    let decision = Decision::new(steps);
    let mut action = Action { doubt, ..Action::returning(decision.usual().clone()) };
    switches::find(steps, &is_reached, &mut action);

    let mut suspect = None;
    for (step, _) in steps.iter().zip(is_reached).filter(|&(_, is_reached)| is_reached) {
        match step {
            Step::Caveat(caveat) => action.add_caveat(caveat.clone()),
            Step::Computed(name, likely) => {
                action.add_caveat(Caveat::Computed(name.clone()));
                action.possible_switch = action.possible_switch.or(*likely);
            }
            Step::Keep(trail) => action.keeps = trail.clone(),
            Step::Suspect(doubt, token) => suspect = Some((doubt, token)),
            Step::Return(returns) => add_other(&mut action, returns),
            _ => {}
        }
    }
    if decision.may_guess() {
        action.doubt.get_or_insert(Doubt::Chosen);
    }
    if !action.others.is_empty() {
        action.decision = Some(Arc::new(decision));
    }
    // An action that returns by itself is not likely to hide another `return` in a macro.
    if let Some((doubt, token)) = suspect.filter(|_| action.returns == Returns::Nothing) {
        action.doubt = Some(doubt.clone());
        if let Some(token) = token {
            add_other(&mut action, token);
        }
    }
    action
}

fn add_other(action: &mut Action, returns: &Returns) {
    if action.others.len() < MOST_EFFECTS && action.possible_returns().all(|it| it != returns) {
        action.others.push(returns.clone());
    }
}
