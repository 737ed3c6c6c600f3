//! The steps that every section is parsed with. Each adds the text that it passes to the tree.

use super::kind::FlexKind as Kind;
use crate::lexer::cursor::{Cursor, is_blank};
use crate::lexer::encoding::SourceEncoding;
use crate::lexer::error::Warning;
use crate::lexer::pattern::{self, Dialect, Pattern};
use crate::syntax_tree::TreeBuilder;
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub(super) struct Parser<'a> {
    pub cursor: Cursor<'a>,
    pub tree: TreeBuilder<'a, Kind>,
    pub dialect: Dialect<'a>,
    /// By the offset that each starts at.
    pub patterns: FxHashMap<usize, Arc<Pattern>>,
}

impl<'a> Parser<'a> {
    pub(super) fn new(source: &'a str, encoding: SourceEncoding) -> Self {
        let mut parser = Self {
            cursor: Cursor::new(source),
            tree: TreeBuilder::new(source, Kind::File),
            dialect: Dialect::new(encoding),
            patterns: FxHashMap::default(),
        };
        parser.eat("\u{FEFF}", Kind::Ignored);
        parser
    }

    /// Makes one piece of all that the cursor has passed since the last.
    pub(super) fn piece(&mut self, kind: Kind) {
        self.tree.piece(kind, self.cursor.at);
    }

    /// Takes `text` as a piece, if it comes next.
    pub(super) fn eat(&mut self, text: &str, kind: Kind) -> bool {
        let found = self.cursor.eat(text);
        if found {
            self.piece(kind);
        }
        found
    }

    /// Takes spaces and tabs, and tells whether there were any.
    pub(super) fn blanks(&mut self) -> bool {
        let found = self.cursor.eat_blanks();
        self.piece(Kind::Whitespace);
        found
    }

    /// Takes the name of a definition or a start condition, if one comes next.
    pub(super) fn name(&mut self) -> Option<&'a str> {
        let name = self.cursor.eat_name()?;
        self.piece(Kind::Name);
        Some(name)
    }

    /// Takes blanks and `/* */` comments.
    pub(super) fn blanks_and_comments(&mut self) {
        self.blanks();
        while self.cursor.sees("/*") {
            self.cursor.skip_enclosed("/*", "*/");
            self.piece(Kind::Comment);
            self.blanks();
        }
    }

    /// Takes the rest of the line as a piece of this kind, and then the line's end.
    pub(super) fn finish_line(&mut self, kind: Kind) {
        self.blanks();
        self.cursor.at += self.cursor.line().trim_end().len();
        self.piece(kind);
        self.cursor.next_line();
        self.piece(Kind::Whitespace);
    }

    /// Takes `%{ … %}` as a node of this kind. `closer` is the `%}` and what must stand before it.
    pub(super) fn percent_braces(&mut self, kind: Kind, closer: &str) {
        self.tree.open(kind);
        self.tree.piece(Kind::Punctuation, self.cursor.at + "%{".len());
        if self.cursor.skip_enclosed("%{", closer) {
            self.tree.piece(Kind::Code, self.cursor.at - "%}".len());
            self.piece(Kind::Punctuation);
        } else {
            self.piece(Kind::Code);
        }
        self.tree.close();
    }

    /// Takes a `%{ … %}` before the first rule, where the `%}` must start its line.
    pub(super) fn code_block(&mut self) {
        let Some(offset) = misplaced_closer(self.cursor.rest()) else {
            return self.percent_braces(Kind::CodeBlock, "\n%}");
        };
        let block = &self.cursor.rest()[..offset];
        let code_end = self.cursor.at + block.trim_end_matches(is_blank).len();
        let line_break = if block.trim_end_matches(is_blank).ends_with('\n') { "" } else { "\n" };
        let closer = self.cursor.at + offset;
        let edit = (code_end..closer, line_break.to_owned());
        let span = closer..closer + "%}".len();
        self.cursor.warn_with_mend(Warning::MisplacedCloser, span, "Start a line with it", [edit]);
        self.percent_braces(Kind::CodeBlock, "%}");
    }

    /// Passes a rule's pattern, keeps what it stands for, and tells whether it is free of errors.
    /// `after_bar` tells that the rule before has the action `|`.
    pub(super) fn pattern(&mut self, after_bar: bool) -> bool {
        let start = self.cursor.at;
        let Some(pattern) = pattern::read(&mut self.cursor, &mut self.dialect, after_bar) else {
            return false;
        };
        self.patterns.insert(start, Arc::new(pattern));
        true
    }
}

/// Where the first `%}` of a block is, if it ends the line of the `%{` or is indented alone.
fn misplaced_closer(block: &str) -> Option<usize> {
    let offset = "%{".len() + block["%{".len()..].find("%}")?;
    let ends_line =
        block[offset + "%}".len()..].lines().next().is_none_or(|it| it.trim().is_empty());
    let is_misplaced = match block[..offset].rsplit_once('\n') {
        Some((_, indent)) => !indent.is_empty() && indent.trim().is_empty(),
        None => true,
    };
    (ends_line && is_misplaced).then_some(offset)
}
