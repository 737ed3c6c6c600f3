//! The terminals that a lexer made of a text, and what stood in the way.

use basecheck_core::Span;
use basecheck_core::grammar::SymbolId;
use basecheck_core::lexer::{Returns, Site};

/// The first guess at a site.
#[derive(Clone, Debug)]
pub(super) struct Note {
    pub site: Site,
    /// How many terminals came before it.
    pub position: usize,
    /// The match, in the input.
    pub span: Span,
    /// The rest of a sentence that begins with the site.
    pub why: String,
    pub taken: Returns,
}

/// Why the parser is never told that the input has ended.
#[derive(Clone, Debug)]
pub(super) enum Halt {
    /// No rule matches, and there is no default rule.
    Jam,
    Exit(Site),
    /// An `<<EOF>>` rule returns its token each time that it is asked.
    Repeats(Site),
    /// The token is not known, or is none of the grammar's.
    NoTerminal(Site, Returns),
}

/// The terminals of a text, and what there is to say about them.
#[derive(Clone, Debug, Default)]
pub(super) struct Fed {
    pub terminals: Vec<SymbolId>,
    pub spans: Vec<Span>,
    pub notes: Vec<Note>,
    pub halt: Option<(Halt, Span)>,
    /// The first text other than white space that fell to the default rule.
    pub unmatched: Option<Span>,
    /// The rule that ended the input before its end, and the text after that.
    pub unread: Option<(Site, Span)>,
    /// The first word that spells a keyword and was not taken as one: its position, span and terminal.
    pub missed_keyword: Option<(usize, Span, SymbolId)>,
}
