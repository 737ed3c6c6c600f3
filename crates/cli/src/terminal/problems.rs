//! A problem with its line quoted and its place underlined.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use basecheck_engine::{Problem, Severity};

/// A field's text, and the file or argument that it came from.
pub struct Named {
    pub name: String,
    pub text: String,
}

pub fn render(problem: &Problem, field: Option<&Named>) -> String {
    let level = if problem.severity == Severity::Warning { Level::WARNING } else { Level::ERROR };
    let mut group = Group::with_title(level.primary_title(&problem.message));
    let span = problem.start..problem.end;
    if let Some(field) = field.filter(|it| problem.end > 0 && it.text.get(span.clone()).is_some()) {
        let place = AnnotationKind::Primary.span(span);
        group = group.element(Snippet::source(&field.text).path(&field.name).annotation(place));
    }
    Renderer::styled().render(&[group])
}
