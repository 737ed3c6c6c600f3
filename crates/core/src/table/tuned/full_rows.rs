//! Chooses the few rows that `tuned+small` stores in full, greedily by the bytes that each saves.

use super::fused::FusedMachine;

/// Default is one byte wide.
const MOST_FULL_ROWS: usize = 256;
/// A difference takes a cell of Next and one of Check.
pub(super) const DIFFERENCE_BYTES: usize = 3;
/// An entry of a full row takes only a cell of Next.
const FULL_ENTRY_BYTES: usize = 2;
/// The distance to a full row while there is none: more than any row has columns.
const UNCOVERED: u16 = 0x8000;

pub(super) struct FullRows {
    /// The rows of the fused machine that are stored in full.
    pub rows: Vec<usize>,
    /// For every row, the place in `rows` of the one most like it.
    pub nearest: Vec<usize>,
    /// For every row, the columns in which it differs from that one.
    distances: Vec<u16>,
}

/// A row that could be stored in full.
struct Candidate {
    row: usize,
    /// For every row, the columns in which it differs from this one.
    distances: Vec<u16>,
}

impl Candidate {
    fn new(fused: &FusedMachine, row: usize) -> Self {
        let distance_to = |other: usize| {
            let pairs = fused.row(row).iter().zip(fused.row(other));
            // A sum that cannot overflow loudly is vectorised in every build.
            pairs.map(|(left, right)| u16::from(left != right)).fold(0, u16::wrapping_add)
        };
        Self { row, distances: (0..fused.row_count()).map(distance_to).collect() }
    }
}

impl FullRows {
    pub(super) fn choose(fused: &FusedMachine) -> Self {
        let row_count = fused.row_count();
        let cost = FULL_ENTRY_BYTES * fused.columns.count();
        // Most rows are like a restart, or like a loop such as the identifier's.
        let loops = (0..row_count).filter(|&row| fused.row(row).contains(&(row as u16)));
        let likely = fused.restarts.iter().copied().chain(loops).take(MOST_FULL_ROWS);
        let mut candidates: Vec<_> = likely.map(|row| Candidate::new(fused, row)).collect();

        let mut full = Self {
            rows: Vec::new(),
            nearest: vec![0; row_count],
            distances: vec![UNCOVERED; row_count],
        };
        while full.rows.len() < MOST_FULL_ROWS {
            // A saving only shrinks as rows are added, so a candidate that does not pay never will.
            candidates.retain(|candidate| full.saving(candidate) > cost);
            let best = (0..candidates.len()).max_by_key(|&at| full.saving(&candidates[at]));
            let candidate = match best {
                Some(best) => candidates.swap_remove(best),
                None => Candidate::new(fused, full.worst_covered_row()),
            };
            if full.saving(&candidate) <= cost {
                break;
            }
            full.add(&candidate);
        }
        full
    }

    /// The bytes of differences that a further full row would spare.
    fn saving(&self, candidate: &Candidate) -> usize {
        let pairs = self.distances.iter().zip(&candidate.distances);
        let spared = pairs.map(|(&before, &after)| usize::from(before.saturating_sub(after)));
        DIFFERENCE_BYTES * spared.sum::<usize>()
    }

    fn worst_covered_row(&self) -> usize {
        (0..self.distances.len()).max_by_key(|&row| self.distances[row]).unwrap_or(0)
    }

    fn add(&mut self, candidate: &Candidate) {
        for (row, &distance) in candidate.distances.iter().enumerate() {
            if distance < self.distances[row] {
                self.distances[row] = distance;
                self.nearest[row] = self.rows.len();
            }
        }
        self.rows.push(candidate.row);
    }
}
