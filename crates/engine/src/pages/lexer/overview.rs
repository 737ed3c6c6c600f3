//! The rule that each state of a lexer counts for in the overview.

use crate::overview::of_dfa::Rules;
use crate::overview::{Lines, Member};
use crate::selection::Selection;
use crate::sources::lexer::Source;
use basecheck_core::dfa::{DEAD, Dfa, StateId};

/// The start states lead to every rule, so they stand in the place of rule 0.
const STARTS: u32 = 0;
/// A pattern is named by no more characters than this.
const LONGEST_NAME: usize = 60;

pub(super) fn rules(source: &Source) -> Rules {
    let lines = Lines::new(&source.text);
    let first_rule = source.specification.rules.first().map(|rule| rule.span.clone());
    let starts = Member::new("start states", Selection::Rule(STARTS as usize));
    let mut members = vec![starts.at(first_rule, &lines)];
    for (number, rule) in (1..).zip(&source.specification.rules) {
        let pattern = &rule.text;
        let mut name: String = pattern.chars().take(LONGEST_NAME).collect();
        if name.len() < pattern.len() {
            name.push('…');
        }
        members
            .push(Member::new(name, Selection::Rule(number)).at(Some(rule.span.clone()), &lines));
    }
    Rules {
        of_state: rule_of_each_state(&source.lexer.machine.dfa, members.len()),
        members,
        method: "A rule owns the cells of the states that lead to it. Where several could follow, \
                 the one that fewest states accept has them: a keyword before an identifier.",
    }
}

fn rule_of_each_state(dfa: &Dfa, rule_count: usize) -> Vec<u32> {
    let mut accepting: Vec<Vec<StateId>> = vec![Vec::new(); rule_count];
    let mut predecessors: Vec<Vec<StateId>> = vec![Vec::new(); dfa.state_count()];
    for from in dfa.states() {
        accepting[dfa.accept(from) as usize].push(from);
        for &to in dfa.row(from).iter().filter(|&&to| to != DEAD) {
            if predecessors[to as usize].last() != Some(&from) {
                predecessors[to as usize].push(from);
            }
        }
    }

    let mut rule_of = vec![None; dfa.state_count()];
    for &start in dfa.starts().iter().filter(|&&start| start != DEAD) {
        rule_of[start as usize] = Some(STARTS);
    }
    let mut narrowest_first: Vec<usize> = (1..rule_count).collect();
    narrowest_first.sort_by_key(|&rule| accepting[rule].len());
    for &rule in &narrowest_first {
        let mut pending = accepting[rule].clone();
        while let Some(state) = pending.pop() {
            if rule_of[state as usize].is_none() {
                rule_of[state as usize] = Some(rule as u32);
                pending.extend(&predecessors[state as usize]);
            }
        }
    }
    // `do` keeps its one state, though `double` leads through it.
    for rule in narrowest_first {
        if let [only] = accepting[rule][..] {
            rule_of[only as usize] = Some(rule as u32);
        }
    }
    rule_of.into_iter().map(|rule| rule.unwrap_or(STARTS)).collect()
}
