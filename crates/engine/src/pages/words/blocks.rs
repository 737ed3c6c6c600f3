//! The automaton array, as words go in one by one and its blocks fill.

use super::automata::{mark_word, or_note, visible};
use crate::pages::Context;
use crate::screen::{Body, Cell, Edge, Look, Node, Panel, Screen};
use crate::views::graph::Drawing;
use crate::views::{grid, labels, steps};
use basecheck_core::Recorder;
use basecheck_core::words::array::{Content, InsertStep, Kind, State};
use basecheck_core::words::{AutomatonArray, WordList};
use std::collections::HashMap;

/// Far smaller than the map's own, so that a few words fill some.
const BLOCK_SIZE: usize = 8;
const MOST_WORDS: usize = 300;
/// Each shared byte is a row, so longer words would make a picture of millions.
const LONGEST_WORD: usize = 200;
const KINDS: [(Kind, &str); 4] = [
    (Kind::Tail, "tail"),
    (Kind::Narrow, "narrow"),
    (Kind::Medium, "medium"),
    (Kind::Dense, "dense"),
];

fn kind_name(kind: Kind) -> &'static str {
    KINDS.iter().find(|it| it.0 == kind).map_or("", |it| it.1)
}

/// `n3` for narrow row 3.
fn name(state: State) -> String {
    format!("{}{}", &kind_name(state.kind())[..1], state.index())
}

fn symbol(byte: Option<u8>) -> String {
    match byte {
        None => "end".to_owned(),
        Some(byte) if byte.is_ascii() => visible(byte.into()),
        Some(byte) => format!("{byte:02X}"),
    }
}

/// The numbers of the first words, as they stand in the source.
fn first_words(list: &WordList) -> Vec<usize> {
    let short = list.words().zip(1..).filter(|(word, _)| word.len() <= LONGEST_WORD);
    let mut numbers: Vec<usize> = short.map(|(_, number)| number).collect();
    let place = |number: &usize| list.span(*number).map(|span| span.start);
    if numbers.len() > MOST_WORDS {
        numbers.select_nth_unstable_by_key(MOST_WORDS, place);
        numbers.truncate(MOST_WORDS);
    }
    numbers.sort_by_key(place);
    numbers
}

pub(super) fn show(list: &WordList, context: &Context, screen: &mut Screen) {
    let (document, numbers) = (context.document, first_words(list));
    let step = steps::current(document, numbers.len());
    let mut array = AutomatonArray::with_block_size(BLOCK_SIZE);
    let blocks =
        |array: &AutomatonArray<usize>| KINDS.iter().map(|it| array.blocks(it.0).0).sum::<usize>();
    let (mut last, mut blocks_before) = (Recorder::new(0), 0);
    for &number in &numbers[..step.map_or(numbers.len(), |step| step + 1)] {
        (last, blocks_before) = (Recorder::new(usize::MAX), blocks(&array));
        array.insert_observed(list.word(number).unwrap_or_default(), number, &mut last);
    }
    let states: Vec<(State, Content)> = array.states().collect();
    let (sentence, changes) = if let Some(step) = step {
        mark_word(list, numbers[step], screen);
        (sentence(&states, last.steps(), blocks(&array) - blocks_before), last.steps())
    } else {
        let (keys, blocks) =
            (labels::count(array.len(), "key"), labels::count(blocks(&array), "block"));
        (format!("The map holds {keys} in {blocks}, and no key was ever moved or hashed."), &[][..])
    };

    let places: HashMap<State, usize> = states.iter().map(|it| it.0).zip(0..).collect();
    let selected = document.selected("place").filter(|&it| it < states.len() && step.is_none());
    let touched = changes.iter().rev().filter_map(|change| match *change {
        InsertStep::Split { tail, .. } | InsertStep::Stored { tail } => Some(places[&tail]),
        InsertStep::Widened { to, .. } => Some(places[&to]),
        _ => None,
    });
    let lit: Vec<usize> = touched.chain(selected).collect();
    let cell = |place: usize, text: String| {
        let state = states[place].0;
        let cell = Cell::new(text).pick("place", place).look_if(lit.contains(&place), Look::Active);
        // Only rows have colours, so that the keys stay calm.
        Cell {
            tone: (state.kind() != Kind::Tail)
                .then(|| (state.index() + 4 * state.kind() as usize) as u32),
            ..cell
        }
    };

    let node = |place: usize| {
        let (state, content) = &states[place];
        let key = if let Content::Tail(key) = content {
            Some(Cell::new(labels::quoted(key)))
        } else {
            None
        };
        Node {
            label: cell(place, name(*state)),
            start: place == 0,
            accepting: key.is_some(),
            lines: key.into_iter().collect(),
            ..Node::default()
        }
    };
    let edges = |from: usize| {
        let Content::Row(moves) = &states[from].1 else { return Vec::new() };
        let edge = |&(on, to): &(_, State)| Edge {
            from,
            to: places[&to],
            label: symbol(on),
            ..Edge::default()
        };
        moves.iter().map(edge).collect()
    };
    let leads_to_lit = |&from: &usize| edges(from).iter().any(|edge| lit.contains(&edge.to));
    let centres: Vec<usize> =
        (0..states.len()).filter(leads_to_lit).take(1).chain(lit.clone()).collect();
    let drawing = Drawing::new(states.len(), &centres, node, edges);

    let rows = block_rows(&array, &states, cell);
    let focus = rows.iter().position(|row| row.iter().any(|cell| cell.look == Look::Active));
    let headings = ["block", "+0", "+1", "+2", "+3", "+4", "+5", "+6", "+7"];
    let grid = grid::listing(&headings, &rows, focus, context.window("blocks"));
    let mut note = "narrow rows hold 6 moves, medium 24, dense 256".to_owned();
    if numbers.len() < list.words().len() {
        note = format!("the first {}; {note}", labels::count(numbers.len(), "word"));
    }
    screen.transport = steps::transport(document, numbers.len(), list.words().len(), sentence);
    screen.panels = vec![
        or_note(
            drawing.panel("array", "Automaton array"),
            "over UTF-8 bytes; a tail holds the rest of one key",
        ),
        Panel::new("blocks", "Blocks", Body::Grid(grid)).with_note(note).beside(),
    ];
}

