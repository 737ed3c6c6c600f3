//! The rules as a table, and what the automaton tells of them.

use super::choice::chosen_rule;
use crate::screen::{Body, Cell, Line, Look, Mark, Node, Panel};
use crate::selection::Selection;
use crate::sources::lexer::Source;
use crate::sources::lexer::wording;
use crate::views::Context;
use crate::views::automaton::is_export;
use crate::views::grid::listing;
use crate::views::labels;
use crate::{keys, with_commas};
use basecheck_core::dfa::StateId;
use basecheck_core::lexer::{Action, Warning, Witness};

const WIDEST_IN_PICKER: usize = 12;

/// What the page says of each rule. All are indexed by its number.
pub(super) struct Rules {
    pub names: Vec<String>,
    /// A rule has the colour of the first state that accepts it.
    tones: Vec<Option<StateId>>,
    notes: Vec<Cell>,
    default_rule: Option<Witness>,
    backing_up: Option<Witness>,
}

impl Rules {
    pub(super) fn new(Source { specification, lexer, .. }: &Source) -> Self {
        let numbers = 0..=specification.rules.len() as u32;
        let mut tones = vec![None; specification.rules.len() + 1];
        for state in lexer.machine.dfa.states().rev() {
            tones[lexer.machine.dfa.accept(state) as usize] = Some(state);
        }
        tones[0] = None;

        let caveat = |number| wording::note(&specification.rule(number)?.action);
        let note = |number| Cell::new(caveat(number).unwrap_or_default());
        let mut notes: Vec<_> = numbers.clone().map(note).collect();
        for warning in &lexer.warnings {
            let (rule, text) = match &warning.kind {
                Warning::Shadowed { rule, by, .. } => {
                    let winners = labels::joined(by.iter().map(|it| it.0), ", ", 4);
                    (rule, format!("never matches: shadowed by rule {winners}"))
                }
                Warning::MatchesNothing(rule) => (rule, "never matches".to_owned()),
                _ => continue,
            };
            notes[*rule as usize] = Cell::new(text).look(Look::Bad);
        }
        Self {
            names: numbers.map(|number| wording::token_name(specification, number)).collect(),
            tones,
            notes,
            default_rule: lexer.default_rule_witness(),
            backing_up: lexer.backing_up_witness(),
        }
    }

    pub(super) fn tone(&self, rule: u32) -> Option<StateId> {
        self.tones[rule as usize]
    }

    /// Names the rule that a state accepts.
    pub(super) fn badge(&self, node: &mut Node, rule: usize) {
        node.badge.clone_from(&self.names[rule]);
        node.label.title = format!("accepts rule {rule}");
    }

    /// A rule's number in its colour, which selects it.
    pub(super) fn cell(&self, rule: u32, context: &Context) -> Cell {
        let cell =
            Cell { tone: self.tone(rule), ..Cell::new(rule) }.pick(Selection::Rule(rule as usize));
        cell.look_if(chosen_rule(context.document) == Some(rule as usize), Look::Active)
    }

    /// Each pattern in its colour, in the editor.
    pub(super) fn marks(&self, source: &Source, context: &Context) -> Vec<Mark> {
        let selected = chosen_rule(context.document);
        let mark = |(rule, number): (&basecheck_core::lexer::Rule, u32)| Mark {
            tone: self.tone(number),
            look: if selected == Some(number as usize) { Look::Active } else { Look::Plain },
            title: format!("rule {number}"),
            ..Mark::new("source", rule.span.clone())
        };
        let rules = || source.specification.rules.iter().zip(1..);
        let is_selected = |&(_, number): &(_, u32)| selected == Some(number as usize);
        let in_view = context.in_view("source").keep(rules(), |(rule, _)| rule.span.clone());
        // The selected rule has its mark wherever it is, so that the editor can scroll to it.
        in_view
            .filter(|rule| !is_selected(rule))
            .chain(rules().find(is_selected))
            .map(mark)
            .collect()
    }

