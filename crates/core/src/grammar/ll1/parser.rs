//! The predictive parser, which runs from the LL(1) table in Johnson's arrays.
//!
//! The cell of nonterminal `A` and token `a` is `i = base[A] + a`, if `check[i] = A`. With `R` rules,
//! `rule[i]` is a rule's number, or `R` more than that where the rule is only preferred to one that
//! derives ε, or `2R` for any other conflict.
//!
//! A parse that meets no conflict made the only moves there were, so its answer is right even if
//! the grammar is not LL(1). Nor can it loop: a nonterminal's way out of left recursion shares its
//! cells with the recursive rule, and no rule of such a nonterminal is ever preferred.

use super::left_corners::LeftCorners;
use super::table::Ll1Table;
use crate::grammar::context_free::{END, Grammar, RuleId, SymbolId};
use crate::grammar::sets::Sets;
use crate::pack::scheme::johnson;
use crate::pack::{Array, ArrayId, Entry, Image, Policy, Slides, SparseRows};
use crate::{LimitExceeded, Limits, Observer, Silent};
use std::collections::{BTreeMap, BTreeSet};

/// Rules that derive ε can make a tree of any size between two tokens.
const MOST_MOVES_FOR_A_TOKEN: usize = 1_000_000;
const MOST_MOVES: usize = 200_000_000;
const MOST_STACKED: usize = 1 << 24;

/// A move of the predictive parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ll1Step {
    /// The nonterminal on top of the stack gave way to a right side.
    Expanded {
        /// The rule that the table predicts.
        rule: RuleId,
        /// Whether it was preferred to a rule that derives ε.
        is_preferred: bool,
    },
    /// The terminal on top of the stack was the next token.
    Matched,
}

/// How a predictive parse ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ll1Outcome {
    /// The input is a sentence.
    Accepted,
    /// It is none.
    Rejected,
    /// There is no telling: the parser met this cell's conflict. Either it had no rule to prefer,
    /// or it preferred one and came to an error later.
    Undecided {
        /// The cell's row.
        nonterminal: SymbolId,
        /// How many tokens came before the one that is its column.
        position: usize,
    },
    /// The parser gave up.
    TooLarge(LimitExceeded),
}

/// A finished predictive parse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ll1Parse {
    /// How it ended.
    pub outcome: Ll1Outcome,
    /// How many tokens were matched.
    pub position: usize,
    /// The nonterminal and the position at which a rule was first preferred to one that derives ε.
    pub first_preference: Option<(SymbolId, usize)>,
}

/// An LL(1) table and the rules' right sides, packed.
#[derive(Clone, Debug)]
pub struct Ll1Parser {
    image: Image,
    terminal_count: usize,
    rule_count: usize,
    start: SymbolId,
}

impl Ll1Parser {
    /// Packs the table, conflicts and all. Row 0 is that of the grammar's first nonterminal.
    pub fn new(
        grammar: &Grammar,
        sets: &Sets,
        table: &Ll1Table,
        limits: &Limits,
    ) -> Result<Self, LimitExceeded> {
        let rule_count = grammar.rules().len();
        let entry_count = (0..rule_count as RuleId).map(|it| table.predictors(it).len()).sum();
        limits.check_cells(entry_count)?;
        let start = match grammar.start_rules() {
            &[only] => grammar.start_symbols(only)[0],
            _ => grammar.nonterminals().start,
        };

        let corners = LeftCorners::new(grammar, sets);
        let mut rows = SparseRows::default();
        for nonterminal in grammar.nonterminals() {
            let is_used = nonterminal == start || nonterminal != grammar.nonterminals().start;
            let rules = if is_used { grammar.rules_of(nonterminal) } else { &[] };
            let may_prefer = !rules.iter().any(|&rule| corners.is_recursive(grammar, sets, rule));
            rows.push(None, row(grammar, sets, table, rules, may_prefer));
        }
        let placement = johnson::place(&rows, Policy::DFA, limits, &mut Slides(&mut Silent))?;
        let filled = johnson::fill(&placement, 0);

        let mut rule_starts = vec![0];
        let mut right_sides = Vec::new();
        for (number, rule) in (0..).zip(grammar.rules()) {
            let is_start = grammar.is_start_rule(number);
            right_sides.extend(if is_start {
                grammar.start_symbols(number)
            } else {
                &rule.rhs[..]
            });
            rule_starts.push(right_sides.len() as u32);
        }
        let image = Image::new([
            Array::narrowest(ArrayId::Base, filled.base),
            Array::narrowest(ArrayId::Rule, filled.next),
            Array::narrowest(ArrayId::Check, filled.check),
            Array::narrowest(ArrayId::RuleStart, rule_starts),
            Array::narrowest(ArrayId::RightSides, right_sides),
        ]);
        Ok(Self { image, terminal_count: grammar.terminal_count(), rule_count, start })
    }

    /// Every array that a parse reads.
    pub fn image(&self) -> &Image {
        &self.image
    }

    /// The symbol that the stack begins with, above the end of the input.
    pub fn start(&self) -> SymbolId {
        self.start
    }

    /// What a rule puts on the stack, from the top down.
    pub fn right_side(&self, rule: RuleId) -> impl DoubleEndedIterator<Item = SymbolId> {
        let (starts, symbols) = (&self.image[ArrayId::RuleStart], &self.image[ArrayId::RightSides]);
        let places = starts.get(rule as usize)..starts.get(rule as usize + 1);
        places.map(|place| symbols.get(place) as SymbolId)
    }

