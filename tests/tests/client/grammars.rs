//! Grammars, LR tables and their layouts.

use crate::{Outcome, steps_of};
use basecheck_core::grammar::{self, Complaint, DefaultReductions, Generator, Grammar};
use basecheck_core::grammar::{Ll1Table, Notation, Reading, Sets, SymbolId, Vocabulary};
use basecheck_core::lr::{self, Action, Automaton, Layout, Method, Packed, ParseStep};
use basecheck_core::lr::{Prefixes, RowOwner, Table};
use basecheck_core::table::packer::PackStep;
use basecheck_core::{Diagnostic, Limits, Silent};

pub const EXPRESSIONS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n";

pub fn build(source: &str, method: Method) -> (Grammar, Sets, Automaton, Table) {
    let Reading { grammar, .. } = grammar::read(source).unwrap();
    let limits = Limits::default();
    let sets = Sets::new(&grammar, &limits, &mut Silent).unwrap();
    let automaton = Automaton::new(&grammar, &sets, method, &limits, &mut Silent).unwrap();
    let table = Table::new(&grammar, &automaton, None, &limits).unwrap();
    (grammar, sets, automaton, table)
}

fn terminals(grammar: &Grammar, text: &str) -> Vec<SymbolId> {
    Vocabulary::new(grammar).read(text).unwrap().into_iter().map(|(symbol, _)| symbol).collect()
}

#[test]
fn a_grammar_has_rules_sets_and_items() -> Outcome {
    let (grammar, sets, automaton, table) = build(EXPRESSIONS, Method::Slr);
    assert_eq!(grammar.notation(), Notation::Arrow);
    assert_eq!((grammar.terminal_count(), grammar.rules().len()), (6, 7));
    let start = grammar.rule(1).lhs;
    assert_eq!((grammar.name(start), grammar.rules_of(start)), ("E", &[1, 2][..]));
    assert_eq!(grammar.spell(&grammar.rule(1).rhs), "E + T");
    assert_eq!(sets.first(start).iter().collect::<Vec<_>>(), terminals(&grammar, "( id"));
    assert!(sets.follow(start).contains(grammar::END) && !sets.is_nullable(start));

    let limits = Limits::default();
    assert_eq!(Ll1Table::new(&grammar, &sets, &limits)?.conflicts(), 4);
    assert_eq!(lr::smallest_class(&grammar, &sets, &automaton, &limits)?, Some(Method::Slr));
    assert_eq!(automaton.items(&grammar, 0).len(), 7);
    assert_eq!(automaton.kernel(0).next().unwrap().next(&grammar), Some(start));
    assert!(matches!(table.action(0, terminals(&grammar, "id")[0]), Action::Shift(_)));
    assert!(table.goto(0, start).is_some() && table.action(0, grammar::END) == Action::Error);
    assert_eq!(table.expected(&grammar, &terminals(&grammar, "id +")), terminals(&grammar, "( id"));

    let most = Table::new(&grammar, &automaton, Some(DefaultReductions::Most), &limits)?;
    let after_id = most.action(0, terminals(&grammar, "id")[0]).target().unwrap();
    assert_eq!(most.default_action(after_id), Action::Reduce(6));
    Ok(())
}

#[test]
fn a_bison_file_has_conflicts_warnings_and_errors() {
    let source = "%token NUM \"number\"\n%%\ne: e '+' e { $$ = $1 + $3; } | NUM;\nlost: NUM;\n";
    let (grammar, _, _, table) = build(source, Method::Lalr);
    assert_eq!(Method::preferred_by(&grammar).name(), "lalr");
    assert_eq!((table.state_count(), table.shift_reduce(), table.reduce_reduce()), (6, 1, 0));
    let conflict = table.conflicts().next().unwrap();
    assert_eq!(Vocabulary::new(&grammar).terminal_with_code(43), Some(conflict.token));
    assert!(conflict.shifts && conflict.rules == [1]);
    let prefix = Prefixes::new(&grammar, &table).symbols(conflict.state);
    assert_eq!(grammar.spell(&prefix), "e '+' e");

    use basecheck_core::grammar::Complaint::*;
    let warnings: Vec<Diagnostic<Complaint>> = grammar::read(source).unwrap().warnings;
    assert!(matches!(&warnings[0].kind, Unreachable(rule) if rule == "lost → NUM"));
    let errors: Vec<Diagnostic<Complaint>> = grammar::read("%%\ns: t;\n").unwrap_err();
    assert_eq!((&errors[0].kind, errors[0].span.clone()), (&Undefined("t".to_owned()), 6..7));
}

#[test]
fn every_layout_parses_alike() -> Outcome {
    let (grammar, _, _, table) = build(EXPRESSIONS, Method::Lalr);
    for layout in [Layout::Dense, Layout::Lists, Layout::Bison, Layout::DoubleArray] {
        assert!(Layout::ALL.contains(&layout));
        let packed = Packed::new(&grammar, &table, layout, &Limits::default(), &mut Silent)?;
        let arrays: &[lr::Array] = packed.arrays();
        assert_eq!(arrays.iter().map(|it| it.len() * it.width()).sum::<usize>(), packed.bytes());
        let lengths = packed.array("rule_length").unwrap();
        assert_eq!((lengths.get(1), lengths.get(7)), (Some(3isize), None));

        let tokens: lr::Tokens = packed.encode(terminals(&grammar, "id * id"));
        let mut rules = Vec::new();
        assert_eq!(packed.reduce(&tokens, |rule| rules.push(rule)), lr::Outcome::Accepted);
        assert_eq!(rules, [6, 4, 6, 3, 2]);
        let steps = steps_of(|it| assert_eq!(packed.parse(&tokens, it), lr::Outcome::Accepted));
        assert_eq!(steps.iter().filter(|it| matches!(it, ParseStep::Reduce { .. })).count(), 5);

        let wrong = packed.encode(terminals(&grammar, "id + +"));
        assert_eq!(packed.parse(&wrong, &mut Silent), lr::Outcome::Rejected(2));
        let made_up = packed.encode(Generator::new(&grammar, 1).sentence(30).unwrap());
        assert_eq!(packed.parse(&made_up, &mut Silent), lr::Outcome::Accepted);
    }
    Ok(())
}

#[test]
fn packed_rows_say_where_they_lie() -> Outcome {
    let (grammar, _, _, table) = build(EXPRESSIONS, Method::Lalr);
    let limits = Limits::default();
    let steps = steps_of(|it| drop(Packed::new(&grammar, &table, Layout::Bison, &limits, it)));
    let bison = Packed::new(&grammar, &table, Layout::Bison, &limits, &mut Silent)?;
    assert!(steps.iter().any(|it| matches!(it, PackStep::Settled { .. })));
    let row = bison.rows().iter().find(|it| matches!(it.owner, RowOwner::Actions(_))).unwrap();
    let entry: &lr::Entry = &row.entries[0];
    let cell = row.base + entry.column as isize;
    assert_eq!(bison.array("check").unwrap().get(cell as usize), Some(entry.column as isize));

    let double = Packed::new(&grammar, &table, Layout::DoubleArray, &limits, &mut Silent)?;
    assert_eq!(double.resident(double.home(0).unwrap()), Some(0));
    assert!(double.bytes() <= 64 && double.layout().name() == "double-array");
    Ok(())
}
