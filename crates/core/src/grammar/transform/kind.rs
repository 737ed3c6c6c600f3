//! The rewrites, by name.

/// A rewrite that keeps the language. Each also drops the symbols that are useless, or become so.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Transform {
    /// No nonterminal can then begin with itself, even through others or behind nullable symbols.
    LeftRecursion,
    /// No two alternatives of a nonterminal then begin with the same symbol.
    LeftFactor,
    /// Where alternatives can begin with the same token, the nonterminals that they begin with give
    /// way to their own alternatives, so that [`Self::LeftFactor`] finds the common prefix.
    Substitute,
    /// Only the start symbol may then derive ε, and if it does it is on no right side.
    Epsilon,
    /// No right side is then a single nonterminal.
    Unit,
    /// Every symbol is then a part of some sentence's tree.
    Useless,
    /// Chomsky normal form: `A → B C`, `A → a`, and `S → ε` for a start symbol. That is on no right
    /// side.
    Cnf,
}

impl Transform {
    /// Every one.
    pub const ALL: &[Self] = &[
        Self::LeftRecursion,
        Self::LeftFactor,
        Self::Substitute,
        Self::Epsilon,
        Self::Unit,
        Self::Useless,
        Self::Cnf,
    ];

    /// As `--do` takes it: `left-factor`.
    pub fn name(self) -> &'static str {
        self.name_and_title().0
    }

    /// As a button has it: `Left-factor`.
    pub fn title(self) -> &'static str {
        self.name_and_title().1
    }

    fn name_and_title(self) -> (&'static str, &'static str) {
        match self {
            Self::LeftRecursion => ("left-recursion", "Remove left recursion"),
            Self::LeftFactor => ("left-factor", "Left-factor"),
            Self::Substitute => ("substitute", "Substitute"),
            Self::Epsilon => ("epsilon", "Remove ε-rules"),
            Self::Unit => ("unit", "Remove unit rules"),
            Self::Useless => ("useless", "Remove useless symbols"),
            Self::Cnf => ("cnf", "Chomsky normal form"),
        }
    }
}
