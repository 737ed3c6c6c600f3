//! A lexer's scan: the longest match, trailing context, the default rule and start conditions.
//!
//! A token is found in the quickest of three ways that can find it: from the trace of the
//! [`Lanes`], by the [`OrdinaryTokens`] loop, or with every care by [`Scanner::token`].

use super::lanes::Lanes;
use super::longest::longest;
use super::memo::Memo;
use super::ordinary::OrdinaryTokens;
use super::text::Text;
use super::walk::{Attempt, Compiled, TokenEnd, Walker};
use super::{BATCH, DEFAULT_RULE, REGEX_RULE, RunStep, Token, start_of_input};
use crate::alphabet::Universe;
use crate::dfa::{Accept, Purpose, Start};
use crate::table::{Rule, Switch, Table, Trail};
use rustc_hash::FxHashMap;

/// After so many empty tokens at one place, the conditions are taken to be going in a circle.
const MOST_EMPTY_TOKENS: usize = 1_000;

/// Where the lanes guessed wrongly, their trace is tried again after so many tokens.
const TOKENS_OFF_TRACE: usize = 4;

/// A scan, between two pieces of input.
pub(super) struct Scanner<'a> {
    table: &'a Table,
    purpose: Purpose,
    /// By rule.
    is_plain: Vec<bool>,
    condition: usize,
    /// The conditions that were pushed.
    stack: Vec<usize>,
    /// Whether the piece begins a line.
    at_line_start: bool,
    /// How many empty tokens were just found.
    empty_tokens: usize,
}

/// The scan of one piece of input.
pub(super) struct Piece<'a> {
    text: Text<'a>,
    memos: Memos,
    lanes: Option<Lanes<'a>>,
    /// The latest batch of tokens. Each begins where the one before it ends.
    pub found: [TokenEnd; BATCH],
    at: usize,
    pub is_done: bool,
}

/// What is learned about one piece of input.
struct Memos {
    tokens: Memo,
    /// For a rule with variable trailing context, the end of its last match and its head's memo.
    heads: FxHashMap<Accept, (usize, Memo)>,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(table: &'a Table) -> Self {
        Self {
            table,
            purpose: table.purpose().unwrap_or(Purpose::Lexer),
            is_plain: table.rules().iter().map(Rule::is_plain).collect(),
            condition: table.first_condition(),
            stack: Vec::new(),
            at_line_start: true,
            empty_tokens: 0,
        }
    }

