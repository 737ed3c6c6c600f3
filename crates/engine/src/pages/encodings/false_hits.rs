//! The first stage: why a matcher that compares bytes goes wrong.

use super::ENCODINGS;
use super::sample::{Sample, hex};
use super::tape::{ByteTape, overlapping};
use crate::screen::{Body, Cell, Line, Look, Panel, Screen};
use crate::selection::Selection;
use crate::sources::encoded::symbol;
use crate::views::Context;
use crate::views::{grid, labels, steps};
use crate::with_commas;
use basecheck_core::Span;
use basecheck_core::encoding::{Encoding, Pattern, Scope};

/// Other encodings are tried on a typed text up to this size.
const MOST_COMPARED_BYTES: usize = 2_000;
/// So many false hits are listed, from the chosen one on.
const MOST_LISTED: usize = 6;
/// A shorter text is all in sight.
const CHARACTERS_IN_SIGHT: usize = 24;

pub(super) fn show(pattern: &Pattern, sample: &Sample, context: &Context, screen: &mut Screen) {
    let count = sample.naive.len();
    let step = steps::current(context.document, count);
    let hits = &sample.naive[..step.map_or(count, |step| step + 1)];
    let chosen = context.document.selected(Selection::Token).filter(|&hit| hit < count);
    let is_long = sample.character_count > CHARACTERS_IN_SIGHT;
    let last_false_hit = sample.false_hits.last().copied().filter(|_| is_long);
    let shown_hit = step.or(chosen).or(last_false_hit);
    let tape = ByteTape::new(sample, shown_hit.map(|hit| sample.index_at(sample.naive[hit].start)));
    let nearby = overlapping(hits, &tape.bytes()).iter();
    let false_hits: Vec<&Span> =
        nearby.filter(|hit| sample.starts_inside_a_character(hit)).collect();
    let is_false = |at: usize| false_hits.iter().any(|hit| hit.contains(&at));
    let tape = tape
        .byte_row(|at| if is_false(at) { Look::Bad } else { Look::Plain })
        .match_row(usize::MAX)
        .span_row("byte matcher", hits, |hit| {
            let is_false = sample.starts_inside_a_character(hit);
            let (text, look) = if is_false { ("✗", Look::Bad) } else { ("✓", Look::Good) };
            Cell::new(text).look(look).title(explanation(sample, hit))
        });
    screen.panels.push(tape.panel().subject());

    let mut lines = vec![vec![Cell::new(
        "A byte matcher looks for the pattern's bytes at every offset. It does not know where \
         characters begin.",
    )]];
    lines.extend(listed(sample, chosen));
    lines.push(vec![Cell::new(match sample.encoding == Encoding::UTF_8 {
        true => {
            "In UTF-8 it cannot go wrong: a character's later bytes are never ASCII, and never look \
             like a first byte. That is why a DFA over bytes works for UTF-8 alone."
        }
        false => {
            "The engines in the next tabs step from character to character, in the text as it is, \
             so no match starts inside one."
        }
    })]);
    screen.panels.push(Panel::notes("explanation", "What goes wrong", lines));
    if !context.input_is_file && (1..=MOST_COMPARED_BYTES).contains(&context.input.len()) {
        screen.panels.push(comparison(pattern, sample, context).beside());
    }

    let sentence = step.map_or_else(|| summary(sample), |step| explanation(sample, &hits[step]));
    screen.transport = steps::transport(context.document, count, sentence);
}

/// A line for each of some false hits. A click on one shows it on the tape.
fn listed(sample: &Sample, chosen: Option<usize>) -> Vec<Line> {
    let all = &sample.false_hits;
    let first = all.partition_point(|&hit| Some(hit) < chosen) / MOST_LISTED * MOST_LISTED;
    let line = |&hit: &usize| {
        let cross = Cell::new("✗").look(Look::Bad).pick(Selection::Token(hit));
        let text = Cell::new(format!(" {}", explanation(sample, &sample.naive[hit])));
        let text = text.look_if(chosen == Some(hit), Look::Related);
        vec![cross.title("show it on the tape"), text]
    };
    let mut lines: Vec<Line> = all[first..].iter().take(MOST_LISTED).map(line).collect();
    if let Some(&next) = all.get(first + MOST_LISTED) {
        let more = with_commas(all.len() - first - MOST_LISTED);
        lines.push(vec![Cell::new(format!("{more} more")).pick(Selection::Token(next))]);
    }
    lines
}

fn summary(sample: &Sample) -> String {
    let hits = labels::count(sample.naive.len(), "hit");
    let place = match sample.naive_reach < sample.length {
        true => format!("In the first {} the", labels::count(sample.naive_reach, "byte")),
        false => "The".to_owned(),
    };
    match sample.false_hits.len() {
        0 => format!("{place} byte matcher has {hits}, and none is false."),
        1 => format!("{place} byte matcher has {hits}, and 1 is false."),
        count => format!("{place} byte matcher has {hits}, and {} are false.", with_commas(count)),
    }
}

fn explanation(sample: &Sample, hit: &Span) -> String {
    let bytes = &sample.bytes[hit.clone()];
    let reading: String = sample.encoding.characters(bytes).filter_map(|it| it.1.value).collect();
    let found =
        format!("At byte {}, {} reads as {}", hit.start, hex(bytes), labels::quoted(&reading));
    if !sample.starts_inside_a_character(hit) {
        return format!("{found}, and a character does start there.");
    }
    let (around, value) = sample.character(sample.index_at(hit.start));
    let around = &sample.bytes[around];
    format!("{found}, but that starts inside {} ({}).", symbol(value), hex(around))
}

/// The typed text in each encoding that can write it.
fn comparison(pattern: &Pattern, chosen: &Sample, context: &Context) -> Panel {
    let row = |&label: &&str| {
        let encoding = Encoding::from_label(label).ok()?;
        let text = encoding.encode(&context.document.input).ok()?;
        let sample = Sample::new(pattern, encoding, Scope::Anywhere, &text).ok()?;
        let false_hits = sample.false_hits.len();
        Some(vec![
            Cell::new(label).look_if(encoding == chosen.encoding, Look::Active),
            Cell::new(sample.length),
            Cell::new(sample.match_count),
            Cell::new(false_hits).look_if(false_hits > 0, Look::Bad),
        ])
    };
    let rows: Vec<Vec<Cell>> = ENCODINGS.iter().filter_map(row).collect();
    let headings = ["encoding", "bytes", "matches", "false hits"];
    let mut listing = grid::listing(&headings, &rows, None, context.window("encodings"));
    // The chosen one's frame takes room.
    listing.heading_width += 2;
    Panel::new("encodings", "The same text in each encoding", Body::Grid(listing))
}
