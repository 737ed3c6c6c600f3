//! The Maser checker against the same language as a grammar, run by the LR parser.

use basecheck_core::grammar::{self, Grammar, Sets, Vocabulary};
use basecheck_core::lr::{Automaton, Layout, Method, Outcome, Packed, Table};
use basecheck_core::nested::maser::Checker;
use basecheck_core::{Limits, Silent};

const GRAMMAR: &str = include_str!("../../crates/engine/samples/nested/maser.y");

/// A way to write a terminal in a program.
fn spelling<'a>(terminal: &'a str, random: &mut fastrand::Rng) -> &'a str {
    let choices: &[&str] = match terminal {
        "NAME" => &["x", "ENDS", "EN", "_b1", "block"],
        "NUMBER" => &["0", "0FFh"],
        "STRING" => &["'END'", "\"}\""],
        "OPERATOR" => &["+", "<=", "&&", "..", "/", "==", "!="],
        "ARROW" => &["->"],
        _ => return terminal.trim_matches('\''),
    };
    choices[random.usize(..choices.len())]
}

fn parser(grammar: &Grammar) -> Packed {
    let limits = Limits::default();
    let sets = Sets::new(grammar, &limits, &mut Silent).unwrap();
    let automaton = Automaton::new(grammar, &sets, Method::Lalr, &limits, &mut Silent).unwrap();
    let table = Table::new(grammar, &automaton, None, &limits).unwrap();
    assert_eq!((table.shift_reduce(), table.reduce_reduce()), (0, 0));
    Packed::new(grammar, &table, Layout::DoubleArray, &limits, &mut Silent).unwrap()
}

#[test]
fn the_vpa_agrees_with_the_lr_parser() {
    let grammar = grammar::read(GRAMMAR).unwrap().grammar;
    let (parser, checker) = (parser(&grammar), Checker::new());
    let terminals = "BLOCK END ENUM EXIT LEN LOCAL LOOP NUM PARAMS PRINT NAME NUMBER STRING \
                     OPERATOR ARROW '-' '!' '=' ',' ';' '(' ')' '[' ']'";
    let terminals = Vocabulary::new(&grammar).read(terminals).unwrap();
    let (mut sentences, mut random) =
        (grammar::Generator::new(&grammar, 1), fastrand::Rng::with_seed(1));
    let (mut verdicts, mut forms) = ([0; 2], [0; 9]);
    for _ in 0..4_000 {
        let sound = sentences.sentence(random.usize(2..60)).unwrap();
        for damage in [0, 1, 1, 1, 1, 1, 1, 2, 2, 3] {
            let mut tokens = sound.clone();
            for _ in 0..damage {
                let at = random.usize(..=tokens.len());
                let removed = at..tokens.len().min(at + random.usize(..3));
                let inserted = random.bool().then(|| terminals[random.usize(..terminals.len())].0);
                tokens.splice(removed, inserted);
            }
            let words: Vec<&str> =
                tokens.iter().map(|&it| spelling(grammar.name(it), &mut random)).collect();
            let program = format!("{{ {} }}", words.join(" "));
            let checked = checker.check(&program, &mut Silent).unwrap();
            let outcome = parser.reduce(&parser.encode(tokens), |_| {});
            // Both stop at the first token that no program could have there.
            let stopped_at = checked
                .faults
                .first()
                .map(|it| program[..it.span.start].split_whitespace().count() - 1);
            match outcome {
                Outcome::Accepted => assert_eq!(stopped_at, None, "{program}"),
                Outcome::Rejected(at) => assert_eq!(stopped_at, Some(at), "{program}"),
                other => panic!("{other:?}"),
            }
            verdicts[usize::from(stopped_at.is_some())] += 1;
            forms.iter_mut().zip(checked.forms).for_each(|(sum, count)| *sum += count);
        }
    }
    assert!(verdicts.iter().all(|&count| count > 4_000), "{verdicts:?}");
    assert!(forms[1..].iter().all(|&count| count > 20), "{forms:?}");
}

#[test]
fn a_default_block_takes_no_sign() {
    let checked = Checker::new().check("{ a = (k -> BLOCK END, - BLOCK END) }", &mut Silent);
    assert_eq!(checked.unwrap().faults[0].span, 25..30);
}
