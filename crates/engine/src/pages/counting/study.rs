//! One string, run through both engines. It is kept while a person steps through it.

use crate::screen::{Body, Cell, Look, Panel, Tape, TapeRow};
use crate::views::units::{self, Unit};
use crate::views::{labels, steps::MOST_STEPS};
use basecheck_core::Recorder;
use basecheck_core::alphabet::Universe;
use basecheck_core::counting::{Budget, Configuration, Matcher, SetsStep, Undecided, VmStep};

/// The page answers each keystroke, so its budgets are smaller than the command line's.
pub(super) const VM_STEPS: usize = 1_000_000;
pub(super) const SETS_STEPS: usize = 20_000_000;
pub(super) const MOST_REACHED: usize = 2_000;
/// Characters of the tape on each side of the head.
const TAPE_REACH: usize = 60;

pub(super) struct Study {
    pub text: Vec<u8>,
    pub vm: Run<VmStep>,
    pub sets: Run<SetsStep>,
    /// The accepting configurations at the end, each with whether it satisfies the formula.
    pub reached: Vec<(Configuration, bool)>,
}

pub(super) struct Run<Step> {
    pub trace: Recorder<Step>,
    pub answer: Result<bool, Undecided>,
    pub spent: usize,
}

impl<Step> Run<Step> {
    fn new(
        limit: usize,
        run: impl FnOnce(&mut Budget, &mut Recorder<Step>) -> Result<bool, Undecided>,
    ) -> Self {
        let (mut budget, mut trace) = (Budget::steps(limit), Recorder::new(MOST_STEPS));
        let answer = run(&mut budget, &mut trace);
        Self { trace, answer, spent: budget.spent() }
    }

    /// Its figure in the strip.
    pub(super) fn figure(&self) -> String {
        match self.answer {
            Ok(_) => labels::count(self.spent, "step"),
            Err(Undecided::OutOfSteps(_)) => "out of steps".to_owned(),
            Err(_) => "no answer".to_owned(),
        }
    }
}

impl Study {
    pub(super) fn new(matcher: &mut Matcher, text: &[u8]) -> Self {
        Self {
            text: text.to_vec(),
            vm: Run::new(VM_STEPS, |budget, trace| matcher.trace_vm(text, budget, trace)),
            sets: Run::new(SETS_STEPS, |budget, trace| matcher.trace_sets(text, budget, trace)),
            reached: matcher
                .reached(text, MOST_REACHED, &mut Budget::steps(SETS_STEPS))
                .unwrap_or_default(),
        }
    }

    pub(super) fn quoted(&self) -> String {
        quoted(&self.text)
    }

    pub(super) fn characters(&self) -> impl Iterator<Item = Unit> {
        units::of(&self.text, Universe::Characters)
    }

    /// How many characters come before an offset.
    pub(super) fn column(&self, position: usize) -> usize {
        let chunks = self.text[..position].utf8_chunks();
        chunks.map(|chunk| chunk.valid().chars().count() + chunk.invalid().len()).sum()
    }

    /// The character at an offset, as a person reads it.
    pub(super) fn symbol_at(&self, position: usize) -> Option<String> {
        self.characters().find(|unit| unit.start >= position).map(Unit::label)
    }

    /// The string around a head that is about to read at `position`.
    pub(super) fn tape(&self, position: usize) -> Panel {
        let head = self.column(position);
        let skipped = head.saturating_sub(TAPE_REACH);
        let symbols = self.characters();
        let end = Cell::new("⊣").look(Look::Muted).title("the end of the string");
        let symbols = symbols.skip(skipped).map(|unit| Cell::new(unit.label()));
        let cells = (skipped..).zip(symbols.chain([end])).take(2 * TAPE_REACH);
        let cells = cells.map(|(column, cell)| cell.look_if(column < head, Look::Related).into());
        let rows = vec![TapeRow { label: "string".to_owned(), cells: cells.collect() }];
        let tape = Tape { rows, head: Some(head - skipped), ..Tape::default() };
        Panel::new("tape", "Input tape", Body::Tape(tape))
            .with_note(format!("{} read", labels::count(head, "character")))
    }
}

pub(super) fn quoted(text: &[u8]) -> String {
    labels::quoted(&String::from_utf8_lossy(&text[..text.len().min(400)]))
}

/// `x = 2, y = 0`.
pub(super) fn assignment(counters: &[String], counts: &[u64]) -> String {
    let pairs = counters.iter().zip(counts).map(|(name, count)| format!("{name} = {count}"));
    if counters.is_empty() { "no counters".to_owned() } else { labels::joined(pairs, ", ", 8) }
}
