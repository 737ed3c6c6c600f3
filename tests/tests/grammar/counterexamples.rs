//! Counterexamples against a chart parser, and against the canonical LR(1) table.

use crate::chart::{self, Trees};
use crate::random;
use basecheck_core::grammar::{self, END, Grammar, Sets, SymbolId};
use basecheck_core::lr::{
    Action, Automaton, Conflict, Evidence, Explainer, Explanation, Item, Method, Table, Verdict,
    Witness,
};
use basecheck_core::{Limits, Silent};
use std::collections::BTreeSet;

/// The chart parser is too slow for a longer sentence.
const LONGEST_CHARTED: usize = 14;

struct Built<'a> {
    grammar: &'a Grammar,
    automaton: Automaton,
    table: Table,
}

impl<'a> Built<'a> {
    fn new(grammar: &'a Grammar, method: Method) -> Self {
        let limits = Limits::default();
        let sets = Sets::new(grammar, &limits, &mut Silent).unwrap();
        let automaton = Automaton::new(grammar, &sets, method, &limits, &mut Silent).unwrap();
        let table = Table::new(grammar, &automaton, None, &limits).unwrap();
        Self { grammar, automaton, table }
    }

    fn explanations(&self, most: usize) -> Vec<(&Conflict, Explanation)> {
        let mut explainer = Explainer::new(self.grammar, &self.automaton, &self.table);
        let explained = |it| (it, explainer.explain_quickly(self.grammar, &self.table, it));
        self.table.conflicts().take(most).map(explained).collect()
    }

    fn core(&self, conflict: &Conflict) -> (BTreeSet<Item>, SymbolId) {
        (self.automaton.kernel(self.table.origin(conflict.state)).collect(), conflict.token)
    }

    /// Parses the witness's tree by the table, and gives each state, token and action.
    fn replay(&self, witness: &Witness) -> Vec<(u32, SymbolId, Action)> {
        let (tree, table) = (&witness.tree, &self.table);
        let mut stack = vec![0];
        let mut unread = &witness.sentence[..];
        let mut moves = Vec::new();
        // Nodes are numbered in the order that an LR parser makes them.
        for node in (0..tree.node_count()).filter(|&node| tree.rule(node) != Some(0)) {
            let (state, token) = (stack[stack.len() - 1], unread.first().copied().unwrap_or(END));
            let allowed = match table.conflict(state, token) {
                Some(conflict) => conflict.actions(table),
                None => vec![table.action(state, token)],
            };
            let action = tree.rule(node).map_or(allowed[0], Action::Reduce);
            assert!(allowed.contains(&action), "{action:?} in state {state}");
            moves.push((state, token, action));
            if let Some(rule) = tree.rule(node).map(|rule| self.grammar.rule(rule)) {
                assert!(tree.children(node).iter().map(|&it| tree.symbol(it)).eq(rule.rhs.clone()));
                stack.truncate(stack.len() - rule.rhs.len());
                stack.push(table.goto(stack[stack.len() - 1], rule.lhs).unwrap());
            } else {
                assert_eq!(tree.symbol(node), token);
                stack.push(action.target().unwrap());
                unread = unread.get(1..).unwrap_or_default();
            }
        }
        assert!(unread.is_empty());
        let state = stack[stack.len() - 1];
        moves.push((state, END, table.action(state, END)));
        moves
    }

    /// Each sentence is in the language, and takes its action in the conflict's cell.
    fn check(&self, conflict: &Conflict, explanation: &Explanation) {
        for (action, evidence) in &explanation.actions {
            let Some(witness) = evidence.witness() else { continue };
            assert!(self.replay(witness).contains(&(conflict.state, conflict.token, *action)));
            assert_eq!(witness.sentence.get(witness.fork).unwrap_or(&END), &conflict.token);
            assert_eq!(witness.outline().iter().filter(|row| row.dot.is_some()).count(), 1);
            if witness.sentence.len() <= LONGEST_CHARTED {
                assert!(chart::accepts(self.grammar, &witness.sentence));
            }
        }
        if let Some([first, second]) = explanation.ambiguity() {
            assert_eq!(first.sentence, second.sentence);
            assert_ne!(first.tree, second.tree);
            if first.sentence.len() <= LONGEST_CHARTED {
                assert!(chart::trees(self.grammar, &first.sentence) > Trees::Finite(1));
            }
        }
    }
}