    pub(super) fn piece<'input>(&self, input: &'input [u8], is_last: bool) -> Piece<'input>
    where
        'a: 'input,
    {
        Piece {
            text: Text::new(self.table, self.purpose, input, is_last),
            memos: Memos { tokens: Memo::new(), heads: FxHashMap::default() },
            lanes: Lanes::new(self.table, input),
            found: [TokenEnd::default(); BATCH],
            at: 0,
            is_done: false,
        }
    }

    /// Hands over the tokens that the input decides, and returns how many bytes they cover.
    ///
    /// The loops are compiled once, and fill a batch. Only this is compiled into each caller.
    #[inline]
    pub(super) fn run(
        &mut self,
        input: &[u8],
        is_last: bool,
        mut each: impl FnMut(Token),
    ) -> usize {
        let mut piece = self.piece(input, is_last);
        let mut start = 0;
        while !piece.is_done {
            let count = self.silent_batch(&mut piece);
            for found in &piece.found[..count] {
                each(Token { rule: found.rule, start, end: found.end });
                start = found.end;
            }
        }
        start
    }

    /// Scans all of the input for the walker's steps alone.
    pub(super) fn observe(&mut self, walker: &mut impl Walker, input: &[u8]) {
        let mut piece = self.piece(input, true);
        while !piece.is_done {
            self.batch(walker, &mut piece);
        }
    }

    pub(super) fn silent_batch(&mut self, piece: &mut Piece) -> usize {
        self.batch(&mut Compiled(self.table), piece)
    }

    /// Finds the piece's next tokens, and returns how many.
    fn batch<W: Walker>(&mut self, walker: &mut W, piece: &mut Piece) -> usize {
        let Piece { text, memos, lanes, found, at, is_done } = piece;
        // The quick ways report no steps, and know nothing of `$` or of UTF-8.
        let has_quick_ways = W::IS_SILENT
            && self.purpose == Purpose::Lexer
            && self.table.columns().universe() == Universe::Bytes;
        let input = text.bytes;
        let mut count = 0;
        while *at < input.len() && count < BATCH {
            if has_quick_ways && self.empty_tokens == 0 && !memos.tokens.covers(*at) {
                // A stream's next piece will fill the lanes again.
                if !text.is_last && lanes.as_ref().is_some_and(Lanes::has_run_out) {
                    break;
                }
                let room = &mut found[count..];
                let lanes = lanes.as_mut().filter(|lanes| *at >= lanes.resumes_at());
                let uses_lanes = lanes.is_some();
                let added = match lanes {
                    Some(lanes) => self.traced_tokens(lanes, input, *at, room),
                    None => self.ordinary_tokens(input, *at, room),
                };
                count += added;
                *at = room[..added].last().map_or(*at, |last| last.end);
                let lanes_may_go_on = uses_lanes && added > 0;
                if count == BATCH || *at == input.len() || lanes_may_go_on {
                    continue;
                }
            }
            let Some(token) = self.token(walker, memos, text, *at) else { break };
            found[count] = token;
            count += 1;
            *at = token.end;
        }
        if count < BATCH {
            *is_done = true;
            self.at_line_start = self.start_at(input, *at).at_line_start;
        }
        count
    }

    fn start_at(&self, input: &[u8], at: usize) -> Start {
        let at_line_start = if at == 0 { self.at_line_start } else { input[at - 1] == b'\n' };
        Start { condition: self.condition, at_line_start }
    }

    /// Finds the token at `start` and acts on it, unless more input is needed.
    fn token(
        &mut self,
        walker: &mut impl Walker,
        memos: &mut Memos,
        text: &Text,
        start: usize,
    ) -> Option<TokenEnd> {
        let table = self.table;
        let is_stuck = self.empty_tokens >= MOST_EMPTY_TOKENS;
        let state = table.start(self.purpose, self.start_at(text.bytes, start));
        let state = state.filter(|_| !is_stuck);
        walker.step(|| RunStep::Start { at: start, state: table.state_named(state) });
        let attempt = match state {
            Some(state) => {
                longest(table, walker, &mut memos.tokens, text, Attempt::new(state, start))?
            }
            None => Attempt::new(table.dead(), start),
        };

        let TokenEnd { mut rule, end: match_end } = attempt.last;
        if self.purpose == Purpose::Regex && rule != DEFAULT_RULE {
            rule = REGEX_RULE;
        }
        let action = table.rules().get(rule as usize);
        let end = match action.map_or(&Trail::None, |action| &action.trail) {
            _ if rule == DEFAULT_RULE => text.after(start),
            Trail::None => match_end,
            Trail::FixedHead(length) => start + (match_end - start).min(*length),
            Trail::FixedTail(length) => match_end - (match_end - start).min(*length),
            Trail::Variable(_) => self.head_end(memos, rule, &text.bytes[..match_end], start),
        };
        if attempt.at > end {
            walker.step(|| RunStep::BackUp { from: attempt.at, to: end });
        }
        walker.step(|| RunStep::Found(Token { rule, start, end }));
        self.act(walker, action.map_or(&[], |action| &action.switches), end == start);
        Some(TokenEnd { rule, end })
    }

    /// Makes a token's switches, and notices empty tokens that would come for ever.
    fn act(&mut self, walker: &mut impl Walker, switches: &[Switch], is_empty: bool) {
        let old_condition = self.condition;
        let old_depth = self.stack.len();
        for &switch in switches {
            self.switch(switch);
        }
        if self.condition != old_condition {
            walker.step(|| RunStep::Switched { condition: self.condition });
        }
        let would_repeat = self.condition == old_condition && self.stack.len() >= old_depth;
        self.empty_tokens = match (is_empty, would_repeat) {
            (false, _) => 0,
            (true, true) => MOST_EMPTY_TOKENS,
            (true, false) => self.empty_tokens + 1,
        };
    }

    fn switch(&mut self, switch: Switch) {
        self.condition = switch.apply(self.condition, &mut self.stack);
    }

    /// The end of the longest prefix of `matched[start..]` that a rule's head accepts.
    fn head_end(&self, memos: &mut Memos, rule: Accept, matched: &[u8], start: usize) -> usize {
        let Some(head) = self.table.head(rule) else { return start };
        let Some(state) = start_of_input(head) else { return start };
        let (end, memo) = memos.heads.entry(rule).or_insert_with(|| (matched.len(), Memo::new()));
        // What the memo knows holds only for matches that end at the same place.
        if *end != matched.len() {
            *end = matched.len();
            *memo = Memo::new();
        }
        let text = Text::new(head, Purpose::Lexer, matched, true);
        let attempt = longest(head, &mut Compiled(head), memo, &text, Attempt::new(state, start));
        attempt.map_or(start, |attempt| attempt.last.end.max(start))
    }

    /// Fills `found` with tokens from `at` on, as far as they are ordinary. Returns how many.
    fn ordinary_tokens(&self, input: &[u8], at: usize, found: &mut [TokenEnd]) -> usize {
        let start = self.start_at(input, at);
        let state =
            |at_line_start| self.table.start(Purpose::Lexer, Start { at_line_start, ..start });
        let (Some(start_within_line), Some(start_of_line)) = (state(false), state(true)) else {
            return 0;
        };
        self.table.visit(OrdinaryTokens {
            input,
            at,
            at_line_start: start.at_line_start,
            start_within_line,
            start_of_line,
            is_plain: &self.is_plain,
            found,
        })
    }

    /// As [`Self::ordinary_tokens`], from the lanes' trace where that holds.
    fn traced_tokens(
        &mut self,
        lanes: &mut Lanes,
        input: &[u8],
        at: usize,
        found: &mut [TokenEnd],
    ) -> usize {
        let count = lanes.tokens(input, at, self.start_at(input, at), found);
        let Some(last) = found[..count].last() else {
            let most = found.len().min(TOKENS_OFF_TRACE);
            return self.ordinary_tokens(input, at, &mut found[..most]);
        };
        // The trace follows each `BEGIN` by itself. If it is now elsewhere, the last one says where.
        if !lanes.agrees(input, last.end, self.start_at(input, last.end)) {
            let rules = self.table.rules();
            let switch_of = |token: &TokenEnd| rules.get(token.rule as usize)?.switches.last();
            if let Some(&switch) = found[..count].iter().rev().find_map(switch_of) {
                self.switch(switch);
            }
        }
        count
    }
}
