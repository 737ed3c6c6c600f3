//! The rewrites and their steps in words.

use crate::views::{labels, steps};
use basecheck_core::grammar::SymbolId;
use basecheck_core::grammar::transform::{Reason, RewriteStep, Rewriter, Transform};

/// A sentence names no more symbols than this.
const MOST_NAMED: usize = 6;

/// Symbols with spaces between them, or `ε` for none.
pub(super) fn spell(rewriter: &Rewriter, symbols: &[SymbolId]) -> String {
    match symbols {
        [] => "ε".to_owned(),
        _ => labels::joined(symbols.iter().map(|&it| rewriter.name(it)), " ", usize::MAX),
    }
}

/// What holds after a rewrite.
#[deny(clippy::wildcard_enum_match_arm)]
pub(super) fn goal(transform: Transform) -> &'static str {
    match transform {
        Transform::LeftRecursion => "no nonterminal begins with itself",
        Transform::LeftFactor => "no two alternatives begin with the same symbol",
        Transform::Substitute => "no nonterminal hides a common prefix",
        Transform::Epsilon => "only the start symbol derives ε",
        Transform::Unit => "no right side is one nonterminal",
        Transform::Useless => "every symbol is in some sentence's tree",
        Transform::Cnf => "every right side is two nonterminals or one terminal",
        _ => "",
    }
}

/// `A, B and C`.
fn in_words(items: impl ExactSizeIterator<Item = String>) -> String {
    let count = items.len();
    let mut named: Vec<String> = items.take(MOST_NAMED).collect();
    if count > MOST_NAMED {
        named.push(labels::count(count - MOST_NAMED, "other"));
    }
    labels::in_words(&named.iter().map(String::as_str).collect::<Vec<_>>(), "and")
}

#[deny(clippy::wildcard_enum_match_arm)]
pub(super) fn sentence(rewriter: &Rewriter, step: &RewriteStep) -> String {
    let name = |symbol: &SymbolId| rewriter.name(*symbol);
    let list = |symbols: &[SymbolId]| in_words(symbols.iter().map(|it| name(it).to_owned()));
    let subject = step.changes.first().map_or("", |change| name(&change.nonterminal));
    match &step.reason {
        Reason::Repeated => {
            format!("{subject} has the same alternative twice, and once is enough.")
        }
        Reason::Unproductive(symbols) => format!(
            "No string of terminals comes of {}, so every rule that has such a symbol goes.",
            list(symbols)
        ),
        Reason::Unreachable(symbols) => {
            format!("The start symbol does not lead to {}, whose rules go.", list(symbols))
        }
        Reason::Nullable(symbols) => format!("{} can derive ε.", list(symbols)),
        Reason::HideRecursion(symbols) => format!(
            "{} can derive ε, which hides left recursion or closes a cycle, so those ε-rules go first.",
            list(symbols)
        ),
        Reason::NewStart(old) => {
            let keeps_empty = step.changes[0].alternatives.iter().any(Vec::is_empty);
            let duty = if keeps_empty { ", and keeps ε in the language" } else { "" };
            format!("{} is on a right side, so the new {subject} starts instead{duty}.", name(old))
        }
        Reason::Omitted(_) if step.changes[0].alternatives.is_empty() => {
            format!("{subject} derives nothing but ε, so it goes.")
        }
        Reason::Omitted(symbols) if symbols.is_empty() => {
            format!("{subject} → ε goes, as the rules that use {subject} may leave it out instead.")
        }
        Reason::Omitted(symbols) => {
            let keeps_empty = step.changes[0].alternatives.iter().any(Vec::is_empty);
            let rest = if keeps_empty { "the start symbol keeps ε" } else { "none is left empty" };
            let symbols = list(symbols);
            format!("The alternatives of {subject} are written with and without {symbols}; {rest}.")
        }
        Reason::Cycle(members) if members.len() == 1 => {
            format!("{subject} → {subject} adds nothing, so it goes.")
        }
        Reason::Cycle(members) => format!(
            "{} derive each other by unit rules, so {subject} takes the other alternatives of all.",
            list(members)
        ),
        Reason::Substituted(corner) => format!(
            "{subject} can begin with the earlier {0}, and {0} with {subject}, so a leading {0} gives \
             way to its alternatives.",
            name(corner)
        ),
        Reason::Recursion(tail) => format!(
            "{subject} → {subject} α | β derives a β and then any number of α, and so does \
             {subject} → β {0} with {0} → α {0} | ε.",
            name(tail)
        ),
        Reason::Factored(prefixes) => {
            let rests: Vec<SymbolId> = step.changes[1..].iter().map(|it| it.nonterminal).collect();
            format!(
                "Several alternatives of {subject} begin with {}. That is written once, and the \
                 choice is left to {}.",
                in_words(prefixes.iter().map(|prefix| spell(rewriter, prefix))),
                list(&rests)
            )
        }
        Reason::Exposed(corner) => format!(
            "In {subject}, a leading {} can begin as another alternative does, so it gives way to \
             its own alternatives.",
            name(corner)
        ),
        Reason::Units(derived) if derived.is_empty() => {
            format!("{subject} → {subject} adds nothing, so it goes.")
        }
        Reason::Units(derived) => format!(
            "{subject} derives {} by unit rules alone, and takes the other alternatives in their place.",
            list(derived)
        ),
        Reason::Terminals(terminals) => format!(
            "In the longer right sides of {subject}, a nonterminal stands in for each terminal: {}.",
            list(terminals)
        ),
        Reason::Paired => format!(
            "Each right side of {subject} with more than two symbols becomes a chain of pairs."
        ),
        Reason::PairedEarly => format!(
            "A right side of {subject} has many nullable symbols, each of which would double it, so \
             it becomes a chain of pairs first."
        ),
        _ => steps::UNKNOWN.to_owned(),
    }
}