    /// Every rule, with how many of the input's tokens are its.
    pub(super) fn table(&self, source: &Source, counts: &[usize], context: &Context) -> Panel {
        let specification = &source.specification;
        let conditions = &specification.conditions;
        let most_names = if is_export(context.window("rules")) { usize::MAX } else { 2 };
        let mut rows = Vec::new();
        for (rule, number) in specification.rules.iter().zip(1..) {
            let names = || rule.conditions.iter().map(|&it| &conditions[it].name);
            let active_in = match rule.conditions.len() {
                all if all == conditions.len() => Cell::new("all"),
                _ => Cell::new(labels::joined(names(), " ", most_names)).title(labels::joined(
                    names(),
                    " ",
                    usize::MAX,
                )),
            };
            rows.push(vec![
                self.cell(number, context),
                Cell::new(rule.short_text()).pick(Selection::Rule(number as usize)),
                action_cell(source, number, &rule.action),
                count_cell(counts[number as usize]),
                active_in,
                self.notes[number as usize].clone(),
            ]);
        }
        let default_action = if specification.jams() { "jam" } else { "echo" };
        let default = ["any other byte", default_action, "", "all", ""]
            .map(|it| Cell::new(it).look(Look::Muted));
        let mut default = [&[self.cell(0, context)], &default[..]].concat();
        default[3] = count_cell(counts[0]).look_if(counts[0] > 0, Look::Bad);
        rows.push(default);

        let mut headings = vec!["rule", "pattern", "action", "tokens", "active in", "note"];
        let has_notes = self.notes.iter().any(|note| !note.text.is_empty());
        for (column, wanted) in [(5, has_notes), (4, conditions.len() > 1)] {
            if !wanted {
                headings.remove(column);
                rows.iter_mut().for_each(|row| _ = row.remove(column));
            }
        }
        let focus = chosen_rule(context.document).and_then(|rule| rule.checked_sub(1));
        let grid = listing(&headings, &rows, focus, context.window("rules"));
        Panel::new("rules", "Rules", Body::Grid(grid))
            .with_note("the longest match wins, and of equals the first rule")
    }

    /// A narrow list to choose a rule from.
    pub(super) fn picker(&self, source: &Source, context: &Context) -> Panel {
        let row = |(rule, number): (&basecheck_core::lexer::Rule, u32)| {
            let cell = |text: String| {
                let whole = if text.chars().count() > WIDEST_IN_PICKER { &*text } else { "" };
                Cell::new(&text).title(whole).pick(Selection::Rule(number as usize))
            };
            let name = self.names[number as usize].clone();
            vec![self.cell(number, context), cell(name), cell(rule.short_text())]
        };
        let rows: Vec<_> = source.specification.rules.iter().zip(1..).map(row).collect();
        let focus = chosen_rule(context.document).and_then(|rule| rule.checked_sub(1));
        let mut grid =
            listing(&["rule", "token", "pattern"], &rows, focus, context.window("by-rule"));
        // One long pattern should not take the graph's room.
        grid.widths.iter_mut().for_each(|width| *width = WIDEST_IN_PICKER.min(*width));
        let note = if focus.is_some() { "click again for all" } else { "click to see one" };
        Panel::new("by-rule", "By rule", Body::Grid(grid)).with_note(note)
    }

    /// The default rule, backing up, and what the scan cannot follow.
    pub(super) fn findings(&self, source: &Source) -> Panel {
        let conditions = &source.specification.conditions;
        let finding = |heading, witness: &Option<Witness>, shown: &str, none: &str| -> Line {
            let Some(Witness { condition, text, .. }) = witness else {
                return vec![Cell::strong(heading), Cell::new(none)];
            };
            let place = match conditions.len() {
                1 => String::new(),
                _ => format!(" in {}", conditions[*condition].name),
            };
            let text = Cell::code(format!("\"{}\"", wording::shown(text)));
            vec![
                Cell::strong(heading),
                Cell::new("On "),
                text,
                Cell::new(format!("{place} {shown}")),
            ]
        };
        let mut lines = vec![
            finding(
                "Default rule. ",
                &self.default_rule,
                "no rule matches, so flex would copy the byte to its output.",
                "Never used: some rule takes every byte.",
            ),
            finding(
                "Backing up. ",
                &self.backing_up,
                "the scanner reads past its longest match, and must go back.",
                "Never: every state on the way to a match accepts.",
            ),
        ];
        let rules = source.specification.rules.iter().zip(1..);
        let mut unsure =
            rules.filter(|it| wording::is_guess(&it.0.action)).map(|it| it.1).peekable();
        if unsure.peek().is_some() {
            let rules = labels::joined(unsure, ", ", 12);
            let text = format!(
                "They are never run, so what rule {rules} does is a guess. Type over an \
                 action to say what it does."
            );
            lines.push(vec![Cell::strong("Actions. "), Cell::new(text)]);
        }
        let is_narrow = conditions.len() == 1 && source.specification.rules.len() <= 10;
        Panel { beside: is_narrow, ..Panel::notes("findings", "Findings", lines) }
    }
}

/// What is assumed or known of an action. Typing over it makes an assumption.
fn action_cell(source: &Source, number: u32, action: &Action) -> Cell {
    let cell = match &action.assumed {
        Some(assumed) => Cell::new(&assumed.text).look(Look::Good).title("assumed"),
        None => {
            let cell = Cell::new(wording::action(&source.specification, action));
            let cell = cell.look_if(wording::is_guess(action), Look::Related);
            cell.title(wording::note(action).unwrap_or_default())
        }
    };
    cell.edits(keys::ASSUME, format!("{number}:"))
}

fn count_cell(count: usize) -> Cell {
    Cell::new(with_commas(count)).look_if(count == 0, Look::Muted)
}
