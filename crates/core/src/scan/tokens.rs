//! A lexer's scan: the longest match, trailing context, the default rule and start conditions.

use super::lanes::Lanes;
use super::longest::longest;
use super::memo::Memo;
use super::walk::{self, Attempt, Compiled, Cut, Text, Walker};
use super::{BATCH, RunStep, Token};
use crate::Silent;
use crate::alphabet::Universe;
use crate::dfa::Accept;
use crate::table::{ColumnMap, Moves, Rule, Switch, Table, Trail, Visit};
use rustc_hash::FxHashMap;

/// After so many empty tokens at one place, the conditions are taken to be going in a circle.
const MOST_EMPTY_TOKENS: usize = 1_000;

/// Where the lanes guessed wrongly, their trace is tried again after so many tokens.
const TOKENS_OFF_TRACE: usize = 4;

/// A scan, between two pieces of input.
pub(super) struct Scanner<'a> {
    table: &'a Table,
    /// For each rule, whether it is plain.
    plain: Vec<bool>,
    condition: usize,
    stack: Vec<usize>,
    /// Whether the piece begins a line.
    at_line_start: bool,
    /// How many empty tokens were just found.
    empty_tokens: usize,
}

/// The scan of one piece of input.
struct Piece<'a> {
    text: Text<'a>,
    memos: Memos,
    lanes: Option<Lanes<'a>>,
    /// The latest tokens. Each begins where the one before it ends.
    cuts: [Cut; BATCH],
    at: usize,
    is_done: bool,
}

impl<'a> Piece<'a> {
    fn new(table: &'a Table, input: &'a [u8], is_last: bool) -> Self {
        Self {
            text: Text::for_lexer(table, input, is_last),
            memos: Memos { tokens: Memo::new(), heads: FxHashMap::default() },
            lanes: Lanes::new(table, input),
            cuts: [Cut::default(); BATCH],
            at: 0,
            is_done: false,
        }
    }
}

/// What is learned about one piece of input.
struct Memos {
    tokens: Memo,
    /// For a rule with variable trailing context, the end of its last match and its head's memo.
    heads: FxHashMap<Accept, (usize, Memo)>,
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(table: &'a Table) -> Self {
        let plain = table.rules().iter().map(Rule::is_plain).collect();
        Self { table, plain, condition: 0, stack: Vec::new(), at_line_start: true, empty_tokens: 0 }
    }

    /// Hands over the tokens that the input decides, and returns how many bytes they cover.
    ///
    /// The loops are compiled once, and fill a batch. Only this is compiled into each caller.
    #[inline]
    pub(crate) fn run(
        &mut self,
        input: &[u8],
        is_last: bool,
        mut each: impl FnMut(Token),
    ) -> usize {
        let (mut piece, mut start) = (Piece::new(self.table, input, is_last), 0);
        while !piece.is_done {
            let count = self.silent_batch(&mut piece);
            for cut in &piece.cuts[..count] {
                each(Token { rule: cut.rule, start, end: cut.end });
                start = cut.end;
            }
        }
        start
    }

    /// Scans all of the input for the walker's steps alone.
    pub(crate) fn observe(&mut self, walker: &mut impl Walker, input: &[u8]) {
        let mut piece = Piece::new(self.table, input, true);
        while !piece.is_done {
            self.batch(walker, &mut piece);
        }
    }

    fn silent_batch(&mut self, piece: &mut Piece) -> usize {
        self.batch(&mut Compiled(self.table), piece)
    }

    /// Fills the piece's cuts with the next tokens, and returns how many.
    fn batch<W: Walker>(&mut self, walker: &mut W, piece: &mut Piece) -> usize {
        let Piece { text, memos, lanes, cuts, at, is_done } = piece;
        let is_quick = W::IS_SILENT && self.table.columns().universe() == Universe::Bytes;
        let (input, mut count) = (text.bytes, 0);
        while *at < input.len() && count < BATCH {
            if is_quick && self.empty_tokens == 0 && !memos.tokens.covers(*at) {
                if !text.is_last && lanes.as_ref().is_some_and(Lanes::has_run_out) {
                    break;
                }
                let room = &mut cuts[count..];
                let lanes = lanes.as_mut().filter(|lanes| *at >= lanes.rests_until());
                let is_traced = lanes.is_some();
                let found = match lanes {
                    Some(lanes) => self.traced_tokens(lanes, input, *at, room),
                    None => self.ordinary_tokens(input, *at, room),
                };
                count += found;
                *at = room[..found].last().map_or(*at, |cut| cut.end);
                if count == BATCH || *at == input.len() || found > 0 && is_traced {
                    continue;
                }
            }
            let Some(cut) = self.token(walker, memos, text, *at) else { break };
            (cuts[count], *at) = (cut, cut.end);
            count += 1;
        }
        if count < BATCH {
            (*is_done, self.at_line_start) = (true, self.begins_line(input, *at));
        }
        count
    }

    fn begins_line(&self, input: &[u8], at: usize) -> bool {
        if at == 0 { self.at_line_start } else { input[at - 1] == b'\n' }
    }

    fn start(&self, at_line_start: bool) -> Option<usize> {
        walk::start(self.table, 2 * self.condition + usize::from(at_line_start))
    }

