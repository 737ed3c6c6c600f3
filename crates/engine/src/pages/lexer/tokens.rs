//! The tokens of the input: coloured in place, and as a list.

use super::choice::chosen_rule;
use super::rules::Rules;
use crate::place::Tail;
use crate::screen::{Body, Cell, Look, Mark, Panel, Verdict};
use crate::selection::Selection;
use crate::sources::lexer::Source;
use crate::sources::lexer::guesses::Guess;
use crate::sources::lexer::watch::{Findings, Watch};
use crate::sources::lexer::wording;
use crate::views::grid::Sheet;
use crate::views::labels;
use crate::views::{Context, InView};
use crate::with_commas;
use basecheck_core::lexer::Returns;
use basecheck_core::scan::{self, Token};
use basecheck_core::table::Table;

/// How many tokens are kept for the list. All are counted.
const MOST_KEPT: usize = 100_000;
/// How much of a token's text the list shows.
const TEXT_BYTES: usize = 48;

pub(super) struct Tokens {
    /// By rule.
    pub counts: Vec<usize>,
    first: Vec<Token>,
    /// Those around what the editor shows, each with its number.
    nearby: Vec<(usize, Token)>,
    pub findings: Findings,
}

impl Tokens {
    pub(super) fn new(source: &Source, table: &Table, input: &[u8], surroundings: InView) -> Self {
        let (mut counts, mut first) = (vec![0; table.rules().len()], Vec::new());
        let (mut number, mut nearby) = (0, Vec::new());
        let mut watch = Watch::new(source);
        scan::tokens(table, input, |token| {
            if !watch.admits(token, &input[token.start..token.end]) {
                return;
            }
            counts[token.rule as usize] += 1;
            if first.len() < MOST_KEPT {
                first.push(token);
            }
            if surroundings.wants(&(token.start..token.end), nearby.len()) {
                nearby.push((number, token));
            }
            number += 1;
        });
        Self { counts, first, nearby, findings: watch.finish(false, &Tail::new(input)) }
    }

    pub(super) fn total(&self) -> usize {
        self.counts.iter().sum()
    }

    pub(super) fn verdict(&self) -> Verdict {
        let tokens = labels::count(self.total(), "token");
        let guesses = Guess::as_clause(&self.findings.guesses);
        match self.counts[0] {
            _ if self.findings.is_cut_short => {
                let text = format!("{tokens}, and then the scan stops{guesses}");
                Verdict::new("input", text, Look::Bad)
            }
            0 => Verdict::new("input", tokens + &guesses, Look::Plain),
            unmatched => {
                let text =
                    format!("{tokens}, {} by the default rule{guesses}", with_commas(unmatched));
                Verdict::new("input", text, Look::Bad)
            }
        }
    }

    pub(super) fn marks(
        &self,
        source: &Source,
        rules: &Rules,
        input: &[u8],
        context: &Context,
    ) -> Vec<Mark> {
        let document = context.document;
        let mark = |(index, token): (usize, Token)| {
            let is_chosen = document.selected(Selection::Token) == Some(index)
                || chosen_rule(document) == Some(token.rule as usize);
            let rule = source.specification.rule(token.rule);
            let look = match rule.map(|rule| &rule.action.returns) {
                _ if is_chosen => Look::Active,
                None => Look::Bad,
                // Colouring every blank would only hide where the tokens end.
                Some(Returns::Nothing) if input[token.start..token.end].trim_ascii().is_empty() => {
                    return None;
                }
                Some(_) => Look::Plain,
            };
            // A token may end inside a character, but a mark may not.
            let edge =
                |at: usize| at + input[at..].iter().take(3).take_while(|&&it| it >> 6 == 2).count();
            let span = edge(token.start)..edge(token.end);
            let title = format!("rule {}: {}", token.rule, rules.names[token.rule as usize]);
            let tone = rules.tone(token.rule);
            (!span.is_empty()).then(|| Mark { tone, look, title, ..Mark::new("input", span) })
        };
        let nearby = self.nearby.iter().copied();
        let mut tokens: Vec<_> =
            context.in_view("input").keep(nearby, |(_, token)| token.start..token.end).collect();
        // The selected token has its mark wherever it is, so that the editor can scroll to it.
        let selected = document.selected(Selection::Token);
        let elsewhere = selected.filter(|&index| tokens.iter().all(|token| token.0 != index));
        tokens.extend(elsewhere.and_then(|index| Some((index, *self.first.get(index)?))));
        tokens.into_iter().filter_map(mark).collect()
    }

    pub(super) fn list(&self, rules: &Rules, input: &[u8], context: &Context) -> Panel {
        let digits = input.len().to_string().len().max(5);
        let name_width = rules.names.iter().map(|name| name.chars().count()).max().unwrap_or(0);
        let widths = vec![4, name_width.clamp(5, 24), digits, digits, TEXT_BYTES];
        let selected =
            context.document.selected(Selection::Token).filter(|&it| it < self.first.len());
        let sheet = Sheet::new("", self.first.len(), widths).textual();
        let grid = sheet.focus(selected.map(|row| (row, 0))).fill(
            context.window("tokens"),
            |column| Cell::new(["rule", "token", "start", "end", "text"][column]),
            |row| {
                Cell::new(row + 1)
                    .pick(Selection::Token(row))
                    .look_if(selected == Some(row), Look::Active)
            },
            |row, column| {
                let Token { rule, start, end } = self.first[row];
                let cell = match column {
                    0 => return rules.cell(rule, context),
                    1 => Cell::new(&rules.names[rule as usize]).look_if(rule == 0, Look::Bad),
                    2 => Cell::new(start),
                    3 => Cell::new(end),
                    _ => {
                        let text = wording::shown(&input[start..end.min(start + TEXT_BYTES)]);
                        let more = if end > start + TEXT_BYTES { "…" } else { "" };
                        Cell::new(format!("\"{text}{more}\""))
                    }
                };
                cell.pick(Selection::Token(row))
            },
        );
        let note = match self.total() {
            total if total > MOST_KEPT => format!("the first {}", with_commas(MOST_KEPT)),
            _ => "every match, skipped ones too".to_owned(),
        };
        Panel::new("tokens", "Tokens", Body::Grid(grid)).with_note(note)
    }
}

/// How many bytes are scanned, if an action or a jam ends the scan before the input does.
pub(super) fn stop_of_scan(source: &Source, table: &Table, input: &[u8]) -> Option<usize> {
    let mut watch = Watch::new(source);
    let mut tokens = scan::Tokens::new(table, input);
    let refused = tokens.find(|&token| !watch.admits(token, &input[token.start..token.end]));
    refused.map(|token| token.start)
}
