//! The matches in the page's input.

use super::build::Build;
use crate::Failure;
use crate::screen::{Look, Mark, Screen, Verdict};
use crate::views::Context;
use crate::views::labels;
use basecheck_core::Span;
use basecheck_core::dfa::{DEAD, Machine};
use basecheck_core::scan;
use basecheck_core::table::Layout;

/// Cache between screens, as the input may be a large file.
pub(super) struct Found {
    whole: bool,
    count: usize,
    /// Those around what the editor shows.
    spans: Vec<Span>,
}

impl Found {
    pub(super) fn new(build: &Build, whole: bool, context: &mut Context) -> Result<Self, Failure> {
        let (input, surroundings) = (context.input, context.in_view("input").surroundings());
        context.host.progress("Searching the input", None);
        let table = build.tables.table(Layout::DENSE_CLASSES)?;

        let mut found = Self { whole, count: 0, spans: Vec::new() };
        let mut add = |span: std::ops::Range<usize>| {
            found.count += 1;
            if surroundings.wants(&span, found.spans.len()) {
                found.spans.push(span);
            }
        };
        if !whole {
            scan::matches(&table, input, add);
        } else if scan::whole(&table, input) {
            add(0..input.len());
        }
        Ok(found)
    }

    pub(super) fn figure(&self) -> String {
        match (self.whole, self.count) {
            (true, 0) => "rejected".to_owned(),
            (true, _) => "accepted".to_owned(),
            (false, 0) => "no match".to_owned(),
            (false, count) => labels::count(count, "match"),
        }
    }

    pub(super) fn mark(&self, build: &Build, context: &Context, screen: &mut Screen) {
        let look = match (self.whole, self.count) {
            (true, 0) => Look::Bad,
            (true, _) => Look::Good,
            (false, _) => Look::Plain,
        };
        screen.verdicts.push(Verdict::new("input", self.figure(), look));
        let in_view = context.in_view("input").keep(self.spans.iter().cloned(), Span::clone);
        screen.marks.extend(in_view.map(|span| mark(build.tables.machine(), context.input, span)));
    }
}

/// A match in the colour of the state that accepts it.
fn mark(machine: &Machine, input: &[u8], span: std::ops::Range<usize>) -> Mark {
    let starts = machine.dfa.starts();
    let mid_line = span.start > 0 && input[span.start - 1] != b'\n';
    let start = starts.get(usize::from(mid_line)).unwrap_or(&starts[0]);
    let text = String::from_utf8_lossy(&input[span.clone()]);
    let state = text.chars().fold(*start, |state, symbol| machine.next(state, symbol.into()));
    let title = format!("bytes {} to {}, accepted in state {state}", span.start, span.end);
    Mark { tone: Some(state).filter(|&it| it != DEAD), title, ..Mark::new("input", span) }
}
