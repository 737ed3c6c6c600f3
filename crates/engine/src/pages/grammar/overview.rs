//! The overview of an LR table.

use super::build::Build;
use crate::overview::{
    Advice, Anatomy, Cells, Census, Ink, Lines, Member, Reads, Sketch, Step, Subject,
};
use crate::screen::Screen;
use crate::selection::Selection;
use crate::views::{Context, labels};
use crate::with_commas;
use basecheck_core::Observer;
use basecheck_core::grammar::SymbolId;
use basecheck_core::lr::{Action, Item, Layout, Packed, ParseStep, RowOwner};
use basecheck_core::pack::{Array, ArrayId};

/// The layouts worth taking, those with the fewest reads for a move first. Lists are searched.
const CANDIDATES: [Layout; 3] = [Layout::Dense, Layout::DoubleArray, Layout::Bison];

pub(super) struct LrTable<'a> {
    pub build: &'a Build,
    pub packed: &'a Packed,
    pub source: &'a str,
    /// What the reads are counted on.
    pub sentence: &'a [SymbolId],
}

/// The entries of the rows, once for each state that has them and once for each row.
struct Stored {
    by_state: Sketch,
    shared: Sketch,
    first_sharer: Vec<u32>,
}

impl Subject for LrTable<'_> {
    fn anatomy(&self) -> Anatomy {
        let (packed, states) = (self.packed, self.build.table.state_count());
        let symbols = self.build.grammar.symbols().len();
        let arrays = self.array_ids().iter().map(|&id| packed.image()[id].clone());
        let arrays: Vec<Array> = arrays.collect();
        let mut all = Sketch::new(states, symbols, true);
        for state in 0..states {
            all.add(state, self.full_row(state as u32));
        }
        let sentence =
            format!("{} hold an action; the rest are errors.", with_commas(all.entry_count));
        let mut steps = vec![Step::full("All cells", all, self.dense_bytes(), sentence)];

        let (cells, first_sharer) = if packed.layout() == Layout::Dense {
            (self.dense_cells(), Vec::new())
        } else {
            let mut cells = Cells::of(&arrays, packed.bytes());
            let Stored { by_state, shared, first_sharer } = self.fill(&mut cells);
            let defaults = "The commonest reduction and goto become defaults.";
            steps.push(Step::sparse("Defaults out", by_state, &cells, defaults));
            let sharing = "States with equal rows share one.";
            steps.push(Step::sparse("Equal rows shared", shared, &cells, sharing));
            steps.push(match packed.layout() {
                Layout::Lists => Step::packed("Listed", &cells, "The rows follow one another"),
                _ => Step::packed("Interlocked", &cells, "The rows interlock"),
            });
            (cells, first_sharer)
        };
        Anatomy {
            states,
            shape: [(states, "state"), (symbols, "symbol")]
                .map(|(count, noun)| labels::count(count, noun))
                .join(" × "),
            inks: ["shift", "reduce", "goto", "default"],
            census: self.census(&cells),
            steps,
            cells,
            arrays,
            first_sharer,
        }
    }

    fn reads(&self, _: &Context, length: usize) -> Reads {
        let grammar = &self.build.grammar;
        let mut counter = ReadCounter {
            ids: self.packed.image().arrays().map(Array::id).collect(),
            is_dense: self.packed.layout() == Layout::Dense,
            terminals: grammar.terminal_count(),
            nonterminals: grammar.nonterminals().len(),
            counted: self.array_ids(),
            reads: Reads::new(length),
        };
        self.packed.parse(&self.packed.encode(self.sentence.iter().copied()), &mut counter);
        counter.reads.input = format!("a parse of {}", labels::count(self.sentence.len(), "token"));
        counter.reads
    }

    fn advice(&self, screen: &Screen) -> Advice {
        Advice::new(screen, &CANDIDATES.map(Layout::name))
    }
}

fn ink_of(action: Action) -> Ink {
    if action.target().is_some() { Ink::Move } else { Ink::Stay }
}

