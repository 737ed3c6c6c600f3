//! The counting page's menu.

use crate::form::Example;
use crate::{Document, Page, keys};

pub(super) fn examples() -> Vec<Example> {
    let example = |title, blurb, [pattern, formula, input, stage]: [&str; 4]| {
        let document = Document::new(Page::Counting, pattern).with_option(keys::WHERE, formula);
        Example { title, blurb, document: document.with_input(input).with_stage(stage) }
    };
    vec![
        example(
            "aⁿbⁿcⁿ",
            "No regex and no context-free grammar can match it.",
            ["(a{x})*(b{y})*(c{z})*", "x = y = z", "aaabbbccc\naabbbcc\nabc\nabcabc", ""],
        ),
        example(
            "MIX",
            "Equally many of each letter, in any order. The constraint is a semilinear set.",
            ["(a{x}|b{y}|c{z})*", "(x, y, z) in (1, 1, 1)*", "cabbac\nabcab", ""],
        ),
        example(
            "Not a square",
            "Strings that are not ww: two letters half the length apart differ.",
            [
                "([ab]{x})*(a([ab]{y})*b|b([ab]{y})*a)([ab]{z})*|[ab]([ab][ab])*",
                "y = x + z",
                "abbaba\nabbabb\naba",
                "",
            ],
        ),
        example(
            "More as than bs",
            "The solutions fill half of the plane.",
            ["(a{x}|b{y})*", "x > y", "abaabab\nabba", "solutions"],
        ),
        example(
            "An even count",
            "A DFA over binary digits decides the quantifier.",
            ["(a{x}|b)*", "exists k. x = 2*k", "abaabaaba\naba\nab\nbaaa", "formula"],
        ),
        example(
            "An empty loop that counts",
            "It matches the empty string, which the backtracking VM cannot tell.",
            ["{x}*", "x > 0", "", ""],
        ),
        example(
            "Nested empty loops",
            "The inner loop cannot count unless the outer one does, so nothing matches.",
            ["({x}{y}*)*", "x = 0 and y > 0", "", "solutions"],
        ),
        example(
            "Backtracking blows up",
            "Each a doubles the VM's work, and adds one configuration to the sets.",
            ["(a{x}|a{y})*b", "x = y", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa\naaaab", "growth"],
        ),
    ]
}
