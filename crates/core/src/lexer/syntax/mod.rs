//! Text → the syntax tree of a flex file.
//!
//! As in flex, `{name}` is replaced while its pattern is scanned, and options change how a pattern
//! is scanned. Both decide where it ends, so patterns are parsed here and kept with the tree.

mod action;
mod definitions;
mod kind;
mod options;
mod parser;
mod rules;
mod short;

pub use kind::FlexKind;
pub(super) use options::OptionName;

use super::cursor::Diagnostics;
use super::encoding::SourceEncoding;
use super::pattern::Pattern;
use crate::{SyntaxNode, SyntaxTree};
use parser::Parser;
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub(super) type Node<'a> = SyntaxNode<'a, FlexKind>;

/// A flex file as it is written, with nothing left out.
///
/// ```
/// use basecheck_core::lexer::{FlexFile, FlexKind, SourceEncoding};
///
/// let source = "%x STRING\n%%\n<STRING><<EOF>>  { fail(); }\n";
/// let file = FlexFile::parse(source, SourceEncoding::Utf8);
/// let root = file.tree().root();
/// assert_eq!(root.pieces().map(|piece| piece.text()).collect::<String>(), source);
///
/// let rule = root.descendants().find(|node| node.kind() == FlexKind::Rule).unwrap();
/// assert_eq!(rule.child(FlexKind::Conditions).unwrap().text(), "<STRING>");
/// assert_eq!(rule.child(FlexKind::Action).unwrap().text(), "{ fail(); }");
/// assert_eq!(file.specification().unwrap().end_rules[0].conditions, [1]);
/// ```
#[derive(Clone, Debug)]
pub struct FlexFile<'a> {
    tree: SyntaxTree<'a, FlexKind>,
    /// The pattern of each rule that has no error, by the offset that it starts at.
    patterns: FxHashMap<usize, Arc<Pattern>>,
    pub(super) diagnostics: Diagnostics,
    pub(super) encoding: SourceEncoding,
}

/// How a lexer is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// A flex file.
    Flex,
    /// `NAME  pattern` on each line.
    Short,
}

impl Notation {
    /// The notation that `source` looks written in. Only flex has lines that start with `%`.
    pub fn of(source: &str) -> Self {
        let mut lines = source.trim_start_matches('\u{FEFF}').lines();
        if lines.any(|line| line.trim_start().starts_with('%')) { Self::Flex } else { Self::Short }
    }
}

impl<'a> FlexFile<'a> {
    /// Any text has a tree. [`FlexFile::specification`] reports its errors.
    pub fn parse(source: &'a str, encoding: SourceEncoding) -> Self {
        Self::parse_as(source, encoding, Notation::of(source))
    }

    /// As [`FlexFile::parse`], whatever the source looks like.
    pub fn parse_as(source: &'a str, encoding: SourceEncoding, notation: Notation) -> Self {
        let mut parser = Parser::new(source, encoding);
        if notation == Notation::Flex {
            definitions::parse(&mut parser);
            rules::parse(&mut parser);
        } else {
            short::parse(&mut parser);
        }
        // Text is left only where the parser gave up.
        parser.tree.piece(FlexKind::Error, source.len());
        let Parser { tree, patterns, cursor, .. } = parser;
        Self { tree: tree.finish(), patterns, diagnostics: cursor.notes, encoding }
    }

    /// Its nodes and pieces.
    pub fn tree(&self) -> &SyntaxTree<'a, FlexKind> {
        &self.tree
    }

    /// What a rule's `Pattern` piece stands for, unless it has an error.
    pub(super) fn pattern(&self, piece: Node) -> Option<&Arc<Pattern>> {
        self.patterns.get(&piece.span().start)
    }
}
