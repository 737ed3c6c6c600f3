//! A grammar that takes one rewrite after another.

use super::kind::Transform;
use super::load::{Loss, load};
use super::rules::Rules;
use super::step::{Definition, RewriteStep};
use super::{chomsky, epsilon, left_factor, left_recursion, substitute, unit, useless, writer};
use crate::grammar::context_free::{Grammar, SymbolId};
use crate::{LimitExceeded, Limits, Observer};

/// A grammar's rules as its source has them, useless ones too, ready to be rewritten.
///
/// Its terminals have the grammar's numbers. Its nonterminals have numbers of their own, which
/// stay the same from one rewrite to the next.
#[derive(Clone, Debug)]
pub struct Rewriter {
    rules: Rules,
    losses: Vec<Loss>,
}

impl Rewriter {
    /// The limits are for all of its rewrites together.
    pub fn new(grammar: &Grammar, limits: &Limits) -> Self {
        let (rules, losses) = load(grammar, limits);
        Self { rules, losses }
    }

    /// Rewrites the rules. After a refusal they are half done, and of no further use.
    pub fn apply(
        &mut self,
        transform: Transform,
        observer: &mut impl Observer<RewriteStep>,
    ) -> Result<(), LimitExceeded> {
        let rules = &mut self.rules;
        useless::remove(rules, observer)?;
        if transform != Transform::Useless {
            useless::remove_repeats(rules, observer)?;
        }
        match transform {
            Transform::LeftRecursion => left_recursion::remove(rules, observer)?,
            Transform::LeftFactor => left_factor::factor(rules, observer)?,
            Transform::Substitute => substitute::expose_prefixes(rules, observer)?,
            Transform::Epsilon => epsilon::remove(rules, observer)?,
            Transform::Unit => unit::remove(rules, observer)?,
            Transform::Useless => return Ok(()),
            Transform::Cnf => chomsky::normalise(rules, observer)?,
        }
        useless::remove(rules, observer)
    }

    /// The rules in arrow notation. After any rewrite, [`read`](crate::grammar::read) gives these
    /// very rules back, with no warning.
    pub fn text(&self) -> Result<String, LimitExceeded> {
        writer::write(&self.rules)
    }

    /// What the source has that [`Self::text`] lacks, besides its comments.
    pub fn losses(&self) -> &[Loss] {
        &self.losses
    }

    /// The rules as they are now, from the start symbol's on.
    pub fn definitions(&self) -> Vec<Definition> {
        let definition = |it: SymbolId| Definition::new(it, self.rules.of(it).clone());
        self.rules.nonterminals().into_iter().map(definition).collect()
    }

    /// The name of a symbol that the rules have, or once had.
    pub fn name(&self, symbol: SymbolId) -> &str {
        self.rules.name(symbol)
    }

    /// What to sort nonterminals by, to have them in the order of the text.
    pub fn place(&self, nonterminal: SymbolId) -> impl Ord + use<> {
        self.rules.place(nonterminal)
    }
}