    /// Finds the token at `start` and acts on it, unless more input is needed.
    fn token(
        &mut self,
        walker: &mut impl Walker,
        memos: &mut Memos,
        text: &Text,
        start: usize,
    ) -> Option<Cut> {
        let table = self.table;
        let state = self.start(self.begins_line(text.bytes, start));
        let state = state.filter(|_| self.empty_tokens < MOST_EMPTY_TOKENS);
        walker.step(|| RunStep::Start { at: start, state: table.state_named(state) });
        let attempt = match state {
            Some(state) => {
                longest(table, walker, &mut memos.tokens, text, Attempt::new(state, start))?
            }
            None => Attempt::new(table.dead(), start),
        };

        let Cut { rule, end } = attempt.last;
        let action = table.rules().get(rule as usize);
        let end = match action.map_or(&Trail::None, |action| &action.trail) {
            _ if rule == 0 => text.after(start),
            Trail::None => end,
            Trail::FixedHead(length) => start + (end - start).min(*length),
            Trail::FixedTail(length) => end - (end - start).min(*length),
            Trail::Variable(_) => self.head_end(memos, rule, &text.bytes[..end], start),
        };
        if attempt.at > end {
            walker.step(|| RunStep::BackUp { from: attempt.at, to: end });
        }
        walker.step(|| RunStep::Found(Token { rule, start, end }));

        let before = (self.condition, self.stack.len());
        action.iter().flat_map(|action| &action.switches).for_each(|&switch| self.switch(switch));
        if self.condition != before.0 {
            walker.step(|| RunStep::Switched { condition: self.condition });
        }
        self.empty_tokens = match end > start {
            true => 0,
            false if self.condition == before.0 && self.stack.len() >= before.1 => {
                MOST_EMPTY_TOKENS
            }
            false => self.empty_tokens + 1,
        };
        Some(Cut { rule, end })
    }

    /// The end of the longest prefix of `matched[start..]` that a rule's head accepts.
    fn head_end(&self, memos: &mut Memos, rule: Accept, matched: &[u8], start: usize) -> usize {
        let Some((head, state)) =
            self.table.head(rule).and_then(|head| Some((head, walk::start(head, 0)?)))
        else {
            return start;
        };
        let (end, memo) = memos.heads.entry(rule).or_insert_with(|| (matched.len(), Memo::new()));
        if *end != matched.len() {
            (*end, *memo) = (matched.len(), Memo::new());
        }
        let text = Text::for_lexer(head, matched, true);
        let attempt = longest(head, &mut Compiled(head), memo, &text, Attempt::new(state, start));
        attempt.map_or(start, |attempt| attempt.last.end.max(start))
    }

    fn switch(&mut self, switch: Switch) {
        self.condition = switch.apply(self.condition, &mut self.stack);
    }

    /// Fills `cuts` with tokens from `at` on, as far as they are ordinary. Returns how many.
    fn ordinary_tokens(&self, input: &[u8], at: usize, cuts: &mut [Cut]) -> usize {
        let (Some(within), Some(at_line_start)) = (self.start(false), self.start(true)) else {
            return 0;
        };
        let first = if self.begins_line(input, at) { at_line_start } else { within };
        let starts = [within, at_line_start];
        self.table.visit(Ordinary { input, at, first, starts, plain: &self.plain, cuts })
    }

    /// As [`Self::ordinary_tokens`], from the lanes' trace where that holds.
    fn traced_tokens(
        &mut self,
        lanes: &mut Lanes,
        input: &[u8],
        at: usize,
        cuts: &mut [Cut],
    ) -> usize {
        let start = |at| 2 * self.condition + usize::from(self.begins_line(input, at));
        let count = lanes.tokens(input, at, start(at), cuts);
        let Some(last) = cuts[..count].last() else {
            let most = cuts.len().min(TOKENS_OFF_TRACE);
            return self.ordinary_tokens(input, at, &mut cuts[..most]);
        };
        // The trace follows each `BEGIN` by itself. If it is now elsewhere, the last one says where.
        if !lanes.agrees(input, last.end, start(last.end)) {
            let switch = |cut: &Cut| self.table.rules().get(cut.rule as usize)?.switches.last();
            if let Some(&switch) = cuts[..count].iter().rev().find_map(switch) {
                self.switch(switch);
            }
        }
        count
    }
}

/// The inner loop. Nearly every token is of a plain rule and ends where the machine dies, so this
/// loop asks what a state accepts only then, and leaves any other token to [`Scanner::token`].
struct Ordinary<'a> {
    input: &'a [u8],
    at: usize,
    first: usize,
    starts: [usize; 2],
    plain: &'a [bool],
    cuts: &'a mut [Cut],
}

impl Visit for Ordinary<'_> {
    type Output = usize;

    #[inline(never)]
    fn visit(self, moves: impl Moves, map: impl ColumnMap) -> usize {
        let Self { input, mut at, first: mut state, starts, plain, cuts } = self;
        for (count, cut) in cuts.iter_mut().enumerate() {
            let start = at;
            loop {
                let Some(&byte) = input.get(at) else { return count };
                let Some(next) = moves.next(state, map.column(byte), &mut Silent) else { break };
                state = next;
                at += 1;
            }
            let mut rule = moves.accept(state);
            if at == start || rule == 0 {
                if at > start + 1 {
                    return count;
                }
                (rule, at) = (0, start + 1);
            }
            if plain.get(rule as usize) == Some(&false) {
                return count;
            }
            *cut = Cut { rule, end: at };
            // Without `^` there is one start, and the next token need not wait for this test.
            state = starts[0];
            if starts[0] != starts[1] && input[at - 1] == b'\n' {
                state = starts[1];
            }
        }
        cuts.len()
    }
}
