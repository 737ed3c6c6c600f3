//! The symbols and the start rules that every grammar is given, by Bison's or a textbook's custom.

use super::builder::{Class, GrammarBuilder};
use super::context_free::{END, Rule, SymbolId};
use super::error::Error;

/// Adds Bison's three terminals, and returns `$accept`.
pub(super) fn add_bison_symbols(builder: &mut GrammarBuilder) -> SymbolId {
    for name in ["$end", "error", "$undefined"] {
        builder.built_in(name, Class::Terminal);
    }
    builder.built_in("$accept", Class::Nonterminal)
}

/// Puts `$accept → start $end` before the other rules, once for each start symbol.
pub(super) fn add_bison_rules(builder: &mut GrammarBuilder, accept: SymbolId, starts: &[SymbolId]) {
    let mut start_rules = Vec::new();
    for &start in starts {
        let span = builder.entry(start).symbol.span.clone();
        let mut rhs = vec![start, END];
        if starts.len() > 1 {
            // The parser is told by a first token which of the start symbols is wanted.
            let switch = builder.symbol(&format!("YY_PARSE_{}", builder.name(start)), &span);
            builder.set_class(switch, Class::Terminal, &span);
            rhs.insert(0, switch);
        } else if builder.entry(start).class == Class::Terminal {
            builder.error(Error::TokenAndNonterminal(builder.name(start).into()), span.clone());
        }
        start_rules.push(Rule::new(accept, rhs, span));
    }
    builder.rules.splice(0..0, start_rules);
}

/// Adds the end of the input, which is `$` unless the rules use that.
pub(super) fn add_textbook_end(builder: &mut GrammarBuilder, uses_dollar: bool) {
    builder.built_in(if uses_dollar { "$end" } else { "$" }, Class::Terminal);
}

/// Puts `S' → S` before the other rules.
pub(super) fn add_textbook_rule(builder: &mut GrammarBuilder, start: SymbolId) {
    let mut name = format!("{}'", builder.name(start));
    while builder.by_name.contains_key(&name) {
        name.push('\'');
    }
    let lhs = builder.built_in(&name, Class::Nonterminal);
    let span = builder.entry(start).symbol.span.clone();
    builder.rules.insert(0, Rule::new(lhs, vec![start], span));
}
