//! Random sentences of a grammar, for a benchmark that was given no input.

use super::context_free::{END, Grammar, RuleId, SymbolId};
use super::shortest::Shortest;

/// Makes random sentences. The same seed gives the same ones.
#[derive(Clone, Debug)]
pub struct Generator<'a> {
    grammar: &'a Grammar,
    shortest: Shortest,
    /// By rule: how many tokens it needs beyond the fewest that its left side needs.
    surplus: Vec<u64>,
    random: u64,
}

impl<'a> Generator<'a> {
    /// A generator of this grammar's sentences.
    pub fn new(grammar: &'a Grammar, seed: u64) -> Self {
        let shortest = Shortest::of(grammar);
        let rules = grammar.rules().iter();
        let surplus = rules.map(|it| shortest.total(&it.rhs) - shortest.total(&[it.lhs])).collect();
        Self { grammar, shortest, surplus, random: seed }
    }

    /// A sentence at most `room` tokens longer than the shortest. It is `None` if even that is
    /// over 100,000 tokens, or needs the `error` token.
    ///
    /// A parser whose conflicts were resolved may reject it.
    pub fn sentence(&mut self, room: usize) -> Option<Vec<SymbolId>> {
        let start = self.grammar.nonterminals().start;
        self.shortest.length(start).filter(|&length| length <= 100_000)?;
        let mut room = room as u64;
        // Unit and empty rules use no room, so choices are counted too.
        let mut choices = 100 * (room + 10);
        let mut sentence = Vec::new();
        let mut pending = vec![start];
        while let Some(symbol) = pending.pop() {
            if self.grammar.is_terminal(symbol) {
                sentence.push(symbol);
            } else if choices == 0 {
                sentence.extend(self.shortest.sentence(self.grammar, &[symbol]));
            } else {
                choices -= 1;
                let rule = self.choose(symbol, room, pending.len());
                room -= self.surplus[rule as usize];
                pending.extend(self.grammar.rule(rule).rhs.iter().rev());
            }
        }
        while sentence.last() == Some(&END) {
            sentence.pop();
        }
        Some(sentence)
    }

    /// Any rule that fits near the top of the tree, and ever more often a shortest one further
    /// down, as in programs that people write.
    fn choose(&mut self, symbol: SymbolId, room: u64, depth: usize) -> RuleId {
        let adventurous = self.below(4 + (depth as u64).pow(2) / 4) < 4;
        let most = if adventurous { room } else { 0 };
        let rules = self.grammar.rules_of(symbol).iter().copied();
        let fitting: Vec<RuleId> = rules.filter(|&it| self.surplus[it as usize] <= most).collect();
        fitting[self.below(fitting.len() as u64) as usize]
    }

    /// SplitMix64.
    fn below(&mut self, bound: u64) -> u64 {
        self.random = self.random.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.random ^ self.random >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (mixed ^ mixed >> 31) % bound
    }
}
