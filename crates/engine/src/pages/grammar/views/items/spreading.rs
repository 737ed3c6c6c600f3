//! DeRemer and Pennello's lookaheads, step by step: how tokens spread from goto to goto, and from
//! there to the reductions.

use super::super::super::build::Build;
use super::super::super::reasons::{self, goto_name, state_name};
use super::super::View;
use super::label;
use crate::screen::{Cell, Look, Panel};
use crate::selection::Selection;
use crate::views::{labels, steps};
use basecheck_core::grammar::{RuleId, SymbolId};
use basecheck_core::lr::{Goto, Item, Link, LookaheadStep};
use basecheck_core::{LimitExceeded, Limits};

const MOST_IN_A_SENTENCE: usize = 12;

/// The sets of a goto, each of which holds the one before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Phase {
    Direct,
    Read,
    Follow,
}

const PHASES: [Phase; 3] = [Phase::Direct, Phase::Read, Phase::Follow];

/// The tokens that one step adds to a set.
struct Gain {
    step: usize,
    phase: Phase,
    tokens: Vec<SymbolId>,
}

/// Every set's history, from which its tokens at any step follow.
pub(crate) struct Spreading {
    /// Sorted, as is `reductions`.
    gotos: Vec<(Goto, Vec<Gain>)>,
    /// By state of the automaton, and rule.
    reductions: Vec<((u32, RuleId), Vec<Gain>)>,
    pub total: usize,
    around_the_step: steps::Replayed<LookaheadStep>,
}

fn trace(build: &Build, observer: &mut steps::Replay<LookaheadStep>) -> Result<(), LimitExceeded> {
    build.automaton.trace_lookaheads(&build.grammar, &build.sets, &Limits::default(), observer)
}

/// The goto that gains by a link, if it is no reduction that does, and the goto that gives.
#[deny(clippy::wildcard_enum_match_arm)]
fn ends(link: Link) -> (Option<Goto>, Option<Goto>) {
    match link {
        Link::DirectRead(goto) => (Some(goto), None),
        Link::Reads(goto, other) | Link::Includes(goto, other) | Link::Cycle(goto, other) => {
            (Some(goto), Some(other))
        }
        Link::Lookback(.., goto) => (None, Some(goto)),
        _ => (None, None),
    }
}

impl Spreading {
    pub(super) fn new(build: &Build) -> Result<Self, LimitExceeded> {
        let (grammar, automaton) = (&build.grammar, &build.automaton);
        let (mut gotos, mut reductions) = (Vec::new(), Vec::new());
        for state in 0..automaton.state_count() as u32 {
            let symbols = automaton.moves(state).iter().map(|it| it.0);
            let nonterminals = symbols.filter(|&symbol| !grammar.is_terminal(symbol));
            gotos.extend(nonterminals.map(|nonterminal| (Goto { state, nonterminal }, Vec::new())));
            let rules = automaton.reductions(state).map(|it| it.0);
            let rules =
                rules.filter(|&rule| grammar.rule(rule).lhs != grammar.nonterminals().start);
            reductions.extend(rules.map(|rule| ((state, rule), Vec::new())));
        }

        let mut spreading =
            Self { gotos, reductions, total: 0, around_the_step: Default::default() };
        let (mut result, mut phase) = (Ok(()), Phase::Direct);
        let run = |observer: &mut steps::Replay<LookaheadStep>| result = trace(build, observer);
        let total =
            steps::replay(0..usize::MAX, run, |step, LookaheadStep { link, gained, .. }| {
                if matches!(link, Link::Reads(..)) {
                    phase = Phase::Read;
                } else if matches!(link, Link::Includes(..)) {
                    phase = Phase::Follow;
                }
                if !gained.is_empty() {
                    spreading.record(link, Gain { step, phase, tokens: gained });
                }
            });
        result.map(|()| Self { total, ..spreading })
    }

    fn record(&mut self, link: Link, gain: Gain) {
        if let Some(row) = self.reduction_row(link) {
            self.reductions[row].1.push(gain);
        } else if let Some(row) = self.goto_row(ends(link).0) {
            self.gotos[row].1.push(gain);
        }
    }

    fn goto_row(&self, goto: Option<Goto>) -> Option<usize> {
        self.gotos.binary_search_by_key(&goto?, |row| row.0).ok()
    }

    fn reduction_row(&self, link: Link) -> Option<usize> {
        let Link::Lookback(state, rule, _) = link else { return None };
        self.reductions.binary_search_by_key(&(state, rule), |row| row.0).ok()
    }

    pub(super) fn step(&self, build: &Build, number: usize) -> Option<LookaheadStep> {
        let run = |observer: &mut steps::Replay<LookaheadStep>| {
            trace(build, observer).expect("it fitted the first time");
        };
        self.around_the_step.at(Some(number), run).1
    }

