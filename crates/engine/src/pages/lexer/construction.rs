//! The NFA and DFA stages, and a rule's minimal DFA. A lexer keeps only its minimal DFA, so these
//! automata are built again when their stage is opened.

use super::choice::{Automaton, Choice};
use super::rules::Rules;
use crate::screen::{Look, Mark, Node, Panel, Screen};
use crate::sources::lexer::Source;
use crate::views::automaton::{dfa_drawing, nfa_drawing};
use crate::views::graph::Drawing;
use crate::views::steps::{self, Replayed};
use crate::views::subsets::Subsets;
use crate::views::thompson::{self, Growth};
use crate::views::{Context, labels};
use crate::with_commas;
use basecheck_core::alphabet::Universe;
use basecheck_core::dfa::{Accept, Determinised, Machine, StateId, SubsetStep};
use basecheck_core::dfa::{determinise, minimise};
use basecheck_core::lexer::{NfaStep, Rule};
use basecheck_core::nfa::{Fragment, Nfa};
use basecheck_core::regex::Ast;
use basecheck_core::{LimitExceeded, Limits, Observer, Silent, Span};
use std::cell::OnceCell;

/// The automata of one rule, or of all of them.
pub(super) struct Construction {
    nfa: Nfa,
    determinised: OnceCell<Result<Determinised, LimitExceeded>>,
    subset_steps: Replayed<SubsetStep>,
    minimal: OnceCell<Machine>,
}

fn build_nfa(
    source: &Source,
    rule: Option<usize>,
    observer: &mut impl Observer<NfaStep>,
) -> Result<Nfa, LimitExceeded> {
    match rule {
        Some(rule) => source.specification.rules[rule - 1].nfa(&Limits::default(), observer),
        None => source.specification.nfa(&Limits::default(), observer),
    }
}

impl Construction {
    pub(super) fn new(source: &Source, rule: Option<usize>) -> Result<Self, LimitExceeded> {
        Ok(Self {
            nfa: build_nfa(source, rule, &mut Silent)?,
            determinised: OnceCell::new(),
            subset_steps: Replayed::default(),
            minimal: OnceCell::new(),
        })
    }

    fn determinised(&self) -> Result<&Determinised, LimitExceeded> {
        let build = || determinise(&self.nfa, &Limits::default(), &mut Silent);
        self.determinised.get_or_init(build).as_ref().map_err(|limit| *limit)
    }
}

pub(super) struct View<'a> {
    pub source: &'a Source,
    pub rules: &'a Rules,
    pub construction: &'a Construction,
    pub choice: Choice,
}

