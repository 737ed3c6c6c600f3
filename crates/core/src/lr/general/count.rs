//! How many trees a forest holds: a sum over each node's families, of a product over their children.

use super::forest::{Forest, Node};
use crate::LimitExceeded;
use num_bigint::BigUint;
use std::fmt;

const MOST_DIGITS: usize = 10_000;
/// A little under log₂ 10 bits for each digit.
const MOST_BITS: u64 = MOST_DIGITS as u64 * 33_219 / 10_000;

/// A number of trees. It prints in decimal, or as `infinite`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TreeCount(Option<BigUint>);

impl TreeCount {
    /// Whether a nonterminal derives itself in one of the trees.
    pub fn is_infinite(&self) -> bool {
        self.0.is_none()
    }

    /// The count, or `most` if it is larger.
    pub fn at_most(&self, most: usize) -> usize {
        self.0
            .as_ref()
            .and_then(|count| usize::try_from(count).ok())
            .map_or(most, |it| it.min(most))
    }
}

impl fmt::Display for TreeCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Some(count) => f.write_str(&count.to_str_radix(10)),
            None => f.write_str("infinite"),
        }
    }
}

impl Forest {
    /// Counts the trees that `%dprec` leaves, without listing them.
    pub fn count(&self) -> Result<TreeCount, LimitExceeded> {
        if self.rejected_at().is_some() {
            return Ok(TreeCount(Some(BigUint::ZERO)));
        }
        let Some(order) = self.children_first() else { return Ok(TreeCount(None)) };
        // By a node's index: its place in `counts`.
        let mut places = vec![0_u32; self.families.len()];
        let mut counts: Vec<BigUint> = Vec::with_capacity(order.len());
        for node in order {
            let count_of = |child: Node| &counts[places[child.index()] as usize];
            let mut sum = BigUint::ZERO;
            for family in self.families_of(node) {
                match (family.first, family.rest) {
                    (Some(first), Some(rest)) => sum += count_of(first) * count_of(rest),
                    (Some(only), None) | (None, Some(only)) => sum += count_of(only),
                    (None, None) => sum += 1_u32,
                }
            }
            check_size(&sum)?;
            places[node.index()] = counts.len() as u32;
            counts.push(sum);
        }

        let mut product = BigUint::from(1_u32);
        for shared in &self.shared {
            product *= &counts[places[shared.node.index()] as usize];
            check_size(&product)?;
        }
        Ok(TreeCount(Some(product)))
    }
}

fn check_size(count: &BigUint) -> Result<(), LimitExceeded> {
    match count.bits() > MOST_BITS {
        true => Err(LimitExceeded { what: "digits in a count of trees", limit: MOST_DIGITS }),
        false => Ok(()),
    }
}
