//! Any frame of a run over a large input.
//!
//! One pass counts the frames, and notes where the run stands between stretches of steps. A frame
//! is then shown by running again as far as its stretch, and making only that stretch's steps.

use super::tape::Configuration;
use crate::views::steps::{self, Replay};
use basecheck_core::dfa::DEAD;
use basecheck_core::scan::{self, RunStep};
use basecheck_core::table::Table;
use std::ops::Range;

const STRETCH_STEPS: usize = 16_384;
/// A step depends on no input that is further than this past what was read: a symbol, and a `$`.
const LOOKAHEAD_BYTES: usize = 8;

/// A step, or one default hop of a move, with the minor steps that are told in its sentence.
pub(super) struct Frame {
    pub steps: Range<usize>,
    /// Of a move's probes, how many have been made.
    pub probes: usize,
}

fn frames(steps: &[RunStep]) -> Vec<Frame> {
    let mut frames: Vec<Frame> = Vec::new();
    for (index, step) in steps.iter().enumerate() {
        let own = |probes| Frame { steps: index..index + 1, probes };
        match (step, &steps[index + 1..], &steps[..index]) {
            // A symbol at which nothing begins is common, and takes one frame.
            (RunStep::Start { .. }, [RunStep::Move { lookup, .. }, RunStep::Skipped(_), ..], _)
                if lookup.target == DEAD => {}
            (RunStep::Move { lookup, .. }, ..) => frames.extend((1..=lookup.probes.len()).map(own)),
            (RunStep::Accept { .. }, ..) => {
                frames.last_mut().into_iter().for_each(|it| it.steps.end += 1)
            }
            (RunStep::Skipped(_), _, [.., RunStep::Start { .. }, RunStep::Move { lookup, .. }])
                if lookup.target == DEAD =>
            {
                frames.last_mut().into_iter().for_each(|frame| frame.steps.end += 1);
            }
            _ => frames.push(own(0)),
        }
    }
    frames
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mode {
    /// A lexer's scan. With a number, it stops after so many tokens.
    Tokens(Option<usize>),
    Matches,
    Whole,
}

impl Mode {
    fn run(self, table: &Table, input: &[u8], observer: &mut Replay<RunStep>) {
        match self {
            Self::Tokens(_) => scan::observe_tokens(table, input, observer),
            Self::Matches => scan::observe_matches(table, input, observer),
            Self::Whole => scan::observe_whole(table, input, observer),
        }
    }
}

/// Steps that make whole frames.
#[derive(Default)]
struct Stretch {
    steps: Range<usize>,
    first_frame: usize,
    /// Where the run stands before it.
    before: Configuration,
    /// How far into the input the run has read by its end.
    reach: usize,
}

#[derive(Default)]
pub(super) struct Run {
    stretches: Vec<Stretch>,
    pub frame_count: usize,
    /// Where it stands after its last step.
    pub end: Configuration,
    /// The stretch that was last shown.
    open: Option<OpenStretch>,
}

struct OpenStretch {
    number: usize,
    steps: Vec<RunStep>,
    frames: Vec<Frame>,
}

/// A frame, and where the run stands after it.
pub(super) struct Moment<'a> {
    pub steps: &'a [RunStep],
    /// Of a move's probes, how many have been made.
    pub probes: usize,
    pub configuration: Configuration,
}

impl Run {
    /// `report` hears now and then how many bytes have been read.
    pub(super) fn new(
        mode: Mode,
        table: &Table,
        input: &[u8],
        report: &mut dyn FnMut(usize),
    ) -> Self {
        let (mut run, mut pending, mut found) = (Self::default(), Vec::new(), 0);
        let take = |_, step: RunStep| {
            if mode == Mode::Tokens(Some(found)) {
                return;
            }
            found += usize::from(matches!(step, RunStep::Found(_)));
            if pending.len() >= STRETCH_STEPS && begins_a_frame(&step, &pending) {
                report(run.add_stretch(&pending));
                pending.clear();
            }
            pending.push(step);
        };
        steps::replay(0..usize::MAX, |observer| mode.run(table, input, observer), take);
        run.add_stretch(&pending);
        run
    }

    /// Returns how far the run has read.
    fn add_stretch(&mut self, steps: &[RunStep]) -> usize {
        let last = self.stretches.last();
        let (first, mut reach) = last.map_or((0, 0), |last| (last.steps.end, last.reach));
        let before = self.end.clone();
        for step in steps {
            self.end.take(step);
            reach = reach.max(self.end.head.unwrap_or(0));
        }
        let first_frame = self.frame_count;
        self.stretches.push(Stretch {
            steps: first..first + steps.len(),
            first_frame,
            before,
            reach,
        });
        self.frame_count += frames(steps).len();
        reach
    }

    /// The frame with this number, which must exist. The rest is as for [`Self::new`].
    pub(super) fn at(
        &mut self,
        frame: usize,
        mode: Mode,
        table: &Table,
        input: &[u8],
    ) -> Moment<'_> {
        let number = self.stretches.partition_point(|it| it.first_frame <= frame) - 1;
        let stretch = &self.stretches[number];
        self.open.take_if(|open| open.number != number);
        let open = self.open.get_or_insert_with(|| {
            // An algorithm cannot be stopped, but it can be given no more input than is needed.
            let is_last = number + 1 == self.stretches.len();
            let end = if is_last { input.len() } else { stretch.reach + LOOKAHEAD_BYTES };
            let needed = &input[..end.min(input.len())];
            let mut steps = Vec::new();
            let run = |observer: &mut Replay<RunStep>| mode.run(table, needed, observer);
            steps::replay(stretch.steps.clone(), run, |_, step| steps.push(step));
            OpenStretch { number, frames: frames(&steps), steps }
        });
        let Frame { steps, probes } = &open.frames[frame - stretch.first_frame];
        let mut configuration = stretch.before.clone();
        open.steps[..steps.end].iter().for_each(|step| configuration.take(step));
        Moment { steps: &open.steps[steps.clone()], probes: *probes, configuration }
    }
}

/// Whether the frames of the steps `before` are the same whatever follows from `step` on.
fn begins_a_frame(step: &RunStep, before: &[RunStep]) -> bool {
    let follows_start = matches!(before.last(), Some(RunStep::Start { .. }));
    matches!(step, RunStep::Start { .. }) || matches!(step, RunStep::Move { .. }) && !follows_start
}
