//! A problem with its line quoted and its place underlined.

use super::table::harmless;
use annotate_snippets::{AnnotationKind, Group, Level, Origin, Patch, Renderer, Snippet};
use basecheck_engine::{Mend, Problem, Severity, keys};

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
    } else if end > 0 {
        // The text was not kept, or is not UTF-8.
        let name = field.map_or(&problem.field, |field| &field.name);
        group = group.element(Origin::path(name).line(line).char_column(column));
    }
    let mend = problem.mend.as_deref().map(|mend| render_mend(mend, field));
    Renderer::styled().render(&Vec::from_iter([group].into_iter().chain(mend)))
}

/// The flags that it comes to, and its edits as a patch.
fn render_mend<'a>(mend: &'a Mend, field: Option<&'a Named>) -> Group<'a> {
    let flags: Vec<_> = mend.options.iter().flat_map(|(key, value)| flags(key, value)).collect();
    let title = match flags.is_empty() {
        true => mend.label.clone(),
        false => format!("{}, with {}", mend.label, flags.join(" ")),
    };
    let group = Group::with_title(Level::HELP.secondary_title(harmless(&title)));
    match field.and_then(|field| patch(mend, &field.text)) {
        Some(patch) => group.element(patch),
        None => group,
    }
}

/// An option as the command line takes it. One of several lines is a flag for each.
fn flags(key: &str, value: &str) -> Vec<String> {
    let is_plain = |text: &str| text.chars().all(|it| it.is_alphanumeric() || "-_+".contains(it));
    let flag = |line: &str| match line {
        "on" => format!("--{key}"),
        _ if key == keys::PARSER => format!("--{line}"),
        _ if is_plain(line) => format!("--{key} {line}"),
        _ => format!("--{key} '{}'", line.replace('\'', r"'\''")),
    };
    value.lines().map(flag).collect()
}

/// The edited lines, unless they are too many or too long to quote.
fn patch<'a>(mend: &'a Mend, text: &'a str) -> Option<Snippet<'a, Patch<'a>>> {
    let (first, last) = (mend.edits.first()?, mend.edits.last()?);
    let from = text.get(..first.start)?.rfind('\n').map_or(0, |at| at + 1);
    let to = text.get(last.end..)?.find('\n').map_or(text.len(), |at| last.end + at);
    let lines = text.get(from..to).filter(|lines| lines.len() <= REACH)?;
    let is_harmless = |text: &str| text.chars().all(|it| !it.is_control() || "\n\t".contains(it));
    if lines.is_empty() || !is_harmless(lines) || !mend.edits.iter().all(|it| is_harmless(&it.text))
    {
        return None;
    }
    let patches = mend.edits.iter().map(|it| Patch::new(it.start - from..it.end - from, &it.text));
    let line = text[..from].matches('\n').count() + 1;
    Some(Snippet::source(lines).line_start(line).patches(patches))
}
