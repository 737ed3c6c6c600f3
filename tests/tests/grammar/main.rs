//! Grammars against Bison, and generated parsers against `parse`.

mod against_bison;
mod chart;
mod counterexamples;
mod general;
mod generated;
mod ielr;
mod lookaheads;
mod random;
mod recovery;
mod rewriting;
mod top_down;

use basecheck_core::grammar::{self, Generator};
use basecheck_engine::{Document, Page, Unattended};

const LAYOUTS: [&str; 4] = ["dense", "lists", "bison", "double-array"];

fn sample(name: &str) -> String {
    let samples = concat!(env!("CARGO_MANIFEST_DIR"), "/../crates/engine/samples/grammar/");
    std::fs::read_to_string(format!("{samples}{name}")).unwrap()
}

/// Sentences of a grammar as the names of their terminals. Every other one has lost a token.
fn sentences(source: &str, count: usize, room: usize) -> Vec<Vec<String>> {
    let grammar = grammar::read(source).unwrap().grammar;
    let mut generator = Generator::new(&grammar, 7);
    let sentence = |number: usize| {
        let mut terminals = generator.sentence(room)?;
        if number % 2 == 1 && !terminals.is_empty() {
            terminals.remove(number % terminals.len());
        }
        Some(terminals.iter().map(|&terminal| grammar.name(terminal).to_owned()).collect())
    };
    (0..count).filter_map(sentence).collect()
}

/// Whether `parse` accepts and its reductions, unless it gives up.
fn parsed(source: &str, layout: &str, sentence: &[String]) -> Option<(bool, Vec<u32>)> {
    let document = Document::new(Page::Grammar, source).with_option("layout", layout);
    let input = sentence.join(" ");
    let report =
        basecheck_engine::grammar::parse(&document, input.as_bytes(), &mut Unattended).ok()?;
    Some((report.accepted, report.reductions))
}