impl View<'_> {
    pub(super) fn show(
        &self,
        automaton: Automaton,
        context: &Context,
        screen: &mut Screen,
    ) -> Result<(), LimitExceeded> {
        match automaton {
            Automaton::Nfa => self.show_nfa(context, screen),
            Automaton::Dfa => self.show_dfa(context, screen)?,
            Automaton::Minimal => self.show_minimal(context, screen)?,
        }
        self.choice.keep_rule(&mut screen.panels);
        Ok(())
    }

    fn title(&self, automaton: &str) -> String {
        match self.choice.rule {
            Some(rule) => format!("{automaton} of rule {rule} alone"),
            None => automaton.to_owned(),
        }
    }

    /// The chosen state, or else the start of the chosen condition.
    fn centre(&self, state_count: usize, starts: &[StateId]) -> usize {
        let start = starts.get(2 * self.choice.condition.unwrap_or(0));
        let chosen = self.choice.state.filter(|&state| state < state_count);
        chosen.or(start.map(|&start| start as usize)).unwrap_or(0)
    }

    fn add_badges(&self, drawing: &mut Drawing, accept: impl Fn(StateId) -> Accept) {
        drawing.restyle_nodes(|state, node: &mut Node| {
            if node.accepting {
                let rule = self.choice.rule.unwrap_or(accept(state as StateId) as usize);
                self.rules.badge(node, rule);
            }
        });
    }

    /// A finished DFA, beside the list of rules.
    fn dfa_panels(
        &self,
        machine: &Machine,
        id: &str,
        title: &str,
        context: &Context,
    ) -> Vec<Panel> {
        let dfa = &machine.dfa;
        let centre = self.centre(dfa.state_count(), dfa.starts());
        let mut drawing = dfa_drawing(machine, &[centre], None);
        self.add_badges(&mut drawing, |state| dfa.accept(state));
        self.choice.state.inspect(|&state| drawing.mark_node(state, Look::Active));
        let panel = drawing.panel(id, self.title(title));
        self.beside_rules(panel.or_note(labels::count(dfa.state_count(), "state")), context)
    }

    fn beside_rules(&self, panel: Panel, context: &Context) -> Vec<Panel> {
        vec![panel.subject(), self.rules.picker(self.source, context).beside()]
    }

    fn show_minimal(&self, context: &Context, screen: &mut Screen) -> Result<(), LimitExceeded> {
        let Machine { dfa, alphabet, .. } = &self.construction.determinised()?.machine;
        let minimise = || Machine::new(minimise(dfa, &mut Silent).dfa, alphabet.clone());
        let minimal = self.construction.minimal.get_or_init(minimise);
        screen.panels = self.dfa_panels(minimal, "minimal", "Minimal DFA", context);
        Ok(())
    }

    fn show_dfa(&self, context: &Context, screen: &mut Screen) -> Result<(), LimitExceeded> {
        let determinised = self.construction.determinised()?;
        let machine = &determinised.machine;
        let subsets = Subsets {
            nfa: &self.construction.nfa,
            determinised,
            steps: &self.construction.subset_steps,
            name: &|state| state.to_string(),
            add_badges: &|drawing| self.add_badges(drawing, |state| machine.dfa.accept(state)),
        };
        let finished = || self.dfa_panels(machine, "dfa", "DFA", context);
        subsets.show(self.choice.state, &finished, context, screen);
        Ok(())
    }

    fn show_nfa(&self, context: &Context, screen: &mut Screen) {
        let (document, nfa) = (context.document, &self.construction.nfa);
        let (mut growth, mut last) = (Growth::default(), None);
        let mut rule = self.choice.rule.unwrap_or(1);
        let count = steps::replay(
            steps::up_to(document),
            |observer| drop(build_nfa(self.source, self.choice.rule, observer)),
            |_, step| {
                rule += usize::from(matches!(last, Some(NfaStep::Joined { .. })));
                match &step {
                    NfaStep::Head(part) | NfaStep::Tail(part) => growth.add_fragment(part),
                    NfaStep::Joined { start, end, edges } => {
                        growth.add([*start, *end], edges.iter().copied().collect());
                    }
                }
                last = Some(step);
            },
        );

        let (mut drawing, sentence);
        if let Some(step) = steps::current(document, count).and(last) {
            drawing = nfa_drawing(nfa, &growth.centres());
            growth.restyle(&mut drawing);
            let span;
            (span, sentence) = self.describe(rule, &step);
            // The editor scrolls to its first active mark, and the whole rule's would hide this one.
            screen.marks.retain(|mark| mark.field != "source" || mark.look != Look::Active);
            screen.marks.push(Mark { look: Look::Active, ..Mark::new("source", span) });
        } else {
            drawing = nfa_drawing(nfa, &[self.centre(nfa.state_count(), nfa.starts())]);
            self.choice.state.inspect(|&state| drawing.mark_node(state, Look::Active));
            sentence = self.nfa_summary();
        }
        self.add_badges(&mut drawing, |state| nfa.accept(state));
        let panel = drawing.roomy().panel("nfa", self.title("Thompson's NFA"));
        let panel = panel.or_note(labels::count(nfa.state_count(), "state"));
        screen.panels = self.beside_rules(panel, context);
        screen.transport = steps::transport(document, count, sentence);
    }

    fn nfa_summary(&self) -> String {
        let rules = &self.source.specification.rules;
        let states = labels::count(self.construction.nfa.state_count(), "state");
        match self.choice.rule {
            Some(rule) => {
                let pattern = labels::quoted(&rules[rule - 1].text);
                format!("Thompson's construction made {states} from {pattern}.")
            }
            None => format!(
                "Thompson's construction made {states} from {}, joined to their starts by ε-edges.",
                labels::count(rules.len(), "rule")
            ),
        }
    }

    /// Where a step of the rule with this number is written, and its sentence.
    fn describe(&self, number: usize, step: &NfaStep) -> (Span, String) {
        let rule = &self.source.specification.rules[number - 1];
        let (head, tail) = rule.trees();
        let of_fragment = |ast: &Ast, fragment: &Fragment, place: &str| {
            let span = self.place_of(ast.nodes()[fragment.node].span.clone(), rule);
            let written = &self.source.text[span.clone()];
            let sentence = thompson::sentence(ast, fragment, written, Universe::Bytes);
            (span, format!("Rule {}{place}: {sentence}", with_commas(number)))
        };
        match step {
            NfaStep::Head(fragment) => of_fragment(head, fragment, ""),
            NfaStep::Tail(fragment) => {
                of_fragment(tail.unwrap_or(head), fragment, ", in its trailing context")
            }
            NfaStep::Joined { start, end, .. } => {
                (rule.span.clone(), self.joined(number, rule, *start, *end))
            }
        }
    }

    /// A part that begins in a definition and ends outside it has no place but the rule's.
    fn place_of(&self, part: Span, rule: &Rule) -> Span {
        let is_in_one_place =
            self.source.text.get(part.clone()).is_some_and(|it| !it.contains('\n'));
        if is_in_one_place { part } else { rule.span.clone() }
    }

    fn joined(&self, number: usize, rule: &Rule, start: StateId, end: StateId) -> String {
        let name = &self.rules.names[number];
        let mut sentence = format!("State {end} accepts rule {number} ({name}).");
        if rule.trees().1.is_some() {
            sentence += " An ε-edge joins the pattern to its trailing context.";
        }
        if self.choice.rule.is_none() && !rule.conditions.is_empty() {
            let conditions = &self.source.specification.conditions;
            let names = rule.conditions.iter().map(|&condition| &conditions[condition].name);
            let names = labels::joined(names, ", ", 4);
            sentence += &format!(" An ε-edge leads to state {start} from the start of {names}.");
        }
        sentence
    }
}
