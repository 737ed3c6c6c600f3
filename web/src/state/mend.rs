//! Making the mend that a problem offers, and undoing it.

use super::{State, field_text, same_work};
use basecheck_engine::{Document, Invalidates, Mend, Problem};
use std::rc::Rc;

/// A mend that can still be undone.
#[derive(Clone)]
pub struct Mended {
    pub label: String,
    /// The field of the problem that offered it.
    pub field: String,
    before: Rc<Document>,
}

impl State {
    pub(super) fn mend(&mut self, problem: &Problem) {
        // A problem's places hold only in the text that it was found in.
        let is_current = self.answered_document().is_some_and(|it| same_work(it, &self.document));
        let (Some(mend), Some(after)) = (&problem.mend, self.document.mended(problem)) else {
            return;
        };
        if is_current {
            let before = self.document.clone();
            self.take_work_of(&after);
            self.mended =
                Some(Mended { label: mend.label.clone(), field: problem.field.clone(), before });
        }
    }

    pub(super) fn mend_source(&mut self, mend: &Mend) {
        let mut problem = Problem::new("source", "");
        problem.mend = Some(Box::new(mend.clone()));
        self.mend(&problem);
    }

    /// Puts a sentence that a panel offers in place of the person's own input.
    pub(super) fn try_sentence(&mut self, trial: &Document) {
        let before = self.document.clone();
        self.file = None;
        self.take_work_of(trial);
        self.set_stage(trial.stage.clone());
        self.invalidate(Invalidates::Benchmark);
        let label = "Parse this sentence".to_owned();
        self.mended = Some(Mended { label, field: "input".to_owned(), before });
    }

    pub(super) fn undo_mend(&mut self) {
        if let Some(mended) = self.mended.take() {
            self.take_work_of(&mended.before);
        }
    }

    /// Sets each field in which `other` differs.
    fn take_work_of(&mut self, other: &Document) {
        let old = self.document.clone();
        let keys = old.options.keys().chain(other.options.keys()).map(String::as_str);
        for field in ["source", "input"].into_iter().chain(keys) {
            if field_text(&old, field) != field_text(other, field) {
                self.set_field(field, field_text(other, field).to_owned());
            }
        }
        self.visit.edited = true;
        self.edition += 1;
        self.mend_edition = self.edition;
    }
}
