//! Gathering the places where a trace has a token begin, eight entries at a time and with no branch.

use super::lanes::BLOCK;

/// For each set of eight flags, the places of those that are set, four to a word.
static PLACES: [[u64; 2]; 256] = {
    let mut places = [[0; 2]; 256];
    let mut flags = 0;
    while flags < 256 {
        let (mut rest, mut found) = (flags, 0);
        while rest != 0 {
            places[flags][found / 4] |= (usize::trailing_zeros(rest) as u64) << (found % 4 * 16);
            (rest, found) = (rest & (rest - 1), found + 1);
        }
        flags += 1;
    }
    places
};

/// How many of eight flags are set. Not every processor has an instruction for it.
static COUNTS: [u8; 256] = {
    let mut counts = [0; 256];
    let mut flags = 0;
    while flags < 256 {
        counts[flags] = flags.count_ones() as u8;
        flags += 1;
    }
    counts
};

/// Lists the places of the entries that begin a token, and returns how many there are.
#[inline(never)]
pub(super) fn find_edges(trace: &[u16; BLOCK], edges: &mut [u16; BLOCK + 8]) -> usize {
    const EACH: u64 = 0x0001_0001_0001_0001;
    let flags_of = |four: &[u16]| {
        let word = four.iter().rev().fold(0, |word, &entry| word << 16 | u64::from(entry));
        word >> 15 & EACH
    };
    let (mut count, mut offsets) = (0, 0);
    for eight in trace.chunks_exact(8) {
        // The product brings the flags, which lie 16 bits apart, side by side in its top byte.
        let spread = flags_of(&eight[..4]) | flags_of(&eight[4..]) << 4;
        let flags = (spread.wrapping_mul(0x0100_0200_0400_0800) >> 56) as usize;
        for (four, places) in edges[count..count + 8].chunks_exact_mut(4).zip(PLACES[flags]) {
            let places = places + offsets;
            four.copy_from_slice(&[0, 16, 32, 48].map(|shift| (places >> shift) as u16));
        }
        count += usize::from(COUNTS[flags]);
        offsets += 8 * EACH;
    }
    count
}
