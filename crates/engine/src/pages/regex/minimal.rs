//! The minimal stage: Hopcroft's splits, each with a string that tells its halves apart.

use super::build::Build;
use super::splits::{self, Splits};
use crate::screen::{Body, Cell, Look, Panel, Screen};
use crate::selection::Selection;
use crate::views::Context;
use crate::views::automaton::{
    badge_line_ends, class_label, dfa_drawing, row_heading, transition_table,
};
use crate::views::grid::Sheet;
use crate::views::{labels, steps};
use crate::{Document, keys};
use basecheck_core::Limits;
use basecheck_core::dfa::{self, AT_LINE_END, DEAD, Machine, MinimiseStep, StateId};

pub(super) const PAIRS_TOGGLE: (&str, &str) = (keys::PAIRS, "table filling");

/// A finished DFA, with its selected state lit up and its dead state if that was asked for.
pub(super) fn drawing_panel(
    build: &Build,
    machine: &Machine,
    document: &Document,
    id: &str,
    title: &str,
) -> Panel {
    let selected =
        document.selected(Selection::State).filter(|&state| state < machine.dfa.state_count());
    let dead = document.is_on(keys::DEAD).then_some(&build.alphabet.symbols);
    let mut drawing = dfa_drawing(machine, selected.as_slice(), dead);
    badge_line_ends(&mut drawing, machine);
    selected.inspect(|&state| drawing.mark_node(state, Look::Active));
    drawing.panel(id, title).with_toggle(keys::DEAD, "dead state")
}

pub(super) fn show_product(build: &Build, context: &Context, screen: &mut Screen) {
    let (document, machine) = (context.document, build.unminimised());
    let title = format!("DFA of the {}", document.option(keys::OPERATION).unwrap_or_default());
    let focus = document.selected(Selection::State).map(|state| (state as StateId, None));
    let table = transition_table(machine, focus, context.window("table"));
    screen.panels = vec![
        drawing_panel(build, machine, document, "product", &title),
        Panel::new("table", "Transition table", Body::Grid(table)).with_note(build.alphabet.note()),
    ];
}

pub(super) fn show(build: &Build, context: &Context, screen: &mut Screen) {
    let (document, dfa) = (context.document, &build.unminimised().dfa);
    let splits = build.traces.hopcroft.get_or_init(|| Splits::of(dfa));
    let count = splits.step_count();
    let sentence = match steps::current(document, count) {
        Some(step) => show_step(build, context, splits, step, screen),
        None => {
            let minimal = build.tables.machine();
            let mut blocks = vec![Vec::new(); minimal.dfa.state_count()];
            for state in dfa.states().filter(|&state| build.state_of[state as usize] != DEAD) {
                blocks[build.state_of[state as usize] as usize].push(state);
            }
            let heading = |row| row_heading(minimal, row as StateId);
            screen.panels = vec![
                drawing_panel(build, minimal, document, "minimal", "Minimal DFA"),
                blocks_panel(
                    context,
                    "state",
                    &blocks,
                    document.selected(Selection::State),
                    heading,
                ),
            ];
            let (before, after) =
                (labels::count(dfa.state_count(), "state"), crate::with_commas(blocks.len()));
            let come = if dfa.state_count() == 1 { "comes" } else { "come" };
            format!(
                "No string tells apart two states of one block, so the DFA's {before} {come} to {after}."
            )
        }
    };
    screen.transport = steps::transport(document, count, sentence);
}

