//! Why a conflict is there: a sentence with two trees, or else a sentence for each action.
//!
//! The plan is that of Isradisaikul and Myers, "Finding counterexamples from parsing conflicts":
//! start at the conflict, run two parsers on the same symbols, and grow their common stack
//! downwards only when a reduction needs it. We depart from the paper in three ways. A parser is a
//! stack of states and not of items, so closure takes no steps. The search is A*, led by how many
//! symbols each parser still needs. And every result is a whole sentence, which is run on the table
//! before it is given out, so that it takes no action that precedence removed.
//!
//! | file | job |
//! |---|---|
//! | `graph`, `lookahead`, `search` | the table as the searches read it |
//! | `context` | a stack on which two of the actions are right |
//! | `unify` | two parsers that fork at the conflict, and meet again |
//! | `complete` | from any stack to the end of a sentence |
//! | `expand` | from symbols to tokens |
//! | `witness` | from a parser's moves to its tree |

mod cause;
mod complete;
mod context;
mod expand;
mod explanation;
mod graph;
mod lookahead;
mod precedence;
mod search;
#[cfg(test)]
mod tests;
mod unify;
mod witness;

pub use cause::causes;
pub use explanation::{Evidence, Explanation, Verdict};
pub use precedence::{PrecedenceMend, precedence_mends};
pub use witness::{OutlineRow, Witness};

use super::{Action, Automaton, Conflict, StateId, Table};
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::limits::Budget;
use graph::Graph;
use lookahead::Lookaheads;
use rustc_hash::{FxHashMap, FxHashSet};
use search::{GaveUp, Search};
use unify::Meeting;

/// The search for an ambiguity gets this many steps for a conflict that is explained alone, for
/// one that is explained quickly or with others, and for all of those together.
const STEPS_FOR_AN_AMBIGUITY: usize = 2_000_000;
const STEPS_FOR_A_QUICK_AMBIGUITY: usize = 30_000;
const STEPS_FOR_ONE_OF_MANY_AMBIGUITIES: usize = 400_000;
const STEPS_FOR_ALL_AMBIGUITIES: usize = 8_000_000;
/// Likewise for an input that has the conflict, and for the sentence of one action.
const STEPS_FOR_A_SENTENCE: usize = 1_000_000;
const STEPS_FOR_ALL_SENTENCES: usize = 20_000_000;
/// A search takes at most this part of what is left, so that the later ones get some too.
const SHARE_OF_THE_REST: usize = 4;
/// Once a search has used up its steps, those on other tokens of its state get this part of them.
const SHARE_AFTER_GIVING_UP: usize = 8;

/// Finds counterexamples for the conflicts of one table. Its budgets count steps, not time.
///
/// ```
/// use basecheck_core::grammar::{self, Sets};
/// use basecheck_core::lr::{Automaton, Explainer, Method, Table};
/// use basecheck_core::{Limits, Silent};
///
/// let grammar = grammar::read("E -> E + E | id").unwrap().grammar;
/// let limits = Limits::default();
/// let sets = Sets::new(&grammar, &limits, &mut Silent)?;
/// let automaton = Automaton::new(&grammar, &sets, Method::Lalr, &limits, &mut Silent)?;
/// let table = Table::new(&grammar, &automaton, None, &limits)?;
///
/// let conflict = table.conflicts().next().unwrap();
/// let mut explainer = Explainer::new(&grammar, &automaton, &table);
/// let explanation = explainer.explain(&grammar, &table, conflict);
/// let [shifting, reducing] = explanation.ambiguity().unwrap();
/// assert_eq!(grammar.spell(&shifting.sentence), "id + id + id");
/// assert_eq!(shifting.bracketed(&grammar), "E + [E • + E]");
/// assert_eq!(reducing.bracketed(&grammar), "[E + E •] + E");
/// # Ok::<(), basecheck_core::LimitExceeded>(())
/// ```
#[derive(Clone, Debug)]
pub struct Explainer {
    graph: Graph,
    lookaheads: Lookaheads,
}

/// A state and two of its actions, on whatever token: a rule, or `None` for a shift.
type Fork = (StateId, [Option<RuleId>; 2]);

/// What the conflicts that are explained together have in common.
struct Shared {
    steps_for_an_ambiguity: usize,
    /// What is left for all of them.
    steps_for_ambiguities: usize,
    steps_for_sentences: usize,
    /// How two parsers met on another token of the same state.
    meetings: FxHashMap<Fork, Vec<Meeting>>,
    /// Those for which a search used up its steps.
    given_up: FxHashSet<Fork>,
}

impl Shared {
    fn new(steps_for_an_ambiguity: usize) -> Self {
        Self {
            steps_for_an_ambiguity,
            steps_for_ambiguities: STEPS_FOR_ALL_AMBIGUITIES,
            steps_for_sentences: STEPS_FOR_ALL_SENTENCES,
            meetings: FxHashMap::default(),
            given_up: FxHashSet::default(),
        }
    }
}

impl Explainer {
    /// Its other methods must be given the same grammar and table.
    pub fn new(grammar: &Grammar, automaton: &Automaton, table: &Table) -> Self {
        let graph = Graph::new(grammar, automaton, table);
        Self { lookaheads: Lookaheads::new(grammar, &graph.shortest), graph }
    }

    /// A shortest input after which two of the conflict's actions are right on its token. There is
    /// none if only the method makes the conflict, or if the search used up its steps.
    pub fn input(
        &mut self,
        grammar: &Grammar,
        table: &Table,
        conflict: &Conflict,
    ) -> Option<Vec<SymbolId>> {
        let mut search = self.search(grammar, table, conflict);
        search.budget = Budget::steps(STEPS_FOR_A_SENTENCE);
        let stack = search.common_stack().ok()??;
        search.input(&stack).ok()
    }