    /// The index at which a cell of the table is looked for, and whether it is there.
    pub fn probe(&self, nonterminal: SymbolId, token: SymbolId) -> (usize, bool) {
        let (base, check) = (&self.image[ArrayId::Base], &self.image[ArrayId::Check]);
        let row = nonterminal as usize - self.terminal_count;
        let read = johnson::probe(base, check, row, token as usize);
        (read.cell, read.hit)
    }

    /// Parses terminals. The rules of its steps are the leftmost derivation.
    pub fn parse(&self, tokens: &[SymbolId], observer: &mut impl Observer<Ll1Step>) -> Ll1Parse {
        self.run(tokens, usize::MAX, &mut vec![self.start], observer)
    }

    /// The terminals that can come after `prefix`, which a parse must have matched.
    pub fn expected(&self, grammar: &Grammar, sets: &Sets, prefix: &[SymbolId]) -> Vec<SymbolId> {
        let mut stack = vec![self.start];
        self.run(prefix, prefix.len(), &mut stack, &mut Silent);
        stack.reverse();
        stack.push(END);
        let leading: BTreeSet<SymbolId> = sets.leading(&stack).0.iter().copied().collect();
        let mut tokens: BTreeSet<_> =
            leading.iter().flat_map(|&it| sets.first(it).iter()).collect();
        tokens.retain(|&token| Some(token) != grammar.error_token());
        tokens.into_iter().collect()
    }

    /// Stops early once `enough` tokens are matched.
    fn run(
        &self,
        tokens: &[SymbolId],
        enough: usize,
        stack: &mut Vec<SymbolId>,
        observer: &mut impl Observer<Ll1Step>,
    ) -> Ll1Parse {
        let mut position = 0;
        let mut first_preference = None;
        let mut moves = 0;
        let mut moves_for_token = 0;
        let outcome = loop {
            if position == enough {
                break Ll1Outcome::Accepted;
            }
            moves += 1;
            moves_for_token += 1;
            if let Err(limit) = check_size(moves, moves_for_token, stack.len()) {
                break Ll1Outcome::TooLarge(limit);
            }
            let token = tokens.get(position).copied().unwrap_or(END);
            let Some(top) = stack.pop() else {
                break if token == END { Ll1Outcome::Accepted } else { Ll1Outcome::Rejected };
            };
            if (top as usize) < self.terminal_count {
                if top != token {
                    break Ll1Outcome::Rejected;
                }
                observer.step(|| Ll1Step::Matched);
                // A rule may name the end of the input, which is then still the next token.
                if token != END {
                    position += 1;
                    moves_for_token = 0;
                }
                continue;
            }

            let (cell, is_there) = self.probe(top, token);
            if !is_there {
                break Ll1Outcome::Rejected;
            }
            let code = self.image[ArrayId::Rule].get(cell);
            if code == 2 * self.rule_count {
                break Ll1Outcome::Undecided { nonterminal: top, position };
            }
            let is_preferred = code >= self.rule_count;
            let rule = (if is_preferred { code - self.rule_count } else { code }) as RuleId;
            if is_preferred {
                first_preference.get_or_insert((top, position));
            }
            observer.step(|| Ll1Step::Expanded { rule, is_preferred });
            stack.extend(self.right_side(rule).rev());
        };
        let outcome = match (outcome, first_preference) {
            (Ll1Outcome::Rejected, Some((nonterminal, position))) => {
                Ll1Outcome::Undecided { nonterminal, position }
            }
            _ => outcome,
        };
        Ll1Parse { outcome, position, first_preference }
    }
}

fn check_size(moves: usize, moves_for_token: usize, stacked: usize) -> Result<(), LimitExceeded> {
    LimitExceeded::check(moves, MOST_MOVES, "moves of a top-down parse")?;
    LimitExceeded::check(moves_for_token, MOST_MOVES_FOR_A_TOKEN, "moves between two tokens")?;
    LimitExceeded::check(stacked, MOST_STACKED, "symbols on the stack")
}

/// The entries of the row that has these rules.
fn row(
    grammar: &Grammar,
    sets: &Sets,
    table: &Ll1Table,
    rules: &[RuleId],
    may_prefer: bool,
) -> Vec<Entry> {
    let rule_count = grammar.rules().len() as u32;
    let mut cells: BTreeMap<SymbolId, Vec<RuleId>> = BTreeMap::new();
    for &rule in rules {
        for token in table.predictors(rule).iter() {
            cells.entry(token).or_default().push(rule);
        }
    }
    let entry = |(token, rules): (SymbolId, Vec<RuleId>)| {
        let mut consuming = rules.iter().filter(|&&rule| {
            let (leading, _) = sets.leading(&grammar.rule(rule).rhs);
            leading.iter().any(|&symbol| sets.first(symbol).contains(token))
        });
        let target = match (&rules[..], consuming.next(), consuming.next()) {
            (&[only], ..) => only,
            (_, Some(&preferred), None) if may_prefer => rule_count + preferred,
            _ => 2 * rule_count,
        };
        Entry { column: token, target }
    };
    cells.into_iter().map(entry).collect()
}
