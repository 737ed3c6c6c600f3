//! The trees of a forest, one by one.
//!
//! A walk over the forest takes each node's first family, but at a few of its choices another.
//! Trees are listed by how many such departures they have, so each comes once, and each is finite
//! even where the forest has a cycle.

use super::forest::{Forest, Task};
use crate::LimitExceeded;
use crate::grammar::RuleId;
use std::borrow::Cow;
use std::collections::VecDeque;

/// At a walk's `choice`th node with several families, it takes this one.
#[derive(Clone, Copy)]
struct Departure {
    choice: usize,
    family: usize,
}

/// A tree that was listed, and the next of the trees that depart from it once more.
struct Parent {
    departures: Vec<Departure>,
    /// How many families each of its choices has.
    family_counts: Vec<usize>,
    next: Departure,
}

impl Parent {
    fn next_child(&mut self) -> Option<Vec<Departure>> {
        while self.next.family == *self.family_counts.get(self.next.choice)? {
            self.next = Departure { choice: self.next.choice + 1, family: 1 };
        }
        let child = [&self.departures[..], &[self.next]].concat();
        self.next.family += 1;
        Some(child)
    }
}

impl Forest {
    /// The rules of the first tree. With no tree, those that were certain before the error.
    pub fn reductions(&self) -> Result<Cow<'_, [RuleId]>, LimitExceeded> {
        if self.shared.is_empty() {
            return Ok(Cow::Borrowed(&self.rules));
        }
        let (rules, _) = self.walk(&[])?;
        Ok(Cow::Owned(rules))
    }

    /// Each tree as its rules, in the order that an LR parser would reduce by them.
    /// [`Derivation::from_reductions`](crate::grammar::Derivation::from_reductions) builds it.
    pub fn trees(&self) -> impl Iterator<Item = Result<Vec<RuleId>, LimitExceeded>> {
        let mut first = self.rejected_at().is_none().then(Vec::new);
        let mut parents = VecDeque::<Parent>::new();
        std::iter::from_fn(move || {
            let mut departures = first.take();
            while departures.is_none() {
                departures = parents.front_mut()?.next_child();
                if departures.is_none() {
                    parents.pop_front();
                }
            }
            let departures = departures?;
            Some(self.walk(&departures).map(|(rules, family_counts)| {
                let choice = departures.last().map_or(0, |last| last.choice + 1);
                let next = Departure { choice, family: 1 };
                parents.push_back(Parent { departures, family_counts, next });
                rules
            }))
        })
    }

    /// One tree's rules, and how many families each of its choices has.
    fn walk(&self, departures: &[Departure]) -> Result<(Vec<RuleId>, Vec<usize>), LimitExceeded> {
        let mut rules = Vec::with_capacity(self.rules.len());
        let mut family_counts = Vec::new();
        let mut departures = departures.iter().peekable();
        let (mut tasks, mut families) = (Vec::new(), Vec::new());
        let (mut copied, mut visits) = (0, 0);
        for shared in &self.shared {
            rules.extend_from_slice(&self.rules[copied..shared.after]);
            copied = shared.after;
            tasks.push(Task::Visit(shared.node));
            while let Some(task) = tasks.pop() {
                let node = match task {
                    Task::Visit(node) => node,
                    Task::Reduce(rule) => {
                        rules.push(rule);
                        continue;
                    }
                };
                visits += 1;
                LimitExceeded::check(visits, self.families.most, "nodes in a tree")?;
                families.clear();
                families.extend(self.families_of(node));
                let mut taken = 0;
                if families.len() > 1 {
                    let departure = departures.next_if(|it| it.choice == family_counts.len());
                    taken = departure.map_or(0, |it| it.family);
                    family_counts.push(families.len());
                }
                Task::push_parts(&mut tasks, families[taken]);
            }
        }
        rules.extend_from_slice(&self.rules[copied..]);
        Ok((rules, family_counts))
    }
}
