//! Nullable, FIRST and FOLLOW, on their way to the fixed point.

use super::super::build::Build;
use super::{View, sentences};
use crate::screen::{Cell, Look, Panel, Screen};
use crate::selection::Selection;
use crate::views::{labels, steps};
use basecheck_core::Limits;
use basecheck_core::grammar::{END, Grammar, RuleId, SetKind, SetStep, Sets, SymbolId};
use std::collections::{BTreeSet, HashMap};

/// A step's sentence names so many of the terminals that it adds.
const MOST_NAMED: usize = 16;
/// The widest column of a listing, in characters.
const WIDEST: usize = 60;
const KINDS: [SetKind; 3] = [SetKind::Nullable, SetKind::First, SetKind::Follow];

/// A cell of the table: one of a symbol's sets.
type Place = (SetKind, SymbolId);

pub(crate) fn show(view: &View, screen: &mut Screen) {
    let (build, grammar, document) = (view.build, &view.build.grammar, view.context.document);
    let total = build.set_step_count;
    let so_far = steps::current(document, total).map(|step| SoFar::after(build, step));
    let step = so_far.as_ref().map(|so_far| &so_far.step);
    let (rule, grown, source) = step.map_or((None, None, None), |step| subjects(grammar, step));

    let first = grammar.nonterminals().start;
    let row_of = |symbol: SymbolId| Some(symbol.checked_sub(first)? as usize);
    let focus = grown.map(|place| place.1).or(view.focus.symbol).and_then(row_of);
    let count = grammar.nonterminals().len();
    let listing = |id: &str, in_braces: bool| {
        let text = |place: Place, so_far: Option<&SoFar>| match place {
            (SetKind::Nullable, symbol) if is_nullable(build, symbol, so_far) => "yes".to_owned(),
            (SetKind::Nullable, _) => "no".to_owned(),
            _ if in_braces => {
                grammar.spell_set(members(build, place, so_far), has_empty(build, place, so_far))
            }
            _ => view.names(members(build, place, so_far)),
        };
        // Padding to the final length keeps the columns still while the sets grow.
        let is_padded = so_far.is_some() && !view.is_exported(id);
        let cell = |row: usize, column: usize| {
            let symbol = first + row as SymbolId;
            let Some(kind) = column.checked_sub(1) else { return view.symbol(symbol) };
            let place = (KINDS[kind], symbol);
            let width = if is_padded { text(place, None).chars().count().min(WIDEST) } else { 0 };
            Cell::new(format!("{:width$}", text(place, so_far.as_ref())))
                .pick(Selection::Symbol(symbol as usize))
                .look_if(source == Some(place), Look::Related)
                .look_if(grown == Some(place), Look::Active)
        };
        let headings = ["", "nullable", "FIRST", "FOLLOW"];
        view.listing((id, "Nullable, FIRST and FOLLOW"), &headings, count, focus, cell).beside()
    };
    let sets = listing("first-follow", true).subject();
    // Programs know this one, whose cells are names with spaces between them.
    let bare_sets = listing("sets", view.is_exported("sets")).superseded();

    let figures = [
        labels::count(grammar.rules().len() - 1, "rule"),
        labels::count(grammar.terminal_count(), "terminal"),
        labels::count(count, "nonterminal"),
    ];
    let classes = Panel::notes("classes", "Classes", vec![vec![Cell::new(build.classes())]]);
    let rules = view.rules(rule, screen);
    screen.panels = vec![classes.with_note(figures.join(", ")), rules, sets, bare_sets];
    screen.panels.extend(view.focus.symbol.map(|symbol| in_full(view, symbol, so_far.as_ref())));
    screen.panels.push(sentences::panel(view));
    let sentence = match step {
        Some(step) => sentence(grammar, step),
        None => "No rule adds anything more to these sets: they are the fixed point. Click a \
                 symbol to see its sets in full."
            .to_owned(),
    };
    screen.transport = steps::transport(document, total, sentence);
}

