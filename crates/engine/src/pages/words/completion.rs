//! The words that begin with what is being typed.

use super::lookup;
use crate::keys;
use crate::screen::{Cell, Look, Panel, Screen, Verdict};
use crate::selection::Selection;
use crate::views::{Context, labels};
use basecheck_core::words::{Dictionary, Packed};

const MOST_SHOWN: usize = 12;
const WIDEST_WORD: usize = 40;

/// Completes the option `prefix`. Without it, a stage that `follows_input` completes its last line.
pub(super) fn show(
    dictionary: &Dictionary,
    packed: &Packed,
    follows_input: bool,
    context: &Context,
    screen: &mut Screen,
) {
    let asked = context.document.option(keys::PREFIX);
    let last_line = || {
        let start = context.input.trim_ascii_end().iter().rposition(|&byte| byte == b'\n');
        let (_, word) = lookup::words(&context.input[start.unwrap_or(0)..]).last()?;
        Some(word).filter(|_| follows_input && !context.input_is_file)
    };
    let Some(prefix) = asked.map(|it| it.trim_end_matches(['\r', '\n'])).or_else(last_line) else {
        return;
    };

    let minimal = dictionary.minimal();
    let state = prefix.chars().try_fold(0, |state, character| minimal.next(state, character));
    let count = state.map_or(0, |state| minimal.words_from(state));
    let mut line = Vec::new();
    for (number, word) in packed.with_prefix(prefix).take(MOST_SHOWN) {
        let cell = Cell::code(labels::joined(word.chars(), "", WIDEST_WORD));
        let title = lookup::described(dictionary.list(), number);
        line.extend((!line.is_empty()).then(|| Cell::new(", ")));
        line.push(cell.pick(Selection::Word(number)).title(title));
    }
    match count {
        0 => line.push(Cell::new("No word begins so.").look(Look::Muted)),
        1..=MOST_SHOWN => {}
        _ => {
            let more = format!(" and {} more", crate::with_commas(count - MOST_SHOWN));
            line.push(Cell::new(more).look(Look::Muted));
        }
    }

    let words = labels::count(count, "word");
    let note = format!("{words} with the prefix {}", labels::quoted(prefix));
    let panel = Panel::notes("completions", "Completions", vec![line]).with_note(note);
    if asked.is_some() {
        screen.verdicts.push(Verdict::new(keys::PREFIX, words, Look::Plain));
        screen.panels.insert(0, panel);
    } else {
        screen.panels.push(panel);
    }
}
