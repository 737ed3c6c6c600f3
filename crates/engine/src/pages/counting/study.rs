//! One string, run through both engines. It is kept while a person steps through it.

use crate::screen::{Body, Cell, Look, Panel, Tape, TapeRow};
use crate::views::units::{self, Unit};
use crate::views::{Context, labels, tape_part};
use basecheck_core::Recorder;
use basecheck_core::alphabet::Universe;
use basecheck_core::counting::{Budget, Configuration, Matcher, Undecided};

/// The page answers each keystroke, so its budgets are smaller than the command line's.
pub(super) const VM_STEPS: usize = 1_000_000;
pub(super) const SETS_STEPS: usize = 20_000_000;
pub(super) const MOST_REACHED: usize = 2_000;
/// Characters of the tape around the head.
const TAPE_WIDTH: usize = 120;

pub(super) struct Study {
    pub text: Vec<u8>,
    pub vm: Run,
    pub sets: Run,
    /// The accepting configurations at the end, each with whether it satisfies the formula.
    pub reached: Vec<(Configuration, bool)>,
}

/// What a run came to. Its steps are made again when they are shown.
pub(super) struct Run {
    pub step_count: usize,
    pub answer: Result<bool, Undecided>,
}

impl Run {
    fn new<Step>(
        limit: usize,
        run: impl FnOnce(&mut Budget, &mut Recorder<Step>) -> Result<bool, Undecided>,
    ) -> Self {
        let mut counter = Recorder::new(0);
        let answer = run(&mut Budget::steps(limit), &mut counter);
        Self { step_count: counter.total(), answer }
    }

    /// Its figure in the strip.
    pub(super) fn figure(&self) -> String {
        match self.answer {
            Ok(_) => labels::count(self.step_count, "step"),
            Err(Undecided::OutOfSteps(_)) => "gives up".to_owned(),
            Err(_) => "no answer".to_owned(),
        }
    }
}

impl Study {
    pub(super) fn new(matcher: &mut Matcher, text: &[u8]) -> Self {
        let vm = Run::new(VM_STEPS, |budget, counter| matcher.trace_vm(text, budget, counter));
        let sets =
            Run::new(SETS_STEPS, |budget, counter| matcher.trace_sets(text, budget, counter));
        let reached = match sets.answer {
            Ok(_) => matcher.reached(text, MOST_REACHED, &mut Budget::steps(SETS_STEPS)).ok(),
            Err(_) => None,
        };
        Self { text: text.to_vec(), vm, sets, reached: reached.unwrap_or_default() }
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
    pub(super) fn tape(&self, position: usize, context: &Context) -> Panel {
        let (head, length) = (self.column(position), self.column(self.text.len()));
        let width = tape_part::width(context, "tape", TAPE_WIDTH);
        let skipped = head.saturating_sub(width / 2).min((length + 1).saturating_sub(width));
        let end = Cell::new("⊣").look(Look::Muted).title("the end of the string");
        let symbols = self.characters().skip(skipped).map(|unit| Cell::new(unit.label()));
        let cells = (skipped..).zip(symbols.chain([end])).take(width);
        let cells = cells.map(|(column, cell)| cell.look_if(column < head, Look::Related).into());
        let rows = vec![TapeRow { label: "string".to_owned(), cells: cells.collect() }];
        let part = tape_part::describe("characters", skipped..length.min(skipped + width), length);
        let tape = Tape { rows, head: Some(head - skipped), part, ..Tape::default() };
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
