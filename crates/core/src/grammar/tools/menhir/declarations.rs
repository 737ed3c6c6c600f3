//! What stands before the `%%`: tokens, their aliases and precedences, and the start symbols.

use crate::grammar::context_free::Associativity;
use crate::grammar::tools::draft::Draft;
use crate::grammar::tools::scanner::{Outcome, Scanner};

pub(super) fn read(scanner: &mut Scanner, draft: &mut Draft) -> Outcome {
    // A precedence may name a token by an alias that is declared after it.
    let mut precedences = Vec::new();
    while !scanner.take("%%") {
        if scanner.take_code("%{", "%}") || scanner.take(";") {
            continue;
        }
        if scanner.sees("%[@") {
            scanner.pass();
            take_attribute(scanner);
            continue;
        }
        let at_directive = scanner.clone();
        let directive = scanner.directive().unwrap_or_default();
        take_type(scanner);
        if let Some(associativity) = Associativity::from_directive(directive) {
            let precedence = draft.next_level(associativity);
            while let Some(token) = scanner.name_or_literal() {
                precedences.push((token, precedence));
                scanner.take(",");
            }
            continue;
        }
        match directive {
            "token" => tokens(scanner, draft),
            "start" => {
                while let Some(name) = scanner.name() {
                    let start = draft.symbol(&name);
                    draft.starts.push(start);
                    scanner.take(",");
                }
            }
            "type" | "parameter" | "on_error_reduce" | "attribute" => {
                while scanner.name_or_literal().is_some()
                    || take_attribute(scanner)
                    || ["(", ")", ",", "?", "*", "+"].iter().any(|mark| scanner.take(mark))
                {
                }
            }
            _ => return at_directive.expected("a declaration such as `%token`, or `%%`"),
        }
    }
    for (name, precedence) in precedences {
        let token = draft.symbol(&name);
        draft.builder.set_precedence(token, precedence, &name.span);
    }
    Ok(())
}

fn tokens(scanner: &mut Scanner, draft: &mut Draft) {
    while let Some(name) = scanner.name() {
        let token = draft.terminal(&name);
        if let Some(alias) = scanner.literal() {
            draft.builder.by_name.insert(alias.text.to_owned(), token);
            draft.builder.entry(token).symbol.alias = Some(alias.text.to_owned());
        }
        while take_attribute(scanner) || scanner.take(",") {}
    }
}

/// `[@name anything]`.
pub(super) fn take_attribute(scanner: &mut Scanner) -> bool {
    scanner.sees("[@") && scanner.take_code("[", "]")
}

/// An OCaml type in angle brackets, in which `->` and `[>` close nothing.
pub(super) fn take_type(scanner: &mut Scanner) -> bool {
    let rest = scanner.rest();
    if !rest.starts_with('<') {
        return false;
    }
    let mut ends = rest.match_indices('>').map(|(at, _)| at);
    match ends.find(|&at| !rest[..at].ends_with(['-', '['])) {
        Some(end) => drop(scanner.advance(end + 1)),
        None => scanner.give_up("type", scanner.at..scanner.at + 1),
    }
    true
}
