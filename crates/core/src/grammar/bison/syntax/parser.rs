//! The steps that declarations and rules are parsed with. Each adds the tokens that it takes to the
//! tree, with the whitespace and comments before them.

use super::kind::BisonKind as Kind;
use super::scanner::Token;
use crate::grammar::bison::directive::Directive;
use crate::grammar::error::Error;
use crate::syntax_tree::{Marker, TreeBuilder};
use crate::{Diagnostic, Span, SyntaxTree};

pub(super) struct Parser<'a> {
    source: &'a str,
    /// Every token before the epilogue, trivia too.
    tokens: Vec<Token>,
    /// How many of `tokens` are in the tree.
    added: usize,
    /// The positions in `tokens` of those that are not trivia.
    significant: Vec<usize>,
    /// How many of `significant` are taken.
    taken: usize,
    pub tree: TreeBuilder<'a, Kind>,
    errors: Vec<Diagnostic<Error>>,
}

impl<'a> Parser<'a> {
    pub(super) fn new(source: &'a str, tokens: Vec<Token>) -> Self {
        let significant = (0..tokens.len()).filter(|&at| !tokens[at].kind.is_trivia()).collect();
        let tree = TreeBuilder::new(source, Kind::File);
        Self { source, tokens, added: 0, significant, taken: 0, tree, errors: Vec::new() }
    }

    /// Adds the epilogue, once every token is taken.
    pub(super) fn finish(mut self) -> (SyntaxTree<'a, Kind>, Vec<Diagnostic<Error>>) {
        self.add_tokens_before(self.tokens.len());
        let scanned = self.tokens.last().map_or(0, |token| token.span.end);
        if scanned < self.source.len() {
            self.tree.open(Kind::Epilogue);
            self.tree.piece(Kind::Separator, scanned + "%%".len());
            self.tree.piece(Kind::Code, self.source.len());
            self.tree.close();
        }
        (self.tree.finish(), self.errors)
    }

    pub(super) fn kind_at(&self, ahead: usize) -> Option<Kind> {
        self.significant.get(self.taken + ahead).map(|&at| self.tokens[at].kind)
    }

    /// The kind of the next token; `None` at the end.
    pub(super) fn kind(&self) -> Option<Kind> {
        self.kind_at(0)
    }

    /// Where the next token is. At the end, that is the last token.
    pub(super) fn span(&self) -> Span {
        let position = self.significant.get(self.taken).or(self.significant.last());
        position.map_or(0..0, |&at| self.tokens[at].span.clone())
    }

    pub(super) fn text(&self) -> &'a str {
        &self.source[self.span()]
    }

    /// The next token, if it is a directive.
    pub(super) fn directive(&self) -> Option<Directive> {
        (self.kind() == Some(Kind::Directive)).then(|| Directive::new(self.text()))
    }

    /// Whether `name:` or `name[reference]:` comes next, which is all that tells where a rule begins.
    pub(super) fn at_left_side(&self) -> bool {
        let colon = if self.kind_at(1) == Some(Kind::Reference) { 2 } else { 1 };
        self.kind() == Some(Kind::Identifier) && self.kind_at(colon) == Some(Kind::Colon)
    }

    /// Whether a name, a character or a string comes next, and does not begin a rule.
    pub(super) fn at_symbol(&self) -> bool {
        matches!(self.kind(), Some(Kind::Identifier | Kind::Character | Kind::String))
            && !self.at_left_side()
    }

    /// Takes the next token.
    pub(super) fn advance(&mut self) {
        if let Some(&position) = self.significant.get(self.taken) {
            self.add_tokens_before(position + 1);
            self.taken += 1;
        }
    }

    /// Takes the next token, and gives it the kind that its place makes it.
    pub(super) fn advance_as(&mut self, kind: Kind) {
        self.tokens[self.significant[self.taken]].kind = kind;
        self.advance();
    }

    /// Takes the next token if it is of this kind.
    pub(super) fn eat(&mut self, kind: Kind) -> bool {
        let found = self.kind() == Some(kind);
        if found {
            self.advance();
        }
        found
    }

    /// Takes a token of this kind, or reports that `what` is missing.
    pub(super) fn expect(&mut self, kind: Kind, what: &'static str) {
        if !self.eat(kind) {
            self.expected(what);
        }
    }

    /// Takes the next token as a node of its own.
    pub(super) fn wrap(&mut self, kind: Kind) {
        self.open(kind);
        self.advance();
        self.close();
    }

    /// Starts a node at the next token, or at the `%?` before it.
    pub(super) fn open(&mut self, kind: Kind) -> Marker {
        let next = self.significant[self.taken];
        let predicate = (self.added..next).find(|&at| self.tokens[at].kind == Kind::Predicate);
        self.add_tokens_before(predicate.unwrap_or(next));
        self.tree.open(kind)
    }

    pub(super) fn close(&mut self) {
        self.tree.close();
    }

    /// Takes every token up to the next declaration or rule.
    pub(super) fn arguments(&mut self) {
        use Kind::{Directive, Prologue, Semicolon, Separator};
        while !matches!(self.kind(), None | Some(Directive | Prologue | Semicolon | Separator))
            && !self.at_left_side()
        {
            self.advance();
        }
    }

    /// Reports the next token, and skips to the next declaration or rule.
    pub(super) fn recover(&mut self, wanted: &'static str) {
        self.expected(wanted);
        self.open(Kind::Error);
        self.advance();
        self.arguments();
        self.close();
    }

    pub(super) fn expected(&mut self, what: &'static str) {
        self.fail(Error::Expected(what), self.span());
    }

    pub(super) fn fail(&mut self, error: Error, span: Span) {
        self.errors.push(Diagnostic::new(error, span));
    }

    fn add_tokens_before(&mut self, end: usize) {
        for Token { kind, span } in &self.tokens[self.added..end] {
            let delimiter_length = match kind {
                Kind::CodeBlock => "{".len(),
                Kind::Prologue => "%{".len(),
                _ => {
                    self.tree.piece(*kind, span.end);
                    continue;
                }
            };
            self.tree.open(*kind);
            self.tree.piece(Kind::Delimiter, span.start + delimiter_length);
            self.tree.piece(Kind::Code, span.end - delimiter_length);
            self.tree.piece(Kind::Delimiter, span.end);
            self.tree.close();
        }
        self.added = end;
    }
}
