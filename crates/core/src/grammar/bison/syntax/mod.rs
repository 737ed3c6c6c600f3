//! Text → the syntax tree of a Bison file.

mod declarations;
mod kind;
mod parser;
mod rules;
mod scanner;

pub use kind::BisonKind;

use crate::grammar::error::Error;
use crate::{Diagnostic, SyntaxNode, SyntaxTree};
use parser::Parser;

pub(super) type Node<'a> = SyntaxNode<'a, BisonKind>;

/// A Bison file as it is written, with nothing left out.
///
/// ```
/// use basecheck_core::grammar::{BisonFile, BisonKind};
///
/// let source = "%%\nsum: sum '+' 'n' { $$ = $1 + $3; } %dprec 2 | 'n';\n";
/// let file = BisonFile::parse(source);
/// let tree = file.tree();
/// assert_eq!(tree.root().pieces().map(|piece| piece.text()).collect::<String>(), source);
///
/// // A rule's span leads back to what is written with it.
/// let grammar = file.grammar().unwrap().grammar;
/// let first_piece = tree.piece_at(grammar.rule(1).span.start).unwrap();
/// let alternative = first_piece.enclosing(BisonKind::Alternative).unwrap();
/// assert_eq!(alternative.child(BisonKind::Action).unwrap().text(), "{ $$ = $1 + $3; }");
/// assert_eq!(alternative.child(BisonKind::Modifier).unwrap().text(), "%dprec 2");
/// ```
#[derive(Clone, Debug)]
pub struct BisonFile<'a> {
    tree: SyntaxTree<'a, BisonKind>,
    pub(super) errors: Vec<Diagnostic<Error>>,
}

impl<'a> BisonFile<'a> {
    /// Any text has a tree. [`BisonFile::grammar`] reports its errors.
    pub fn parse(source: &'a str) -> Self {
        let (tokens, errors) = scanner::scan(source);
        let mut parser = Parser::new(source, tokens);
        declarations::parse(&mut parser);
        rules::parse(&mut parser);
        let (tree, parser_errors) = parser.finish();
        let mut file = Self { tree, errors };
        if !file.is_cut_short() {
            file.errors.extend(parser_errors);
        }
        file
    }

    /// Its nodes and pieces.
    pub fn tree(&self) -> &SyntaxTree<'a, BisonKind> {
        &self.tree
    }

    /// What follows an unclosed action or comment is missing, and would only give false errors.
    pub(super) fn is_cut_short(&self) -> bool {
        self.errors.iter().any(|error| matches!(error.kind, Error::Unclosed(_)))
    }
}
