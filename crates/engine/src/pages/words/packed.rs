//! The packed arrays, as the rows slide into them, and why Aoe's layout needs a tree.

use super::arrays::{Chosen, Rows};
use super::explain;
use crate::screen::{Arrays, Body, Cell, Line, Look, Panel, Screen, Window};
use crate::selection::Selection;
use crate::views::Context;
use crate::views::packing::{self, PackedRows};
use crate::views::worked::{self, Asked, Question};
use crate::views::{labels, steps};
use crate::{Document, keys};
use basecheck_core::Limits;
use basecheck_core::dfa::{DEAD, StateId};
use basecheck_core::pack::PackStep;
use basecheck_core::words::{Automaton, Dictionary, Layout, Packed, Scheme};

pub(super) fn note(layout: Layout) -> String {
    let moves = match layout.scheme() {
        Scheme::Dense => "A cell for each state and group.",
        Scheme::Johnson => "Rows interlock, and Check names the row that owns each cell.",
        Scheme::Aoe => "A state is the cell that its one move in lands on, so there is no Next.",
        _ => "A state is its base, and Check holds the group, so there is no Base.",
    };
    let number = match (layout.holds_trie(), layout.scheme()) {
        (true, _) => "It holds the trie, where a word's last state has its number.",
        (_, Scheme::Dense) => {
            "It holds the minimal DFA, and adds up the counts to the left of each move."
        }
        _ => "It holds the minimal DFA, and adds up Skip to find a word's number.",
    };
    format!("{moves} {number}")
}

pub(super) fn show(
    dictionary: &Dictionary,
    chosen: &Chosen,
    context: &Context,
    screen: &mut Screen,
) {
    let (document, window) = (context.document, context.window("arrays"));
    let (mut rows, all) = (Rows::new(dictionary, chosen), &chosen.steps);
    let subject = rows.subject;
    let (arrays, entry, sentence) = if let Some(number) = steps::current(document, all.total()) {
        let step = all.at(number, |steps| {
            // It was within the limits the first time.
            let _ = Packed::new(dictionary, chosen.packed.layout(), &Limits::default(), steps);
        });
        let turn = all.turn_of(number);
        let placed = turn + usize::from(matches!(step, PackStep::Settled { .. }));
        rows.placed = Some(all.turns()[..placed].iter().map(|turn| turn.row).collect());
        let arrays = packing::in_progress(&rows, &all.moment(turn, &step), window);
        (arrays, Some((all.turns()[turn].row as StateId, None)), packing::sentence(&rows, &step))
    } else {
        let (arrays, entry) = with_lookup(&rows, document, window);
        let (states, cells) =
            (labels::count(rows.row_count(), "row"), labels::count(rows.length(), "cell"));
        (arrays, entry, format!("{states} interlock in {cells}."))
    };

    let mut drawing = subject.drawing(entry.map(|entry| entry.0));
    if let Some((state, character)) = entry {
        drawing.mark_node(state as usize, Look::Active);
        if let Some(to) = character.and_then(|it| subject.automaton.next(state, it)) {
            drawing.mark_edge(state as usize, to as usize, Look::Active);
        }
    }
    let legend = match chosen.packed.layout().scheme() {
        Scheme::Aoe => "; # marks the end of a word",
        Scheme::Graph => "; before its base, a row has # if it accepts and · if not",
        _ => "",
    };
    screen.transport = steps::transport(document, all.total(), sentence);
    screen.panels = vec![
        drawing.panel("automaton", subject.title()),
        Panel::notes("why", "Why Aoe's layout needs a tree", why(dictionary, &rows, chosen))
            .beside(),
        Panel::new("arrays", "Packed arrays", Body::Arrays(arrays))
            .with_note(packing::occupancy_note(&rows) + legend)
            .subject(),
    ];
}

/// A state, and a character or else the end of a word.
type Entry = (StateId, Option<char>);

/// The finished arrays with a lookup worked, and the move that the graph should light.
fn with_lookup(
    rows: &Rows,
    document: &Document,
    window: Option<&Window>,
) -> (Arrays, Option<Entry>) {
    let cell = document.selected(Selection::Cell).filter(|&cell| cell < rows.length());
    let clicked = match document.parsed_selection() {
        Some(Selection::Entry { state, symbol: group }) if state < rows.row_count() => {
            rows.member(group).map(|it| explain::question(state as StateId, Some(it)))
        }
        _ => match cell.and_then(|cell| rows.entry(cell)) {
            Some((state, character)) => Some(explain::question(state, character)),
            None => rows.subject.selected(document).map(|it| Question::about(rows, it as usize)),
        },
    };
    let Some(asked) = Asked::new(rows, document, clicked) else {
        return (packing::finished(rows, window, None), None);
    };
    let is_practice = document.option(keys::PRACTICE).is_some();
    if cell.is_some() && clicked.is_none() && !is_practice {
        let explanation = vec![vec![Cell::new("No move lands on this cell.")]];
        let lookup = Some(worked::controls(rows, asked.question, document));
        return (Arrays { explanation, lookup, ..packing::finished(rows, window, cell) }, None);
    }
    let Question { state, symbol } = asked.question;
    let entry = (!is_practice).then_some((state as StateId, explain::character_of(symbol)));
    (worked::show(rows, rows, &asked, document, window), entry)
}

/// A state with two moves into it, and those moves.
fn shared_state(automaton: &Automaton) -> Option<(StateId, [(StateId, char); 2])> {
    let mut way_in = vec![(DEAD, '\0'); automaton.state_count()];
    let mut moves =
        automaton.states().flat_map(|from| automaton.moves(from).iter().map(move |it| (from, it)));
    moves.find_map(|(from, taken)| {
        let earlier = std::mem::replace(&mut way_in[taken.to as usize], (from, taken.character));
        (earlier.0 != DEAD).then_some((taken.to, [earlier, (from, taken.character)]))
    })
}

fn why(dictionary: &Dictionary, rows: &Rows, chosen: &Chosen) -> Vec<Line> {
    let rule = "In aoe, a state is the cell that the move into it lands on, and Check names its one parent.";
    let mut lines = vec![rule.to_owned()];
    if let Some((state, ways)) = shared_state(dictionary.minimal()) {
        let [first, second] =
            ways.map(|(from, on)| format!("from {from} on “{}”", labels::character(on)));
        lines.push(format!(
            "But state {state} of the minimal DFA is entered {first} and {second}. Those moves land \
             on two cells, and it cannot be both. So aoe holds the trie."
        ));
        let mut graph =
            "In graph, a cell holds the next state's base, and many cells can hold the same one"
                .to_owned();
        if chosen.packed.layout() == Layout::GRAPH {
            let [first, second] = ways.map(|(from, on)| rows.probe(from, Some(on)).unwrap_or(0));
            graph += &format!(": Next[{first}] = Next[{second}] = {}", rows.base(state));
        }
        lines.push(graph + ".");
    } else {
        lines.push(
            "Here even the minimal DFA is a tree. Add a word to see two moves enter one state."
                .to_owned(),
        );
    }
    lines.into_iter().map(|text| vec![Cell::new(text)]).collect()
}
