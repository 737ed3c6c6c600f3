//! The counting page's screen: a verdict on each line, the strip, and the open stage.

use super::study::{SETS_STEPS, Study, quoted};
use super::{StageId, automaton, formula, plots, sets, vm};
use crate::Failure;
use crate::cache::Cache;
use crate::pages::{Stages, Workbench};
use crate::screen::{Cell, Look, Mark, Panel, Screen, Verdict};
use crate::selection::Selection;
use crate::sources::counting;
use crate::views::Context;
use crate::views::labels;
use basecheck_core::counting::{Budget, Engine, Matcher, Undecided};
use basecheck_core::with_commas;
use std::ops::Range;

const MOST_LINES: usize = 1_000;
const MOST_CHOICES: usize = 24;

/// A line of the input, and whether it matches as a whole.
type Line = (Range<usize>, Result<bool, Undecided>);

pub(super) struct Counting {
    matcher: Matcher,
    /// By the input's version.
    lines: Cache<u64, Vec<Line>>,
    /// By the input's version and the line.
    study: Cache<(u64, usize), Study>,
}

impl Counting {
    pub(super) fn new(matcher: Matcher) -> Self {
        Self { matcher, lines: Cache::default(), study: Cache::default() }
    }
}

impl Workbench for Counting {
    fn show(&mut self, context: &mut Context) -> Result<Screen, Failure> {
        let (matcher, document) = (&mut self.matcher, context.document);
        let lines = self.lines.get(context.input_version, || judge(matcher, context.input));
        let chosen =
            document.selected(Selection::Line).filter(|&line| line < lines.len()).unwrap_or(0);
        let text = &context.input[lines[chosen].0.clone()];
        let study = self.study.get((context.input_version, chosen), || Study::new(matcher, text));

        let mut screen = Screen::default();
        let stage = StageId::open(&mut screen, document, |it| Some(figure(it, matcher, study)));
        report(lines, context, &mut screen);
        if lines.len() > 1 && stage != StageId::Automaton {
            screen.panels.push(chooser(lines, chosen, context.input));
        }
        match stage {
            StageId::Automaton => automaton::show(matcher, context, &mut screen),
            StageId::Vm => vm::show(matcher, study, context, &mut screen),
            StageId::Formula => formula::show(matcher, study, context, &mut screen),
            StageId::Solutions => plots::solutions(matcher, study, document, &mut screen),
            StageId::Growth => plots::growth(matcher, study, &mut screen),
            StageId::Sets => sets::show(matcher, study, context, &mut screen),
        }
        Ok(screen)
    }
}

/// The first lines, which share one budget. An empty input is the empty string.
fn judge(matcher: &mut Matcher, input: &[u8]) -> Vec<Line> {
    let (mut budget, mut start) = (Budget::steps(SETS_STEPS), 0);
    let lines = input.strip_suffix(b"\n").unwrap_or(input).split(|&byte| byte == b'\n');
    let judged = lines.take(MOST_LINES).map(|line| {
        let text = line.strip_suffix(b"\r").unwrap_or(line);
        let span = start..start + text.len();
        start += line.len() + 1;
        (span, matcher.whole(Engine::Sets, text, &mut budget))
    });
    judged.collect()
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

fn verdict(answer: &Result<bool, Undecided>) -> (&'static str, &'static str, Look) {
    match answer {
        Ok(true) => ("✓", "matches", Look::Good),
        Ok(false) => ("✗", "does not match", Look::Bad),
        Err(_) => ("?", "no answer", Look::Muted),
    }
}

fn report(lines: &[Line], context: &Context, screen: &mut Screen) {
    for (span, answer) in context.in_view("input").keep(lines, |(span, _)| span.clone()) {
        let (_, title, look) = verdict(answer);
        screen.marks.push(Mark {
            look,
            title: title.to_owned(),
            ..Mark::new("input", span.clone())
        });
    }
    let matching = lines.iter().filter(|(_, answer)| *answer == Ok(true)).count();
    screen.verdicts.push(match lines {
        [(_, answer)] => Verdict::new("input", verdict(answer).1, verdict(answer).2),
        _ => {
            let which = if lines.len() == MOST_LINES { "the first " } else { "" };
            let text =
                format!("{} of {which}{} match", with_commas(matching), with_commas(lines.len()));
            Verdict::new("input", text, Look::Plain)
        }
    });
    let undecided = lines.iter().find_map(|(_, answer)| answer.as_ref().err());
    screen
        .problems
        .extend(undecided.map(|why| counting::problem(context.document, Engine::Sets, why)));
}

/// The first lines, to click on.
fn chooser(lines: &[Line], chosen: usize, input: &[u8]) -> Panel {
    let choice = |(index, (span, answer)): (usize, &Line)| {
        let (sign, title, _) = verdict(answer);
        let cell = Cell::code(format!("{sign}\u{A0}{}", quoted(&input[span.clone()])));
        [
            cell.title(title).pick(Selection::Line(index)).look_if(index == chosen, Look::Active),
            Cell::new("  "),
        ]
    };
    let line = lines.iter().take(MOST_CHOICES).enumerate().flat_map(choice).collect();
    let note = if lines.len() > MOST_CHOICES {
        "click one of the first to follow it"
    } else {
        "click one to follow it"
    };
    Panel::notes("strings", "Strings", vec![line]).with_note(note)
}
