//! Flex files → one machine over bytes, and what each rule does.
//!
//! ```
//! use basecheck_core::lexer::{Lexer, SourceEncoding, read};
//!
//! let source = "%%\nif  return IF;\n[a-z]+  return NAME;\n";
//! let specification = read(source, SourceEncoding::Utf8).unwrap();
//! let lexer = Lexer::new(&specification, &Default::default()).unwrap();
//! assert_eq!(lexer.machine.dfa.state_count(), 4);
//! ```

mod action;
mod automaton;
mod fault;
mod findings;
mod pattern;
mod read;
mod sample;

pub use action::{Action, Caveat, Returns};
pub use automaton::Lexer;
pub use fault::{Fault, Warning};
pub use findings::Witness;
pub use read::{SourceEncoding, read};

use crate::{Diagnostic, Span};

/// What a flex file says.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Specification {
    /// Rule 1 is first. `<<EOF>>` rules and the default rule, 0, are not here.
    pub rules: Vec<Rule>,
    /// `INITIAL` is first.
    pub conditions: Vec<Condition>,
    /// What reading found, in order.
    pub warnings: Vec<Diagnostic<Warning>>,
    /// Where `%option nodefault` stands.
    no_default: Option<Span>,
}

/// A pattern and its action.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rule {
    /// The pattern as it is written.
    pub text: String,
    /// Where it is written.
    pub span: Span,
    /// The start conditions that it is active in, in order.
    pub conditions: Vec<usize>,
    /// What is known of its action.
    pub action: Action,
    pattern: pattern::Pattern,
}

impl Rule {
    /// The pattern on one line, cut to fit a message or a label.
    pub fn short_text(&self) -> String {
        const MOST: usize = 40;
        let on_one_line = self.text.chars().map(|it| if it.is_control() { ' ' } else { it });
        let mut text: String = on_one_line.take(MOST).collect();
        if text.len() < self.text.len() {
            text.push('…');
        }
        text
    }
}

/// A start condition: a mode of the scanner, with its own active rules.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Condition {
    /// As it is declared.
    pub name: String,
    /// Whether it is declared with `%x`, so that only rules that name it are active.
    pub exclusive: bool,
}

impl Specification {
    /// The rule with this number; `None` for the default rule.
    pub fn rule(&self, number: u32) -> Option<&Rule> {
        self.rules.get((number as usize).checked_sub(1)?)
    }
}

#[cfg(test)]
mod tests;
