//! flex's patterns: a tokenizer that feeds the regex assembler.

mod class;
mod input;
mod sequence;

use super::cursor::{Cursor, continues_name, is_blank, starts_name};
use super::encoding::SourceEncoding;
use super::error::{Error, Warning};
use crate::alphabet::{SymbolSet, Universe};
use crate::regex::Ast;
use crate::{LimitExceeded, Span};
use input::Input;
use rustc_hash::{FxHashMap, FxHashSet};
use sequence::Sequence;

/// Definitions that use each other twice double at each step.
const MOST_PATTERN_BYTES: usize = 2_000_000;

/// What the first section says about how patterns are read.
#[derive(Default)]
pub(super) struct Dialect<'a> {
    pub ignore_case: bool,
    pub lex_compatible: bool,
    pub posix_compatible: bool,
    encoding: SourceEncoding,
    definitions: FxHashMap<&'a str, Span>,
    /// The pattern text read so far, with definitions written out.
    bytes_read: usize,
}

impl<'a> Dialect<'a> {
    pub(crate) fn new(encoding: SourceEncoding) -> Self {
        Self { encoding, ..Self::default() }
    }

    /// Gives `name` the pattern at `span`, unless it has one.
    pub(crate) fn define(&mut self, name: &'a str, span: Span) -> bool {
        *self.definitions.entry(name).or_insert(span.clone()) == span
    }

    fn is_like_lex(&self) -> bool {
        self.lex_compatible || self.posix_compatible
    }
}

/// `^head/tail`.
#[derive(Clone, Debug)]
pub(super) struct Pattern {
    pub at_line_start: bool,
    pub head: Ast,
    pub tail: Option<(Ast, Split)>,
}

/// How a match is cut into the token and its trailing context.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Split {
    /// The token has this many bytes.
    Head(usize),
    /// The context has this many bytes.
    Tail(usize),
    /// The token is the longest start of the match that the head matches.
    Variable,
}

/// The options of `(?isx:…)`.
#[derive(Clone, Copy, Default)]
struct Flags {
    ignore_case: bool,
    dot_takes_newline: bool,
    skip_blanks: bool,
}

struct Tokenizer<'a, 'b> {
    input: Input<'a, 'b>,
    dialect: &'b mut Dialect<'a>,
    flags: Flags,
    /// The flags outside each open group.
    outer_flags: Vec<Flags>,
    expanding: FxHashSet<&'a str>,
    at_line_start: bool,
    /// What stood before a `/` or a final `$`.
    head: Option<Sequence>,
    sequence: Sequence,
    ends_with_dollar: bool,
}

/// Reads a pattern up to the blank or the line end that ends it. `after_bar` tells that the rule
/// before has the action `|`.
pub(super) fn read<'a>(
    cursor: &mut Cursor<'a>,
    dialect: &mut Dialect<'a>,
    after_bar: bool,
) -> Option<Pattern> {
    let (start, errors) = (cursor.at, cursor.error_count());
    let mut tokenizer = Tokenizer {
        input: Input::new(cursor),
        flags: Flags { ignore_case: dialect.ignore_case, ..Flags::default() },
        dialect,
        outer_flags: Vec::new(),
        expanding: FxHashSet::default(),
        at_line_start: false,
        head: None,
        sequence: Sequence::default(),
        ends_with_dollar: false,
    };
    tokenizer.at_line_start = tokenizer.input.eat("^");
    while !tokenizer.input.cursor.has_given_up() && tokenizer.token() {}
    let Tokenizer { input, at_line_start, head, sequence, ends_with_dollar, .. } = tokenizer;
    let last = input.last;
    if cursor.error_count() > errors {
        // An open quote or class has swallowed the line, and perhaps the start of the action.
        let text = cursor.source[start..cursor.at].trim_end();
        if cursor.at_line_end() && text.len() > 1 && text.ends_with('{') {
            cursor.at = start + text.len() - 1;
        }
        return None;
    }

    let Some(head) = head else {
        return Some(Pattern { at_line_start, head: sequence.finish(cursor, last)?, tail: None });
    };
    // Which of these flex takes shows where the head can run on into the tail.
    let split = match (head.fixed_length(), sequence.fixed_length()) {
        _ if dialect.lex_compatible || after_bar => Split::Variable,
        (Some(length @ 1..), _) if !ends_with_dollar => Split::Head(length),
        (_, Some(length)) => Split::Tail(length),
        _ => Split::Variable,
    };
    let head = head.finish(cursor, last.clone())?;
    let tail = sequence.finish(cursor, last)?;
    Some(Pattern { at_line_start, head, tail: Some((tail, split)) })
}

