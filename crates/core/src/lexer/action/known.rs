//! All that is known of one action.

use super::decision::Decision;
use super::effects::{Caveat, Doubt, Returns};
use crate::Span;
use crate::table::{Switch, Trail};
use std::sync::Arc;

/// The most switches, caveats and other tokens that are kept of one action.
pub(super) const MOST_EFFECTS: usize = 16;

/// What is known of an action.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Action {
    /// The token that it usually hands to a parser. [`Action::token`] tells for a given match.
    pub returns: Returns,
    /// What else it may return.
    pub others: Vec<Returns>,
    /// Why its token may be a guess.
    pub doubt: Option<Doubt>,
    /// How it always changes the start condition, in order.
    pub switches: Vec<Switch>,
    /// Why the real scanner may go on otherwise after it.
    pub caveats: Vec<Caveat>,
    /// What a person said that it does, if it was read from that and not from the file.
    pub assumed: Option<Assumed>,
    /// The likeliest switch that the scan does not follow.
    pub(in crate::lexer) possible_switch: Option<Switch>,
    /// What its `yyless` leaves of the match, if that is plain. Only an assumption's is followed.
    pub(in crate::lexer) keeps: Trail,
    /// Where it has several tokens, the choice between them.
    pub(super) decision: Option<Arc<Decision>>,
}

/// An action as a person gave it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Assumed {
    /// As it is written.
    pub text: String,
    /// Where that is among the assumptions.
    pub span: Span,
}

impl Action {
    /// One that always returns this, and does nothing else.
    pub(in crate::lexer) fn returning(returns: Returns) -> Self {
        Self { returns, ..Self::default() }
    }

    /// What it returns after matching `text` in a start condition, and whether that is a guess.
    pub fn token(&self, text: &[u8], condition: usize) -> (&Returns, bool) {
        let has_other_doubt = self.doubt.as_ref().is_some_and(|doubt| *doubt != Doubt::Chosen);
        let (returns, is_guess) = match &self.decision {
            Some(decision) => decision.token(text, condition),
            None => (&self.returns, false),
        };
        (returns, is_guess || has_other_doubt)
    }

    /// Everything that it may return, the usual first.
    pub fn possible_returns(&self) -> impl Iterator<Item = &Returns> {
        [&self.returns].into_iter().chain(&self.others)
    }

    /// The condition that it leaves the scanner in, if a `BEGIN` is its last switch.
    pub(in crate::lexer) fn last_begin(&self) -> Option<usize> {
        match self.switches.last()? {
            Switch::Begin(condition) => Some(*condition),
            _ => None,
        }
    }

    pub(in crate::lexer) fn add_caveat(&mut self, caveat: Caveat) {
        if self.caveats.len() < MOST_EFFECTS && !self.caveats.contains(&caveat) {
            self.caveats.push(caveat);
        }
    }
}
