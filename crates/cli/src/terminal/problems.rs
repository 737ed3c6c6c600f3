//! A problem with its line quoted and its place underlined.

use super::table::harmless;
use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use basecheck_engine::{Problem, Severity};

/// So many bytes are quoted on each side of a problem's start, as a line can be megabytes long.
const REACH: usize = 2_000;

/// A field's text, and the file or argument that it came from.
pub struct Named {
    pub name: String,
    pub text: String,
}

pub fn render(problem: &Problem, field: Option<&Named>) -> String {
    let level = if problem.severity == Severity::Warning { Level::WARNING } else { Level::ERROR };
    let mut group = Group::with_title(level.primary_title(harmless(&problem.message)));
    let &Problem { start, end, line, column, .. } = problem;
    if let Some(Named { name, text }) =
        field.filter(|it| end > 0 && it.text.get(start..end).is_some())
    {
        let boundary = |at: usize| (at..text.len()).find(|&at| text.is_char_boundary(at));
        let earliest = boundary(start.saturating_sub(REACH)).unwrap_or(start);
        let to = boundary(start + REACH).unwrap_or(text.len());
        let from = text[earliest..start].rfind('\n').map_or(earliest, |at| earliest + at + 1);
        let place = AnnotationKind::Primary.span(start - from..end.min(to) - from);
        let snippet = Snippet::source(&text[from..to]).line_start(line).annotation(place);
        group = if from == 0 || text[..from].ends_with('\n') {
            group.element(snippet.path(name))
        } else {
            group.element(Origin::path(name).line(line).char_column(column)).element(snippet)
        };
    }
    Renderer::styled().render(&[group])
}