    /// Explains one conflict.
    pub fn explain(
        &mut self,
        grammar: &Grammar,
        table: &Table,
        conflict: &Conflict,
    ) -> Explanation {
        explain(
            &mut self.search(grammar, table, conflict),
            &mut Shared::new(STEPS_FOR_AN_AMBIGUITY),
        )
    }

    /// As [`Self::explain`], but it soon gives up looking for an ambiguity.
    pub fn explain_quickly(
        &mut self,
        grammar: &Grammar,
        table: &Table,
        conflict: &Conflict,
    ) -> Explanation {
        let mut shared = Shared::new(STEPS_FOR_A_QUICK_AMBIGUITY);
        explain(&mut self.search(grammar, table, conflict), &mut shared)
    }

    /// Explains each, on one budget for all. The first are served best.
    pub fn explain_all(
        &mut self,
        grammar: &Grammar,
        table: &Table,
        conflicts: &[&Conflict],
    ) -> Vec<Explanation> {
        let mut shared = Shared::new(STEPS_FOR_ONE_OF_MANY_AMBIGUITIES);
        let explained = |conflict| explain(&mut self.search(grammar, table, conflict), &mut shared);
        conflicts.iter().copied().map(explained).collect()
    }

    fn search<'a>(
        &'a mut self,
        grammar: &'a Grammar,
        table: &'a Table,
        conflict: &'a Conflict,
    ) -> Search<'a> {
        let Self { graph, lookaheads } = self;
        Search { grammar, table, conflict, graph, lookaheads, budget: Budget::steps(0) }
    }
}

fn explain(search: &mut Search, shared: &mut Shared) -> Explanation {
    let actions = search.conflict.actions(search.table);
    let common_stack = search.drawing_on(
        &mut shared.steps_for_sentences,
        STEPS_FOR_A_SENTENCE,
        Search::common_stack,
    );
    let mut evidence = vec![Evidence::NotFound; actions.len()];
    let mut verdict = match common_stack {
        Ok(None) => Verdict::NeverBothRight,
        _ => find_ambiguity(search, shared, &actions, &mut evidence),
    };
    if verdict == Verdict::NeedsLookahead && common_stack.is_err() {
        verdict = Verdict::Undecided;
    }

    let common_stack = common_stack.ok().flatten();
    for (&action, evidence) in actions.iter().zip(&mut evidence) {
        if *evidence == Evidence::NotFound {
            let find = |search: &mut Search| search.sentence_for(action, common_stack.as_deref());
            *evidence = search
                .drawing_on(&mut shared.steps_for_sentences, STEPS_FOR_A_SENTENCE, find)
                .unwrap_or(Evidence::NotFound);
        }
    }
    if evidence.iter().filter(|&it| *it != Evidence::NeverRight).count() < 2 {
        verdict = Verdict::NeverBothRight;
    }

    let mut explanation =
        Explanation { verdict, input: None, actions: actions.into_iter().zip(evidence).collect() };
    if let Some(stack) = common_stack.filter(|_| verdict != Verdict::NeverBothRight) {
        let find = |search: &mut Search| search.input(&stack);
        let input = search.drawing_on(&mut shared.steps_for_sentences, STEPS_FOR_A_SENTENCE, find);
        explanation.input = input.ok();
    }
    if explanation.input.is_none() {
        explanation.input = explanation.ambiguity().map(|[it, _]| it.sentence[..it.fork].to_vec());
    }
    explanation
}

/// Tries each pair of actions, and puts the two trees of the first ambiguity in `evidence`.
fn find_ambiguity(
    search: &mut Search,
    shared: &mut Shared,
    actions: &[Action],
    evidence: &mut [Evidence],
) -> Verdict {
    /// Of a conflict with more actions, the other pairs are not tried.
    const MOST_PAIRS: usize = 10;
    let mut pairs = (1..actions.len()).flat_map(|second| (0..second).map(move |it| [it, second]));
    let mut verdict = Verdict::NeedsLookahead;
    for pair in pairs.by_ref().take(MOST_PAIRS) {
        match two_trees(search, shared, pair.map(|index| actions[index])) {
            Ok(Some(witnesses)) => {
                for (index, witness) in pair.into_iter().zip(witnesses) {
                    evidence[index] = Evidence::Sentence(witness);
                }
                return Verdict::Ambiguous(pair);
            }
            Ok(None) => {}
            Err(GaveUp) => verdict = Verdict::Undecided,
        }
    }
    if pairs.next().is_some() { Verdict::Undecided } else { verdict }
}

/// The way that two parsers met on another token often serves again, and needs no search.
fn two_trees(
    search: &mut Search,
    shared: &mut Shared,
    actions: [Action; 2],
) -> Result<Option<[Witness; 2]>, GaveUp> {
    let fork = (search.conflict.state, actions.map(Action::rule));
    let meetings = shared.meetings.entry(fork).or_default();
    let share = if shared.given_up.contains(&fork) { SHARE_AFTER_GIVING_UP } else { 1 };
    let find = |search: &mut Search| {
        for meeting in meetings.iter() {
            if let Ok(Some(witnesses)) = search.witnesses_of(meeting, actions) {
                return Ok(Some(witnesses));
            }
        }
        let Some((meeting, witnesses)) = search.unify(actions)? else { return Ok(None) };
        meetings.push(meeting);
        Ok(Some(witnesses))
    };
    let found = search.drawing_on(
        &mut shared.steps_for_ambiguities,
        shared.steps_for_an_ambiguity / share,
        find,
    );
    if found.is_err() {
        shared.given_up.insert(fork);
    }
    found
}