#[deny(clippy::wildcard_enum_match_arm)]
fn show_step(
    build: &Build,
    context: &Context,
    splits: &Splits,
    step: usize,
    screen: &mut Screen,
) -> String {
    let machine = build.unminimised();
    let (blocks, block_of) = splits.blocks_after(&machine.dfa, step);
    // A block has the colour that its first state ends with, so the last step looks like the result.
    let block_cell =
        |block: usize| Cell::new(block_name(block)).tone(build.state_of[blocks[block][0] as usize]);

    let Some(step) = splits::step(&machine.dfa, step) else { return steps::UNKNOWN.to_owned() };
    let (class, splitter, inside, outside) = match &step {
        MinimiseStep::Split { class, splitter, inside, outside } => {
            (*class, &splitter[..], &inside[..], &outside[..])
        }
        MinimiseStep::Started { .. } => (0, &[][..], &[][..], &[][..]),
        _ => return steps::UNKNOWN.to_owned(),
    };
    let holds = |set: &[StateId], state: usize| set.binary_search(&(state as StateId)).is_ok();
    let centres: Vec<usize> =
        [inside, outside].iter().filter_map(|it| Some(*it.first()? as usize)).collect();
    let mut drawing = dfa_drawing(machine, &centres, None);
    drawing.restyle_nodes(|state, node| match block_of.get(state).copied().flatten() {
        Some(block) => {
            node.badge = block_name(block);
            if machine.dfa.accept(state as StateId) == AT_LINE_END {
                node.badge += " $";
            }
            node.label = Cell { text: state.to_string(), ..block_cell(block) }
                .look_if(holds(inside, state), Look::Active)
                .look_if(holds(outside, state), Look::Related);
        }
        None => node.label = Cell::new(&node.label.text).look(Look::Muted),
    });
    drawing.restyle_edges(|from, to| {
        match machine.dfa.next(from as StateId, class) as usize == to {
            true if holds(inside, from) => Look::Active,
            true if holds(outside, from) => Look::Related,
            _ => Look::Plain,
        }
    });
    let newest = (!inside.is_empty()).then(|| blocks.len() - 1);
    screen.panels = vec![
        drawing.panel("dfa", "DFA, coloured by block"),
        blocks_panel(context, "block", &blocks, newest, block_cell),
    ];

    if inside.is_empty() {
        let first = labels::joined(blocks.iter().map(labels::braces), " and ", 4);
        return match blocks.len() {
            0 => "No state can reach one that accepts, so all are the dead state.".to_owned(),
            2.. if blocks.iter().any(|block| machine.dfa.accept(block[0]) == AT_LINE_END) => {
                let kind = |block: &Vec<StateId>| {
                    format!("{} {}", labels::braces(block), acceptance(machine, block[0]))
                };
                format!(
                    "Begin with a block for each way to accept: {}.",
                    labels::joined(blocks.iter().map(kind), "; ", 4)
                )
            }
            1 => format!("Every live state accepts, so there is one block to begin with: {first}."),
            _ => format!("Begin with states that accept apart from those that do not: {first}."),
        };
    }
    format!(
        "On {}, {} moves into {} and {} does not, so they split{}.",
        class_label(&machine.alphabet, class),
        labels::braces(inside),
        labels::braces(splitter),
        labels::braces(outside),
        witness(machine, inside[0], outside[0]).unwrap_or_default()
    )
}

/// What a state does where the match would end, as a verb.
pub(super) fn acceptance(machine: &Machine, state: StateId) -> &'static str {
    match machine.dfa.accept(state) {
        0 => "does not accept",
        AT_LINE_END => "accepts only at a line's end",
        _ => "accepts",
    }
}

fn witness(machine: &Machine, first: StateId, second: StateId) -> Option<String> {
    let [from_first, from_second] = [first, second].map(|state| machine.starting_at(state));
    let found = dfa::distinguish(&from_first, &from_second, &Limits::default()).ok()??;
    let (accepts, rejects) = if found.first_accepts { (first, second) } else { (second, first) };
    Some(format!(
        ": {} is accepted from state {accepts}, but not from state {rejects}",
        labels::quoted(&found.text)
    ))
}

/// `A` to `Z`, then `A1`: a block is not a state, so it has no plain number.
fn block_name(block: usize) -> String {
    let letter = char::from(b'A' + (block % 26) as u8);
    if block < 26 { letter.to_string() } else { format!("{letter}{}", block / 26) }
}

fn blocks_panel(
    context: &Context,
    corner: &str,
    blocks: &[Vec<StateId>],
    focus: Option<usize>,
    heading: impl Fn(usize) -> Cell,
) -> Panel {
    let focus = focus.filter(|&row| row < blocks.len());
    let widest = blocks.iter().take(200).map(|it| labels::braces(it).chars().count()).max();
    let sheet = Sheet::new(corner, blocks.len(), vec![widest.unwrap_or(0).max(20)]).textual();
    let grid = sheet.focus(focus.map(|row| (row, 0))).fill(
        context.window("blocks"),
        |_| Cell::new("states of the DFA"),
        |row| heading(row).look_if(focus == Some(row), Look::Active),
        |row, _| Cell::new(labels::braces(&blocks[row])),
    );
    Panel::new("blocks", "Blocks", Body::Grid(grid)).with_toggle(PAIRS_TOGGLE.0, PAIRS_TOGGLE.1)
}
