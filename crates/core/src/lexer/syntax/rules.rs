//! The second section, with its rules, start conditions and scopes, and the code after it.

use super::action;
use super::kind::FlexKind as Kind;
use super::parser::Parser;
use crate::lexer::c_tokens::open_comment;
use crate::lexer::cursor::{Cursor, continues_name, starts_name};
use crate::lexer::error::{Error, Warning};
use crate::syntax_tree::Marker;

struct Section<'a, 'b> {
    parser: &'b mut Parser<'a>,
    open_scopes: usize,
    /// The node that a `<A,B>` opened. What follows, perhaps lines later, makes it a rule or a scope.
    undecided: Option<Marker>,
    /// Whether the last rule has the action `|`.
    after_bar: bool,
}

pub(super) fn parse(parser: &mut Parser) {
    parser.tree.open(Kind::RulesSection);
    prologue(parser);
    let mut section = Section { parser, open_scopes: 0, undecided: None, after_bar: false };
    while !section.parser.cursor.is_at_section_end() {
        section.line();
    }
    section.close_undecided();
    for _ in 0..section.open_scopes {
        parser.tree.close();
    }
    parser.tree.close();
    epilogue(parser);
}

/// Before the first rule, indented lines are code.
fn prologue(parser: &mut Parser) {
    parser.tree.open(Kind::RulesPrologue);
    while !parser.cursor.is_done() && !parser.cursor.has_given_up() {
        let line_start = parser.cursor.at;
        if parser.cursor.sees("%{") {
            parser.code_block();
            parser.finish_line(Kind::Ignored);
        } else if parser.blanks() || parser.cursor.at_line_end() {
            indented_code(parser, line_start);
        } else {
            break;
        }
    }
    parser.tree.close();
}

/// Takes the rest of a line of the prologue, and the other lines of a comment that it leaves open.
fn indented_code(parser: &mut Parser, line_start: usize) {
    let cursor = &mut parser.cursor;
    let line = cursor.line();
    if line.starts_with(['"', '[', '<', '\\']) {
        let edit = (line_start..cursor.at, String::new());
        let span = cursor.at..cursor.at + line.len();
        cursor.warn_with_mend(Warning::IndentedRule, span, "Remove the indent", [edit]);
    } else if let Some(opener) = open_comment(line) {
        pass_comment(cursor, cursor.at + opener);
    }
    cursor.at += cursor.line().trim_end().len();
    parser.piece(Kind::IndentedCode);
    parser.finish_line(Kind::Whitespace);
}

/// Passes the comment at `start`, if it ends within the section.
fn pass_comment(cursor: &mut Cursor, start: usize) {
    let inside = start + "/*".len();
    let mut unindented = Vec::new();
    let mut at = inside;
    for line in cursor.source[inside..].split_inclusive('\n') {
        if at > inside && (line.starts_with("%%") || cursor.has_given_up()) {
            break;
        }
        if at > inside && !line.starts_with(char::is_whitespace) {
            unindented.push(at..at + line.trim_end().len());
        }
        if let Some(closer) = line.find("*/") {
            cursor.at = at + closer + "*/".len();
            if let Some(first) = unindented.first().cloned() {
                let edits = unindented.iter().map(|it| (it.start..it.start, " ".to_owned()));
                cursor.warn_with_mend(Warning::UnindentedComment, first, "Indent it", edits);
            }
            return;
        }
        at += line.len();
    }
    cursor.fail(Error::Unclosed("/*"), start..inside);
    cursor.notes.reread += at - inside;
}

fn epilogue(parser: &mut Parser) {
    if parser.cursor.sees("%%") {
        parser.tree.open(Kind::Epilogue);
        parser.eat("%%", Kind::Separator);
        parser.finish_line(Kind::Ignored);
        parser.tree.piece(Kind::Code, parser.cursor.source.len());
        parser.tree.close();
    }
}

impl Section<'_, '_> {
    fn line(&mut self) {
        let parser = &mut *self.parser;
        let is_indented = parser.blanks();
        let opener = parser.cursor.at..parser.cursor.at + "/*".len();
        if parser.cursor.at_line_end() {
            return parser.finish_line(Kind::Whitespace);
        }
        if parser.cursor.sees("/*") && !is_indented {
            let why = "a comment among the rules must be indented";
            parser.cursor.fail(Error::Misplaced(why), opener.clone());
        }
        if parser.cursor.sees("%{") || parser.cursor.sees("/*") {
            return action::code(parser, Kind::CodeBlock);
        }
        if parser.cursor.sees("//") {
            let why = "flex takes only indented `/* */` comments between rules";
            parser.cursor.fail(Error::Misplaced(why), opener);
            return parser.finish_line(Kind::Error);
        }
        if parser.cursor.sees("<") && !parser.cursor.sees("<<EOF>>") {
            let line_goes_on = self.conditions();
            if !line_goes_on {
                return;
            }
        }
        while !self.parser.cursor.has_given_up() && self.brace() {
            if self.parser.blanks() || self.parser.cursor.at_line_end() {
                return action::skip(self.parser, Kind::Ignored);
            }
        }
        self.rule();
    }

