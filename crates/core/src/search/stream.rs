//! Three ways to take a search's hits: an iterator, a stream, and a count.

use super::layout::{BLOCK_BYTES, Head, Lanes};
use super::outputs::Report;
use super::trie::NO_WORD;
use super::{Hit, Packed, case};

/// Turns a text into reports, a block at a time. It keeps none of the text but an unfinished
/// character, so its memory depends only on the longest word.
#[derive(Clone, Debug)]
struct Reader<'a> {
    packed: &'a Packed,
    head: Head,
    lanes: Lanes,
    /// Where letters beyond ASCII are folded. Between blocks, it holds the start of a character.
    folded: Vec<u8>,
    /// Those of the last block.
    reports: Vec<Report>,
}

impl<'a> Reader<'a> {
    fn new(packed: &'a Packed) -> Self {
        let (folded, reports) = (Vec::new(), Vec::new());
        Self { packed, head: packed.start(), lanes: Lanes::default(), folded, reports }
    }

    /// Reads a block from the front of a text, and returns the rest.
    fn read<'t>(&mut self, text: &'t [u8]) -> &'t [u8] {
        let Self { packed, head, lanes, folded, reports } = self;
        let (block, rest) = text.split_at(text.len().min(BLOCK_BYTES - folded.len()));
        reports.clear();
        if packed.folding.is_empty() {
            lanes.search(packed, head, block, reports);
        } else {
            folded.extend_from_slice(block);
            let whole = folded.len() - case::unfinished_bytes(folded);
            packed.folding.apply(&mut folded[..whole]);
            lanes.search(packed, head, &folded[..whole], reports);
            folded.drain(..whole);
        }
        packed.outputs.prefetch(reports);
        rest
    }

    fn end(&mut self) {
        self.reports.clear();
        self.lanes.search(self.packed, &mut self.head, &self.folded, &mut self.reports);
        self.packed.end(&mut self.head, &mut self.reports);
    }
}

impl Packed {
    /// The hits in a text, which is searched as far as they are asked for.
    pub fn hits<'a>(&'a self, text: &'a [u8]) -> Hits<'a> {
        Hits {
            reader: Reader::new(self),
            unread: Some(text),
            reports_taken: 0,
            shorter: NO_WORD as usize,
            end: 0,
            later: Vec::new(),
        }
    }

    /// A search of a text that comes in pieces.
    pub fn stream(&self) -> Stream<'_> {
        Stream { reader: Reader::new(self), later: Vec::new() }
    }

    /// The same, where only the number of hits is wanted.
    pub fn counter(&self) -> Counter<'_> {
        Counter { stream: self.stream(), chain_lengths: self.outputs.chain_lengths(), count: 0 }
    }
}

/// The iterator of [`Packed::hits`].
#[derive(Clone, Debug)]
pub struct Hits<'a> {
    reader: Reader<'a>,
    /// `None` once the end of the text has been reported.
    unread: Option<&'a [u8]>,
    reports_taken: usize,
    /// Where hits overlap: the next word that ends at `end`.
    shorter: usize,
    end: usize,
    /// Where they do not: the last report's other hits, with the next on top.
    later: Vec<Hit>,
}

impl Hits<'_> {
    #[inline(always)]
    fn next_report(&mut self) -> Option<Report> {
        loop {
            if let Some(&report) = self.reader.reports.get(self.reports_taken) {
                self.reports_taken += 1;
                return Some(report);
            }
            self.read_on()?;
        }
    }

    #[cold]
    fn read_on(&mut self) -> Option<()> {
        match self.unread.take()? {
            [] => self.reader.end(),
            text => self.unread = Some(self.reader.read(text)),
        }
        self.reports_taken = 0;
        Some(())
    }
}

impl Iterator for Hits<'_> {
    type Item = Hit;

    #[inline]
    fn next(&mut self) -> Option<Hit> {
        let packed = self.reader.packed;
        if !packed.options().overlapping {
            if let Some(hit) = self.later.pop() {
                return Some(hit);
            }
            let report = self.next_report()?;
            return Some(packed.outputs.first_pop(report, &mut self.later));
        }
        if self.shorter == NO_WORD as usize {
            let report = self.next_report()?;
            self.shorter = report.accept as usize;
            self.end = report.head;
        }
        let hit = packed.outputs.hit(self.shorter, self.end);
        self.shorter = packed.outputs.shorter(self.shorter);
        Some(hit)
    }
}

impl std::iter::FusedIterator for Hits<'_> {}

/// A search of a text that comes in pieces. A hit may span any number of them, and its offsets
/// count from the start of the first.
#[derive(Clone, Debug)]
pub struct Stream<'a> {
    reader: Reader<'a>,
    later: Vec<Hit>,
}

impl Stream<'_> {
    /// Reads the next piece. A leftmost-longest hit is handed over once no longer or earlier one
    /// can replace it, which may be in a later call.
    pub fn push(&mut self, mut piece: &[u8], mut found: impl FnMut(Hit)) {
        while !piece.is_empty() {
            piece = self.reader.read(piece);
            self.hand_over(&mut found);
        }
    }

    /// Ends the text, and hands over the hits that were waiting for that.
    pub fn finish(mut self, mut found: impl FnMut(Hit)) {
        self.reader.end();
        self.hand_over(&mut found);
    }

    fn hand_over(&mut self, found: &mut impl FnMut(Hit)) {
        for &report in &self.reader.reports {
            self.reader.packed.outputs.each_hit(report, &mut self.later, &mut *found);
        }
    }
}

/// Counts the hits in a text that comes in pieces, in time linear in the text alone.
#[derive(Clone, Debug)]
pub struct Counter<'a> {
    stream: Stream<'a>,
    /// Empty unless hits overlap.
    chain_lengths: Vec<u32>,
    count: u64,
}

impl Counter<'_> {
    /// Reads the next piece.
    pub fn push(&mut self, mut piece: &[u8]) {
        while !piece.is_empty() {
            piece = self.stream.reader.read(piece);
            self.count_reports();
        }
    }

    /// Ends the text, and returns how many hits it has.
    pub fn finish(mut self) -> u64 {
        self.stream.reader.end();
        self.count_reports();
        self.count
    }

    fn count_reports(&mut self) {
        if self.chain_lengths.is_empty() {
            return self.stream.hand_over(&mut |_| self.count += 1);
        }
        for report in &self.stream.reader.reports {
            self.count += u64::from(self.chain_lengths[report.accept as usize]);
        }
    }
}
