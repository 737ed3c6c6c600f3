//! Regexes with counters.

use crate::Outcome;
use basecheck_core::Limits;
use basecheck_core::counting::{Budget, Constraint, Engine, ErrorKind, Instruction};
use basecheck_core::counting::{Matcher, Undecided};
use basecheck_core::regex::{self, Options};

#[test]
fn both_engines_count() -> Outcome {
    let ast = regex::parse("(a{x})*(b{y})*", &Options::default().with_counters()).unwrap();
    let constraint = Constraint::new("x = y > 0", ast.counters()).unwrap();
    let mut matcher = Matcher::new(ast, constraint, &Limits::default())?;
    assert_eq!(matcher.counters(), ["x", "y"]);
    assert!(matches!(matcher.program()?.instructions().last(), Some(Instruction::Match)));
    for engine in [Engine::Sets, Engine::Vm] {
        assert!(matcher.whole(engine, b"aabb", &mut engine.budget(4))?);
        assert!(!matcher.whole(engine, b"aab", &mut engine.budget(3))?);
        let mut found = Vec::new();
        matcher.search(engine, b"aaabb ab", &mut engine.budget(8), |span| found.push(span))?;
        assert_eq!(found, [1..5, 6..8]);
    }
    let starved = matcher.whole(Engine::Vm, b"aabb", &mut Budget::steps(1));
    assert!(matches!(starved, Err(Undecided::OutOfSteps(_))));
    Ok(())
}

#[test]
fn a_formula_is_decided_alone() -> Outcome {
    let counters = ["x".to_owned()];
    let mut even = Constraint::new("exists n. x = 2n", &counters).unwrap();
    assert!(even.holds(&[10]) && !even.holds(&[7]));
    assert!(even.relation()?.contains(&[4]));
    let errors = Constraint::new("z = 1", &counters).err().unwrap();
    assert!(matches!(&errors[0].kind, ErrorKind::UnknownCounter { name, .. } if name == "z"));
    Ok(())
}
