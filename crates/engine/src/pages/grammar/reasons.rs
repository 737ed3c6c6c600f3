//! Why an item has a lookahead, in plain words.

use super::build::Build;
use crate::views::labels;
use basecheck_core::grammar::{END, Notation, SymbolId};
use basecheck_core::lr::{Goto, Item, Link, Method};
use serde::{Deserialize, Serialize};

/// A question about a whole state is answered for so many of its items.
const MOST_ITEMS: usize = 6;
/// Of a longer chain, only the two ends are given.
const MOST_LINKS: usize = 40;

/// Why a token is a lookahead of an item, or that it is none.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct WhyReport {
    /// `E → E + T •`.
    pub item: String,
    /// The token that was asked about.
    pub token: String,
    /// Whether the item has it.
    pub is_lookahead: bool,
    /// The reasons, a sentence each, from the item back to where the token is shifted.
    pub chain: Vec<String>,
}

/// For the finished items of one of the automaton's states, or with none for its kernel. Those that
/// have the token come first.
pub(super) fn for_state(build: &Build, state: u32, token: SymbolId) -> Vec<WhyReport> {
    let mut reductions: Vec<_> = build.automaton.reductions(state).collect();
    reductions.sort_by_key(|(_, tokens)| !tokens.contains(token));
    let finished =
        |&(rule, _): &(u32, _)| Item { rule, dot: build.grammar.rule(rule).rhs.len() as u32 };
    let items: Vec<Item> = match reductions.is_empty() {
        true => build.automaton.kernel(state).collect(),
        false => reductions.iter().map(finished).collect(),
    };
    items.into_iter().take(MOST_ITEMS).map(|item| for_item(build, state, item, token)).collect()
}

pub(super) fn for_item(build: &Build, state: u32, item: Item, token: SymbolId) -> WhyReport {
    let (is_lookahead, chain) = reasons(build, state, item, token);
    let token = build.grammar.name(token).to_owned();
    WhyReport { item: item.text(&build.grammar), token, is_lookahead, chain }
}

fn reasons(build: &Build, state: u32, item: Item, token: SymbolId) -> (bool, Vec<String>) {
    let (grammar, method) = (&build.grammar, build.automaton.method());
    let lhs = grammar.rule(item.rule).lhs;
    let (name, lhs_name) = (grammar.name(token), grammar.name(lhs));
    let only = |is_lookahead, sentence: String| (is_lookahead, vec![sentence]);
    if lhs == grammar.nonterminals().start {
        return match grammar.notation() {
            Notation::Arrow => {
                only(token == END, "Only the end of the input follows the start rule.".to_owned())
            }
            _ => only(
                false,
                "Nothing follows the start rule, which itself shifts the end.".to_owned(),
            ),
        };
    }
    if matches!(method, Method::Lr0 | Method::Slr) {
        let mut reductions = build.automaton.reductions(state);
        let is_reduced =
            reductions.any(|(rule, tokens)| rule == item.rule && tokens.contains(token));
        let negation = if is_reduced { "" } else { " not" };
        return match method {
            _ if item.next(grammar).is_some() => {
                only(false, format!("In {}, only a finished item has lookaheads.", method.title()))
            }
            Method::Lr0 => {
                only(is_reduced, "LR(0) reduces on every token that a rule has.".to_owned())
            }
            _ => only(
                is_reduced,
                format!("SLR(1) reduces on FOLLOW({lhs_name}), and {name} is{negation} in that."),
            ),
        };
    }
    let reasons = match build.reasons() {
        Ok(reasons) => reasons,
        Err(limit) => {
            let items = build.automaton.items(grammar, state);
            let place = items.iter().position(|&it| it == item).unwrap_or(0);
            let has_it = build.lookaheads(state, &items[..=place])[place].contains(&token);
            return only(has_it, format!("The reason cannot be given, as {limit}."));
        }
    };
    let Some(links) = reasons.why(grammar, &build.automaton, (state, item), token) else {
        return only(
            false,
            format!("{name} cannot come after {lhs_name} on any way into this state."),
        );
    };

    let sentence = |&link: &Link| match link {
        Link::Lookback(.., goto) => lookback(build, item, goto),
        Link::DirectRead(goto) => direct_read(build, goto, token),
        _ => relation(build, link),
    };
    if links.len() <= MOST_LINKS {
        return (true, links.iter().map(sentence).collect());
    }
    let mut chain: Vec<String> = links[..MOST_LINKS / 2].iter().map(sentence).collect();
    chain.push(format!(
        "… and so on, for {} …",
        labels::count(links.len() - MOST_LINKS, "more step")
    ));
    chain.extend(links[links.len() - MOST_LINKS / 2..].iter().map(sentence));
    (true, chain)
}

