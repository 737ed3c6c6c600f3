//! The lines `Rule 1     sum -> sum PLUS NUM` of PLY's `parser.out`. The rest of it is passed over.

use crate::grammar::builder::GrammarBuilder;
use crate::grammar::dialect::Dialect;
use crate::grammar::error::Error;
use crate::grammar::listing::{self, Mention, Production};

/// Whether the first line with an arrow is such a rule, and stands in no comment or code.
pub(in crate::grammar) fn is_recognised(source: &str) -> bool {
    let is_telling =
        |line: &&str| ["->", "→", "::=", "/*", "%{", "%%"].iter().any(|it| line.contains(it));
    source.lines().find(is_telling).is_some_and(is_rule)
}

fn is_rule(line: &str) -> bool {
    is_numbered(line) && line.split_whitespace().nth(3) == Some("->")
}

fn is_numbered(line: &str) -> bool {
    let mut words = line.trim_start_matches('\u{feff}').split_whitespace();
    words.next() == Some("Rule") && words.next().is_some_and(|it| it.parse::<u32>().is_ok())
}

pub(in crate::grammar) fn read(source: &str) -> GrammarBuilder {
    // Each word is a slice of the source, so its address gives its place.
    let mention = |word: &str| {
        let start = word.as_ptr().addr() - source.as_ptr().addr();
        Mention { name: word.to_owned(), span: start..start + word.len(), is_variable: false }
    };
    let mut productions = Vec::new();
    let mut start = None;
    let mut malformed = None;
    for line in source.lines().filter(|line| is_numbered(line)) {
        let words: Vec<&str> = line.split_whitespace().collect();
        let [_, number, left, arrow @ "->", right @ ..] = &words[..] else {
            malformed = Some(mention(line.trim()).span);
            break;
        };
        // SLY, PLY's successor, notes a rule's precedence after it.
        let right = right.iter().take_while(|word| !word.starts_with("[precedence="));
        let mut right: Vec<Mention> = right.map(|word| mention(word)).collect();
        let span = match (right.first(), right.last()) {
            (Some(first), Some(last)) => first.span.start..last.span.end,
            _ => mention(arrow).span,
        };
        right.retain(|symbol| symbol.name != "<empty>");
        if *number == "0" && *left == "S'" && right.len() == 1 {
            start = right.pop();
        } else {
            productions.push(Production { left: mention(left), right, span });
        }
    }
    let mut builder = listing::collect(&productions, start.as_ref(), Dialect::Ply);
    builder.settings.lacks_precedences = true;
    if let Some(line) = malformed {
        builder.error(Error::ExpectedIn(Dialect::Ply, "a name and `->` after the number"), line);
    }
    builder
}