/// Names the grammar if a check panics.
struct Naming<'a>(&'a str, Method);

impl Drop for Naming<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("by {:?}, in\n{}", self.1, self.0);
        }
    }
}

#[test]
fn random_grammars_have_true_counterexamples_by_every_method() {
    let mut verdicts = Vec::new();
    for (number, (source, grammar)) in random::grammars(0..400).enumerate() {
        let method = Method::ALL[number % Method::ALL.len()];
        let _naming = Naming(&source, method);
        let canonical = Built::new(&grammar, Method::Lr1);
        let real: BTreeSet<_> = canonical.table.conflicts().map(|it| canonical.core(it)).collect();
        let built = Built::new(&grammar, method);
        for (conflict, explanation) in built.explanations(6) {
            built.check(conflict, &explanation);
            // Knuth's table has a conflict exactly where two actions are right after one input.
            let is_real = real.contains(&built.core(conflict));
            assert!(is_real || explanation.verdict == Verdict::NeverBothRight);
            if method != Method::Ielr {
                assert_eq!(explanation.input.is_some(), is_real);
            }
            assert!(explanation.actions.iter().all(|it| it.1 != Evidence::NotFound));
            verdicts.push(explanation.verdict);
        }
    }
    let count = |wanted: fn(&Verdict) -> bool| verdicts.iter().filter(|it| wanted(it)).count();
    assert!(count(|it| matches!(it, Verdict::Ambiguous(_))) > verdicts.len() / 2);
    assert!(count(|it| *it == Verdict::NeedsLookahead) > 5);
    assert!(count(|it| *it == Verdict::NeverBothRight) > 5);
}

#[test]
fn a_grammar_with_a_short_ambiguous_sentence_has_an_ambiguous_conflict() {
    let strings = random::strings(4);
    let mut ambiguous = 0;
    for (source, grammar) in random::grammars(400..520) {
        let mut sentences = strings.iter().filter_map(|names| chart::terminals(&grammar, names));
        if sentences.any(|sentence| chart::trees(&grammar, &sentence) > Trees::Finite(1)) {
            let built = Built::new(&grammar, Method::Lalr);
            let mut explainer = Explainer::new(&grammar, &built.automaton, &built.table);
            let mut explanations = built
                .table
                .conflicts()
                .map(|it| explainer.explain_quickly(&grammar, &built.table, it));
            assert!(explanations.any(|it| it.ambiguity().is_some()), "{source}");
            ambiguous += 1;
        }
    }
    assert!(ambiguous > 20);
}

#[test]
fn no_sentence_of_a_bison_file_takes_an_action_that_precedence_removed() {
    let mut sentences = 0;
    for seed in 600..800 {
        let directives = ["%left", "%right", "%nonassoc", "%token", "%token"];
        let mut random = fastrand::Rng::with_seed(seed);
        let declare = |token| format!("{} {token}\n", random.choice(directives).unwrap());
        let rules = random::source(seed).replace("->", ":").replace('ε', "").replace('\n', ";\n");
        let source = format!("{}%%\n{rules}", random::TERMINALS.map(declare).concat());
        let Ok(reading) = grammar::read(&source) else { continue };
        let _naming = Naming(&source, Method::Lalr);
        let built = Built::new(&reading.grammar, Method::Lalr);
        for (conflict, explanation) in built.explanations(4) {
            built.check(conflict, &explanation);
            sentences += explanation.sentences().len();
        }
    }
    assert!(sentences > 100);
}
