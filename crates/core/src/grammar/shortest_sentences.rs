//! A grammar's shortest sentences, by Dijkstra's algorithm with several results for each symbol.
//!
//! Each rule is cut into joins of two parts. A part keeps only its first `count` strings: whatever
//! a later one would be joined to, those give `count` different strings that are no longer.

use super::context_free::{END, Grammar, SymbolId};
use crate::limits::Budget;
use crate::{LimitExceeded, Limits};
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

/// What making a string costs besides its tokens.
const STRING_COST: usize = 8;

/// The first sentences of a language, in order of length.
///
/// ```
/// use basecheck_core::{Limits, grammar};
///
/// let grammar = grammar::read("S -> a S b | ε").unwrap().grammar;
/// let found = grammar::ShortestSentences::new(&grammar, 3, &Limits::default());
/// assert!(found.sentences.iter().map(|it| grammar.spell(it)).eq(["ε", "a b", "a a b b"]));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ShortestSentences {
    /// Each once. No sentence that is shorter than the last is left out. None has Bison's `error`.
    pub sentences: Vec<Vec<SymbolId>>,
    /// Whether the language has no others.
    pub is_all: bool,
    /// The limit that stopped the search before it had as many as were asked for.
    pub cut_by: Option<LimitExceeded>,
}

impl ShortestSentences {
    /// At most `count` of them. Precedence plays no part.
    pub fn new(grammar: &Grammar, count: usize, limits: &Limits) -> Self {
        // One more tells whether there are others.
        let mut search = Search::new(grammar, count.saturating_add(1));
        let start = grammar.nonterminals().start as usize;
        let mut budget = Budget::new(limits.subset_work / 3, "operations to list sentences");
        let refusal = search.run(start, &mut budget).err();

        let found = &search.parts[start].strings;
        let is_all = refusal.is_none() && found.len() <= count;
        let cut_by = refusal.filter(|_| found.len() < count);
        let mut sentences: Vec<_> =
            found.iter().take(count).filter_map(|it| as_input(it)).collect();
        sentences.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        sentences.dedup();
        Self { sentences, is_all, cut_by }
    }
}

/// A Bison file's rules may name the end of the input. It is not typed, and nothing follows it.
fn as_input(string: &[SymbolId]) -> Option<Vec<SymbolId>> {
    let length = string.iter().position(|&it| it == END).unwrap_or(string.len());
    string[length..].iter().all(|&it| it == END).then(|| string[..length].to_vec())
}

/// A symbol, or the first symbols of a right side.
#[derive(Default)]
struct Part {
    /// In order of length.
    strings: Vec<Rc<[SymbolId]>>,
    known: FxHashSet<Rc<[SymbolId]>>,
    /// The joins that it is the left half of.
    left_of: Vec<usize>,
    /// The pairs that need its next string as their right half.
    waiting: Vec<Pair>,
}

/// Three parts, of which `whole` derives `left` and then `right`.
#[derive(Clone, Copy)]
struct Join {
    whole: usize,
    left: usize,
    right: usize,
}

/// A string of each half of a join, by its rank.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Pair {
    left_rank: usize,
    right_rank: usize,
    join: usize,
}

struct Search {
    /// The symbols come first.
    parts: Vec<Part>,
    joins: Vec<Join>,
    /// By the length of the string that a pair makes.
    queue: BinaryHeap<Reverse<(usize, Pair)>>,
    most_strings: usize,
}

impl Search {
    fn new(grammar: &Grammar, most_strings: usize) -> Self {
        let parts = grammar.symbols().iter().map(|_| Part::default()).collect();
        let mut search = Self { parts, joins: Vec::new(), queue: BinaryHeap::new(), most_strings };
        let nothing = search.new_part();
        for (number, rule) in (0..).zip(grammar.rules()) {
            let is_start = grammar.is_start_rule(number);
            let rhs = if is_start { grammar.start_symbols(number) } else { &rule.rhs };
            let mut symbols = rhs.iter().map(|&symbol| symbol as usize);
            let last = symbols.next_back().unwrap_or(nothing);
            let mut left = symbols.next().unwrap_or(nothing);
            for right in symbols {
                let whole = search.new_part();
                search.add_join(Join { whole, left, right });
                left = whole;
            }
            search.add_join(Join { whole: rule.lhs as usize, left, right: last });
        }
        search.add_string(nothing, Rc::new([]));
        for terminal in grammar.terminals().filter(|&it| Some(it) != grammar.error_token()) {
            search.add_string(terminal as usize, Rc::new([terminal]));
        }
        search
    }

    fn new_part(&mut self) -> usize {
        self.parts.push(Part::default());
        self.parts.len() - 1
    }

    fn add_join(&mut self, join: Join) {
        self.parts[join.left].left_of.push(self.joins.len());
        self.joins.push(join);
    }

    fn is_full(&self, part: usize) -> bool {
        self.parts[part].strings.len() >= self.most_strings
    }

    fn run(&mut self, start: usize, budget: &mut Budget) -> Result<(), LimitExceeded> {
        while !self.is_full(start)
            && let Some(Reverse((length, pair))) = self.queue.pop()
        {
            let Join { whole, left, right } = self.joins[pair.join];
            if self.is_full(whole) {
                continue;
            }
            budget.spend(length + STRING_COST * (1 + self.parts[whole].left_of.len()))?;
            let left = &self.parts[left].strings[pair.left_rank];
            let right = &self.parts[right].strings[pair.right_rank];
            let joined = left.iter().chain(right.iter()).copied().collect();
            self.add_string(whole, joined);
            self.offer(Pair { right_rank: pair.right_rank + 1, ..pair });
        }
        Ok(())
    }

    fn add_string(&mut self, part: usize, string: Rc<[SymbolId]>) {
        let part = &mut self.parts[part];
        if !part.known.insert(Rc::clone(&string)) {
            return;
        }
        let left_rank = part.strings.len();
        part.strings.push(string);
        let mut pairs = std::mem::take(&mut part.waiting);
        pairs.extend(part.left_of.iter().map(|&join| Pair { left_rank, right_rank: 0, join }));
        for pair in pairs {
            self.offer(pair);
        }
    }

    /// Queues a pair, or lets it wait for its right half.
    fn offer(&mut self, pair: Pair) {
        let Join { left, right, .. } = self.joins[pair.join];
        let left_length = self.parts[left].strings[pair.left_rank].len();
        match self.parts[right].strings.get(pair.right_rank) {
            Some(string) => self.queue.push(Reverse((left_length + string.len(), pair))),
            None => self.parts[right].waiting.push(pair),
        }
    }
}