/// A row for each block, with a heading and a cell for each of its places.
fn block_rows(
    array: &AutomatonArray<usize>,
    states: &[(State, Content)],
    cell: impl Fn(usize, String) -> Cell,
) -> Vec<Vec<Cell>> {
    let mut rows = Vec::new();
    for (kind, kind_name) in KINDS {
        let ((count, size), first_row) = (array.blocks(kind), rows.len());
        for block in 0..count {
            let heading = Cell::new(format!("{kind_name} {}", block * size));
            rows.push([vec![heading], vec![Cell::hole(); size]].concat());
        }
        for (place, (state, content)) in
            states.iter().enumerate().filter(|it| it.1.0.kind() == kind)
        {
            let text = match content {
                Content::Row(moves) => labels::joined(moves.iter().map(|it| symbol(it.0)), " ", 6),
                Content::Tail(key) => (*key).to_owned(),
                _ => continue,
            };
            rows[first_row + state.index() / size][1 + state.index() % size] =
                cell(place, text).title(name(*state));
        }
    }
    rows
}

fn sentence(states: &[(State, Content)], changes: &[InsertStep], new_blocks: usize) -> String {
    let key = |tail: State| match states.iter().find(|it| it.0 == tail) {
        Some((_, Content::Tail(key))) => labels::quoted(key),
        _ => String::new(),
    };
    let (mut word, mut how) = (String::new(), "adds one move".to_owned());
    for change in changes {
        match *change {
            InsertStep::Split { tail, rows } => {
                how = format!(
                    "runs into the tail of {}, and {} the two",
                    key(tail),
                    match rows {
                        1 => "a new row parts".to_owned(),
                        _ => format!("{rows} new rows part"),
                    }
                );
            }
            InsertStep::Widened { from, to } => {
                how = format!("finds row {} full, so it widens into {}", name(from), name(to))
            }
            InsertStep::Stored { tail } => {
                word = format!("{} goes into tail {}", key(tail), name(tail))
            }
            _ => {}
        }
    }
    if states.len() == 1 {
        how = "is the whole automaton so far".to_owned();
    }
    match new_blocks {
        0 => format!("{word}: it {how}."),
        _ => format!("{word}: it {how}, which takes {}.", labels::count(new_blocks, "new block")),
    }
}