impl Tokenizer<'_, '_> {
    /// Reads one token, unless the pattern ends here.
    fn token(&mut self) -> bool {
        while let Some(name) = self.input.close_definition() {
            self.expanding.remove(name);
        }
        let Some(next) = self.input.peek(0).filter(|&it| !is_blank(it)) else {
            return self.blank();
        };
        self.spend(1, self.input.last.clone());
        if !"\"[(){}|*+?./$".contains(next) {
            self.literal(next);
            return true;
        }
        self.input.take();
        let span = self.input.last.clone();
        let outcome = match next {
            '"' => self.quoted(span.clone()),
            '[' => {
                let Flags { ignore_case, skip_blanks, .. } = self.flags;
                let set =
                    class::read(&mut self.input, self.dialect.encoding, ignore_case, skip_blanks);
                self.atom(set, self.input.since(&span))
            }
            '(' => self.group(span.clone()),
            ')' => {
                self.flags = self.outer_flags.pop().unwrap_or(self.flags);
                self.sequence.close(span.clone())
            }
            '{' => self.braces(&span),
            '}' => Err(Error::Unopened("}")),
            '|' => self.sequence.bar(span.clone()),
            '*' => self.sequence.repeat(0, None, span.clone()),
            '+' => self.sequence.repeat(1, None, span.clone()),
            '?' => self.sequence.repeat(0, Some(1), span.clone()),
            '.' if self.flags.dot_takes_newline => self.atom(Universe::Bytes.all(), span.clone()),
            '.' => {
                self.atom(Universe::Bytes.all().difference(&SymbolSet::single(b'\n')), span.clone())
            }
            '/' if self.flags.skip_blanks && self.input.eat("*") => self.comment("/*", "*/"),
            '/' => self.start_context(),
            '$' if self.input.peek(0).is_none_or(is_blank) => {
                self.ends_with_dollar = true;
                self.start_context().and(self.atom(SymbolSet::single(b'\n'), span.clone()))
            }
            _ => self.atom(SymbolSet::single(next), span.clone()),
        };
        if let Err(error) = outcome {
            let span =
                if matches!(error, Error::Unclosed(_)) { span } else { self.input.since(&span) };
            self.input.cursor.fail(error, span);
        }
        true
    }

    /// At a blank or a line's end: tells whether the pattern goes on.
    fn blank(&mut self) -> bool {
        if self.flags.skip_blanks {
            return self.input.take().is_some();
        }
        let Some(name) = self.input.definition() else { return false };
        self.input.take();
        self.input.cursor.fail(Error::BlankInDefinition(name.to_owned()), self.input.last.clone());
        self.input.abandon_definitions();
        self.input.cursor.eat_while(|it| !it.is_ascii_whitespace());
        false
    }

    fn spend(&mut self, bytes: usize, span: Span) {
        self.dialect.bytes_read += bytes;
        let what = "bytes of patterns, with their definitions written out";
        if let Err(limit) = LimitExceeded::check(self.dialect.bytes_read, MOST_PATTERN_BYTES, what)
        {
            self.input.cursor.fail(Error::Limit(limit), span);
        }
    }

    fn atom(&mut self, set: SymbolSet, span: Span) -> Result<(), Error> {
        self.sequence.atom(Some(set), span);
        Ok(())
    }

    /// A character that stands for itself, or an escape. Returns how many bytes it is.
    fn bytes(&mut self) -> usize {
        let bytes = class::literal(&mut self.input, self.dialect.encoding);
        for &byte in &bytes {
            let set = class::range(byte, byte, self.flags.ignore_case);
            self.sequence.atom(Some(set), self.input.last.clone());
        }
        bytes.len()
    }

    fn literal(&mut self, character: char) {
        let length = self.bytes();
        let span = self.input.last.clone();
        if matches!(character, '\u{A0}' | '\u{202F}' | '“' | '”' | '„') {
            self.input.cursor.warn(Warning::Typographic(character), span);
        } else if length > 1 && matches!(self.input.peek(0), Some('*' | '+' | '?')) {
            self.input.cursor.warn(Warning::SeveralBytes(character), span);
        }
    }

    fn quoted(&mut self, quote: Span) -> Result<(), Error> {
        self.sequence.open(quote.clone());
        let mut length = 0;
        while self.input.peek(0).is_some_and(|it| it != '"') && !self.input.cursor.has_given_up() {
            length += self.bytes();
            self.spend(1, quote.clone());
        }
        if length == 0 {
            self.sequence.atom(None, quote);
        }
        let closed = self.input.eat("\"");
        self.sequence.close(self.input.last.clone())?;
        if closed { Ok(()) } else { Err(Error::Unclosed("\"")) }
    }

