//! Small seeded grammars with no precedence. ε-rules, cycles and hidden left recursion are common.

use basecheck_core::grammar::{self, Grammar};

pub const TERMINALS: [&str; 3] = ["a", "b", "c"];

/// In arrow notation.
pub fn source(seed: u64) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    let nonterminals = &["S", "T", "U", "V"][..random.usize(1..5)];
    let terminals = &TERMINALS[..random.usize(1..4)];
    let terminals_in_ten = random.usize(3..8);
    let mut text = String::new();
    for lhs in nonterminals {
        let mut alternatives = Vec::new();
        for _ in 0..random.usize(1..4) {
            let length = random.choice([0, 1, 1, 2, 2, 2, 3, 3, 4]).unwrap();
            let symbol = |_| {
                let kind =
                    if random.usize(..10) < terminals_in_ten { terminals } else { nonterminals };
                *random.choice(kind).unwrap()
            };
            let rhs = (0..length).map(symbol).collect::<Vec<_>>().join(" ");
            alternatives.push(if rhs.is_empty() { "ε".to_owned() } else { rhs });
        }
        text += &format!("{lhs} -> {}\n", alternatives.join(" | "));
    }
    text
}

/// Those of the seeds' grammars that have a sentence, each with its source.
pub fn grammars(seeds: std::ops::Range<u64>) -> impl Iterator<Item = (String, Grammar)> {
    seeds.map(source).filter_map(|source| {
        let grammar = grammar::read(&source).ok()?.grammar;
        Some((source, grammar))
    })
}

/// Every string of [`TERMINALS`] up to a length, the shortest first.
pub fn strings(longest: usize) -> Vec<Vec<&'static str>> {
    let mut all = vec![Vec::new()];
    for shorter in 0.. {
        if all[shorter].len() == longest {
            break;
        }
        for terminal in TERMINALS {
            all.push([&all[shorter][..], &[terminal]].concat());
        }
    }
    all
}
