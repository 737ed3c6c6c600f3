//! The predictive parser and the list of shortest sentences, against the chart parser.

use crate::{chart, random};
use basecheck_core::grammar::{
    Derivation, Ll1Outcome, Ll1Parser, Ll1Step, Ll1Table, Sets, ShortestSentences,
};
use basecheck_core::{Limits, Recorder, Silent};

const LONGEST: usize = 4;

#[test]
fn the_predictive_parser_is_never_wrong_and_decides_every_input_of_an_ll1_grammar() {
    let limits = Limits::default();
    let (mut ll1_sentences, mut undecided) = (0, 0);
    for (source, grammar) in random::grammars(0..300) {
        let sets = Sets::new(&grammar, &limits, &mut Silent).unwrap();
        let table = Ll1Table::new(&grammar, &sets, &limits).unwrap();
        let parser = Ll1Parser::new(&grammar, &sets, &table, &limits).unwrap();
        for names in random::strings(LONGEST) {
            let Some(tokens) = chart::terminals(&grammar, &names) else { continue };
            let mut steps = Recorder::new(usize::MAX);
            match parser.parse(&tokens, &mut steps).outcome {
                Ll1Outcome::Accepted => {
                    assert!(chart::accepts(&grammar, &tokens), "{source}{names:?}");
                    let rules = steps.steps().iter().filter_map(|step| match *step {
                        Ll1Step::Expanded { rule, .. } => Some(rule),
                        _ => None,
                    });
                    let tree = Derivation::from_leftmost(&grammar, parser.start(), rules);
                    assert_eq!(tree.frontier(), tokens, "{source}");
                    ll1_sentences += usize::from(table.conflicts() == 0);
                }
                Ll1Outcome::Rejected => {
                    assert!(!chart::accepts(&grammar, &tokens), "{source}{names:?}");
                }
                Ll1Outcome::Undecided { .. } => {
                    assert!(table.conflicts() > 0, "{source}{names:?}");
                    undecided += 1;
                }
                outcome => panic!("{source}{names:?}: {outcome:?}"),
            }
        }
    }
    assert!(ll1_sentences > 100 && undecided > 100, "{ll1_sentences} and {undecided}");
}

#[test]
fn no_short_sentence_is_missed_and_none_is_made_up() {
    const COUNT: usize = 12;
    for (source, grammar) in random::grammars(300..450) {
        let strings = random::strings(LONGEST);
        let strings = strings.iter().filter_map(|names| chart::terminals(&grammar, names));
        let short: Vec<_> = strings.filter(|tokens| chart::accepts(&grammar, tokens)).collect();
        let found = ShortestSentences::new(&grammar, COUNT, &Limits::default());
        assert!(found.is_all || found.sentences.len() == COUNT, "{source}");

        let listed: Vec<_> = found.sentences.iter().filter(|it| it.len() <= LONGEST).collect();
        assert!(listed.iter().all(|sentence| short.contains(sentence)), "{source}");
        let lengths = short.iter().take(COUNT).map(Vec::len);
        assert!(listed.iter().map(|sentence| sentence.len()).eq(lengths), "{source}");
    }
}
