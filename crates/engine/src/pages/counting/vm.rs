//! The backtracking machine: its listing, its counters and its stack.

use super::study::{Study, VM_STEPS, assignment};
use super::vm_replay::{Moment, Stack, Thread};
use crate::screen::{Body, Cell, Look, Mark, Panel, Screen};
use crate::sources::counting;
use crate::views::Context;
use crate::views::grid::{self, Sheet};
use crate::views::{labels, steps};
use crate::with_commas;
use basecheck_core::alphabet::Universe;
use basecheck_core::counting::{
    Engine, Instruction, Matcher, Program, Undecided, VmOutcome, VmStep,
};

const WIDEST_SOURCE: usize = 24;

pub(super) fn show(matcher: &mut Matcher, study: &Study, context: &Context, screen: &mut Screen) {
    let (document, counters) = (context.document, matcher.counters().to_vec());
    let refusal =
        study.vm.answer.as_ref().err().map(|why| counting::problem(document, Engine::Vm, why));
    screen.problems.extend(refusal.map(|problem| problem.warning()));
    let count = study.vm.step_count;
    let current = steps::current(document, count);
    let moment = Moment::after(matcher, &study.text, current.map_or(count, |step| step + 1));
    let Ok(program) = matcher.program() else { return };
    let view = View {
        program,
        counters: &counters,
        study,
        step: moment.step.as_ref(),
        stack: &moment.stack,
    };

    screen.panels.push(study.tape(view.step.map_or(0, |step| step.position), context));
    screen.panels.push(view.listing(context));
    screen.panels.push(view.threads(context).beside());
    let sentence = match view.step.filter(|_| current.is_some()) {
        Some(step) => {
            screen.marks.push(Mark {
                look: Look::Active,
                ..Mark::new("source", program.span(step.address))
            });
            view.sentence(step)
        }
        None => conclusion(study),
    };
    screen.transport = steps::transport(document, count, sentence);
}

fn conclusion(study: &Study) -> String {
    let (text, spent) = (study.quoted(), labels::count(study.vm.step_count, "step"));
    match study.vm.answer {
        Ok(true) => format!("{text} matches, after {spent}."),
        Ok(false) => format!("{text} does not match: every path has failed, after {spent}."),
        Err(Undecided::EmptyLoop(_)) => format!(
            "The VM has no answer for {text}, as it cut short a loop that counts without reading."
        ),
        Err(_) => format!("The VM gives up on {text} after {spent}."),
    }
}

struct View<'a> {
    program: &'a Program,
    counters: &'a [String],
    study: &'a Study,
    step: Option<&'a VmStep>,
    stack: &'a Stack,
}

