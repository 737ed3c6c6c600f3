//! The automaton array, as words go in one by one and its blocks fill.

use crate::screen::{Body, Cell, Edge, Look, Node, Panel, Screen, Tape, TapeCell, TapeRow};
use crate::selection::Selection;
use crate::views::Context;
use crate::views::dictionary::mark_word;
use crate::views::graph::Drawing;
use crate::views::{labels, steps};
use basecheck_core::Recorder;
use basecheck_core::words::array::{Content, InsertStep, Kind, State};
use basecheck_core::words::{AutomatonArray, WordList};
use std::collections::HashMap;

/// Far smaller than the map's own, so that a few words fill some.
const BLOCK_SIZE: usize = 8;
const MOST_BLOCKS: usize = 24;
const MOST_WORDS: usize = MOST_BLOCKS * BLOCK_SIZE;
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
        Some(byte) if byte.is_ascii() => labels::character(byte.into()),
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

fn block_count(array: &AutomatonArray<()>) -> usize {
    KINDS.iter().map(|&(kind, _)| array.blocks(kind).0).sum()
}

/// Inserts words until the blocks are too many to show. Returns the map, what the last insert
/// did, and how many blocks that one added.
fn filled(list: &WordList, numbers: &[usize]) -> (AutomatonArray<()>, Vec<InsertStep>, usize) {
    let mut array = AutomatonArray::with_block_size(BLOCK_SIZE);
    let (mut last, mut blocks_before) = (Recorder::new(0), 0);
    for word in numbers.iter().filter_map(|&number| list.word(number)) {
        if block_count(&array) >= MOST_BLOCKS {
            break;
        }
        (last, blocks_before) = (Recorder::new(usize::MAX), block_count(&array));
        array.insert_observed(word, (), &mut last);
    }
    let new_blocks = block_count(&array) - blocks_before;
    (array, last.steps().to_vec(), new_blocks)
}

#[deny(clippy::wildcard_enum_match_arm)]
pub(super) fn show(list: &WordList, context: &Context, screen: &mut Screen) {
    let (document, numbers) = (context.document, first_words(list));
    let count = filled(list, &numbers).0.len();
    let step = steps::current(document, count);
    let (array, changes, new_blocks) = filled(list, &numbers[..step.map_or(count, |it| it + 1)]);
    let states: Vec<(State, Content)> = array.states().collect();
    let places = states.iter().map(|it| it.0).zip(0..).collect();
    let mut picture = Picture { states, places, lit: Vec::new() };

    let sentence = if let Some(step) = step {
        mark_word(list, numbers[step], screen);
        let touched = changes.iter().rev().filter_map(|change| match *change {
            InsertStep::Split { tail, .. } | InsertStep::Stored { tail } => Some(tail),
            InsertStep::Widened { to, .. } => Some(to),
            _ => None,
        });
        picture.lit = touched.map(|state| picture.places[&state]).collect();
        sentence(&picture.states, &changes, new_blocks)
    } else {
        picture.lit.extend(
            document.selected(Selection::ArrayState).filter(|&it| it < picture.states.len()),
        );
        let (keys, blocks) =
            (labels::count(count, "key"), labels::count(block_count(&array), "block"));
        format!("The map holds {keys} in {blocks}, and no key was ever moved or hashed.")
    };

    let mut note = "a narrow row holds 6 moves, a medium one 24, and a dense one 256".to_owned();
    if count < list.words().len() {
        note = format!("the first {}; {note}", labels::count(count, "word"));
    }
    let graph = picture.drawing().panel("array", "Automaton array");
    screen.transport = steps::transport(document, count, list.words().len(), sentence);
    screen.panels = vec![
        graph.or_note("over UTF-8 bytes; a tail holds the rest of one key"),
        Panel::new("blocks", "Blocks", Body::Tape(picture.blocks(&array))).with_note(note),
    ];
}

/// The states in depth-first order. Each is known by its place in that order.
struct Picture<'a> {
    states: Vec<(State, Content<'a>)>,
    places: HashMap<State, usize>,
    lit: Vec<usize>,
}

impl Picture<'_> {
    /// Only rows have colours, so that the keys stay calm.
    fn cell(&self, place: usize, text: String) -> Cell {
        let state = self.states[place].0;
        let tone = (state.index() + 4 * state.kind() as usize) as u32;
        let cell = Cell::new(text).pick(Selection::ArrayState(place)).title(name(state));
        let cell = cell.look_if(self.lit.contains(&place), Look::Active);
        if state.kind() == Kind::Tail { cell } else { cell.tone(tone) }
    }

    fn edges(&self, from: usize) -> Vec<Edge> {
        let Content::Row(moves) = &self.states[from].1 else { return Vec::new() };
        let edge = |(to, label)| Edge { from, to, label, ..Edge::default() };
        moves.iter().map(|(on, to)| edge((self.places[to], symbol(*on)))).collect()
    }

    fn drawing(&self) -> Drawing {
        let node = |place: usize| {
            let (state, content) = &self.states[place];
            let label = self.cell(place, name(*state));
            let mut node = Node { label, start: place == 0, ..Node::default() };
            if let Content::Tail(key) = content {
                (node.lines, node.accepting) = (vec![Cell::new(labels::quoted(key))], true);
            }
            node
        };
        let leads_to_lit =
            |&from: &usize| self.edges(from).iter().any(|it| self.lit.contains(&it.to));
        let parent = (0..self.states.len()).find(leads_to_lit);
        let centres: Vec<usize> = parent.iter().chain(&self.lit).copied().collect();
        Drawing::new(self.states.len(), &centres, node, |from| self.edges(from))
    }

    /// A row for each block, in which wider states take more room.
    fn blocks(&self, array: &AutomatonArray<()>) -> Tape {
        let mut rows = Vec::new();
        for (kind, kind_name) in KINDS {
            let ((count, size), first_row) = (array.blocks(kind), rows.len());
            rows.extend((0..count).map(|block| TapeRow {
                label: format!("{kind_name} {}", block * size),
                cells: vec![TapeCell { cell: Cell::hole(), span: BLOCK_SIZE / size }; size],
            }));
            let of_this_kind = self.states.iter().enumerate().filter(|it| it.1.0.kind() == kind);
            for (place, (state, content)) in of_this_kind {
                let text = match content {
                    Content::Row(moves) => {
                        labels::joined(moves.iter().map(|it| symbol(it.0)), " ", 24)
                    }
                    Content::Tail(key) => {
                        labels::joined(key.chars().map(labels::character), "", 16)
                    }
                    _ => continue,
                };
                let row = &mut rows[first_row + state.index() / size];
                row.cells[state.index() % size].cell = self.cell(place, text);
            }
        }
        Tape { rows, ..Tape::default() }
    }
}

#[deny(clippy::wildcard_enum_match_arm)]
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
            _ => how = "changes the array in a way that this version cannot describe".to_owned(),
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
