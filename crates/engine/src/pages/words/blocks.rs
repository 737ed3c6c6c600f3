//! The automaton array, as words go in one by one and its blocks fill.

use super::block_map::{BLOCK_SIZE, BlockMap, KINDS, LONGEST_WORD};
use super::trie::path_sentence;
use crate::screen::{Body, Cell, Edge, Look, Node, Panel, Screen, Tape, TapeCell, TapeRow};
use crate::selection::Selection;
use crate::views::Context;
use crate::views::automaton::is_export;
use crate::views::dictionary::mark_word;
use crate::views::graph::Drawing;
use crate::views::{labels, steps};
use basecheck_core::words::array::{Content, InsertStep, Kind, State};
use basecheck_core::words::{AutomatonArray, WordList};
use std::collections::HashMap;

/// Of more blocks than this, only the newest of each kind and those with a lit state are shown.
const MOST_BLOCKS: usize = 24;
const MOST_ON_A_PATH: usize = 8;
const NEWEST_BLOCKS: usize = 2;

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

#[deny(clippy::wildcard_enum_match_arm)]
pub(super) fn show(
    list: &WordList,
    map: &mut BlockMap,
    looked_up: Option<usize>,
    context: &Context,
    screen: &mut Screen,
) {
    let (document, count) = (context.document, map.numbers.len());
    let step = steps::current(document, count);
    map.fill_to(step.map_or(count, |step| step + 1), list);
    let BlockMap { numbers, array, changes, new_blocks } = &*map;
    let states: Vec<(State, Content)> = array.states().collect();
    let places = states.iter().map(|it| it.0).zip(0..).collect();
    let mut picture = Picture { states, places, lit: Vec::new(), path: Vec::new() };

    let sentence = if let Some(step) = step {
        mark_word(list, numbers[step], screen);
        let touched = changes.iter().rev().filter_map(|change| match *change {
            InsertStep::Split { tail, .. } | InsertStep::Stored { tail } => Some(tail),
            InsertStep::Widened { to, .. } => Some(to),
            _ => None,
        });
        picture.lit = touched.map(|state| picture.places[&state]).collect();
        sentence(&picture.states, changes, *new_blocks)
    } else {
        picture.lit.extend(
            document.selected(Selection::ArrayState).filter(|&it| it < picture.states.len()),
        );
        let mut lit = String::new();
        if let Some(number) = looked_up.filter(|number| numbers.contains(number)) {
            mark_word(list, number, screen);
            picture.follow(list.word(number).unwrap_or_default());
            lit = path_sentence(list, number);
        }
        let (keys, blocks) =
            (labels::count(count, "key"), labels::count(map.block_count(), "block"));
        format!("The map holds {keys} in {blocks}, and no key was ever moved or hashed.{lit}")
    };

    let blocks = picture.blocks(
        array,
        map.block_count() <= MOST_BLOCKS,
        is_export(context.window("blocks")),
    );
    let mut note = "a narrow row holds 6 moves, a medium one 24, and a dense one 256".to_owned();
    if blocks.rows.len() < map.block_count() {
        let all = labels::count(map.block_count(), "block");
        note = format!("the newest and the lit of {all}; {note}");
    }
    if count < list.words().len() {
        let long = labels::count(list.words().len() - count, "word");
        note = format!("without {long} of over {LONGEST_WORD} bytes; {note}");
    }
    let graph = picture.drawing().panel("array", "Automaton array");
    screen.transport = steps::transport(document, count, sentence);
    screen.panels = vec![
        graph.or_note("over UTF-8 bytes; a tail holds the rest of one key").subject(),
        Panel::new("blocks", "Blocks", Body::Tape(blocks)).with_note(note),
    ];
}

/// The states in depth-first order. Each is known by its place in that order.
struct Picture<'a> {
    states: Vec<(State, Content<'a>)>,
    places: HashMap<State, usize>,
    lit: Vec<usize>,
    /// From the start to a word that was looked up.
    path: Vec<usize>,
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

    fn moves(&self, from: usize) -> &[(Option<u8>, State)] {
        if let Content::Row(moves) = &self.states[from].1 { moves } else { &[] }
    }

    /// Lights up the way to a word's tail.
    fn follow(&mut self, word: &str) {
        self.path.push(0);
        for symbol in word.bytes().map(Some).chain([None]) {
            let from = self.path[self.path.len() - 1];
            let Some(&(_, to)) = self.moves(from).iter().find(|it| it.0 == symbol) else { break };
            self.path.push(self.places[&to]);
        }
        self.lit.extend(self.path.last());
    }

    fn edges(&self, from: usize) -> Vec<Edge> {
        let moves = self.moves(from);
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
        let leads_to =
            |from: usize, to: usize| self.moves(from).iter().any(|it| it.1 == self.states[to].0);
        let recent = &self.path[self.path.len().saturating_sub(MOST_ON_A_PATH)..];
        let mut centres = [&self.lit[..], recent].concat();
        if self.path.is_empty() && self.lit.len() > 1 {
            // A new tail is seen best from the row that leads to it and to its neighbour.
            let parent = (0..self.states.len()).find(|&from| leads_to(from, self.lit[0]));
            centres.splice(0..0, parent);
        }
        let edges = |from| self.edges(from);
        let mut drawing =
            Drawing::with_quick_test(self.states.len(), &centres, node, edges, leads_to);
        self.path.windows(2).for_each(|pair| drawing.mark_edge(pair[0], pair[1], Look::Related));
        drawing
    }

    /// A row for each block, in which wider states take more room.
    fn blocks(&self, array: &AutomatonArray<()>, is_few: bool, is_export: bool) -> Tape {
        let shows_all = is_few || is_export;
        let mut rows = Vec::new();
        for (kind, kind_name) in KINDS {
            let ((count, size), first_row) = (array.blocks(kind), rows.len());
            let lit = self.lit.iter().map(|&place| self.states[place].0);
            let lit: Vec<usize> =
                lit.filter(|it| it.kind() == kind).map(|it| it.index() / size).collect();
            let is_shown =
                |block: &usize| shows_all || block + NEWEST_BLOCKS >= count || lit.contains(block);
            let shown: Vec<usize> = (0..count).filter(is_shown).collect();
            rows.extend(shown.iter().map(|block| TapeRow {
                label: format!("{kind_name} {}", block * size),
                cells: vec![TapeCell { cell: Cell::hole(), span: BLOCK_SIZE / size }; size],
            }));
            let of_this_kind = self.states.iter().enumerate().filter(|it| it.1.0.kind() == kind);
            for (place, (state, content)) in of_this_kind {
                let Ok(row) = shown.binary_search(&(state.index() / size)) else { continue };
                let text = |most_moves, most_characters| match content {
                    Content::Tail(key) => {
                        labels::joined(key.chars().map(labels::character), "", most_characters)
                    }
                    _ => labels::joined(
                        self.moves(place).iter().map(|it| symbol(it.0)),
                        " ",
                        most_moves,
                    ),
                };
                let (short, whole) = (text(24, 16), text(usize::MAX, usize::MAX));
                let is_cut = short != whole && !is_export;
                let mut cell = self.cell(place, if is_cut { short } else { whole.clone() });
                if is_cut {
                    cell.title += &format!(": {whole}");
                }
                rows[first_row + row].cells[state.index() % size].cell = cell;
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
