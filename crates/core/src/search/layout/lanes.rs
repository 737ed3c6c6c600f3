//! The tuned layout searches several stretches of a block at once.
//!
//! One search waits for each cell before it can ask for the next, and several keep the processor
//! busy. A lane guesses the state that it starts in, from the few bytes before it. The guess is
//! checked against the end of the lane before, and a lane that guessed wrong is read again. So no
//! byte is searched more than twice.
//!
//! Where nearly every byte is a move with nothing to report, the lanes run *in step*, and a branch
//! handles the exceptions. Elsewhere that branch cannot be foreseen, and they run *freely*: each
//! takes a move or a failure link with no branch at all.

use super::tuned::{Key, Tuned};
use super::walk::Rows;
use super::{Head, Layout, Packed};
use crate::Silent;
use crate::search::automaton::BYTE_COUNT;
use crate::search::outputs::Report;

const LANE_COUNT: usize = 4;
/// The most that one call reads.
pub(in crate::search) const BLOCK_BYTES: usize = 1 << 13;
/// A shorter block is not worth the guesses.
const FEWEST_BYTES: usize = 1 << 10;
const GUESS_BYTES: usize = 24;

/// Running in step pays while there are at least so many bytes for each exception.
const BYTES_PER_EXCEPTION: usize = 8;
/// After a block in which it did not, so many run freely.
const FREE_BLOCKS: usize = 32;
/// Free lanes go on one at a time once the first has fewer bytes left than this.
const FEWEST_STEPS: usize = 4;
/// For each free lane: a move and a failure for each of its bytes.
const MOST_STEPS: usize = 2 * BLOCK_BYTES / LANE_COUNT;

/// Room to work in, which is made when it is first needed.
#[derive(Clone, Debug, Default)]
pub(in crate::search) struct Lanes(Option<Box<Room>>);

#[derive(Clone, Debug)]
struct Room {
    keys: [Key; BYTE_COUNT],
    free_blocks_left: usize,
    reports: [Vec<Report>; LANE_COUNT],
    /// A copy of the block, whose fixed length spares the tests of the indices.
    block: [u8; BLOCK_BYTES],
    /// For each free lane, the states that reported, each with its place in the block.
    stops: [[(u32, u32); MOST_STEPS]; LANE_COUNT],
}

impl Lanes {
    /// Reads on through at most [`BLOCK_BYTES`] of a text whose case is folded.
    pub(in crate::search) fn search(
        &mut self,
        packed: &Packed,
        head: &mut Head,
        block: &[u8],
        reports: &mut Vec<Report>,
    ) {
        if packed.layout != Layout::Tuned || block.len() < FEWEST_BYTES {
            return packed.walk(head, block, false, reports);
        }
        let room = self.0.get_or_insert_with(|| Room::new(packed));
        room.block[..block.len()].copy_from_slice(block);
        room.reports.iter_mut().for_each(Vec::clear);

        let offset = head.position;
        let lane_bytes = block.len() / LANE_COUNT;
        let starts: [Head; LANE_COUNT] = std::array::from_fn(|lane| {
            let before = &block[..lane * lane_bytes];
            let state = if lane == 0 { head.state } else { guess(packed, before) };
            Head { state, position: offset + before.len() }
        });
        let ends = match room.free_blocks_left.checked_sub(1) {
            Some(blocks_left) => {
                room.free_blocks_left = blocks_left;
                room.run_freely(packed, starts, lane_bytes)
            }
            None => room.run_in_step(packed, starts, lane_bytes),
        };

        for (lane, start) in starts.iter().enumerate() {
            if start.state == head.state {
                reports.append(&mut room.reports[lane]);
                *head = ends[lane];
            }
            let end = if lane + 1 == LANE_COUNT { block.len() } else { (lane + 1) * lane_bytes };
            packed.walk(head, &block[head.position - offset..end], false, reports);
        }
    }
}

/// The state after a text, unless a word that began well before its end is still under way.
fn guess(packed: &Packed, text: &[u8]) -> usize {
    let mut head = packed.start();
    packed.walk(&mut head, &text[text.len() - GUESS_BYTES..], false, &mut Silent);
    head.state
}

impl Room {
    fn new(packed: &Packed) -> Box<Self> {
        let rows = Tuned::new(packed);
        Box::new(Self {
            keys: packed.classes().map(|class| rows.key(class.into())),
            free_blocks_left: 0,
            reports: Default::default(),
            block: [0; BLOCK_BYTES],
            stops: [[(0, 0); MOST_STEPS]; LANE_COUNT],
        })
    }

