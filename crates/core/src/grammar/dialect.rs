//! The ways to write a grammar that can be read.

/// What a source is read as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// Arrow notation, in which `*`, `?` and brackets are terminals.
    Plain,
    /// Arrow notation with options, repetitions and groups: Wirth's, ISO's or the W3C's.
    Ebnf,
    /// A Bison or Yacc file.
    Bison,
    /// A Menhir or ocamlyacc file.
    Menhir,
    /// A Jison file.
    Jison,
    /// A CUP file.
    Cup,
    /// A grmtools file.
    Grmtools,
    /// The parser rules of an ANTLR 4 file.
    Antlr,
    /// The numbered rules of PLY's `parser.out`.
    Ply,
}

impl Dialect {
    /// Every one.
    pub const ALL: &[Self] = &[
        Self::Plain,
        Self::Ebnf,
        Self::Bison,
        Self::Menhir,
        Self::Jison,
        Self::Cup,
        Self::Grmtools,
        Self::Antlr,
        Self::Ply,
    ];

    /// As an option takes it: `ebnf`.
    pub fn name(self) -> &'static str {
        self.name_and_title().0
    }

    /// As a sentence has it: `EBNF`.
    pub fn title(self) -> &'static str {
        self.name_and_title().1
    }

    fn name_and_title(self) -> (&'static str, &'static str) {
        match self {
            Self::Plain => ("plain", "plain rules"),
            Self::Ebnf => ("ebnf", "EBNF"),
            Self::Bison => ("bison", "Bison"),
            Self::Menhir => ("menhir", "Menhir or ocamlyacc"),
            Self::Jison => ("jison", "Jison"),
            Self::Cup => ("cup", "CUP"),
            Self::Grmtools => ("grmtools", "grmtools"),
            Self::Antlr => ("antlr", "ANTLR 4"),
            Self::Ply => ("ply", "PLY's listing"),
        }
    }
}
