//! Semilinear sets: what the counters can gain along paths that read nothing.
//!
//! With union, sum and star they behave as regexes do, except that order does not matter.

use crate::LimitExceeded;
use crate::counting::Budget;
use std::collections::BTreeSet;

pub(super) type Vector = Vec<u64>;

/// `base` plus each of `periods` any number of times.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Linear {
    pub base: Vector,
    /// As [`simplest`] leaves them.
    pub periods: Vec<Vector>,
}

impl Linear {
    /// A yes is certain. A no only leaves a set in that could have gone.
    fn covers(&self, other: &Self) -> bool {
        let gap = other.base.iter().zip(&self.base).map(|(a, b)| a.checked_sub(*b));
        gap.collect::<Option<Vector>>().is_some_and(|gap| is_sum(gap, &self.periods))
            && other
                .periods
                .iter()
                .all(|p| self.periods.contains(p) || is_sum(p.clone(), &self.periods))
    }

    /// The steps that copying it counts as.
    fn cost(&self) -> usize {
        (1 + self.periods.len()) * (1 + self.base.len() / 8)
    }
}

/// Whether taking away each period as often as possible, the largest first, leaves nothing.
fn is_sum(mut vector: Vector, periods: &[Vector]) -> bool {
    for period in periods.iter().rev() {
        let times =
            vector.iter().zip(period).filter_map(|(part, step)| part.checked_div(*step)).min();
        vector.iter_mut().zip(period).for_each(|(part, step)| *part -= step * times.unwrap_or(0));
    }
    vector.iter().all(|&part| part == 0)
}

/// The same periods in order, without those that are plainly sums of others.
pub(super) fn simplest(mut periods: Vec<Vector>) -> Vec<Vector> {
    periods.sort_unstable();
    periods.dedup();
    let mut kept = Vec::new();
    for period in periods {
        if !is_sum(period.clone(), &kept) {
            kept.push(period);
        }
    }
    kept
}

/// A union of linear sets.
#[derive(Clone, Debug, Default)]
pub(super) struct Semilinear(pub BTreeSet<Linear>);

impl Semilinear {
    pub(crate) fn point(base: Vector) -> Self {
        Self([Linear { base, periods: Vec::new() }].into())
    }

    pub(crate) fn add_all(
        &mut self,
        other: Self,
        budget: &mut Budget,
    ) -> Result<(), LimitExceeded> {
        other.0.into_iter().try_for_each(|linear| self.add(linear, budget))
    }

    fn add(&mut self, new: Linear, budget: &mut Budget) -> Result<(), LimitExceeded> {
        budget.spend(new.cost().pow(2) + self.0.len() / 32)?;
        for old in self.0.iter().filter(|old| !old.periods.is_empty()) {
            budget.spend(old.cost())?;
            if old.covers(&new) {
                return Ok(());
            }
        }
        if !new.periods.is_empty() {
            budget.spend(self.0.len())?;
            self.0.retain(|old| !new.covers(old));
        }
        self.0.insert(new);
        Ok(())
    }

    /// One vector from each, added together.
    pub(crate) fn sum(&self, other: &Self, budget: &mut Budget) -> Result<Self, LimitExceeded> {
        let mut sum = Self::default();
        for (a, b) in self.0.iter().flat_map(|a| other.0.iter().map(move |b| (a, b))) {
            let base = a.base.iter().zip(&b.base).map(|(a, b)| a + b).collect();
            sum.add(
                Linear { base, periods: simplest([&a.periods[..], &b.periods].concat()) },
                budget,
            )?;
        }
        Ok(sum)
    }

    /// Any number of its vectors, added together.
    ///
    /// A linear set's own periods come only with its base: `(b + P*)*` is `0 ∪ b + (b, P)*`. That
    /// is why `({x}{y}*)*` cannot count `y` without `x`.
    pub(crate) fn star(
        &self,
        dimension: usize,
        budget: &mut Budget,
    ) -> Result<Self, LimitExceeded> {
        let (points, others): (Vec<_>, Vec<_>) =
            self.0.iter().partition(|set| set.periods.is_empty());
        let periods = simplest(points.into_iter().map(|point| point.base.clone()).collect());
        let mut star = Self([Linear { base: vec![0; dimension], periods }].into());
        for Linear { base, periods } in others {
            let periods = simplest([&periods[..], std::slice::from_ref(base)].concat());
            let once_or_more = Self([Linear { base: base.clone(), periods }].into());
            star.add_all(star.sum(&once_or_more, budget)?, budget)?;
        }
        Ok(star)
    }
}
