//! One probe or one failure link in the arrays, spelled out with its real numbers.

use super::arrays::{LINK_COLUMN, Rows};
use super::graph::class_name;
use crate::views::labels;
use crate::views::worked::{Step, Worked};
use basecheck_core::dfa::StateId;
use basecheck_core::pack::ArrayId;
use basecheck_core::search::Layout;

impl Rows<'_> {
    /// What a state does on a class: it moves, it fails, or as the root it stays.
    pub(super) fn work_probe(self, state: StateId, class: usize) -> Worked {
        let (name, base) = (self.name(state), self.base(state));
        let read = class_name(self.automaton, class);
        let index = base + class;
        let (formula, working) = match self.layout() {
            Layout::Dense => {
                let classes = self.automaton.class_count();
                (format!("i = s × {classes} + c"), format!("{name} × {classes} + {class}"))
            }
            Layout::Johnson => ("i = Base[s] + c".to_owned(), format!("{base} + {class}")),
            _ => ("i = s + c".to_owned(), format!("{base} + {class}")),
        };
        let mut steps = vec![Step::sum(formula, working, index).in_row(state as usize)];

        let check = self.reading(ArrayId::Check, index);
        let check = match self.layout() {
            Layout::Dense => None,
            Layout::Johnson => check.map(|it| it.compared_with("s", name)),
            _ => Some(check.map_or_else(
                || Step::fact(format!("Check[{index}]"), "–", "").remark("no move: a miss"),
                |it| it.compared_with("c", class),
            )),
        };
        let is_own = check.as_ref().is_none_or(Step::is_hit);
        steps.extend(check);
        let target = self.value(ArrayId::Next, index).and_then(|name| self.state_named(name));
        let next = self.reading(ArrayId::Next, index).filter(|_| is_own);
        match (next, target) {
            (Some(next), Some(target)) => steps.push(next.found().remark(self.naming(target))),
            (next, _) => {
                steps.extend(next.map(|it| it.remark("no state: the link must be taken")));
                steps.extend(self.link_step(state));
            }
        }
        Worked {
            heading: format!("State {state} reads {read}, class {class}"),
            steps,
            outcome: None,
        }
    }

    /// Where a state keeps its failure link.
    pub(super) fn work_link(self, state: StateId) -> Worked {
        let remark = if self.states_are_bases() { "its base" } else { "its number" };
        let name = Step::fact("s", self.name(state), "").remark(remark).in_row(state as usize);
        let steps = [name].into_iter().chain(self.link_step(state)).collect();
        let heading = match self.automaton.failure(state) {
            Some(_) => format!("The failure link of state {state}"),
            None => "The root has no failure link".to_owned(),
        };
        Worked { heading, steps, outcome: None }
    }

    fn link_step(self, state: StateId) -> Option<Step> {
        let failure = self.automaton.failure(state)?;
        let header = self.base(state).wrapping_add_signed(LINK_COLUMN);
        let remark = format!("the failure link: {}", self.naming(failure));
        let step = match self.layout() {
            Layout::Graph => {
                let (classes, value) =
                    (self.automaton.class_count(), self.value(ArrayId::Check, header)?);
                let formula = format!("Check[{header}] − {classes}");
                Step::sum(formula, format!("{value} − {classes}"), self.name(failure))
                    .reading_too(self.reading(ArrayId::Check, header)?.found())
            }
            Layout::Tuned => self.reading(ArrayId::Next, header)?.found(),
            _ => match self.value(ArrayId::Default, state as usize) {
                Some(default) => Step::fact(format!("Default[{state}]"), default, ""),
                None => Step::fact("link", failure, ""),
            },
        };
        Some(step.remark(remark).in_row(failure as usize))
    }

    fn reading(self, id: ArrayId, index: usize) -> Option<Step> {
        let value = self.value(id, index)? as i64;
        Some(Step::reading(&labels::capitalised(id.name()), id, index, value))
    }

    fn naming(self, state: StateId) -> String {
        let whose = if self.states_are_bases() { "the base of " } else { "" };
        format!("{whose}state {state}")
    }
}
