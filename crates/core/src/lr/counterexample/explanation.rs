//! What the searches found out about a conflict.

use super::Witness;
use crate::grammar::SymbolId;
use crate::lr::Action;

/// Why a conflict is there.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Explanation {
    /// What kind of trouble it is.
    pub verdict: Verdict,
    /// As [`Explainer::input`](super::Explainer::input) gives it.
    pub input: Option<Vec<SymbolId>>,
    /// The shift first, and then the reductions.
    pub actions: Vec<(Action, Evidence)>,
}

/// What kind of trouble a conflict is. An action that precedence removed counts as no action.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// These two of [`Explanation::actions`] give one sentence two trees.
    Ambiguous([usize; 2]),
    /// No sentence has two trees that fork here, but one token is too few to choose the action.
    NeedsLookahead,
    /// After any input at most one action is right, and the method has lost sight of which.
    NeverBothRight,
    /// The search gave up, so it may or may not be an ambiguity.
    Undecided,
}

/// Where one of a conflict's actions is right.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Evidence {
    /// In this sentence.
    Sentence(Witness),
    /// Nowhere: no sentence can be parsed by taking it.
    NeverRight,
    /// The search gave up.
    NotFound,
}

impl Evidence {
    /// The sentence with its tree, if there is one.
    pub fn witness(&self) -> Option<&Witness> {
        if let Self::Sentence(witness) = self { Some(witness) } else { None }
    }
}

impl Explanation {
    /// The two trees of one sentence, if they were found.
    pub fn ambiguity(&self) -> Option<[&Witness; 2]> {
        let Verdict::Ambiguous([first, second]) = self.verdict else { return None };
        Some([self.actions[first].1.witness()?, self.actions[second].1.witness()?])
    }

    /// The two trees of an ambiguity, or else the tree of each action that has one.
    pub fn witnesses(&self) -> impl Iterator<Item = (Action, &Witness)> {
        let actions = self.actions.iter().enumerate().filter(|(index, _)| match self.verdict {
            Verdict::Ambiguous(pair) => pair.contains(index),
            _ => true,
        });
        actions.filter_map(|(_, (action, evidence))| Some((*action, evidence.witness()?)))
    }

    /// The one with two trees, or else one for each action that has one.
    pub fn sentences(&self) -> Vec<&[SymbolId]> {
        let most = if self.ambiguity().is_some() { 1 } else { usize::MAX };
        self.witnesses().take(most).map(|(_, witness)| &witness.sentence[..]).collect()
    }
}
