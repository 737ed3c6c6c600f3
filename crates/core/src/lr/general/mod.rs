//! Generalised LR parsing (GLR): every action of a conflict is followed, so any grammar will do.
//!
//! While no cell has two actions this is the LR driver, on an ordinary stack. At a conflict the
//! stack becomes Tomita's graph (`stack.rs`), and its trees go into a shared forest (`forest.rs`).
//! Once the graph is one path again, the driver goes on.
//!
//! Reductions cross one edge at a time, as in the BRNGLR of Scott, Johnstone and Economopoulos,
//! "BRNGLR: a cubic Tomita-style GLR parsing algorithm". We depart from it over ε-rules. It adds
//! right-nulled reductions to the table, which precedence has no say over, and which would change
//! the arrays of a grammar with no conflict. Here the table stays as it is, and a reduction that
//! has passed a vertex also crosses the edges that the vertex gets later (`level.rs`).

mod count;
mod forest;
mod level;
mod lists;
mod lost;
mod moves;
mod run;
mod stack;
mod trees;

pub use count::TreeCount;
pub use forest::Forest;
pub use level::GeneralStep;
pub use lost::{LostSentence, lost_sentence};

use super::{Action, Layout, Packed, Table, Tokens};
use crate::grammar::{END, Grammar, SymbolId, Warning};
use crate::pack::Image;
use crate::{Diagnostic, LimitExceeded, Limits, Observer, Silent};
use lists::ActionLists;
use moves::{Moves, with_packed_moves};
use run::{Progress, Run};

/// A table in one layout, in which a conflict's cell leads to a list of actions.
///
/// ```
/// use basecheck_core::grammar::{self, Sets, Vocabulary};
/// use basecheck_core::lr::{Automaton, General, Layout, Method, Table};
/// use basecheck_core::{Limits, Silent};
///
/// let grammar = grammar::read("E -> E + E | id").unwrap().grammar;
/// let limits = Limits::default();
/// let sets = Sets::new(&grammar, &limits, &mut Silent)?;
/// let automaton = Automaton::new(&grammar, &sets, Method::Lalr, &limits, &mut Silent)?;
/// let table = Table::new(&grammar, &automaton, None, &limits)?;
/// let general = General::new(&grammar, &table, Layout::DoubleArray, &limits)?;
///
/// let sentence = Vocabulary::new(&grammar).read("id + id + id + id").unwrap();
/// let forest = general.parse(&general.encode(sentence.into_iter().map(|it| it.0)))?;
/// assert_eq!(forest.count()?.to_string(), "5");
/// # Ok::<(), basecheck_core::LimitExceeded>(())
/// ```
#[derive(Clone, Debug)]
pub struct General {
    packed: Packed,
    lists: ActionLists,
    /// By rule: its `%dprec`, or 0. Empty if no rule has one.
    dprecs: Vec<u32>,
    limits: Limits,
}

impl Table {
    /// What to say of an LR parser that is made from this table, if the file asks for GLR.
    pub fn warning_of_no_glr(&self, grammar: &Grammar) -> Option<Diagnostic<Warning>> {
        self.conflicts().next()?;
        Some(Diagnostic::new(Warning::NotGlr, grammar.settings.glr.clone()?))
    }
}

impl General {
    /// Packs a table with all that precedence left of its conflicts. One that has none gets the
    /// same arrays as from [`Packed::new`].
    pub fn new(
        grammar: &Grammar,
        table: &Table,
        layout: Layout,
        limits: &Limits,
    ) -> Result<Self, LimitExceeded> {
        let (packed, lists) = lists::pack(grammar, table, layout, limits)?;
        let mut dprecs: Vec<u32> = grammar.rules().iter().map(|rule| rule.dprec).collect();
        if dprecs.iter().all(|&dprec| dprec == 0) {
            dprecs.clear();
        }
        Ok(Self { packed, lists, dprecs, limits: limits.clone() })
    }

    /// The layout's arrays. In them the `n`th list is a reduction by a rule `n` past the last.
    pub fn image(&self) -> &Image {
        self.packed.image()
    }

    /// The size of those arrays and of the lists.
    pub fn bytes(&self) -> usize {
        self.packed.bytes() + self.lists.bytes()
    }

    /// How many distinct lists of actions there are.
    pub fn list_count(&self) -> usize {
        self.lists.count()
    }

    /// The actions in one of them, the shift first.
    pub fn list(&self, list: usize) -> Vec<Action> {
        self.lists.actions(list, &self.packed)
    }

    /// As [`Packed::encode`].
    pub fn encode(&self, terminals: impl IntoIterator<Item = SymbolId>) -> Tokens {
        self.packed.encode(terminals)
    }

    /// Finds every tree of a sentence.
    pub fn parse(&self, tokens: &Tokens) -> Result<Forest, LimitExceeded> {
        self.with_run(tokens.0.len(), |mut run| {
            let progress = run.feed_with_end(&tokens.0, self.packed.code(END), &mut Silent)?;
            Ok(run.finish(progress, &self.dprecs))
        })
    }

    /// As [`Self::parse`], with the stack kept as a graph throughout, and reports every step.
    pub fn parse_observed(
        &self,
        tokens: &Tokens,
        observer: &mut impl Observer<GeneralStep>,
    ) -> Result<Forest, LimitExceeded> {
        self.with_run(tokens.0.len(), |mut run| {
            run.keep_graph();
            let progress = run.feed_with_end(&tokens.0, self.packed.code(END), observer)?;
            Ok(run.finish(progress, &self.dprecs))
        })
    }

    /// The terminals that some stack can take after `prefix`.
    pub fn expected(
        &self,
        grammar: &Grammar,
        prefix: &[SymbolId],
    ) -> Result<Vec<SymbolId>, LimitExceeded> {
        let tokens = self.encode(prefix.iter().copied());
        self.with_run(prefix.len(), |mut run| {
            let mut expected = Vec::new();
            if run.feed(&tokens.0, &mut Silent)? != Progress::Shifted {
                return Ok(expected);
            }
            for terminal in grammar.terminals().filter(|&it| Some(it) != grammar.error_token()) {
                if run.can_take(self.packed.code(terminal))? {
                    expected.push(terminal);
                }
            }
            Ok(expected)
        })
    }

    fn with_run<R>(&self, token_count: usize, job: impl FnOnce(Run) -> R) -> R {
        // The layout's code is compiled for each set of widths, and the job only once.
        let (mut job, mut result) = (Some(job), None);
        with_packed_moves(&self.packed, &self.lists, &mut |moves: &dyn Moves| {
            result = job.take().map(|job| job(Run::new(moves, token_count, &self.limits)));
        });
        result.expect("the job is run once")
    }
}
