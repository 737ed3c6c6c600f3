//! A program written against the crates of release 599794e, as an outside one would be.
//!
//! It is never edited: when it fails, the crates have broken a promise.
#![allow(deprecated)]

mod automata;
mod counting;
mod documents;
mod emit;
mod encodings;
mod grammars;
mod lexers;
mod nested;
mod reports;
mod sessions;
mod tables;
mod words;

use basecheck_core::dfa::{self, Machine};
use basecheck_core::regex::{self, Ast};
use basecheck_core::{Limits, Observer};

type Outcome = Result<(), Box<dyn std::error::Error>>;

/// An observer of the client's own.
struct Steps<Step>(Vec<Step>);

impl<Step> Observer<Step> for Steps<Step> {
    fn step(&mut self, make: impl FnOnce() -> Step) {
        self.0.push(make());
    }
}

fn steps_of<Step>(run: impl FnOnce(&mut Steps<Step>)) -> Vec<Step> {
    let mut steps = Steps(Vec::new());
    run(&mut steps);
    steps.0
}

fn ast(pattern: &str) -> Ast {
    regex::parse(pattern, &regex::Options::default()).unwrap()
}

fn machine(pattern: &str) -> Machine {
    dfa::compile(&ast(pattern), &Limits::default()).unwrap()
}
