use crate::grammar::tests::{figures, rules, seeded};
use crate::grammar::{Dialect, Error, Grammar, Ll1Table, Sets, read, read_as};
use crate::{Limits, Silent};
use proptest::prelude::*;
use std::collections::BTreeSet;

/// Languages are compared up to this length.
const LONGEST: usize = 4;

type Language = BTreeSet<String>;

fn concatenate(left: &Language, right: &Language) -> Language {
    let all = left.iter().flat_map(|start| right.iter().map(move |end| format!("{start}{end}")));
    all.filter(|word| word.len() <= LONGEST).collect()
}

fn empty_string() -> Language {
    Language::from([String::new()])
}

fn closure(language: &Language) -> Language {
    (0..LONGEST).fold(empty_string(), |sum, _| &sum | &concatenate(&sum, language))
}

/// The text of an expression, with the language that its operators define.
fn expressions() -> impl Strategy<Value = (String, Language)> {
    let letter = "[abc]".prop_map(|it| (format!("'{it}'"), Language::from([it])));
    letter.prop_recursive(4, 24, 2, |inner| {
        (0..7, inner.clone(), inner).prop_map(|(operator, (a, left), (b, right))| match operator {
            0 | 1 => (format!("{a} {b}"), concatenate(&left, &right)),
            2 => (format!("({a} | {b})"), &left | &right),
            3 => (format!("({a})*"), closure(&left)),
            4 => (format!("({a})+"), concatenate(&left, &closure(&left))),
            5 => (format!("[ {a} | {b} ]"), &(&left | &right) | &empty_string()),
            _ => (format!("{{ {a} | {b} }}"), closure(&(&left | &right))),
        })
    })
}

fn language(grammar: &Grammar) -> Language {
    let mut derived = vec![Language::new(); grammar.symbols().len()];
    for terminal in grammar.terminals() {
        derived[terminal as usize].insert(grammar.name(terminal).to_owned());
    }
    loop {
        let before = derived.clone();
        for rule in grammar.rules().iter().rev() {
            let parts = rule.rhs.iter().map(|&symbol| &derived[symbol as usize]);
            let words = parts.fold(empty_string(), |sum, part| concatenate(&sum, part));
            derived[rule.lhs as usize].extend(words);
        }
        if derived == before {
            return derived.swap_remove(grammar.nonterminals().start as usize);
        }
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_rules_derive_what_the_operators_define((text, expected) in expressions()) {
        let grammar = read_as(&format!("s = {text} ."), Dialect::Ebnf).unwrap().grammar;
        prop_assert_eq!(language(&grammar), expected);
    }
}

#[test]
fn no_helper_forces_an_early_decision() {
    for source in [
        "s ::= 'a'? 'b' 'c' | 'b' 'd'",
        "s ::= 'x'* 'y' | 'x'* 'z'",
        "s ::= 'x' (',' 'x')* ','?",
        "s ::= 'x'* 'x' 'y'",
        "s ::= a | b\na ::= 'static'? 'id' '('\nb ::= 'final'? 'id' '='",
        "%left '+'\n%left '*'\ne ::= e ('+' | '*') e | 'n'",
    ] {
        assert_eq!(figures(source)[1..], [0, 0], "{source}");
    }
    assert_eq!(figures("s = 'if' s [ 'else' s ] | 'x' .")[1..], [1, 0]);
}

#[test]
fn what_one_token_decides_stays_ll1() {
    let source = "sum = ['-'] term { ('+' | '-') term } .\nterm = 'n'+ | '(' [ sum ] ')' .";
    let grammar = read(source).unwrap().grammar;
    let sets = Sets::new(&grammar, &Limits::default(), &mut Silent).unwrap();
    assert_eq!(Ll1Table::new(&grammar, &sets, &Limits::default()).unwrap().conflicts(), 0);
}

#[test]
fn a_helper_has_a_free_name_and_its_operators_place() {
    let source = "<s> ::= 'a'* [ <s_rep> ] 'b'\n<s_rep> ::= 'c'";
    let expected = "<s> → <s_rep2>; <s_rep2> → a <s_rep2>; <s_rep2> → <s_opt>; \
                    <s_opt> → <s_rep> b; <s_opt> → b; <s_rep> → c";
    assert_eq!(rules(source), expected);
    let grammar = read(source).unwrap().grammar;
    let places: Vec<_> = (1..=4).map(|rule| &source[grammar.rule(rule).span.clone()]).collect();
    assert_eq!(places, ["'a'* [ <s_rep> ] 'b'", "*", "*", "["]);
}

#[test]
fn a_long_tail_is_shared_and_deep_nesting_needs_no_stack() {
    let source = format!("s ::= ('a' | 'b') {}", "'c' ".repeat(9));
    assert!(rules(&source).ends_with("s_choice → b s_rest; s_rest → c c c c c c c c c"));
    let nested = |depth| format!("s = {}'x'{} .", "'a' { ".repeat(depth), " }".repeat(depth));
    assert_eq!(read(&nested(20_000)).unwrap().grammar.rules().len(), 40_002);
    assert!(matches!(read(&nested(100_001)).unwrap_err()[0].kind, Error::TooLarge(_)));
}
