//! Nullable, FIRST and FOLLOW, on their way to the fixed point.

use super::{View, braces};
use crate::screen::{Cell, Look, Panel, Screen};
use crate::views::{labels, steps};
use basecheck_core::grammar::{END, Grammar, RuleId, SetKind, SetStep, SymbolId};
use std::collections::{BTreeSet, HashMap};

const KINDS: [SetKind; 3] = [SetKind::Nullable, SetKind::First, SetKind::Follow];

/// A cell of the table: one of a symbol's sets.
type Place = (SetKind, SymbolId);

pub(crate) fn show(view: &View, screen: &mut Screen) {
    let (build, grammar) = (view.build, &view.build.grammar);
    let trace = build.set_steps.steps();
    let step = steps::current(view.context.document, trace.len());
    let so_far = step.map(|step| replay(grammar, &trace[..=step]));
    let (rule, grown, source) =
        step.map_or((None, None, None), |step| subjects(grammar, &trace[step]));

    let first = grammar.nonterminals().start;
    let row_of = |symbol: SymbolId| Some(symbol.checked_sub(first)? as usize);
    let focus = grown.map(|place| place.1).or(view.focus.symbol).and_then(row_of);
    let headings = ["", "nullable", "FIRST", "FOLLOW"];
    let text = |(kind, symbol): Place, so_far: Option<&Replay>| {
        let replayed = so_far.map(|it| it.get(&(kind as usize, symbol)));
        let terminals: Vec<SymbolId> = match (kind, replayed) {
            (SetKind::Nullable, _) => {
                let is_nullable =
                    replayed.map_or(build.sets.is_nullable(symbol), |it| it.is_some());
                return if is_nullable { "yes" } else { "no" }.to_owned();
            }
            (_, Some(set)) => set.into_iter().flatten().copied().collect(),
            (SetKind::First, None) => build.sets.first(symbol).iter().collect(),
            (_, None) => build.sets.follow(symbol).iter().collect(),
        };
        terminals.iter().map(|&it| grammar.name(it)).collect::<Vec<_>>().join(" ")
    };
    let count = grammar.nonterminals().len();
    let sets = view.listing(
        ("sets", "Nullable, FIRST and FOLLOW"),
        &headings,
        count,
        focus,
        |row, column| {
            let symbol = first + row as SymbolId;
            let Some(kind) = column.checked_sub(1) else { return view.symbol(symbol) };
            let place = (KINDS[kind], symbol);
            // Padding to the final length keeps the columns still while the sets grow.
            let width = so_far.as_ref().map_or(0, |_| text(place, None).chars().count().min(60));
            let cell = Cell::new(format!("{:width$}", text(place, so_far.as_ref())));
            let cell = if cell.text.len() > 60 { cell.clone().title(cell.text) } else { cell };
            cell.look_if(source == Some(place), Look::Related)
                .look_if(grown == Some(place), Look::Active)
        },
    );

    let figures = [
        labels::count(grammar.rules().len() - 1, "rule"),
        labels::count(grammar.terminal_count(), "terminal"),
        labels::count(count, "nonterminal"),
    ];
    let classes = Panel::notes("classes", "Classes", vec![vec![Cell::new(build.classes())]]);
    let rules = view.rules(rule, screen);
    screen.panels = vec![classes.with_note(figures.join(", ")), rules, sets.beside()];
    let sentence = match step {
        Some(step) => sentence(grammar, &trace[step]),
        None => "No rule adds anything more to these sets: they are the fixed point.".to_owned(),
    };
    screen.transport =
        steps::transport(view.context.document, trace.len(), build.set_steps.total(), sentence);
}

/// By kind and symbol. A nullable symbol has an entry with nothing in it.
type Replay = HashMap<(usize, SymbolId), BTreeSet<SymbolId>>;

fn replay(grammar: &Grammar, trace: &[SetStep]) -> Replay {
    let mut sets = Replay::new();
    for step in trace {
        let Some((kind, symbol)) = subjects(grammar, step).1 else { continue };
        let set = sets.entry((kind as usize, symbol)).or_default();
        match step {
            SetStep::Seeded => set.extend([END]),
            SetStep::Grew { added, .. } => set.extend(added),
            _ => {}
        }
    }
    sets
}

/// The rule that a step uses, the set that it changes, and the set that it draws on.
#[deny(clippy::wildcard_enum_match_arm)]
fn subjects(grammar: &Grammar, step: &SetStep) -> (Option<RuleId>, Option<Place>, Option<Place>) {
    match *step {
        SetStep::Seeded => (None, Some((SetKind::Follow, grammar.nonterminals().start)), None),
        SetStep::Nullable { rule } => {
            (Some(rule), Some((SetKind::Nullable, grammar.rule(rule).lhs)), None)
        }
        SetStep::Grew { kind, symbol, rule, from, .. } => {
            (Some(rule), Some((kind, symbol)), Some(from))
        }
        SetStep::Settled { .. } => (None, None, None),
        _ => (None, None, None),
    }
}

#[deny(clippy::wildcard_enum_match_arm)]
fn sentence(grammar: &Grammar, step: &SetStep) -> String {
    let name = |symbol| grammar.name(symbol);
    match step {
        SetStep::Seeded => {
            let start = name(grammar.nonterminals().start);
            format!("The input ends after {start}, so FOLLOW({start}) gets {}.", name(END))
        }
        &SetStep::Nullable { rule } => {
            let (text, lhs) = (grammar.rule_text(rule), name(grammar.rule(rule).lhs));
            match grammar.rule(rule).rhs.len() {
                0 => format!("{lhs} is nullable, by its rule {text}."),
                _ => format!("{lhs} is nullable, as all of the right side of {text} is."),
            }
        }
        SetStep::Grew { kind, symbol, rule, from, added } => {
            let (rule, symbol, other) = (grammar.rule_text(*rule), name(*symbol), name(from.1));
            let (cause, set) = match (kind, from.0) {
                (SetKind::First, _) => (format!("{symbol} can begin with {other}"), "FIRST"),
                (_, SetKind::First) => (format!("{other} can come next after {symbol}"), "FOLLOW"),
                _ => (
                    format!("{symbol} can end {other}, and be followed by what follows {other}"),
                    "FOLLOW",
                ),
            };
            format!(
                "By {rule}, {cause}, so {set}({symbol}) gains {}.",
                braces(grammar, added.iter().copied())
            )
        }
        SetStep::Settled { kind, passes } => {
            let conclusion = match kind {
                SetKind::Nullable => "no other symbol is nullable",
                SetKind::First => "FIRST has reached its fixed point",
                SetKind::Follow => "FOLLOW has reached its fixed point",
                _ => "the sets have reached their fixed point",
            };
            format!("Pass {passes} over the rules changes nothing, so {conclusion}.")
        }
        _ => steps::UNKNOWN.to_owned(),
    }
}