    /// Opens a node of this kind, or gives the kind to the node that start conditions opened.
    fn open(&mut self, kind: Kind) -> Marker {
        let Some(node) = self.undecided.take() else { return self.parser.tree.open(kind) };
        self.parser.tree.set_kind(node, kind);
        node
    }

    /// Ends a node that holds only start conditions.
    fn close_undecided(&mut self) {
        if self.undecided.take().is_some() {
            self.parser.tree.close();
        }
    }

    /// Takes `<A,B>`, and tells whether the line goes on.
    fn conditions(&mut self) -> bool {
        self.undecided = Some(self.open(Kind::Rule));
        if !condition_list(self.parser) {
            action::skip(self.parser, Kind::Error);
            self.close_undecided();
            return false;
        }
        let parser = &mut *self.parser;
        let end = parser.cursor.at;
        let is_spaced = parser.blanks();
        if parser.cursor.at_line_end() || (is_spaced && parser.cursor.sees("/*")) {
            action::skip(parser, Kind::Ignored);
            return false;
        }
        if is_spaced {
            let why = "no blank may follow the start conditions";
            parser.cursor.fail(Error::Misplaced(why), end..parser.cursor.at);
        }
        true
    }

    /// Opens or closes a scope, if a brace of one is next.
    fn brace(&mut self) -> bool {
        if starts_scope(self.parser.cursor.rest()) {
            self.open(Kind::Scope);
            self.open_scopes += 1;
            self.parser.eat("{", Kind::OpenBrace);
        } else if !self.parser.cursor.sees("}") {
            return false;
        } else if self.open_scopes == 0 {
            self.parser.cursor.fail(Error::Unopened("}"), self.parser.cursor.here());
            self.parser.eat("}", Kind::Error);
        } else {
            self.close_undecided();
            self.parser.eat("}", Kind::CloseBrace);
            self.parser.tree.close();
            self.open_scopes -= 1;
        }
        true
    }

    fn rule(&mut self) {
        self.open(Kind::Rule);
        let parser = &mut *self.parser;
        if !parser.eat("<<EOF>>", Kind::EndOfFile) {
            parser.pattern(self.after_bar);
            parser.piece(Kind::Pattern);
        }
        parser.blanks();
        self.after_bar = parser.eat("|", Kind::Bar);
        if self.after_bar {
            parser.finish_line(Kind::Ignored);
        } else {
            action::code(parser, Kind::Action);
        }
        parser.tree.close();
    }
}

/// Whether `text` starts with a `{` that is not that of `{name}` or of a count.
fn starts_scope(text: &str) -> bool {
    let Some(inside) = text.strip_prefix('{') else { return false };
    let is_name = inside.starts_with(starts_name)
        && inside.trim_start_matches(continues_name).starts_with('}');
    let is_count = inside.starts_with(|it: char| it.is_ascii_digit());
    !is_name && !is_count
}

/// Takes a `<` and its names, and tells whether a `>` ends them.
fn condition_list(parser: &mut Parser) -> bool {
    let start = parser.cursor.at;
    parser.tree.open(Kind::Conditions);
    parser.eat("<", Kind::Punctuation);
    let is_well_formed = condition_names(parser) && parser.cursor.sees(">");
    if !is_well_formed {
        let what = "start conditions such as `<A,B>`, with no blanks; write `\"<\"` to match it";
        parser.cursor.fail(Error::Expected(what), start..parser.cursor.at);
        parser.cursor.at += parser.cursor.line().find('>').unwrap_or(0);
        parser.piece(Kind::Error);
    }
    let is_closed = parser.eat(">", Kind::Punctuation);
    parser.tree.close();
    is_closed
}

/// Takes names with commas between them, and tells whether none was missing.
fn condition_names(parser: &mut Parser) -> bool {
    loop {
        line_break(parser);
        if !parser.eat("*", Kind::AllConditions) && parser.name().is_none() {
            return false;
        }
        line_break(parser);
        if !parser.eat(",", Kind::Punctuation) {
            return true;
        }
    }
}

/// A list of conditions may go on in the next line, but has no other blanks.
fn line_break(parser: &mut Parser) {
    let start = parser.cursor.at;
    let whitespace = parser.cursor.eat_while(|it| it.is_ascii_whitespace());
    if whitespace.contains('\n') {
        parser.piece(Kind::Whitespace);
    } else {
        parser.cursor.at = start;
    }
}
