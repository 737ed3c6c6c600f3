//! "Try one yourself": a person fills in the steps, and each is checked.
//!
//! The option `practice` has a line `round 2`, and a line such as `bison 3: 14` for each answer.
//! A step is shown only once those before it are right, as its formula would give them away.

use super::step::{Step, Worked, mark};
use crate::screen::{Arrays, Cell, Line, Look, OptionLine, Window};
use crate::views::lines::aside;
use crate::views::packing::{self, PackedRows};
use crate::{Document, keys};

const ROUND: &str = "round";

/// The option's text before any answer is given.
pub(super) fn opening(round: u64) -> String {
    format!("{ROUND} {round}")
}

pub(super) struct Practice<'a> {
    text: &'a str,
    /// Each layout has answers of its own.
    layout: &'static str,
}

impl<'a> Practice<'a> {
    pub(super) fn of(document: &'a Document, layout: &'static str) -> Option<Self> {
        Some(Self { text: document.option(keys::PRACTICE)?, layout })
    }

    /// How many exercises have been asked for.
    pub(super) fn round(&self) -> u64 {
        self.after(ROUND.to_owned()).parse::<u32>().map_or(0, u64::from)
    }

    fn after(&self, prefix: String) -> &'a str {
        OptionLine { key: keys::PRACTICE.to_owned(), prefix }.text_in(self.text)
    }

    fn prefix(&self, number: usize) -> String {
        format!("{} {}:", self.layout, number + 1)
    }

    fn answer(&self, number: usize) -> &'a str {
        self.after(self.prefix(number))
    }

    pub(super) fn show(
        &self,
        rows: &impl PackedRows,
        worked: &Worked,
        window: Option<&Window>,
    ) -> Arrays {
        let steps: Vec<Step> = worked.steps.iter().chain(&worked.outcome).cloned().collect();
        let is_done = |(number, step): &(usize, &Step)| is_right(step, self.answer(*number));
        let done = steps.iter().enumerate().take_while(is_done).count();
        let so_far = &steps[..steps.len().min(done + 1)];

        let last_read = so_far.iter().rev().find_map(|step| step.read);
        let mut arrays = packing::finished(rows, window, last_read.map(|read| read.index));
        super::light(rows, &mut arrays, so_far, &steps[..done]);
        let mut lines = Vec::new();
        for (number, step) in so_far.iter().enumerate() {
            lines.push(self.line(number, step));
        }
        lines.push(match steps.get(done) {
            Some(step) if self.answer(done).is_empty() => aside(&step.hint),
            Some(step) => vec![Cell::new(format!("Not quite. {}", step.hint)).look(Look::Bad)],
            None => vec![Cell::new("Every step is right.").look(Look::Good)],
        });
        Arrays { explanation: lines, ..arrays }
    }

    fn line(&self, number: usize, step: &Step) -> Line {
        let answer = self.answer(number);
        let answer_box = Cell::code(answer).edits(keys::PRACTICE, self.prefix(number));
        let mut line =
            vec![Cell::code(format!("{} = ", step.formula)), answer_box.title(&step.formula)];
        if is_right(step, answer) {
            line.push(mark(true));
            line.extend(step.remark_cell());
        } else if !answer.is_empty() {
            line.push(mark(false));
        }
        line
    }
}

/// Spaces, capitals and the kind of minus sign do not matter.
fn is_right(step: &Step, answer: &str) -> bool {
    let plain = |text: &str| text.to_lowercase().replace('−', "-").replace(char::is_whitespace, "");
    let answer = plain(answer);
    std::iter::once(&step.value).chain(&step.spellings).any(|spelling| plain(spelling) == answer)
}
