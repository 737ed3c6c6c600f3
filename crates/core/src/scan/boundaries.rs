//! Gathers the token boundaries of a trace, eight entries at a time and with no branch.
//!
//! Entries and places both take 16 bits, so four fit in a word, and are worked on at once.

use super::trace::{BLOCK, Trace};

/// So many entries are taken at once.
const GROUP: usize = 8;
const PER_WORD: usize = 4;
const FIELD_BITS: usize = 16;
/// A 1 in each of a word's four fields.
const EACH_FIELD: u64 = 0x0001_0001_0001_0001;
/// A product with this moves bits 0, 16, 32 and 48 to 56..60, and bits 4, 20, 36 and 52 to 60..64.
const GATHER_FLAGS: u64 = 0x0100_0200_0400_0800;

/// The places in a block where tokens begin, with room for a group to be written past the last.
pub(super) type Boundaries = [u16; BLOCK + GROUP];

/// For each set of eight flags, the places of those that are set, four to a word.
static PLACES: [[u64; GROUP / PER_WORD]; 1 << GROUP] = {
    let mut places = [[0; GROUP / PER_WORD]; 1 << GROUP];
    let mut flags = 0;
    while flags < places.len() {
        let mut found = 0;
        let mut place = 0;
        while place < GROUP {
            if flags >> place & 1 == 1 {
                places[flags][found / PER_WORD] |=
                    (place as u64) << (found % PER_WORD * FIELD_BITS);
                found += 1;
            }
            place += 1;
        }
        flags += 1;
    }
    places
};

/// How many of eight flags are set. Not every processor has an instruction for it.
static COUNTS: [u8; 1 << GROUP] = {
    let mut counts = [0; 1 << GROUP];
    let mut flags = 0;
    while flags < counts.len() {
        counts[flags] = flags.count_ones() as u8;
        flags += 1;
    }
    counts
};

pub(super) fn empty() -> Box<Boundaries> {
    Box::new([0; BLOCK + GROUP])
}

/// Lists the places of the entries that begin a token, and returns how many there are.
#[inline(never)]
pub(super) fn gather(trace: &Trace, boundaries: &mut Boundaries) -> usize {
    let mut count = 0;
    // The place of the group's first entry, in each field.
    let mut group_start = 0;
    for group in trace.chunks_exact(GROUP) {
        let flags = flags_of(group);
        // All eight places are written, whatever the flags. The next group overwrites the spare ones.
        let room = boundaries[count..count + GROUP].chunks_exact_mut(PER_WORD);
        for (four, places_in_group) in room.zip(PLACES[flags]) {
            let places = group_start + places_in_group;
            four.copy_from_slice(
                &[0, 1, 2, 3].map(|field| (places >> (field * FIELD_BITS)) as u16),
            );
        }
        count += usize::from(COUNTS[flags]);
        group_start += GROUP as u64 * EACH_FIELD;
    }
    count
}

/// The top bits of eight entries, side by side in one byte.
#[inline(always)]
fn flags_of(group: &[u16]) -> usize {
    let top_bits = |four: &[u16]| {
        let word = four.iter().rev().fold(0, |word, &entry| word << FIELD_BITS | u64::from(entry));
        word >> (FIELD_BITS - 1) & EACH_FIELD
    };
    let spread = top_bits(&group[..PER_WORD]) | top_bits(&group[PER_WORD..]) << PER_WORD;
    (spread.wrapping_mul(GATHER_FLAGS) >> (u64::BITS as usize - GROUP)) as usize
}
