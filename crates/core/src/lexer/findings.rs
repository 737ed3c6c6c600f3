//! What the automaton tells of its rules: which never win, what none takes, where it backs up.

use super::{Caveat, Lexer, Specification, Warning};
use crate::Diagnostic;
use crate::dfa::{Accept, DEAD, Determinised, Machine, StateId};
use crate::nfa::Nfa;
use rustc_hash::FxHashSet;
use std::collections::{BTreeSet, VecDeque};

/// A shortest input that shows something.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// The start condition that it is scanned in.
    pub condition: usize,
    /// The whole input, which need not be UTF-8.
    pub text: Vec<u8>,
}

/// The classes, each with the byte of it that reads best, the most readable first.
pub(super) fn readable_classes(machine: &Machine) -> Vec<(usize, u8)> {
    let sample = |class| machine.alphabet.members(class).sample().unwrap_or(0) as u8;
    let mut classes: Vec<_> = (0..machine.dfa.class_count()).map(|it| (it, sample(it))).collect();
    classes.sort_by_key(|&(_, byte)| match byte {
        b'a'..=b'z' => 0,
        b'0'..=b'9' | b'A'..=b'Z' => 1,
        b' '..=b'~' => 2,
        b'\n' | b'\t' => 3,
        _ => 4,
    });
    classes
}

impl Lexer {
    /// Each way in with its condition. A scan begins at a line's start, so that comes first.
    fn entries(&self) -> impl Iterator<Item = (usize, StateId)> {
        let conditions = 0..self.machine.dfa.starts().len() / 2;
        conditions.flat_map(|it| [(it, self.start(it, true)), (it, self.start(it, false))])
    }

    /// An input that no rule takes. One byte is always enough: where a rule takes each byte alone,
    /// the default rule is never used.
    pub fn default_rule_witness(&self) -> Option<Witness> {
        let (dfa, classes) = (&self.machine.dfa, readable_classes(&self.machine));
        self.entries().find_map(|(condition, start)| {
            let untaken = || classes.iter().filter(|it| dfa.accept(dfa.next(start, it.0)) == 0);
            let &(_, byte) = untaken().next()?;
            Some(Witness { condition, text: vec![byte] })
        })
    }

    /// An input that the scanner reads to its end, only to go back to a shorter match. The default
    /// rule takes any first byte, so that is a path of two bytes or more that accepts nothing.
    pub fn backing_up_witness(&self) -> Option<Witness> {
        let (dfa, classes) = (&self.machine.dfa, readable_classes(&self.machine));
        // `(state, the entry before, the byte from there)`; a root has its condition for the entry.
        let mut found: Vec<(StateId, usize, Option<u8>)> =
            self.entries().map(|(condition, start)| (start, condition, None)).collect();
        let roots = found.len();
        let mut seen = vec![false; dfa.state_count()];
        let mut at = 0;
        while let Some(&(state, ..)) = found.get(at) {
            for &(class, byte) in &classes {
                let to = dfa.next(state, class);
                if to != DEAD && at >= roots && dfa.accept(to) == 0 {
                    let mut text = vec![byte];
                    while let (_, before, Some(byte)) = found[at] {
                        text.push(byte);
                        at = before;
                    }
                    text.reverse();
                    return Some(Witness { condition: found[at].1, text });
                }
                if to != DEAD && !std::mem::replace(&mut seen[to as usize], true) {
                    found.push((to, at, Some(byte)));
                }
            }
            at += 1;
        }
        None
    }
}

/// Under `%option nodefault`, flex's scanner stops at what no rule takes.
pub(super) fn jam(specification: &Specification, lexer: &Lexer) -> Option<Diagnostic<Warning>> {
    let span = specification.no_default.clone()?;
    let Witness { condition, text } = lexer.default_rule_witness()?;
    let condition = specification.conditions[condition].name.clone();
    Some(Diagnostic::new(Warning::Jams(text[0], condition), span))
}

/// A rule can never match if an earlier one wins in every state that accepts it.
pub(super) fn shadowed_rules(
    specification: &Specification,
    nfa: &Nfa,
    Determinised { machine: Machine { dfa, .. }, subsets }: &Determinised,
) -> Vec<Diagnostic<Warning>> {
    // What a start state accepts is empty, and loses to the default rule.
    let mut entered = vec![false; dfa.state_count()];
    for &to in dfa.states().flat_map(|state| dfa.row(state)).filter(|&&to| to != DEAD) {
        entered[to as usize] = true;
    }
    let entered = || dfa.states().filter(|&state| entered[state as usize]);
    let rejects = |rule: Accept| {
        let is_reject = |it: &Caveat| match it {
            Caveat::Uses(name) | Caveat::Calls(_, name) => name == "REJECT" || name == "yyreject",
            _ => false,
        };
        specification.rule(rule).is_some_and(|rule| rule.action.caveats.iter().any(is_reject))
    };

    let mut wins = vec![false; specification.rules.len() + 1];
    entered().for_each(|state| wins[dfa.accept(state) as usize] = true);
    let mut winners = vec![BTreeSet::new(); wins.len()];
    for state in entered().filter(|&state| dfa.accept(state) != 0) {
        let accepted = subsets[state as usize].iter().map(|&member| nfa.accept(member) as usize);
        for loser in accepted.filter(|&rule| rule != 0 && !wins[rule]) {
            winners[loser].insert(dfa.accept(state));
        }
    }

    let mut warnings = Vec::new();
    for (rule, number) in specification.rules.iter().zip(1..) {
        let winners = &winners[number as usize];
        if wins[number as usize] || winners.iter().any(|&winner| rejects(winner)) {
            continue;
        }
        let named = |&it: &Accept| (it, specification.rules[it as usize - 1].short_text());
        let warning = match winners.iter().map(named).collect::<Vec<_>>() {
            by if by.is_empty() => Warning::MatchesNothing(number),
            by => Warning::Shadowed { rule: number, by },
        };
        warnings.push(Diagnostic::new(warning, rule.span.clone()));
    }
    warnings
}

/// Whether, after a whole head, some start of the tail makes a whole head again.
pub(super) fn head_runs_into_tail(head: &Machine, tail: &Machine) -> bool {
    // Past this the answer is taken to be yes, which only costs a warning.
    const MOST_PAIRS: usize = 20_000;
    let whole_heads = head.dfa.states().filter(|&state| head.dfa.accept(state) != 0);
    let mut pending: VecDeque<_> = whole_heads.map(|it| (it, tail.dfa.starts()[0])).collect();
    let classes: BTreeSet<_> =
        (0..256).map(|byte| (head.alphabet.class_of(byte), tail.alphabet.class_of(byte))).collect();
    let mut seen = FxHashSet::default();
    while let Some((in_head, in_tail)) = pending.pop_front() {
        for &(head_class, tail_class) in &classes {
            let pair = (head.dfa.next(in_head, head_class), tail.dfa.next(in_tail, tail_class));
            if pair.0 != DEAD && pair.1 != DEAD && seen.insert(pair) {
                if head.dfa.accept(pair.0) != 0 || seen.len() > MOST_PAIRS {
                    return true;
                }
                pending.push_back(pair);
            }
        }
    }
    false
}
