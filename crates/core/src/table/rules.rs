//! What a lexer's rules do beyond matching, as plain data.

use crate::dfa::Machine;

/// What a scan needs to know of one rule. A list of them is indexed by the rule's number, so its
/// first entry stands for the default rule; a rule past the end of the list is plain.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rule {
    /// Where the token ends within the match.
    pub trail: Trail,
    /// What happens to the start condition after the token, in order.
    pub switches: Vec<Switch>,
    /// In the default rule's entry, the start condition that a scan begins in.
    pub(crate) first_condition: usize,
}

impl Rule {
    /// A rule with this trailing context and these switches.
    pub(crate) fn new(trail: Trail, switches: Vec<Switch>) -> Self {
        Self { trail, switches, first_condition: 0 }
    }

    /// The first entry of a list, for a lexer that begins in this start condition.
    pub(crate) fn default_rule(first_condition: usize) -> Self {
        Self { first_condition, ..Self::default() }
    }

    /// Whether the token is the whole match, and the condition stays.
    pub(crate) fn is_plain(&self) -> bool {
        self.trail == Trail::None && self.switches.is_empty()
    }
}

/// Trailing context. The machine matches `head/tail` as `headtail`, and `head$` as `head\n`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Trail {
    /// The token is the whole match.
    #[default]
    None,
    /// The token is the first so many bytes.
    FixedHead(usize),
    /// The token is all but the last so many bytes.
    FixedTail(usize),
    /// As in flex, the token is the longest prefix of the match that the head accepts. This is
    /// the head's own machine over bytes, entered at its first start.
    Variable(Box<Machine>),
}

/// A change of start condition. Conditions are numbered from 0, which is `INITIAL`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Switch {
    /// `BEGIN`.
    Begin(usize),
    /// `yy_push_state`.
    Push(usize),
    /// `yy_pop_state`. On an empty stack, where flex stops, the condition stays.
    Pop,
}

impl Switch {
    /// The condition after it. `stack` holds those that were pushed.
    pub(crate) fn apply(self, condition: usize, stack: &mut Vec<usize>) -> usize {
        match self {
            Self::Begin(next) => next,
            Self::Push(next) => {
                stack.push(condition);
                next
            }
            Self::Pop => stack.pop().unwrap_or(condition),
        }
    }
}
