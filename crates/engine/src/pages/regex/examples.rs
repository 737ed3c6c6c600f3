//! The regex page's examples.

use crate::form::Example;
use crate::{Document, Page, keys};

const MULTIPLES_OF_THREE: &str = include_str!("../../../samples/automata/multiples-of-three.txt");

pub(super) fn examples() -> Vec<Example> {
    let regex = |source: &str, input: &str| Document::new(Page::Regex, source).with_input(input);
    let textbook = |source, input| {
        regex(source, input).with_option(keys::SYNTAX, "textbook").with_option(keys::WHOLE, "on")
    };
    vec![
        Example::new(
            "Keywords and numbers",
            "Short rows that interlock in the arrays",
            regex("for|fn|if|int?|[0-9]+", "for x in 0..42 {\n  if x > 7 { y as int }\n}"),
        ),
        Example::new(
            "Ends in abb",
            "The Dragon book's example: 11 states, then 5, then 4",
            regex("(a|b)*abb", "abb aabb babb abab bbabba").with_stage("nfa"),
        ),
        Example::new(
            "Identifiers",
            "A million characters fall into three classes",
            regex("[A-Za-z_][A-Za-z0-9_]*", "static int count_2 = 0x1F + offset;")
                .with_stage("table"),
        ),
        Example::new(
            "JSON numbers",
            "The scan reads past a match, and must back up",
            regex(r"-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?", "[3.14, -0, 6.02e23, 12.e, 1e+]")
                .with_stage("run"),
        ),
        Example::new(
            "C comments",
            "No lazy repeat is needed",
            regex(r"/\*([^*]|\*+[^*/])*\*+/", "a /* one */ b /** two **/ c /* not closed")
                .with_stage("minimal"),
        ),
        Example::new(
            "IPv4 addresses",
            "Counted repeats copy their fragment",
            regex(
                r"((25[0-5]|2[0-4]\d|1?\d?\d)\.){3}(25[0-5]|2[0-4]\d|1?\d?\d)",
                "192.0.2.1 and 203.0.113.255, but not 198.51.300.7",
            ),
        ),
        Example::new(
            "Words of three scripts",
            "Unicode classes take a column each",
            regex(r"\p{Greek}+|\p{Cyrillic}+|\p{Han}+", "automaton, αυτόματο, автомат, 自動機")
                .with_stage("minimal"),
        ),
        Example::new(
            "The blow-up",
            "The tenth symbol from the end needs 1,024 states",
            regex("(a|b)*a(a|b){9}", "abbbbbbbbb bbbbbbbbbbbb").with_stage("minimal"),
        ),
        Example::new(
            "Textbook syntax",
            "+ is union",
            textbook("(0+10)*10", "01010").with_stage("dfa"),
        ),
        Example::new(
            "Are they equivalent?",
            "Two patterns, and the shortest string that tells them apart",
            textbook("(a*b*)*", "abba")
                .with_option(keys::OTHER, "a*(ba)*b*")
                .with_stage("language"),
        ),
        Example::new(
            "An automaton to a regex",
            "Binary multiples of three, by state elimination",
            textbook(MULTIPLES_OF_THREE, "1001").with_stage("regex"),
        ),
        Example::new(
            "An exercise",
            "Your answer is checked as you type",
            textbook("", "abab")
                .with_option(keys::EXERCISE, "on")
                .with_option(
                    keys::TASK,
                    "Write a regex for the strings over {a, b} with an even number of a's.",
                )
                .with_option(keys::ANSWER, "(b+ab*a)*")
                .with_option(keys::ANSWER_SYNTAX, "textbook")
                .with_option(keys::ANSWER_IGNORE_CASE, "off")
                .with_stage("language"),
        ),
    ]
}