/// A nonterminal's sets, or the sets that a terminal is in.
fn in_full(view: &View, symbol: SymbolId, so_far: Option<&SoFar>) -> Panel {
    let (build, grammar) = (view.build, &view.build.grammar);
    let named_kinds = [("FIRST", SetKind::First), ("FOLLOW", SetKind::Follow)];
    let name = grammar.name(symbol);
    if grammar.is_terminal(symbol) {
        let lines = named_kinds.map(|(kind_name, kind)| {
            let holds_it =
                |&owner: &SymbolId| members(build, (kind, owner), so_far).contains(&symbol);
            view.set_in_full(&format!("In {kind_name} of"), grammar.nonterminals().filter(holds_it))
        });
        return Panel::notes("symbol", format!("The terminal {name}"), lines.into());
    }
    let lines = named_kinds.map(|(kind_name, kind)| {
        let place = (kind, symbol);
        view.set_with_empty(
            kind_name,
            members(build, place, so_far),
            has_empty(build, place, so_far),
        )
    });
    let note = if is_nullable(build, symbol, so_far) { "nullable" } else { "not nullable" };
    Panel::notes("symbol", format!("The sets of {name}"), lines.into()).with_note(note)
}

fn is_nullable(build: &Build, symbol: SymbolId, so_far: Option<&SoFar>) -> bool {
    match so_far {
        Some(so_far) => so_far.get((SetKind::Nullable, symbol)).is_some(),
        None => build.sets.is_nullable(symbol),
    }
}

/// Whether ε is written in this set.
fn has_empty(build: &Build, (kind, symbol): Place, so_far: Option<&SoFar>) -> bool {
    kind == SetKind::First && is_nullable(build, symbol, so_far)
}

/// Of a FIRST or a FOLLOW set.
fn members(build: &Build, place: Place, so_far: Option<&SoFar>) -> Vec<SymbolId> {
    match (so_far, place) {
        (Some(so_far), _) => so_far.get(place).into_iter().flatten().copied().collect(),
        (None, (SetKind::First, symbol)) => build.sets.first(symbol).iter().collect(),
        (None, (_, symbol)) => build.sets.follow(symbol).iter().collect(),
    }
}

/// The sets after one step.
struct SoFar {
    step: SetStep,
    /// By kind and symbol. A nullable symbol has an entry with nothing in it.
    sets: HashMap<(usize, SymbolId), BTreeSet<SymbolId>>,
}

impl SoFar {
    fn after(build: &Build, last: usize) -> Self {
        let mut so_far = Self { step: SetStep::Seeded, sets: HashMap::new() };
        let find_sets = |observer: &mut steps::Replay<SetStep>| {
            Sets::new(&build.grammar, &Limits::default(), observer)
                .expect("it fitted the first time");
        };
        steps::replay(0..last + 1, find_sets, |_, step| so_far.take(&build.grammar, step));
        so_far
    }

    fn take(&mut self, grammar: &Grammar, step: SetStep) {
        if let Some((kind, symbol)) = subjects(grammar, &step).1 {
            let set = self.sets.entry((kind as usize, symbol)).or_default();
            match &step {
                SetStep::Seeded => set.extend([END]),
                SetStep::Grew { added, .. } => set.extend(added),
                _ => {}
            }
        }
        self.step = step;
    }

    fn get(&self, (kind, symbol): Place) -> Option<&BTreeSet<SymbolId>> {
        self.sets.get(&(kind as usize, symbol))
    }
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
            let (start, end) =
                (name(grammar.nonterminals().start), grammar.spell_set([END], false));
            format!("The input ends after {start}, so FOLLOW({start}) gets {end}.")
        }
        &SetStep::Nullable { rule } => {
            let (text, lhs) = (grammar.rule_text(rule), name(grammar.rule(rule).lhs));
            match grammar.rule(rule).rhs.len() {
                0 => format!("{lhs} is nullable, by its rule {text}, so FIRST({lhs}) gains ε."),
                _ => format!(
                    "{lhs} is nullable, as all of the right side of {text} is, so FIRST({lhs}) gains ε."
                ),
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
            let gain = match added.len() {
                ..=MOST_NAMED => grammar.spell_set(added.iter().copied(), false),
                count => labels::count(count, "terminal"),
            };
            format!("By {rule}, {cause}, so {set}({symbol}) gains {gain}.")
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
