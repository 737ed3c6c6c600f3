//! Rules, states and symbols, ranked by the cells that they own.

use super::{Cells, Ink, Member};
use crate::screen::{Cost, Ranking};
use crate::views::labels;
use crate::with_commas;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// No more states than this are named.
const MOST_STATES: usize = 100;
/// The fullest rows are worth a sentence if their share of the entries passes their share of the
/// rows by this much.
const NOTABLE_EXCESS: f64 = 0.35;

/// One kind of owner.
pub(crate) struct Tally {
    /// `rules`.
    pub kind: &'static str,
    /// `rule`, as in `rule:3`.
    pub prefix: &'static str,
    pub method: &'static str,
    /// The costliest first: a number, its owner, and its cells.
    pub ranked: Vec<(usize, Member, usize)>,
    /// How many own a cell, named or not, and the cells of all of them.
    owner_count: usize,
    cell_count: usize,
}

/// Who owns how much.
#[derive(Default)]
pub(crate) struct Census {
    pub rules: Vec<Member>,
    pub rule_of_state: Vec<u32>,
    pub symbols: Vec<Member>,
    /// By rule if there are rules, then by state, then by symbol.
    pub tallies: Vec<Tally>,
    pub finding: String,
}

impl Tally {
    fn new(
        [kind, prefix, method]: [&'static str; 3],
        owned: &[usize],
        most: usize,
        member: impl Fn(usize) -> Member,
    ) -> Self {
        let owners = owned.iter().enumerate().filter(|(_, cells)| **cells > 0);
        let mut heap: BinaryHeap<_> = owners.map(|(at, &cells)| (cells, Reverse(at))).collect();
        let owner_count = heap.len();
        let costliest = std::iter::from_fn(|| heap.pop()).take(most);
        let ranked = costliest.map(|(cells, Reverse(at))| (at, member(at), cells)).collect();
        Self { kind, prefix, method, ranked, owner_count, cell_count: owned.iter().sum() }
    }

    /// The `most` costliest, with the rest added up.
    pub(super) fn ranking(&self, most: usize) -> Ranking {
        let cost = |(_, member, cells): &(usize, Member, usize)| Cost {
            name: member.owner.name.clone(),
            line: member.owner.line,
            cells: *cells,
            ..Cost::default()
        };
        let costs: Vec<Cost> = self.ranked.iter().take(most).map(cost).collect();
        Ranking {
            kind: self.kind.to_owned(),
            method: self.method.to_owned(),
            others: self.owner_count - costs.len(),
            other_cells: self.cell_count - costs.iter().map(|cost| cost.cells).sum::<usize>(),
            costs,
        }
    }
}

impl Census {
    /// Ranks the rules. A state's cells count for its rule, as `method` explains.
    pub(crate) fn by_rule(
        mut self,
        cells: &Cells,
        rules: Vec<Member>,
        rule_of_state: Vec<u32>,
        method: &'static str,
    ) -> Self {
        let mut owned = vec![0; rules.len()];
        for entry in cells.entries() {
            owned[rule_of_state[entry.state as usize] as usize] += 1;
        }
        let member = |rule: usize| rules[rule].clone();
        self.tallies.push(Tally::new(["rules", "rule", method], &owned, usize::MAX, member));
        Self { rules, rule_of_state, ..self }
    }

    pub(crate) fn by_state(
        mut self,
        cells: &Cells,
        state_count: usize,
        member: impl Fn(usize) -> Member,
        method: &'static str,
    ) -> Self {
        let mut owned = vec![0; state_count];
        for entry in cells.entries() {
            owned[entry.state as usize] += 1;
        }
        self.tallies.push(Tally::new(["states", "state", method], &owned, MOST_STATES, member));
        self
    }

    /// Ranks the first `ranked` of the symbols, under the heading `kind`.
    pub(crate) fn by_symbol(
        mut self,
        cells: &Cells,
        symbols: Vec<Member>,
        ranked: usize,
        [kind, method]: [&'static str; 2],
    ) -> Self {
        let mut owned = vec![0; symbols.len()];
        for symbol in cells.entries().iter().filter_map(|entry| entry.symbol) {
            owned[symbol as usize] += 1;
        }
        let member = |symbol: usize| symbols[symbol].clone();
        let tally = Tally::new([kind, "symbol", method], &owned[..ranked], usize::MAX, member);
        self.tallies.push(tally);
        Self { symbols, ..self }
    }

    /// Says how much the fullest rows hold, if they stand out. `entries` names what is counted.
    pub(crate) fn with_finding(self, cells: &Cells, entries: &str) -> Self {
        let mut sizes = vec![0_usize; cells.row_count()];
        for entry in cells.entries().iter().filter(|it| matches!(it.ink, Ink::Move | Ink::Stay)) {
            sizes[entry.row as usize] += 1;
        }
        sizes.retain(|&size| size > 0);
        let (rows, total) = (sizes.len(), sizes.iter().sum::<usize>());

        // Rows that are fuller than the mean are those whose share of the entries is the greater.
        sizes.retain(|&size| size as u64 * rows as u64 > total as u64);
        let held: usize = sizes.iter().sum();
        let share = held as f64 / total.max(1) as f64;
        if share - (sizes.len() as f64 / rows.max(1) as f64) < NOTABLE_EXCESS {
            return self;
        }
        let finding = format!(
            "{} of {} {} {:.0}% of the {entries}.",
            with_commas(sizes.len()),
            labels::count(rows, "row"),
            if sizes.len() == 1 { "holds" } else { "hold" },
            100.0 * share,
        );
        Self { finding, ..self }
    }
}