impl View<'_> {
    fn listing(&self, context: &Context) -> Panel {
        let count = self.program.instructions().len();
        let look = |address| match self
            .step
            .filter(|step| step.address == address)
            .map(|step| step.outcome)
        {
            None => Look::Plain,
            Some(VmOutcome::Done) => Look::Active,
            Some(VmOutcome::Matched) => Look::Good,
            Some(_) => Look::Bad,
        };
        let sheet = Sheet::new(
            "pc",
            count,
            vec![18, WIDEST_SOURCE.min(context.document.source.len()).max(7)],
        );
        let grid = sheet.textual().focus(self.step.map(|step| (step.address, 0))).fill(
            context.window("program"),
            |column| Cell::new(["instruction", "pattern"][column]),
            |address| {
                let pointer = if look(address) == Look::Plain { "" } else { "▶ " };
                Cell::new(format!("{pointer}{address}")).look(look(address))
            },
            |address, column| match column {
                0 => Cell::new(self.instruction(address)).look(look(address)),
                _ => {
                    let written = context.document.source[self.program.span(address)].chars();
                    Cell::new(labels::joined(written, "", WIDEST_SOURCE - 1)).look(Look::Muted)
                }
            },
        );
        Panel::new("program", "Program", Body::Grid(grid))
            .with_note(labels::count(count, "instruction"))
    }

    /// The running thread, over the stack from its top down.
    fn threads(&self, context: &Context) -> Panel {
        let mut headings = vec!["thread", "pc", "read"];
        headings.extend(self.counters.iter().map(String::as_str));
        // No thread has read more characters than the machine has taken steps.
        let starts: Vec<usize> =
            self.study.characters().take(VM_STEPS).map(|it| it.start).collect();
        let running = usize::from(self.step.is_some());
        let cell = |row: usize, column: usize| {
            let (name, thread, look) = match self.step.filter(|_| row == 0) {
                Some(step) => ("now".to_owned(), Thread::running(step), Look::Active),
                None => {
                    let depth = self.stack.len() + running - row;
                    (format!("saved {depth}"), self.stack.thread(depth - 1), Look::Plain)
                }
            };
            let cell = match column {
                0 => Cell::new(name),
                1 => Cell::new(thread.address),
                2 => Cell::new(starts.partition_point(|&start| start < thread.position)),
                _ => Cell::new(thread.counts[column - 3]),
            };
            cell.look(look)
        };
        let rows = running + self.stack.len();
        let grid = grid::long_listing(&headings, rows, None, context.window("stack"), cell);
        Panel::new("stack", "Counters and stack", Body::Grid(grid))
            .with_note(format!("{} saved", with_commas(self.stack.len())))
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    fn instruction(&self, address: usize) -> String {
        match &self.program.instructions()[address] {
            Instruction::Fork(other) => format!("FORK {other}"),
            Instruction::Jump(to) => format!("JUMP {to}"),
            Instruction::Literal(set) => {
                format!("LITERAL {}", labels::set(set, Universe::Characters))
            }
            Instruction::Inc(counter) => format!("INC {}", self.counters[*counter]),
            Instruction::LineStart => "LINE START".to_owned(),
            Instruction::LineEnd => "LINE END".to_owned(),
            Instruction::Match => "MATCH".to_owned(),
            _ => "?".to_owned(),
        }
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    fn sentence(&self, step: &VmStep) -> String {
        let values = assignment(self.counters, &step.counts);
        let next =
            self.study.symbol_at(step.position).unwrap_or("the end of the string".to_owned());
        let instruction = &self.program.instructions()[step.address];
        let event = match step.outcome {
            VmOutcome::Matched => {
                format!("succeeds: the string is read, and the formula holds for {values}")
            }
            VmOutcome::WrongCounts => format!("finds that the formula fails for {values}"),
            VmOutcome::EmptyRound { counted: true } => {
                "ends a round that counted but read nothing, and cannot tell how many more would do"
                    .to_owned()
            }
            VmOutcome::EmptyRound { .. } => "ends a round that read nothing".to_owned(),
            VmOutcome::WrongInput if !matches!(instruction, Instruction::Match) => {
                format!("fails at {next}")
            }
            VmOutcome::WrongInput | VmOutcome::Done => match instruction {
                Instruction::Match => format!("comes too soon, with {next} still to read"),
                Instruction::Fork(other) => {
                    format!("goes on, and saves address {other} with {values} to come back to")
                }
                Instruction::Jump(to) => format!("goes to address {to}"),
                Instruction::Literal(_) => format!("reads {next}"),
                Instruction::Inc(counter) => {
                    format!("makes {} = {}", self.counters[*counter], step.counts[*counter])
                }
                Instruction::LineStart | Instruction::LineEnd => {
                    "finds the edge of a line".to_owned()
                }
                _ => return steps::UNKNOWN.to_owned(),
            },
            _ => return steps::UNKNOWN.to_owned(),
        };
        let sequel = match (step.outcome, self.stack.next_address()) {
            (VmOutcome::Done | VmOutcome::Matched, _) => String::new(),
            (_, Some(address)) => format!(", so the VM goes back to address {address}"),
            (_, None) => ", and no saved thread is left".to_owned(),
        };
        format!("{} {event}{sequel}.", self.instruction(step.address))
    }
}
