//! A chart parser that shares nothing with the product's parsers. It is slow, and plainly right.

use basecheck_core::grammar::{Grammar, SymbolId};
use std::collections::{HashMap, HashSet};

/// How many parse trees a sentence has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Trees {
    Finite(u128),
    Infinite,
}

/// A symbol, and the tokens `from..to`.
type Stretch = (SymbolId, usize, usize);

/// Precedence plays no part.
pub fn trees(grammar: &Grammar, sentence: &[SymbolId]) -> Trees {
    let chart = Chart::new(grammar, sentence);
    let whole = (grammar.rule(0).rhs[0], 0, sentence.len());
    if !chart.derived.contains(&whole) {
        return Trees::Finite(0);
    }
    chart.count(whole, &mut HashMap::new()).map_or(Trees::Infinite, Trees::Finite)
}

pub fn accepts(grammar: &Grammar, sentence: &[SymbolId]) -> bool {
    Chart::new(grammar, sentence).derived.contains(&(grammar.rule(0).rhs[0], 0, sentence.len()))
}

/// The terminals with these names, unless the grammar lacks one.
pub fn terminals(grammar: &Grammar, names: &[&str]) -> Option<Vec<SymbolId>> {
    names.iter().map(|&name| grammar.terminals().find(|&it| grammar.name(it) == name)).collect()
}

struct Chart<'a> {
    grammar: &'a Grammar,
    derived: HashSet<Stretch>,
}

impl<'a> Chart<'a> {
    fn new(grammar: &'a Grammar, sentence: &[SymbolId]) -> Self {
        let tokens = sentence.iter().enumerate().map(|(at, &token)| (token, at, at + 1));
        let mut chart = Self { grammar, derived: tokens.collect() };
        for length in 0..=sentence.len() {
            for from in 0..=sentence.len() - length {
                while chart.grow(from, from + length) {}
            }
        }
        chart
    }

    /// Returns whether another nonterminal was found to derive these tokens.
    fn grow(&mut self, from: usize, to: usize) -> bool {
        let known = self.derived.len();
        for rule in &self.grammar.rules()[1..] {
            let mut ends = vec![from];
            for &symbol in &rule.rhs {
                let reaches =
                    |end| ends.iter().any(|&at| self.derived.contains(&(symbol, at, end)));
                ends = (from..=to).filter(|&end| reaches(end)).collect();
            }
            if ends.contains(&to) {
                self.derived.insert((rule.lhs, from, to));
            }
        }
        self.derived.len() > known
    }

    /// Every way to share the tokens out among the symbols.
    fn splits(&self, symbols: &[SymbolId], from: usize, to: usize) -> Vec<Vec<Stretch>> {
        let Some((&first, rest)) = symbols.split_first() else {
            return Vec::from_iter((from == to).then(Vec::new));
        };
        let mut all = Vec::new();
        for middle in (from..=to).filter(|&middle| self.derived.contains(&(first, from, middle))) {
            for mut split in self.splits(rest, middle, to) {
                split.push((first, from, middle));
                all.push(split);
            }
        }
        all
    }

    /// `None` for infinitely many. A stretch is counted as `None` while it is being counted.
    fn count(
        &self,
        stretch: Stretch,
        counted: &mut HashMap<Stretch, Option<u128>>,
    ) -> Option<u128> {
        let (symbol, from, to) = stretch;
        if self.grammar.is_terminal(symbol) {
            return Some(1);
        }
        if let Some(&count) = counted.get(&stretch) {
            return count;
        }
        counted.insert(stretch, None);
        let mut total = 0;
        for &rule in self.grammar.rules_of(symbol) {
            for split in self.splits(&self.grammar.rule(rule).rhs, from, to) {
                let counts = split.into_iter().map(|part| self.count(part, counted));
                total += counts.product::<Option<u128>>()?;
            }
        }
        counted.insert(stretch, Some(total));
        Some(total)
    }
}

#[test]
fn sums_have_catalans_numbers_of_trees_and_a_cycle_has_no_end_of_them() {
    let count = |source: &str, sentence: &str| {
        let grammar = basecheck_core::grammar::read(source).unwrap().grammar;
        let names: Vec<&str> = sentence.split_whitespace().collect();
        trees(&grammar, &terminals(&grammar, &names).unwrap())
    };
    assert_eq!(count("E -> E + E | x", "x + x + x + x + x"), Trees::Finite(14));
    assert_eq!(count("E -> E + E | x", "x +"), Trees::Finite(0));
    assert_eq!(count("S -> S S | x | ε", "x"), Trees::Infinite);
}
