//! Each function on a table of the other purpose.

use super::*;
use crate::lexer::{self, Lexer, SourceEncoding};
use crate::table::Layout;
use crate::{Limits, Recorder, dfa, regex};

/// Its second rule has the number that in a regex means "only at a line's end".
fn lexer_tables() -> impl Iterator<Item = Table> {
    let specification = lexer::read("%%\n^a ;\nb ;\n", SourceEncoding::Utf8).unwrap();
    let Lexer { machine, rules, .. } = Lexer::new(&specification, &Limits::default()).unwrap();
    Layout::ALL.iter().flat_map(move |&layout| {
        [Table::for_lexer(&machine, &rules, layout).unwrap(), Table::new(&machine, layout).unwrap()]
    })
}

#[test]
fn a_lexers_matches_are_its_tokens() {
    let input = b"abxa b\na";
    let expected = [0..1, 1..2, 5..6, 7..8];
    for table in lexer_tables() {
        assert_eq!(table.purpose(), Some(Purpose::Lexer));
        let mut found = Vec::new();
        matches(&table, input, |span| found.push(span));
        assert_eq!(found, expected, "{}", table.layout());
        assert!(Matches::new(&table, input).eq(expected.clone()));

        let mut streamed = Vec::new();
        let mut stream = MatchStream::new(&table);
        for piece in input.chunks(3) {
            stream.push(piece, |span, _| streamed.push(span)).unwrap();
        }
        stream.finish(|span, _| streamed.push(span));
        assert_eq!(streamed, expected);

        let mut steps = Recorder::new(usize::MAX);
        observe_matches(&table, input, &mut steps);
        let observed = steps.steps().iter().filter_map(|step| match step {
            RunStep::Found(token) => Some(token.start..token.end),
            _ => None,
        });
        assert!(observed.eq(expected.clone()));
    }
}

#[test]
fn a_whole_input_begins_a_line_for_a_lexer_too() {
    for table in lexer_tables() {
        assert_eq!([b"a", b"b", b"c"].map(|input| accept(&table, input)), [1, 2, 0]);
    }
}

#[test]
fn a_regexs_tokens_are_its_matches_and_the_characters_between() {
    for (pattern, input, expected) in [
        ("^a|b$", "aéb ab\n", &[(1, 1), (0, 3), (0, 4), (0, 5), (0, 6), (1, 7), (0, 8)][..]),
        ("a+", "aab", &[(1, 2), (0, 3)]),
    ] {
        let ast = regex::parse(pattern, &regex::Options::default()).unwrap();
        let machine = dfa::compile(&ast, &Limits::default()).unwrap();
        for &layout in Layout::ALL {
            let table = Table::new(&machine, layout).unwrap();
            assert_eq!(table.purpose(), Some(Purpose::Regex));
            let found = Tokens::new(&table, input.as_bytes()).map(|it| (it.rule, it.end));
            assert_eq!(found.collect::<Vec<_>>(), expected, "{pattern}, {layout}");
        }
    }
}
