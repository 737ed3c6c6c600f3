use super::*;
use crate::dfa::{Operation, combine, complement, restrict};
use crate::dfa::{shortest_accepted, shortest_rejected};

fn letters(low: char, high: char) -> SymbolSet {
    SymbolSet::from_ranges([(low.into(), high.into())])
}

#[test]
fn a_witness_is_the_first_string_that_only_one_side_accepts() {
    let (rng, strings) = (&mut Rng::with_seed(1), strings("abc", 5));
    let mut long_witnesses = 0;
    for _ in 0..1_500 {
        // One more move makes a small difference, or none.
        let first = random_automaton(rng, "ab");
        let mut second = first.clone();
        let count = first.states.len() as StateId;
        second.add_move(
            rng.u32(..count),
            Some(SymbolSet::single(rng.char('a'..='c'))),
            rng.u32(..count),
        );
        let [first, second] = if rng.bool() { [first, second] } else { [second, first] };
        let differs = |text: &String| accepts(&first, text) != accepts(&second, text);
        let expected = strings.iter().find(|text| differs(text));
        match witness(&machine(&first), &machine(&second)) {
            Some((text, first_accepts)) => {
                assert!(differs(&text) && first_accepts == accepts(&first, &text));
                assert_eq!(expected, Some(&text).filter(|text| text.len() <= 5));
                long_witnesses += usize::from(text.len() > 2);
            }
            None => assert_eq!(expected, None),
        }
    }
    assert!(long_witnesses > 50);
}

#[test]
fn whole_matches_are_compared_and_witnesses_read_well() {
    let compare = |first, second| witness(&standard(first), &standard(second));
    assert_eq!(compare("^ab$", "ab"), None);
    assert_eq!(compare("a$\n^b", "a\nb"), None);
    assert_eq!(compare("a$b", "a^b"), None);
    assert_eq!(compare("a+", "a*"), Some((String::new(), false)));
    assert_eq!(compare(".", "[a-z]"), Some(("0".into(), true)));
    assert_eq!(compare("[^a]", "[^a\n]"), Some(("\n".into(), true)));
}

#[test]
fn products_and_string_lists_agree_with_their_definitions() {
    let (rng, strings, limits) = (&mut Rng::with_seed(2), strings("abc", 4), &Limits::default());
    let alphabet = letters('b', 'c');
    for _ in 0..150 {
        let automata = [random_automaton(rng, "ab"), random_automaton(rng, "abc")];
        let [first, second] = automata.each_ref().map(machine);
        let product = |operation| combine(&first, operation, &second, limits).unwrap();
        let results = [
            product(Operation::Union),
            product(Operation::Intersection),
            product(Operation::Difference),
            complement(&first, &alphabet, limits).unwrap(),
            restrict(&first, &alphabet, limits).unwrap(),
        ];
        for text in &strings {
            let [a, b] = automata.each_ref().map(|automaton| accepts(automaton, text));
            let within = !text.contains('a');
            let found = results.each_ref().map(|result| result.accepts(text.chars()));
            assert_eq!(found, [a || b, a && b, a && !b, within && !a, within && a], "{text}");
        }
        for (accepted, mut found) in [
            (true, shortest_accepted(&second, 7, limits).unwrap()),
            (false, shortest_rejected(&second, &letters('a', 'c'), 7, limits).unwrap()),
        ] {
            found.retain(|text| text.len() <= 4);
            let expected = strings.iter().filter(|text| accepts(&automata[1], text) == accepted);
            assert_eq!(found, Vec::from_iter(expected.take(7).cloned()));
        }
    }
}

#[test]
fn a_product_stops_at_the_limit() {
    let limits = Limits { dfa_states: 100, ..Limits::default() };
    let product = combine(&standard("(a{11})*"), Operation::Union, &standard("(a{13})*"), &limits);
    assert_eq!(product.unwrap_err().to_string(), "this passes the limit of 100 DFA states");
}
