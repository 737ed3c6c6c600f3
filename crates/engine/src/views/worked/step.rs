//! The steps of a lookup, each a small sum or the reading of one cell.

use crate::screen::{Cell, Line, Look};
use crate::views::lines::{heading, prose};
use basecheck_core::pack::ArrayId;

/// A cell that a step reads.
#[derive(Clone, Copy)]
pub(super) struct Read {
    pub array: ArrayId,
    pub index: usize,
    pub value: i64,
    /// Active for a hit, bad for a miss, and related for a cell that only shows the way.
    pub look: Look,
}

impl Read {
    pub(super) fn is_probe(&self) -> bool {
        self.look != Look::Related
    }
}

#[derive(Clone, Default)]
pub(crate) struct Step {
    /// `i = s + c`, or `Check[14]`.
    pub(super) formula: String,
    /// `11 + 3`, where there is a sum.
    pub(super) working: String,
    pub(super) value: String,
    /// Other ways to write the value.
    pub(super) spellings: Vec<String>,
    /// What the value tells.
    pub(super) remark: String,
    /// Where to find the value, without giving it away.
    pub(super) hint: String,
    /// Whether a Check agrees.
    pub(super) is_hit: Option<bool>,
    pub(super) read: Option<Read>,
    /// The row that is being asked.
    pub(super) row: Option<usize>,
}

impl Step {
    /// A number that is found outside the packed arrays, where `hint` says.
    pub(crate) fn fact(formula: impl ToString, value: impl ToString, hint: impl ToString) -> Self {
        let (formula, value, hint) = (formula.to_string(), value.to_string(), hint.to_string());
        Self { formula, value, hint, ..Self::default() }
    }

    pub(crate) fn sum(formula: impl ToString, working: String, value: impl ToString) -> Self {
        Self { working, ..Self::fact(formula, value, "Put in the numbers found so far.") }
    }

    /// The reading of a cell that shows the way. `name` is the array's, as the page spells it.
    pub(crate) fn reading(name: &str, array: ArrayId, index: usize, value: i64) -> Self {
        let hint = format!("Read the array {name} under the index {index}.");
        let read = Some(Read { array, index, value, look: Look::Related });
        Self { read, ..Self::fact(format!("{name}[{index}]"), value, hint) }
    }

    /// The same sum, which uses the cell that `reading` reads.
    pub(crate) fn reading_too(self, reading: Self) -> Self {
        Self { read: reading.read, ..self }
    }

    /// The same reading, of the cell that holds the answer.
    pub(crate) fn found(self) -> Self {
        self.lit(Look::Active)
    }

    /// The same reading, of a Check that is compared with the value of `letter`.
    pub(crate) fn compared_with(self, letter: &str, wanted: usize) -> Self {
        let is_hit = self.read.is_some_and(|read| read.value == wanted as i64);
        let (look, remark) = if is_hit {
            (Look::Active, format!("equals {letter}: a hit"))
        } else {
            (Look::Bad, format!("is not {letter} = {wanted}: a miss"))
        };
        Self { is_hit: Some(is_hit), remark, ..self.lit(look) }
    }

    fn lit(self, look: Look) -> Self {
        Self { read: self.read.map(|read| Read { look, ..read }), ..self }
    }

    pub(crate) fn is_hit(&self) -> bool {
        self.is_hit == Some(true)
    }

    pub(crate) fn remark(self, remark: impl ToString) -> Self {
        Self { remark: remark.to_string(), ..self }
    }

    pub(crate) fn hint(self, hint: impl ToString) -> Self {
        Self { hint: hint.to_string(), ..self }
    }

    pub(crate) fn in_row(self, row: impl Into<Option<usize>>) -> Self {
        Self { row: row.into(), ..self }
    }

    pub(crate) fn also_spelled(mut self, spelling: impl ToString) -> Self {
        self.spellings.push(spelling.to_string());
        self
    }

    pub(crate) fn line(&self) -> Line {
        let parts = [&self.formula, &self.working, &self.value];
        let parts: Vec<&str> =
            parts.into_iter().filter(|it| !it.is_empty()).map(|it| &**it).collect();
        let mut line = vec![Cell::code(parts.join(" = "))];
        line.extend(self.is_hit.map(mark));
        line.extend(self.remark_cell());
        line
    }

    pub(super) fn remark_cell(&self) -> Option<Cell> {
        (!self.remark.is_empty())
            .then(|| Cell::new(format!(" · {}", self.remark)).look(Look::Muted))
    }
}

pub(super) fn mark(is_good: bool) -> Cell {
    if is_good { Cell::new(" ✓").look(Look::Good) } else { Cell::new(" ✗").look(Look::Bad) }
}

/// A whole lookup, or the start of one.
#[derive(Default)]
pub(crate) struct Worked {
    /// `State 0 reads “f”`.
    pub heading: String,
    pub steps: Vec<Step>,
    /// What it comes to, with the sentence that says so as its remark.
    pub outcome: Option<Step>,
}

impl Worked {
    pub(crate) fn lines(&self) -> Vec<Line> {
        [vec![heading(&self.heading)], self.body()].concat()
    }

    /// Without the heading, for where the question stands in boxes.
    pub(super) fn body(&self) -> Vec<Line> {
        let mut lines: Vec<Line> = self.steps.iter().map(Step::line).collect();
        lines.extend(self.outcome.iter().map(|outcome| prose(&outcome.remark)));
        lines
    }

    /// The outcome of a move in an automaton. `None` is the dead state.
    pub(crate) fn next_state(state: usize, target: Option<usize>) -> Step {
        let hint = "Give its circled number, or type “dead”.";
        match target {
            Some(target) => Step::fact("next state", target, hint)
                .also_spelled(format!("state {target}"))
                .remark(format!("So state {state} moves to state {target}.")),
            None => Step::fact("next state", "dead", hint)
                .also_spelled("none")
                .remark(format!("So state {state} has no move: it goes to the dead state.")),
        }
    }
}
