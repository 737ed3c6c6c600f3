//! The input through the GLR parser: its tables, its forest, and how many trees that has.

use super::build::Build;
use super::parsed::{Parsed, Parser, Rejected};
use crate::views::labels;
use crate::{Problem, keys, with_commas};
use basecheck_core::grammar::RuleId;
use basecheck_core::lr::{Forest, General, Layout, TreeCount};
use basecheck_core::{LimitExceeded, Limits};
use std::cell::OnceCell;

/// A grammar's GLR table in each layout, packed when it is first wanted.
#[derive(Default)]
pub(super) struct GeneralTables([OnceCell<Result<General, LimitExceeded>>; Layout::ALL.len()]);

impl Build {
    pub(super) fn general(&self, layout: Layout) -> Result<&General, Problem> {
        let pack = || General::new(&self.grammar, &self.table, layout, &Limits::default());
        self.general_tables.0[layout as usize].get_or_init(pack).as_ref().map_err(|limit| {
            let message = format!("GLR has no `{}` layout, as {limit}", layout.name());
            Problem::new(keys::LAYOUT, message)
        })
    }
}

/// Every tree of the input.
pub(super) struct Trees {
    pub forest: Forest,
    /// Unless there are too many to count.
    pub count: Result<TreeCount, LimitExceeded>,
    pub is_narrowed_by_dprec: bool,
}

impl Trees {
    pub(super) fn new(forest: Forest) -> Self {
        Self { count: forest.count(), is_narrowed_by_dprec: forest.is_narrowed_by_dprec(), forest }
    }

    /// How many there are, or `most` if that is fewer.
    pub(super) fn at_most(&self, most: usize) -> usize {
        self.count.as_ref().map_or(most, |count| count.at_most(most))
    }

    /// `5 trees`, `about 2.27 × 10^56 trees` or `infinitely many trees`.
    pub(super) fn in_words(&self) -> String {
        const MOST_WRITTEN_OUT: usize = 999_999_999;
        match &self.count {
            Err(limit) => {
                format!("a number of trees with over {} digits", with_commas(limit.limit))
            }
            Ok(count) if count.is_infinite() => "infinitely many trees".to_owned(),
            Ok(count) => match count.at_most(MOST_WRITTEN_OUT + 1) {
                few @ ..=MOST_WRITTEN_OUT => labels::count(few, "tree"),
                _ => {
                    let digits = count.to_string();
                    let exponent = digits.len() - 1;
                    format!("about {}.{} × 10^{exponent} trees", &digits[..1], &digits[1..3])
                }
            },
        }
    }

    /// As [`Self::in_words`], and whether `%dprec` had a say.
    pub(super) fn summary(&self) -> String {
        let by_dprec = if self.is_narrowed_by_dprec { " after %dprec" } else { "" };
        self.in_words() + by_dprec
    }
}

impl Parser<'_> {
    pub(super) fn run_general(
        &self,
        parsed: &mut Parsed,
        on_reduce: &mut dyn FnMut(RuleId),
    ) -> Result<Option<Rejected>, Problem> {
        let refusal = |limit| Problem::new("input", limit);
        let general = self.build.general(self.packed.layout())?;
        let terminals = &parsed.sentence.terminals;
        let forest = general.parse(&general.encode(terminals.iter().copied())).map_err(refusal)?;
        forest.reductions().map_err(refusal)?.iter().copied().for_each(on_reduce);
        let rejected = forest.rejected_at().map(|position| {
            let expected = general.expected(&self.build.grammar, &terminals[..position]);
            Ok(Rejected { position, expected: expected.map_err(refusal)? })
        });

        let trees = Trees::new(forest);
        if let Err(limit) = trees.count {
            parsed.warnings.push(refusal_to_count(limit));
        }
        let may_merge = || self.document.source.contains("%merge");
        if self.build.grammar.asks_for_glr() && trees.at_most(2) > 1 && !may_merge() {
            let message = "the sentence is ambiguous, which Bison's parser reports as an error, \
                           as no `%merge` joins the trees";
            parsed.warnings.push(Problem::new("input", message).warning());
        }
        parsed.trees = Some(trees);
        rejected.transpose()
    }

    /// Finds out whether a sentence that LR has accepted is ambiguous, where that takes no time.
    pub(super) fn with_other_trees(&self, parsed: Parsed) -> Parsed {
        const FEW_TOKENS: usize = 200;
        const FEW_STATES: usize = 1_000;
        let (table, terminals) = (&self.build.table, &parsed.sentence.terminals);
        let is_worth_it = parsed.error.is_none()
            && parsed.trees.is_none()
            && table.conflicts().next().is_some()
            && table.state_count() <= FEW_STATES
            && terminals.len() <= FEW_TOKENS;
        let general = is_worth_it.then(|| self.build.general(self.packed.layout()).ok()).flatten();
        let forest = general.and_then(|it| it.parse(&it.encode(terminals.iter().copied())).ok());
        Parsed { other_trees: forest.map(Trees::new).filter(|it| it.at_most(2) > 1), ..parsed }
    }
}

fn refusal_to_count(limit: LimitExceeded) -> Problem {
    Problem::new("input", format!("the trees are not counted, as {limit}")).warning()
}
