//! A lexer's build with its numbers taken out, to be compared with another.

use crate::changes::key_of;
use crate::changes::{Description, LexerStates, Outline, States, Subject, Version};
use crate::sources::lexer::{Source, wording};
use crate::views::tables::Tables;
use basecheck_core::dfa::{DEAD, StateId};
use basecheck_core::table::Layout;
use std::cell::OnceCell;
use std::collections::{BTreeMap, VecDeque};

/// Of a longer input that reaches a state, only the end is shown.
const MOST_BYTES_SHOWN: usize = 40;

pub(super) struct LexerVersion<'a> {
    source: &'a Source,
    tables: &'a Tables,
    ways_in: OnceCell<Vec<Option<WayIn<'a>>>>,
}

/// The end of a shortest input that reaches a state.
#[derive(Clone, Copy)]
struct WayIn<'a> {
    condition: &'a str,
    /// The state before, and the byte that it reads. A start has none.
    last_move: Option<(StateId, u8)>,
}

impl<'a> LexerVersion<'a> {
    pub(super) fn new(source: &'a Source, tables: &'a Tables) -> Self {
        Self { source, tables, ways_in: OnceCell::new() }
    }

    fn starts(&self) -> impl Iterator<Item = ((&'a str, bool), StateId)> + use<'a> {
        let Source { specification, lexer, .. } = self.source;
        specification.conditions.iter().enumerate().flat_map(move |(number, condition)| {
            [false, true].map(|at_line_start| {
                ((condition.name.as_str(), at_line_start), lexer.start(number, at_line_start))
            })
        })
    }

    fn find_ways_in(&self) -> Vec<Option<WayIn<'a>>> {
        let machine = &self.source.lexer.machine;
        let mut ways_in = vec![None; machine.dfa.state_count()];
        let starts =
            self.starts().map(|((condition, _), it)| (it, WayIn { condition, last_move: None }));
        let mut pending = VecDeque::from_iter(starts);
        while let Some((state, way_in)) = pending.pop_front() {
            if state == DEAD || ways_in[state as usize].is_some() {
                continue;
            }
            ways_in[state as usize] = Some(way_in);
            for (class, &target) in machine.dfa.row(state).iter().enumerate() {
                if target != DEAD && ways_in[target as usize].is_none() {
                    let byte = machine.alphabet.members(class).sample().unwrap_or(0) as u8;
                    pending.push_back((target, WayIn { last_move: Some((state, byte)), ..way_in }));
                }
            }
        }
        ways_in
    }

    /// `after "if" in INITIAL`.
    fn place_of(&self, state: StateId) -> String {
        let ways_in = self.ways_in.get_or_init(|| self.find_ways_in());
        let last_move = |state: StateId| ways_in[state as usize]?.last_move;
        let moves = std::iter::successors(last_move(state), |&(before, _)| last_move(before));
        let mut bytes: Vec<u8> = moves.map(|(_, byte)| byte).take(MOST_BYTES_SHOWN + 1).collect();
        let cut = if bytes.len() > MOST_BYTES_SHOWN { "…" } else { "" };
        bytes.truncate(MOST_BYTES_SHOWN);
        bytes.reverse();
        let condition = ways_in[state as usize].map_or("no condition", |way_in| way_in.condition);
        if bytes.is_empty() {
            return format!("the start of {condition}");
        }
        format!("after {cut}\"{}\" in {condition}", wording::shown(&bytes))
    }
}

impl Version for LexerVersion<'_> {
    fn outline(&self) -> Outline<'_> {
        let rules = self.source.specification.rules.iter().map(|rule| key_of(&rule.text));
        let (machine, starts) = (&self.source.lexer.machine, BTreeMap::from_iter(self.starts()));
        let states = States::Lexer(LexerStates { machine, starts });
        Outline { rules: rules.collect(), states, conflicts: Vec::new() }
    }

    fn describe(&self, subject: Subject, place: usize) -> Description {
        let Source { specification, lexer, .. } = self.source;
        if subject == Subject::Rule {
            let rule = &specification.rules[place];
            return Description {
                text: rule.short_text(),
                span: Some(rule.span.clone()),
                state: None,
            };
        }
        let state = place as StateId;
        let rule = specification.rule(lexer.machine.dfa.accept(state));
        let accepts = rule.map(|rule| format!(", accepting {}", rule.short_text()));
        let text = self.place_of(state) + &accepts.unwrap_or_default();
        Description { text, span: rule.map(|rule| rule.span.clone()), state: Some(state) }
    }

    fn layout_names(&self) -> Vec<&'static str> {
        Layout::ALL.iter().map(|layout| layout.name()).collect()
    }

    fn bytes(&self, layout: &str) -> Option<usize> {
        Some(self.tables.summary(Layout::from_name(layout)?)?.bytes)
    }
}
