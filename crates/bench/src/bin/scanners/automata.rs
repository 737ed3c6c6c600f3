//! regex-automata's dense DFA over all the rules, driven by hand as a longest-match scanner.

use crate::subject::{Subject, Syntax};
use crate::{Result, digest};
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson;
use regex_automata::util::{start, syntax};
use regex_automata::{Anchored, MatchKind};

pub struct Scanner(dense::DFA<Vec<u32>>);

impl Scanner {
    pub fn new(subject: &Subject) -> Result<Self> {
        let syntax = syntax::Config::new().unicode(false).utf8(false);
        let config = dense::Config::new().match_kind(MatchKind::All).accelerate(false);
        let dfa = dense::Builder::new()
            .syntax(syntax.case_insensitive(subject.ignores_case()))
            .thompson(thompson::Config::new().utf8(false))
            .configure(config.start_kind(StartKind::Anchored))
            .build_many(&subject.patterns(Syntax::Regex))?;
        Ok(Self(dfa))
    }

    pub fn bytes(&self) -> usize {
        self.0.memory_usage()
    }

    pub fn scan(&self, input: &[u8]) -> u64 {
        let dfa = &self.0;
        let start =
            dfa.start_state(&start::Config::new().anchored(Anchored::Yes)).expect("a start");
        let (mut sum, mut from) = (0, 0);
        while from < input.len() {
            // Its states tell of a match one byte late.
            let (mut state, mut matched, mut at) = (start, None, from);
            while !dfa.is_dead_state(state) && at <= input.len() {
                state = match input.get(at) {
                    Some(&byte) => dfa.next_state(state, byte),
                    None => dfa.next_eoi_state(state),
                };
                if dfa.is_match_state(state) {
                    matched = Some((state, at));
                }
                at += 1;
            }
            let (rule, end) = matched.map_or((0, from + 1), |(state, end)| {
                (dfa.match_pattern(state, 0).as_u32() + 1, end)
            });
            (sum, from) = (digest(sum, rule, end), end);
        }
        sum
    }
}
