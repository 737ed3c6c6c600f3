//! A run's verdict, and where it stands at any step. No step is kept: the run is made again.

use super::automaton::kind_of;
use super::nesting::Stretch;
use super::report::{self, NestingError};
use crate::screen::{Look, Mark, Screen, Verdict};
use crate::views::{Context, labels, steps};
use crate::{Failure, Problem};
use basecheck_core::dfa::StateId;
use basecheck_core::nested::maser::{self, Checker, MaserStep as Step};
use basecheck_core::nested::{Kind, Move, Reason, Rejection, RunStep, Vpa};
use basecheck_core::{LimitExceeded, Span};
use std::collections::BTreeSet;

/// An automaton and its text. A person's own automaton takes only Maser's `Read` and `Refused`.
#[derive(Clone, Copy)]
pub(super) struct Run<'a> {
    pub vpa: &'a Vpa,
    pub maser: Option<&'a Checker>,
    pub text: &'a str,
}

enum Ending {
    Automaton(Option<Rejection>),
    Maser(Vec<maser::Error>),
}

impl Run<'_> {
    /// The field that holds the text.
    pub(super) fn field(&self) -> &'static str {
        if self.maser.is_some() { "source" } else { "input" }
    }

    fn play(&self, mut take: impl FnMut(Step)) -> Result<Ending, LimitExceeded> {
        let every_step = 0..usize::MAX;
        if let Some(checker) = self.maser {
            let mut checked = Ok(Default::default());
            steps::replay(
                every_step,
                |it| checked = checker.check(self.text, it),
                |_, it| take(it),
            );
            return Ok(Ending::Maser(checked?.faults));
        }
        let mut rejection = Ok(None);
        let read = |_, step| take(Step::Read(step));
        steps::replay(every_step, |it| rejection = self.vpa.check(self.text, it), read);
        let rejection = rejection?;
        if let Some(Rejection { reason: Reason::UnknownSymbol, span, .. }) = &rejection {
            take(Step::Refused(span.clone()));
        }
        Ok(Ending::Automaton(rejection))
    }
}

/// What a whole run came to.
pub(super) struct Trace {
    pub verdict: Verdict,
    pub step_count: usize,
    pub moves_taken: BTreeSet<Move>,
    errors: Vec<NestingError>,
}

/// Where a run stands.
pub(super) struct Moment {
    /// The step that it stopped at. `None` at the end.
    pub step: Option<Step>,
    pub state: StateId,
    /// Each open call, with what it pushed.
    pub stack: Vec<(Span, usize)>,
    /// The steps that put something on the tape.
    pub tape: Stretch<Step>,
}

impl Trace {
    pub(super) fn of(run: Run) -> Result<Self, Failure> {
        let (mut step_count, mut moves_taken) = (0, BTreeSet::new());
        let ending = run.play(|step| {
            step_count += 1;
            if let Step::Read(RunStep { taken: Some(taken), .. }) = step {
                moves_taken.insert(taken);
            }
        });
        let errors = match ending.map_err(|limit| Problem::new(run.field(), limit))? {
            Ending::Maser(faults) => report::maser_errors(run.text, &faults),
            Ending::Automaton(Some(why)) => report::rejection_errors(run.vpa, run.text, &why),
            Ending::Automaton(None) => Vec::new(),
        };
        let faults = errors.iter().filter(|error| error.kind != "opened-here").count();
        let text = match (run.maser, faults) {
            (Some(_), 0) => "OK".to_owned(),
            (Some(_), _) => labels::count(faults, "error"),
            (None, 0) => "accepted".to_owned(),
            (None, _) => "rejected".to_owned(),
        };
        let look = if faults == 0 { Look::Good } else { Look::Bad };
        Ok(Self { verdict: Verdict::new(run.field(), text, look), step_count, moves_taken, errors })
    }

    /// Adds the verdict and the errors, which every stage has.
    pub(super) fn report(&self, run: Run, screen: &mut Screen) {
        screen.verdicts.push(self.verdict.clone());
        let problems = self.errors.iter().map(|error| error.problem.clone());
        if run.maser.is_some() {
            return screen.problems.extend(problems);
        }
        // To be rejected is an answer and not a mistake, so it gets marks and no alert.
        screen.rejections.extend(problems.clone());
        screen.marks.extend(problems.filter(|it| it.start < it.end).map(|problem| Mark {
            look: Look::Bad,
            title: problem.message,
            ..Mark::new("input", problem.start..problem.end)
        }));
    }

    pub(super) fn first_error(&self) -> Option<&Problem> {
        self.errors.first().map(|error| &error.problem)
    }

    /// The error that is found at this step.
    pub(super) fn error_at(&self, step: &Step) -> Option<&Problem> {
        let (Step::Read(RunStep { taken: None, span, .. })
        | Step::Refused(span)
        | Step::Left(span)) = step
        else {
            return None;
        };
        let mut problems = self.errors.iter().map(|error| &error.problem);
        problems.find(|problem| problem.start == span.start)
    }

    /// The run at a step. With none it is at its first error, or else at its end.
    pub(super) fn moment(&self, run: Run, wanted: Option<usize>, context: &Context) -> Moment {
        let tape = Stretch::new(context);
        let mut moment = Moment { step: None, state: run.vpa.start(), stack: Vec::new(), tape };
        let mut index = 0;
        // The run was within its limits when the trace was made.
        let _ = run.play(|step| {
            if !matches!(step, Step::Skipped(_) | Step::Token { .. }) {
                moment.tape.push(step.clone());
            }
            if moment.step.is_none() {
                moment.advance(run.vpa, &step);
                if wanted.map_or_else(|| self.error_at(&step).is_some(), |it| it == index) {
                    moment.tape.stop();
                    moment.step = Some(step);
                }
            }
            index += 1;
        });
        moment
    }
}

impl Moment {
    fn advance(&mut self, vpa: &Vpa, step: &Step) {
        if let Step::Entered(_) = step {
            // Each pair of braces starts the third automaton afresh.
            self.state = vpa.start();
            self.stack.clear();
        } else if let Step::Read(RunStep { taken: Some(taken), span, .. }) = step {
            self.state = taken.to;
            match kind_of(vpa, taken) {
                Kind::Call => self.stack.push((span.clone(), taken.stack.unwrap_or_default())),
                Kind::Return => drop(self.stack.pop()),
                Kind::Internal => {}
            }
        }
    }
}