    /// Returns where each lane has come to, which is its end.
    #[inline(never)]
    fn run_in_step(
        &mut self,
        packed: &Packed,
        starts: [Head; LANE_COUNT],
        lane_bytes: usize,
    ) -> [Head; LANE_COUNT] {
        let rows = Tuned::new(packed);
        let mut states = starts.map(|start| start.state);
        let mut exceptions = 0;
        let texts: [&[u8]; LANE_COUNT] =
            std::array::from_fn(|lane| &self.block[lane * lane_bytes..][..lane_bytes]);
        for place in 0..lane_bytes {
            for (lane, (state, text)) in states.iter_mut().zip(texts).enumerate() {
                let byte = text[place];
                *state = match rows.quiet_move(*state, self.keys[usize::from(byte)]) {
                    Some(target) => target,
                    None => {
                        exceptions += 1;
                        let position = starts[lane].position + place;
                        let head = Head { state: *state, position };
                        exception(packed, head, byte, &mut self.reports[lane])
                    }
                };
            }
        }
        if exceptions * BYTES_PER_EXCEPTION > LANE_COUNT * lane_bytes {
            self.free_blocks_left = FREE_BLOCKS;
        }
        std::array::from_fn(|lane| Head {
            state: states[lane],
            position: starts[lane].position + lane_bytes,
        })
    }

    /// Returns where each lane has come to when one is nearly at its end.
    fn run_freely(
        &mut self,
        packed: &Packed,
        starts: [Head; LANE_COUNT],
        lane_bytes: usize,
    ) -> [Head; LANE_COUNT] {
        let rows = Tuned::new(packed);
        let states = starts.map(|start| start.state);
        let lanes = if packed.options.overlapping {
            self.step_freely::<true>(rows, states, lane_bytes)
        } else {
            self.step_freely::<false>(rows, states, lane_bytes)
        };
        let offset = starts[0].position;
        let report = |&(state, place): &(u32, u32)| Report {
            accept: rows.accept(state as usize),
            head: offset + place as usize,
        };
        for ((reports, stops), lane) in self.reports.iter_mut().zip(&self.stops).zip(lanes) {
            reports.extend(stops[..lane.stop_count].iter().map(report));
        }
        lanes.map(|lane| Head { state: lane.state, position: offset + lane.place })
    }

    #[inline(never)]
    fn step_freely<const OVERLAPPING: bool>(
        &mut self,
        rows: Tuned,
        states: [usize; LANE_COUNT],
        lane_bytes: usize,
    ) -> [FreeLane; LANE_COUNT] {
        let start =
            |lane| FreeLane { state: states[lane], place: lane * lane_bytes, stop_count: 0 };
        let mut lanes: [FreeLane; LANE_COUNT] = std::array::from_fn(start);
        let mut steps_left = MOST_STEPS;
        loop {
            // A step reads at most one byte, so no lane can pass its end in so many.
            let bytes_left = (0..LANE_COUNT).map(|it| (it + 1) * lane_bytes - lanes[it].place);
            let steps = bytes_left.fold(steps_left, usize::min);
            if steps < FEWEST_STEPS {
                return lanes;
            }
            steps_left -= steps;
            for _ in 0..steps {
                for (lane, stops) in lanes.iter_mut().zip(&mut self.stops) {
                    // The remainders change nothing, but spare the tests of the indices.
                    let byte = self.block[lane.place % BLOCK_BYTES];
                    let (way, is_move) = rows.step(lane.state, self.keys[usize::from(byte)]);
                    lane.place += usize::from(is_move);
                    // A stop is always written, and kept only if it reports.
                    let reporter = if OVERLAPPING { way.target } else { lane.state };
                    stops[lane.stop_count % MOST_STEPS] = (reporter as u32, lane.place as u32);
                    lane.stop_count += usize::from(way.may_report);
                    lane.state = way.target;
                }
            }
        }
    }
}

#[derive(Clone, Copy)]
struct FreeLane {
    state: usize,
    /// In the block.
    place: usize,
    stop_count: usize,
}

/// The state after a byte that fails or reports.
#[cold]
#[inline(never)]
fn exception(packed: &Packed, mut head: Head, byte: u8, reports: &mut Vec<Report>) -> usize {
    packed.walk_rows(Tuned::new(packed), &mut head, &[byte], false, reports);
    head.state
}