/// A state of the automaton, under its number in the table.
pub(super) fn state_name(build: &Build, state: u32) -> String {
    build.table.state_from(state).map_or_else(|| "×".to_owned(), |row| row.to_string())
}

/// `(0, E)`.
pub(super) fn goto_name(build: &Build, goto: Goto) -> String {
    format!("({}, {})", state_name(build, goto.state), build.grammar.name(goto.nonterminal))
}

pub(super) fn target(build: &Build, goto: Goto) -> u32 {
    build
        .automaton
        .target(goto.state, goto.nonterminal)
        .expect("a goto is one of its state's moves")
}

pub(super) fn lookback(build: &Build, item: Item, goto: Goto) -> String {
    let (text, name) = (item.text(&build.grammar), build.grammar.name(goto.nonterminal));
    let (origin, goto) = (state_name(build, goto.state), goto_name(build, goto));
    format!(
        "{text} looks back to {goto}: the rule can begin in state {origin}, so it has what follows {name} there."
    )
}

fn direct_read(build: &Build, goto: Goto, token: SymbolId) -> String {
    let (grammar, to) = (&build.grammar, target(build, goto));
    let items = build.automaton.items(grammar, to);
    let what = match items.into_iter().find(|item| item.next(grammar) == Some(token)) {
        Some(item) => format!("shifts it in {}", item.text(grammar)),
        None => "accepts on it".to_owned(),
    };
    let (goto, name, to) = (goto_name(build, goto), grammar.name(token), state_name(build, to));
    format!("{goto} reads {name} directly: it leads to state {to}, which {what}.")
}

/// A link from one goto to another.
#[deny(clippy::wildcard_enum_match_arm)]
pub(super) fn relation(build: &Build, link: Link) -> String {
    let grammar = &build.grammar;
    let names = |first: Goto, second: Goto| {
        let symbols = [first, second].map(|goto| grammar.name(goto.nonterminal));
        ([first, second].map(|goto| goto_name(build, goto)), symbols)
    };
    match link {
        Link::Reads(first, second) => {
            let ([goto, other], [before, empty]) = names(first, second);
            format!(
                "{goto} reads {other}: {empty} can come after {before} and be empty, so what is read after {empty} follows {before}."
            )
        }
        Link::Includes(first, second) => {
            let ([goto, other], [inner, outer]) = names(first, second);
            let item = build.automaton.including_item(grammar, &build.sets, first, second);
            let item = item.expect("`includes` comes from a rule");
            let is_last = item.dot as usize + 1 == grammar.rule(item.rule).rhs.len();
            let how = if is_last { "is last" } else { "has only nullable symbols after it" };
            let text = item.text(grammar);
            format!(
                "{goto} includes {other}: {inner} {how} in {text}, so what follows {outer} follows {inner}."
            )
        }
        Link::Cycle(first, second) => {
            let ([goto, other], _) = names(first, second);
            format!("{goto} lies on a cycle with {other}, so the two have the same tokens.")
        }
        Link::DirectRead(_) | Link::Lookback(..) => String::new(),
        _ => crate::views::steps::UNKNOWN.to_owned(),
    }
}
