//! Formulas and engines, against definitions that share no code with them.

mod engines;
mod formulas;

use super::*;
use crate::regex::{Options, parse};
use fastrand::Rng;

const ENGINES: [Engine; 2] = [Engine::Sets, Engine::Vm];

fn matcher(pattern: &str, formula: &str) -> Matcher {
    let ast = parse(pattern, &Options::default().with_counters()).unwrap();
    let constraint = Constraint::new(formula, ast.counters()).unwrap();
    Matcher::new(ast, constraint, &Limits::default()).unwrap()
}

fn whole(matcher: &mut Matcher, engine: Engine, text: &str) -> Result<bool, Undecided> {
    matcher.whole(engine, text.as_bytes(), &mut Budget::steps(1_000_000))
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

#[test]
fn a_matcher_can_go_to_another_thread() {
    fn is_send<T: Send>() {}
    is_send::<super::Matcher>();
}
