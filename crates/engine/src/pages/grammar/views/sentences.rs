//! The shortest sentences. A click parses one.

use super::super::strategy::{Strategy, trial};
use super::View;
use crate::screen::{Cell, Look, Panel};
use crate::views::{labels, lines};
use basecheck_core::Limits;
use basecheck_core::grammar::{ShortestSentences, SymbolId};

const SENTENCES: usize = 16;
/// A longer sentence is cut short, and a click still parses all of it.
const TOKENS_SHOWN: usize = 16;
/// The page searches at every keystroke, so it gives up this many times sooner than the command.
const HASTE: usize = 10;

pub(super) fn panel(view: &View) -> Panel {
    let (build, grammar) = (view.build, &view.build.grammar);
    let found = build.on_demand.sentences.get_or_init(|| {
        let mut limits = Limits::default();
        limits.subset_work /= HASTE;
        ShortestSentences::new(grammar, SENTENCES, &limits)
    });
    // A resolved conflict may lose a sentence.
    let strategy = build.table.conflicts().next().map(|_| Strategy::General);
    let cell = |sentence: &[SymbolId]| {
        let text = match sentence {
            [] => "ε".to_owned(),
            _ => labels::joined(sentence.iter().map(|&it| grammar.name(it)), " ", TOKENS_SHOWN),
        };
        let title = format!("Parse these {}", labels::count(sentence.len(), "token"));
        Cell {
            pick: trial(&grammar.spell(sentence), "run", strategy),
            ..Cell::code(text).title(title)
        }
    };
    let mut line = Vec::new();
    for sentence in &found.sentences {
        if !line.is_empty() {
            line.push(Cell::new("  ·  ").look(Look::Muted));
        }
        line.push(cell(sentence));
    }
    let mut text = vec![line];
    text.extend(
        found.cut_by.map(|limit| lines::aside(format!("The search stops here, as {limit}."))),
    );
    let note = match found.sentences.len() {
        0 if found.is_all => "every sentence has the token error",
        0 => "",
        _ if found.is_all => "the whole language; a click parses one",
        _ => "in order of length; a click parses one",
    };
    Panel::notes("sentences", "Shortest sentences", text).with_note(note)
}
