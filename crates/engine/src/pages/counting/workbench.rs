//! The counting page's screen: a verdict on each line, the strip, and the open stage.

use super::lines::{self, Line};
use super::study::Study;
use super::{StageId, automaton, formula, plots, sets, vm};
use crate::Failure;
use crate::cache::Cache;
use crate::pages::{Stages, Workbench};
use crate::screen::Screen;
use crate::views::{Context, labels, steps};
use basecheck_core::counting::Matcher;
use basecheck_core::with_commas;

pub(super) struct Counting {
    matcher: Matcher,
    /// By the input's version.
    lines: Cache<u64, Vec<Line>>,
    /// By the input's version and the line.
    study: Cache<(u64, usize), Study>,
    /// By the input's version, the line and the step.
    sets: Cache<(u64, usize, Option<usize>), sets::Moment>,
}

impl Counting {
    pub(super) fn new(matcher: Matcher) -> Self {
        Self { matcher, lines: Cache::default(), study: Cache::default(), sets: Cache::default() }
    }
}

impl Workbench for Counting {
    fn show(&mut self, context: &mut Context) -> Result<Screen, Failure> {
        let (matcher, document) = (&mut self.matcher, context.document);
        let version = context.input_version;
        let mut lines = self.lines.get(version, || lines::judge(matcher, context.input)).clone();
        let clicked = lines::chosen(document).filter(|&line| line < lines.len());
        let chosen = clicked.unwrap_or(0);
        let text = &context.input[lines[chosen].0.clone()];
        let study = self.study.get((version, chosen), || Study::new(matcher, text));
        // The line that is followed has the whole budget to itself.
        lines[chosen].1.clone_from(&study.sets.answer);

        let mut screen = Screen::default();
        let stage = StageId::open(&mut screen, document, |it| Some(figure(it, matcher, study)));
        lines::report(&lines, context, &mut screen);
        if lines.len() > 1 && stage != StageId::Automaton {
            screen.panels.push(lines::chooser(&lines, chosen, context.input));
        }
        match stage {
            StageId::Automaton => automaton::show(matcher, context, &mut screen),
            StageId::Vm => vm::show(matcher, study, context, &mut screen),
            StageId::Formula => formula::show(matcher, study, context, &mut screen),
            StageId::Solutions => plots::solutions(matcher, study, document, &mut screen),
            StageId::Growth => plots::growth(matcher, study, &mut screen),
            StageId::Sets => {
                let step = steps::current(document, study.sets.step_count);
                let replay = || sets::Moment::at(matcher, study, step);
                let moment = self.sets.get((version, chosen, step), replay);
                sets::show(matcher, study, moment, context, &mut screen);
            }
        }
        if let Some(line) = clicked {
            lines::keep_through_clicks(line, document, &mut screen);
        }
        Ok(screen)
    }
}

fn figure(stage: StageId, matcher: &mut Matcher, study: &Study) -> String {
    match stage {
        StageId::Automaton => labels::count(matcher.automaton().edges().len(), "state"),
        StageId::Vm => study.vm.figure(),
        StageId::Sets => study.sets.figure(),
        StageId::Formula => match matcher.constraint().relation() {
            Ok(relation) => labels::count(relation.machine().dfa.state_count(), "state"),
            Err(_) => "too large".to_owned(),
        },
        StageId::Solutions => {
            let count = with_commas(study.reached.len());
            if study.reached.iter().any(|(end, _)| !end.periods.is_empty()) {
                "∞ reached".to_owned()
            } else if study.reached.len() == super::study::MOST_REACHED {
                format!("{count}+ reached")
            } else {
                format!("{count} reached")
            }
        }
        StageId::Growth => "VM and sets".to_owned(),
    }
}