impl LrTable<'_> {
    /// The arrays that the rows lie in. The dense layout has one for ACTION and one for GOTO.
    fn array_ids(&self) -> &'static [ArrayId] {
        match self.packed.layout() {
            Layout::Dense => &[],
            Layout::Lists => &[ArrayId::Key, ArrayId::Value],
            Layout::Bison => &[ArrayId::Action, ArrayId::Check],
            _ => &[ArrayId::Base, ArrayId::Check],
        }
    }

    /// A dense table that is past the limits is priced at its cells alone.
    fn dense_bytes(&self) -> usize {
        let (states, symbols) =
            (self.build.table.state_count(), self.build.grammar.symbols().len());
        let width = if states <= i16::MAX as usize { 2 } else { 4 };
        let cells_alone = states.saturating_mul(symbols).saturating_mul(width);
        self.build.packing(Layout::Dense).map_or(cells_alone, |dense| dense.packed.bytes())
    }

    /// A state's actions and gotos, as `(symbol, ink)`.
    fn full_row(&self, state: u32) -> impl Iterator<Item = (usize, Ink)> {
        let Build { grammar, automaton, table, .. } = self.build;
        let actions = grammar.terminals().map(move |token| (token, table.action(state, token)));
        let actions = actions.filter(|&(_, action)| action != Action::Error);
        let moves = automaton.moves(table.origin(state)).iter();
        let gotos = moves.filter(|(symbol, _)| grammar.nonterminals().contains(symbol));
        let actions = actions.map(|(token, action)| (token as usize, ink_of(action)));
        actions.chain(gotos.map(|&(symbol, _)| (symbol as usize, Ink::Goto)))
    }

    /// ACTION and GOTO side by side, row after row.
    fn dense_cells(&self) -> Cells {
        let (states, symbols) =
            (self.build.table.state_count(), self.build.grammar.symbols().len());
        let width = self.packed.image()[ArrayId::Action].width();
        let mut cells = Cells::new(states * symbols, width, self.packed.bytes());
        for state in 0..states {
            cells.begin_row();
            for (symbol, ink) in self.full_row(state as u32) {
                cells.put(state * symbols + symbol, state as u32, Some(symbol as u32), ink);
            }
        }
        cells
    }

    /// Puts every row in its cells.
    fn fill(&self, cells: &mut Cells) -> Stored {
        let (packed, table) = (self.packed, &self.build.table);
        let sketch = || Sketch::new(table.state_count(), self.build.grammar.symbols().len(), true);
        let states = 0..table.state_count() as u32;
        let mut stored =
            Stored { by_state: sketch(), shared: sketch(), first_sharer: states.clone().collect() };
        let put_attached = |cells: &mut Cells, cell: usize| {
            if let Some(state) =
                packed.unified_state(cell).filter(|&it| table.has_default_or_goto(it))
            {
                cells.put(cell + 1, state, None, Ink::Header);
            }
        };

        for row in packed.rows() {
            cells.begin_row();
            if let RowOwner::Actions(sharers) = &row.owner {
                for &state in sharers {
                    stored.first_sharer[state as usize] = sharers[0];
                }
            }
            for entry in &row.entries {
                let index = entry.column.wrapping_add_signed(row.base);
                // A column of gotos is looked up by the state, and a row by the symbol.
                let (sharers, symbol, ink) = match &row.owner {
                    RowOwner::Actions(sharers) => (&sharers[..], entry.key, ink_of(entry.action)),
                    RowOwner::Gotos(sharers) => (&sharers[..], entry.key, Ink::Goto),
                    RowOwner::GotosOn(symbol) => (entry.key.as_slice(), Some(*symbol), Ink::Goto),
                    _ => continue,
                };
                let (Some(&owner), Some(symbol)) = (sharers.first(), symbol) else {
                    let owner = sharers.first().copied().or(entry.action.target()).unwrap_or(0);
                    cells.put(index, owner, None, Ink::Header);
                    continue;
                };
                cells.put(index, owner, Some(symbol), ink);
                put_attached(cells, index);
                stored.shared.add(owner as usize, [(symbol as usize, ink)]);
                for &state in sharers {
                    stored.by_state.add(state as usize, [(symbol as usize, ink)]);
                }
            }
        }
        // What is left is the start state and the targets of default gotos, in fixed cells.
        cells.begin_row();
        for state in states {
            if let Some(cell) = packed.unified_cell(state) {
                cells.put(cell, state, None, Ink::Header);
                put_attached(cells, cell);
            }
        }
        stored
    }

    /// The item of a state that has come furthest.
    fn main_item(&self, state: usize) -> Option<Item> {
        let kernel = self.build.automaton.kernel(self.build.table.origin(state as u32));
        kernel.min_by_key(|item| std::cmp::Reverse(item.dot))
    }

    fn census(&self, cells: &Cells) -> Census {
        let (grammar, lines) = (&self.build.grammar, Lines::new(self.source));
        let state_count = self.build.table.state_count();

        // A nonterminal's rules count as one, which is known by the first of them.
        let mut rules = Vec::new();
        let mut place_of_symbol = vec![None; grammar.symbols().len()];
        for (number, rule) in grammar.rules().iter().enumerate() {
            place_of_symbol[rule.lhs as usize].get_or_insert_with(|| {
                let member = Member::new(grammar.name(rule.lhs), Selection::Rule(number));
                // The start rule is written nowhere, so it stands at the first that is.
                let written = grammar.rules()[number..].iter().find(|rule| rule.span.end > 0);
                rules.push(member.at(written.map(|rule| rule.span.clone()), &lines));
                rules.len() as u32 - 1
            });
        }
        let rule_of =
            |state| &grammar.rules()[self.main_item(state).map_or(0, |it| it.rule) as usize];
        let place_of_state = |state| place_of_symbol[rule_of(state).lhs as usize].unwrap_or(0);
        let rule_of_state = (0..state_count).map(place_of_state).collect();

        let state = |state: usize| {
            let item = self.main_item(state).map(|item| item.text(grammar)).unwrap_or_default();
            Member::new(format!("{state} {item}"), Selection::State(state))
                .at(Some(rule_of(state).span.clone()), &lines)
        };
        let symbols = grammar.symbols().iter().enumerate().map(|(number, symbol)| {
            Member::new(&symbol.name, Selection::Symbol(number))
                .at(Some(symbol.span.clone()), &lines)
        });
        let by_rule = "A rule owns the cells of the states that are in the middle of it. A shared \
                       row counts once, for its first state.";
        let by_state = "A state owns its actions and gotos. A shared row counts once, for its \
                        first state.";
        let by_token = ["tokens", "A token owns the cells that are looked up by it."];
        Census::default()
            .by_rule(cells, rules, rule_of_state, by_rule)
            .by_state(cells, state_count, state, by_state)
            .by_symbol(cells, symbols.collect(), grammar.terminal_count(), by_token)
            .with_finding(cells, "action entries")
    }
}

struct ReadCounter {
    /// Of the image's arrays, in its order.
    ids: Vec<ArrayId>,
    counted: &'static [ArrayId],
    is_dense: bool,
    terminals: usize,
    nonterminals: usize,
    reads: Reads,
}

impl Observer<ParseStep> for ReadCounter {
    fn step(&mut self, make: impl FnOnce() -> ParseStep) {
        let ParseStep::Read { array, index } = make() else { return };
        let Self { terminals, nonterminals, .. } = *self;
        let row_start = |state: usize| state * (terminals + nonterminals);
        let cell = match self.ids[array] {
            ArrayId::Action if self.is_dense => row_start(index / terminals) + index % terminals,
            ArrayId::Goto => row_start(index / nonterminals) + terminals + index % nonterminals,
            id if self.counted.contains(&id) => index,
            _ => return,
        };
        self.reads.count(cell);
    }
}
