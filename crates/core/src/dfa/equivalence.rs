//! Whether two machines accept the same strings.

use super::lockstep::{Lockstep, Pair};
use super::strings::{readable_symbols, spell};
use super::{DEAD, Machine};
use crate::union_find::UnionFind;
use crate::{LimitExceeded, Limits};

/// A string that only one of two machines accepts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// No shorter string would do. A byte is given as the character with its number.
    pub text: String,
    /// Whether it is the first machine that accepts it.
    pub first_accepts: bool,
}

/// The shortest string that only one machine accepts, or `None` if they are equivalent. Of several,
/// it is the first in the order of [`shortest_accepted`](super::shortest_accepted).
///
/// This is Hopcroft and Karp's test, breadth first. It visits fewer pairs than there are states.
pub fn distinguish(
    first: &Machine,
    second: &Machine,
    limits: &Limits,
) -> Result<Option<Witness>, LimitExceeded> {
    let both = Lockstep::new([first, second]);
    let symbols = readable_symbols(&both.alphabet, 1);
    // The dead state, the states of the first, and those of the second.
    let offsets = [1, 1 + first.dfa.state_count()];
    let mut assumed_equal = UnionFind::new(offsets[1] + second.dfa.state_count());
    let mut is_new = |pair: Pair| {
        let place =
            |side: usize| if pair[side] == DEAD { 0 } else { offsets[side] + pair[side] as usize };
        assumed_equal.join(place(0), place(1))
    };
    is_new(both.start());
    let (mut pairs, mut trail) = (vec![both.start()], vec![(0, 0)]);
    let mut visited = 0;
    while let Some(&pair) = pairs.get(visited) {
        let [first_accepts, second_accepts] = both.accepts(pair);
        if first_accepts != second_accepts {
            return Ok(Some(Witness { text: spell(&trail, visited), first_accepts }));
        }
        both.check_cells(visited, limits)?;
        for &(symbol, class) in &symbols {
            let next = both.next(pair, class);
            if is_new(next) {
                pairs.push(next);
                trail.push((visited, symbol));
            }
        }
        visited += 1;
    }
    Ok(None)
}
