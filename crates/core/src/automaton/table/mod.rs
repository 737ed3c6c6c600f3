//! A transition table, as it is pasted from a spreadsheet, a slide, Markdown or LaTeX.
//!
//! ```text
//!       0        1    ε
//! → p   {p, q}   p    ∅
//! * q   -        q    p
//! ```
//!
//! Nothing says what parts the cells, or how many lines of title come before the header. So each
//! likely choice is tried in turn, and the first that gives no error is taken.

mod cells;
mod moves;
mod names;
mod reader;

use super::text::{ACCEPT, START, placed_lines, trimmed};
use super::{ErrorKind, Read};
use crate::{Diagnostic, LimitExceeded, Limits, Span};
use cells::{Cell, DELIMITERS, Delimiter};
use names::{Column, Marks};
use reader::{Attempt, Declaration};

/// The header is among the first lines, and those show the delimiter too.
const MOST_TITLES: usize = 4;
const SAMPLED_LINES: usize = 20;
/// Bounds the cells of a line, and the work on any one of them.
const LONGEST_LINE: usize = 10_000;

/// How well a source fits the shape of a table.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fit {
    /// It has errors, but most of its cells name its rows.
    Likely,
    /// It has errors, but a row is marked as the start.
    Marked,
    /// It has no error, and its header could not be a move.
    Exact,
}

/// Whether a source has a header of symbols, over rows that name one another or mark a start.
pub(super) fn is_recognised(source: &str, limits: &Limits) -> Option<Fit> {
    let attempt = best_attempt(source, limits).ok()?;
    if attempt.errors.is_empty()
        && (attempt.names_its_rows || attempt.has_start_mark)
        && !attempt.header_may_be_move
    {
        Some(Fit::Exact)
    } else if attempt.has_start_mark {
        Some(Fit::Marked)
    } else {
        attempt.names_its_rows.then_some(Fit::Likely)
    }
}

/// Reads an automaton, or returns every error.
pub(super) fn read(source: &str, limits: &Limits) -> Result<Read, Vec<Diagnostic<ErrorKind>>> {
    let Attempt { automaton, errors, warnings, .. } =
        best_attempt(source, limits).map_err(|error| vec![error])?;
    if errors.is_empty() { Ok(Read { automaton, warnings }) } else { Err(errors) }
}

fn best_attempt(source: &str, limits: &Limits) -> Result<Attempt, Diagnostic<ErrorKind>> {
    let mut lines = Vec::new();
    let mut declarations = Vec::new();
    for line in placed_lines(source).filter(|line| !cells::is_frame(&source[line.clone()])) {
        LimitExceeded::check(line.len(), LONGEST_LINE, "bytes in a line of a table")
            .and(LimitExceeded::check(lines.len(), limits.nfa_states, "NFA states"))
            .map_err(|limit| Diagnostic::new(ErrorKind::Limit(limit), line.clone()))?;
        match declaration(source, line.clone()) {
            Some(declaration) => declarations.push(declaration),
            None => lines.push(line),
        }
    }

    let mut best: Option<Attempt> = None;
    let sample = &lines[..lines.len().min(SAMPLED_LINES)];
    for delimiter in DELIMITERS {
        let has_delimiter =
            |line: &&Span| source[line.start..line.end].contains(|it| delimiter.is(it));
        if 2 * sample.iter().filter(has_delimiter).count() < sample.len() {
            continue;
        }
        for first_row in 1..lines.len().min(MOST_TITLES + 2) {
            let header = delimiter.cells(source, lines[first_row - 1].clone());
            if is_marked_row(&header) {
                break;
            }
            // Over a marked row, words such as `digit` are a header too, and get their error.
            let is_over_start = header.len() > 1
                && is_marked_row(&delimiter.cells(source, lines[first_row].clone()));
            if !is_header(&header) && !moves::is_header(&header) && !is_over_start {
                continue;
            }
            let rows = &lines[first_row..];
            let attempt = Attempt::new(source, delimiter, &header, rows, &declarations, limits);
            let is_past_limit =
                matches!(attempt.errors.last(), Some(it) if matches!(it.kind, ErrorKind::Limit(_)));
            if attempt.errors.is_empty() && attempt.names_its_rows || is_past_limit {
                return Ok(attempt);
            }
            let merit = |attempt: &Attempt| (attempt.has_start_mark, attempt.names_its_rows);
            if best.as_ref().is_none_or(|best| merit(best) < merit(&attempt)) {
                best = Some(attempt);
            }
        }
    }
    best.ok_or_else(|| Diagnostic::new(ErrorKind::NoHeader, lines.first().cloned().unwrap_or(0..0)))
}

/// A line beside the table, such as `Start state: p` or `F = {p, q}`.
fn declaration(source: &str, line: Span) -> Option<Declaration> {
    let (key, _) = source[line.clone()].split_once([':', '='])?;
    let lower = key.trim().to_ascii_lowercase();
    let word = lower.trim_end_matches(" states").trim_end_matches(" state");
    let marks =
        Marks { start: START.contains(&word), accepting: ACCEPT.contains(&word) || word == "f" };
    let list = trimmed(source, line.start + key.len() + 1..line.end);
    let states = Delimiter::OneOf("").cells(source, list).pop()?;
    (marks.start || marks.accepting).then_some(Declaration { marks, states })
}

fn is_marked_row(cells: &[Cell]) -> bool {
    let mut marks = Marks::default();
    let first = cells.iter().find(|cell| !cell.text.is_empty());
    // A corner such as `Input →` points at the symbols.
    let has_words = first.is_some_and(|cell| marks.take(&cell.text).len() > "q000".len());
    marks.start && !has_words
}

/// Whether some of its cells are symbols. An arrow would make it a move, or a grammar's rule.
fn is_header(cells: &[Cell]) -> bool {
    let is_symbols = |cell: &Cell| matches!(Column::of(&cell.text), Some(Column::Moves(_)));
    let is_arrow = |cell: &Cell| matches!(cell.text.as_str(), "->" | "→" | "::=");
    let after_corner = cells.get(usize::from(cells.len() > 1)..).unwrap_or_default();
    after_corner.iter().any(is_symbols) && !cells.iter().any(is_arrow)
}