    fn comment(&mut self, opener: &'static str, closer: &str) -> Result<(), Error> {
        while !self.input.eat(closer) {
            self.input.take().ok_or(Error::Unclosed(opener))?;
        }
        Ok(())
    }

    /// What follows a `(`.
    fn group(&mut self, span: Span) -> Result<(), Error> {
        if !self.dialect.is_like_lex() && self.input.eat("?#") {
            return self.comment("(?#", ")");
        }
        self.outer_flags.push(self.flags);
        self.sequence.open(span);
        if self.dialect.is_like_lex() || !self.input.eat("?") {
            return Ok(());
        }
        let mut on = true;
        while let Some(flag) = self.input.take_if(|it| "isxISX".contains(it) || (on && it == '-')) {
            match flag.to_ascii_lowercase() {
                'i' => self.flags.ignore_case = on,
                's' => self.flags.dot_takes_newline = on,
                'x' => self.flags.skip_blanks = on,
                _ => on = false,
            }
        }
        let what = "`(?isx-isx:…)`; flex has no other group that starts with `(?`";
        if self.input.eat(":") { Ok(()) } else { Err(Error::Expected(what)) }
    }

    /// What follows a `{`: a count or a name.
    fn braces(&mut self, brace: &Span) -> Result<(), Error> {
        if self.input.peek(0).is_some_and(|it| it.is_ascii_digit()) {
            return self.count(brace);
        }
        if self.input.eat("-}") || self.input.eat("+}") {
            return Err(class::LONE_OPERATOR);
        }
        let name = self.input.take_while(continues_name);
        if !(self.input.eat("}") && name.starts_with(starts_name)) {
            let what = "`{name}` or a count here; write `\\{` to match a brace";
            return Err(Error::Expected(what));
        }
        let usage = self.input.since(brace);
        self.expand(name, usage.clone()).inspect_err(|_| self.sequence.atom(None, usage))
    }

    fn count(&mut self, brace: &Span) -> Result<(), Error> {
        let number = |input: &mut Input| {
            let digits = input.take_while(|it| it.is_ascii_digit());
            (!digits.is_empty()).then(|| digits.parse().unwrap_or(u32::MAX))
        };
        let least = number(&mut self.input).unwrap_or(0);
        let most = if self.input.eat(",") { number(&mut self.input) } else { Some(least) };
        if !self.input.eat("}") {
            self.input.take_while(|it| it != '}' && !is_blank(it));
            self.input.eat("}");
            return Err(Error::BadCount);
        }
        if most.unwrap_or(least) < least.max(1) {
            return Err(Error::BadCount);
        }
        if self.dialect.is_like_lex() {
            self.sequence.group_alternative(brace.clone());
        }
        self.sequence.repeat(least, most, self.input.since(brace))
    }

    fn expand(&mut self, name: String, usage: Span) -> Result<(), Error> {
        let Some((&name, span)) = self.dialect.definitions.get_key_value(name.as_str()) else {
            return Err(Error::UnknownName(name));
        };
        let span = span.clone();
        if !self.expanding.insert(name) {
            return Err(Error::Circular(name.to_owned()));
        }
        let text = &self.input.cursor.source[span.clone()];
        let ends_context = self.head.is_some()
            && !self.flags.skip_blanks
            && self.input.peek(0).is_none_or(is_blank);
        let anchored = text.starts_with('^');
        // These are the cases in which flex writes no parentheses around the text.
        let bare = self.dialect.lex_compatible || anchored || text.ends_with('$') || ends_context;
        self.spend(text.len(), usage.clone());
        self.input.insert(name, span, (!bare).then_some(usage));
        if anchored {
            self.input.take();
            if self.at_line_start || self.head.is_some() || !self.sequence.is_empty() {
                return Err(Error::Misplaced("a definition that starts with `^` must come first"));
            }
            self.at_line_start = true;
        }
        Ok(())
    }

    fn start_context(&mut self) -> Result<(), Error> {
        if self.head.is_some() {
            let why = "trailing context (`/` or `$`) is used twice; write `\\/` to match a slash";
            return Err(Error::Misplaced(why));
        }
        if !self.outer_flags.is_empty() {
            let why = "trailing context (`/` or `$`) cannot stand in parentheses or a definition";
            return Err(Error::Misplaced(why));
        }
        self.sequence.check_operand()?;
        self.head = Some(std::mem::take(&mut self.sequence));
        Ok(())
    }
}