    /// The gotos' sets and the reductions', after the step with this number or after all.
    pub(super) fn panels(&self, view: &View, step: Option<(usize, Link)>) -> [Panel; 2] {
        let (build, last_step) = (view.build, step.map_or(usize::MAX, |step| step.0));
        let set = |gains: &[Gain], phase: Phase| {
            let made = gains.iter().filter(|gain| gain.step <= last_step && gain.phase <= phase);
            let mut tokens: Vec<SymbolId> = made.flat_map(|gain| &gain.tokens).copied().collect();
            tokens.sort_unstable();
            let is_new = gains.iter().any(|gain| gain.step == last_step && gain.phase <= phase);
            let names = if tokens.is_empty() {
                String::new()
            } else {
                build.grammar.spell_set(tokens, false)
            };
            Cell::new(&names).title(names).look_if(is_new, Look::Active)
        };
        let chosen = view.focus.state.map(|row| build.table.origin(row)).filter(|_| step.is_none());

        let (gainer, giver) = step.map_or((None, None), |step| ends(step.1));
        let (gainer, giver) = (self.goto_row(gainer), self.goto_row(giver));
        let goto_cell = |row: usize, column: usize| {
            let (goto, gains) = &self.gotos[row];
            match column {
                0 => Cell { text: goto_name(build, *goto), ..label(build, goto.state) }
                    .look_if(giver == Some(row), Look::Related)
                    .look_if(gainer == Some(row), Look::Active),
                1 => label(build, reasons::target(build, *goto)),
                _ => set(gains, PHASES[column - 2]),
            }
        };
        let of_chosen = chosen.map(|state| self.gotos.partition_point(|it| it.0.state < state));
        let focus = gainer.or(giver).or(of_chosen).filter(|&row| row < self.gotos.len());
        let headings = ["goto", "to", "direct reads", "with reads", "with includes"];
        let gotos = view.listing(
            ("gotos", "What follows each goto"),
            &headings,
            self.gotos.len(),
            focus,
            goto_cell,
        );

        let active = step.and_then(|step| self.reduction_row(step.1));
        let reduction_cell = |row: usize, column: usize| {
            let &((state, rule), ref gains) = &self.reductions[row];
            let cell = match column {
                0 => return label(build, state),
                1 => Cell::new(finished(build, rule).text(&build.grammar))
                    .look_if(active == Some(row), Look::Active),
                _ => set(gains, Phase::Follow),
            };
            let items = build.automaton.items(&build.grammar, state);
            let index = items.iter().position(|&item| item == finished(build, rule));
            match build.table.state_from(state).zip(index) {
                Some((state, index)) => cell.pick(Selection::Item { state: state as usize, index }),
                None => cell,
            }
        };
        let of_chosen = chosen.map(|state| self.reductions.partition_point(|it| it.0.0 < state));
        let focus = active.or(of_chosen).filter(|&row| row < self.reductions.len());
        let headings = ["state", "reduction", "lookaheads"];
        let reductions = view.listing(
            ("reductions", "Reductions"),
            &headings,
            self.reductions.len(),
            focus,
            reduction_cell,
        );
        [gotos, reductions.with_note("click one to ask why")]
    }

    pub(super) fn summary(&self) -> String {
        let (gotos, reductions) = (
            labels::count(self.gotos.len(), "goto"),
            labels::count(self.reductions.len(), "reduction"),
        );
        format!(
            "Tokens spread among {gotos} along reads and includes, and {reductions} look back to those."
        )
    }
}

fn finished(build: &Build, rule: RuleId) -> Item {
    Item { rule, dot: build.grammar.rule(rule).rhs.len() as u32 }
}

/// The state that a step is about.
pub(super) fn subject(link: Link) -> Option<u32> {
    match link {
        Link::Lookback(state, ..) => Some(state),
        _ => ends(link).0.map(|goto| goto.state),
    }
}

pub(super) fn sentence(
    build: &Build,
    LookaheadStep { link, gained, .. }: &LookaheadStep,
) -> String {
    let tokens = build.grammar.spell_set_within(gained.iter().copied(), false, MOST_IN_A_SENTENCE);
    let gain = if gained.is_empty() {
        "That adds nothing".to_owned()
    } else {
        format!("That adds {tokens}")
    };
    match *link {
        Link::DirectRead(goto) => {
            let (name, to) =
                (goto_name(build, goto), state_name(build, reasons::target(build, goto)));
            match gained.is_empty() {
                true => format!(
                    "{name} leads to state {to}, which shifts no token, so it reads none directly."
                ),
                false => format!(
                    "{name} leads to state {to}, where {tokens} can come next: its direct reads."
                ),
            }
        }
        Link::Lookback(state, rule, goto) => {
            let reason = reasons::lookback(build, finished(build, rule), goto);
            format!("In state {}, {reason} {gain}.", state_name(build, state))
        }
        _ => format!("{} {gain}.", reasons::relation(build, *link)),
    }
}
