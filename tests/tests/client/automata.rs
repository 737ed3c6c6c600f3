//! Regexes, NFAs, DFAs and automata as text.

use crate::{Outcome, ast, machine, steps_of};
use basecheck_core::alphabet::{SymbolSet, Universe};
use basecheck_core::automaton::{self, Automaton};
use basecheck_core::dfa::{self, Dfa, Machine, MinimiseStep, Operation, SubsetStep};
use basecheck_core::nfa::{self, Label};
use basecheck_core::regex::{self, ErrorKind, NodeKind, Options, ParseAction, Syntax};
use basecheck_core::{Diagnostic, LimitExceeded, Limits, Recorder, Silent, with_commas};

#[test]
fn a_pattern_is_a_tree_or_has_errors() {
    let tree = ast("a{2,3}");
    let root = &tree.nodes()[tree.root()];
    assert!(matches!(root.kind, NodeKind::Repeat { min: 2, max: Some(3), .. }));
    assert_eq!(root.span, 0..6);

    let steps = steps_of(|it| drop(regex::parse_observed("a|b", &Options::default(), it)));
    assert!(matches!(steps[1].action, ParseAction::Bar));

    let errors: Vec<Diagnostic<ErrorKind>> = regex::parse("a(b", &Options::default()).unwrap_err();
    assert_eq!((&errors[0].kind, errors[0].span.clone()), (&ErrorKind::UnclosedGroup, 1..2));
}

#[test]
fn options_change_the_reading() -> Outcome {
    let letters = SymbolSet::from_ranges([(97, 98)]);
    assert_eq!(letters.difference(&SymbolSet::single('a')).ranges(), [(98, 98)]);
    let options = Options::new(Syntax::Textbook).with_alphabet(Some(letters));
    let textbook = dfa::compile(&regex::parse("a+Σb", &options).unwrap(), &Limits::default())?;
    assert!(textbook.accepts("bb".chars()) && !textbook.accepts("cb".chars()));

    let caseless = regex::parse("é", &Options::default().ignoring_case(true)).unwrap();
    assert!(dfa::compile(&caseless, &Limits::default())?.accepts(['É']));
    Ok(())
}

#[test]
fn the_dragon_books_example_goes_through_each_stage() -> Outcome {
    let limits = Limits::default();
    let nfa = nfa::thompson(&ast("(a|b)*abb"), Universe::Characters, &limits, &mut Silent)?;
    assert_eq!((nfa.state_count(), nfa.starts()), (11, &[0][..]));
    assert_eq!(nfa.edges(0), [(Label::Epsilon, 1), (Label::Epsilon, 7)]);

    let mut recorder = Recorder::new(1);
    let subsets = dfa::determinise(&nfa, &limits, &mut recorder)?;
    assert!(matches!(recorder.steps(), [SubsetStep::Started { from: 0, state: 0, .. }]));
    assert_eq!(*subsets.subsets[0], [0, 1, 2, 4, 7]);
    assert_eq!(dfa::fill_table(&subsets.machine.dfa, &mut Silent)?.len(), 1);

    let mut recorder = Recorder::new(100);
    let minimised = dfa::minimise(&subsets.machine.dfa, &mut recorder);
    assert!(matches!(recorder.steps()[0], MinimiseStep::Started { .. }));
    assert_eq!(minimised.state_of, [0, 1, 0, 2, 3]);

    let minimal = Machine::minimal(&nfa, &limits)?.with_merged_classes(&mut Silent);
    assert_eq!((minimal.dfa.state_count(), minimal.alphabet.class_count()), (4, 3));
    assert_eq!([minimal.next(0, 97), minimal.next(0, 99)], [1, dfa::DEAD]);
    assert!(minimal.starting_at(2).accepts(['b']));
    Ok(())
}

#[test]
fn a_dfa_is_built_by_hand() {
    let alphabet = machine("a").alphabet;
    let mut dfa = Dfa::new(alphabet.class_count());
    let state = dfa.add_state(1);
    dfa.add_start(state);
    dfa.set_next(state, alphabet.class_of(97), state);
    let built = Machine::new(dfa, alphabet);
    assert!(dfa::distinguish(&built, &machine("a*"), &Limits::default()).unwrap().is_none());
}

#[test]
fn languages_are_compared_and_combined() -> Outcome {
    let (limits, all, even) = (Limits::default(), machine("a*"), machine("(aa)*"));
    let witness = dfa::distinguish(&all, &even, &limits)?.unwrap();
    assert_eq!((witness.text.as_str(), witness.first_accepts), ("a", true));

    let letter = SymbolSet::single('a');
    let odd = dfa::combine(&all, Operation::Difference, &even, &limits)?;
    assert_eq!(dfa::shortest_accepted(&odd, 2, &limits)?, ["a", "aaa"]);
    assert_eq!(dfa::shortest_rejected(&odd, &letter, 2, &limits)?, ["", "aa"]);
    assert!(dfa::complement(&odd, &letter, &limits)?.accepts("aa".chars()));
    assert!(!dfa::restrict(&machine("a|b"), &letter, &limits)?.accepts(['b']));
    Ok(())
}

#[test]
fn an_automaton_is_read_written_and_turned_into_a_regex() -> Outcome {
    let limits = Limits::default();
    let text = automaton::write(&Automaton::from_machine(&machine("ab*")));
    assert!(automaton::looks_like_automaton(&text));
    let read = automaton::read(&text, &limits).unwrap();
    assert_eq!((read.states().len(), read.moves().len()), (2, 2));
    assert_eq!(automaton::to_regex(&read, Syntax::Standard, &mut Silent)?, "ab*");
    assert!(Machine::minimal(&read.to_nfa(&limits)?, &limits)?.accepts("abb".chars()));
    let errors = automaton::read("p a -> q", &limits).unwrap_err();
    assert_eq!(errors[0].kind, automaton::ErrorKind::NoStart);
    Ok(())
}

#[test]
fn a_limit_is_set_and_named() {
    let mut limits = Limits::default();
    limits.dfa_states = 3;
    let error: LimitExceeded = dfa::compile(&ast("abcdef"), &limits).unwrap_err();
    assert_eq!((error.what, error.limit), ("DFA states", 3));
    assert_eq!(with_commas(1_234_567), "1,234,567");
}
