//! Where a person is looking: the stage, its step, and what was clicked.

use super::{Move, State};
use basecheck_engine::Invalidates;

/// The place that a click left, to show what it chose.
#[derive(Clone)]
pub struct Interrupted {
    stage: String,
    step: Option<usize>,
}

impl State {
    pub(super) fn set_stage(&mut self, stage: String) {
        self.benchmark_is_open = false;
        if stage != self.stage() {
            self.invalidate(self.document.invalidated_by_opening(&stage));
        }
        self.change().stage = stage;
    }

    /// Returns whether there is a stage that many places to the right.
    pub(super) fn shift_stage(&mut self, by: isize) -> bool {
        let stages = self.screen().map_or(&[][..], |screen| &screen.stages);
        let open = stages.iter().position(|stage| stage.id == self.stage());
        let Some(stage) = open.and_then(|open| stages.get(open.checked_add_signed(by)?)) else {
            return false;
        };
        self.set_stage(stage.id.clone());
        true
    }

    pub(super) fn step_count(&self) -> usize {
        self.transport().filter(|_| !self.benchmark_is_open).map_or(0, |transport| transport.count)
    }

    pub(super) fn step(&mut self, to: Move) {
        // The steps go on from where a click left them, if they are the steps that the bar shows.
        let interrupted = self.interrupted.take().filter(|it| it.stage == self.stage());
        let count = self.step_count();
        if count == 0 {
            return;
        }
        let now = self.document.step.or(interrupted.and_then(|it| it.step));
        let now = now.map(|step| step.min(count - 1));
        let step = match to {
            Move::To(step) => step,
            Move::Back => now.unwrap_or(count).saturating_sub(1),
            Move::Forward => now.map_or(0, |step| step + 1),
            Move::End => count,
        };
        let document = self.change();
        document.step = (step < count).then_some(step);
        document.invalidate(Invalidates::Step);
    }

    /// An empty selection drops the last one, and returns to the place that it left.
    pub(super) fn pick(&mut self, selection: String) {
        let before = Interrupted { stage: self.stage().to_owned(), step: self.document.step };
        let resumed = self.interrupted.take_if(|_| selection.is_empty());
        let document = self.change();
        document.pick(&before.stage, selection);
        if let Some(Interrupted { stage, step }) = resumed {
            (document.stage, document.step) = (stage, step);
        } else if (self.stage(), self.document.step) != (&before.stage, before.step) {
            self.playing = false;
            // A pick that leaves nothing selected cannot be dropped, so there is no way back.
            if !self.document.selection.is_empty() {
                self.interrupted.get_or_insert(before.clone());
            }
        }
        if self.stage() != before.stage {
            self.forget_windows();
        }
    }
}
