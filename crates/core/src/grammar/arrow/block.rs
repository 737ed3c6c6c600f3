//! The tokens of arrow notation, sorted into declarations and rules.

use super::scanner::{Kind, Token};
use crate::grammar::builder::GrammarBuilder;
use crate::grammar::dialect::Dialect;
use crate::grammar::error::Error;

/// A left side with all that follows it, up to the next.
pub(super) struct Block {
    pub head: Token,
    pub arrow: Token,
    pub body: Vec<Token>,
}

#[derive(Default)]
pub(super) struct Text {
    /// The tokens of each line such as `%left + -`.
    pub declarations: Vec<Vec<Token>>,
    pub blocks: Vec<Block>,
    /// The offset just past the last token.
    pub end: usize,
}

impl Block {
    /// What stands between the bars, whatever brackets they are in.
    pub(super) fn alternatives(&self) -> impl Iterator<Item = &[Token]> {
        self.body.split(|token| token.kind == Kind::Bar)
    }

    /// A new line carries a rule on only if it shows so, lest a mistyped arrow pass unnoticed.
    fn goes_on_with(&self, token: &Token, is_ebnf: bool) -> bool {
        let last = self.body.last();
        let is_unfinished = last.is_some_and(|it| it.is_mark(&[",", "(", "[", "{"]));
        !token.starts_line
            || token.column > self.head.column
            || matches!(token.kind, Kind::Bar | Kind::Arrow)
            || matches!(token.text.as_str(), ";" | ".")
            || last.is_some_and(|last| last.kind == Kind::Bar)
            || is_ebnf && (is_unfinished || token.is_mark(&[")", "]", "}"]))
    }

    fn push(&mut self, token: &Token, builder: &mut GrammarBuilder) {
        if token.kind != Kind::Arrow {
            self.body.push(token.clone());
        } else if token.starts_line {
            self.body.push(Token { kind: Kind::Bar, ..token.clone() });
        } else if token.text.len() > 1 {
            let wanted = "one nonterminal before an arrow, at the start of a line; \
                          an arrow that is a terminal needs quotes";
            builder.error(Error::Expected(wanted), token.span.clone());
        } else {
            self.body.push(Token { kind: Kind::Mark, ..token.clone() });
        }
    }
}

impl Text {
    pub(super) fn new(tokens: &[Token], builder: &mut GrammarBuilder) -> Self {
        let mut text = Self { end: tokens.last().map_or(0, |it| it.span.end), ..Self::default() };
        let mut rest = tokens;
        while !rest.is_empty() {
            let taken = text.take(rest, builder);
            rest = &rest[taken..];
        }
        text
    }

    /// Every token on a right side.
    pub(super) fn right_sides(&self) -> impl Iterator<Item = &Token> + Clone {
        self.blocks.iter().flat_map(|block| &block.body)
    }

    /// The names that a declaration makes terminals, which are then no slips.
    pub(super) fn declared(&self) -> impl Iterator<Item = &str> {
        self.declarations.iter().flatten().map(|token| token.text.as_str())
    }

    /// Takes a left side, a declaration or one token from the front, and tells how many that was.
    fn take(&mut self, rest: &[Token], builder: &mut GrammarBuilder) -> usize {
        let (token, after) = (&rest[0], &rest[1..]);
        let is_ebnf = builder.dialect == Dialect::Ebnf;
        let line_length = || 1 + after.iter().take_while(|token| !token.starts_line).count();
        let numbering = if token.starts_line { numbering_length(rest) } else { 0 };
        let last_column = self.blocks.last().map(|block| block.head.column);
        let is_indented = last_column.is_some_and(|column| token.column > column);
        if token.starts_line && is_head(&rest[numbering..], !is_indented) {
            self.open(&rest[numbering..], token.column);
            numbering + 2
        } else if token.is_mark(&[";", ".", ","])
            && is_head(after, false)
            && !after[0].starts_line
            && (after[1].text.len() > 1 || token.text == ";" && after[1].text == ":")
        {
            self.open(after, last_column.unwrap_or(0));
            3
        } else if is_ebnf
            && token.is_mark(&[";", "."])
            && is_head(after, false)
            && !after[0].starts_line
        {
            self.blocks.last_mut().into_iter().for_each(|block| block.body.push(token.clone()));
            self.open(after, last_column.unwrap_or(0));
            3
        } else if token.starts_line && token.kind == Kind::Directive && token.text != "%prec" {
            self.declarations.push(rest[..line_length()].to_vec());
            line_length()
        } else if let Some(block) =
            self.blocks.last_mut().filter(|it| it.goes_on_with(token, is_ebnf))
        {
            block.push(token, builder);
            1
        } else {
            let wanted =
                "a rule: one nonterminal, then `->`, `→`, `::=` or `:`, the same throughout";
            let line = token.span.start..rest[line_length() - 1].span.end;
            builder.error(Error::Expected(wanted), line);
            line_length()
        }
    }

    /// Begins a block with the left side and the arrow that `tokens` begin with.
    fn open(&mut self, tokens: &[Token], column: usize) {
        let head = Token { column, ..tokens[0].clone() };
        self.blocks.push(Block { head, arrow: tokens[1].clone(), body: Vec::new() });
    }
}

fn is_head(tokens: &[Token], may_be_quoted: bool) -> bool {
    let [name, arrow, ..] = tokens else { return false };
    let is_name = match name.kind {
        Kind::Word | Kind::Angled => true,
        Kind::Quoted => !arrow.starts_line && (may_be_quoted || arrow.text.len() > 1),
        _ => false,
    };
    is_name && arrow.kind == Kind::Arrow
}

/// How many tokens a `1.`, `(1)`, `[4a]` or bullet before a rule takes.
fn numbering_length(line: &[Token]) -> usize {
    let is_part = |at: usize, token: &Token| {
        let is_number = match at {
            0 if token.kind == Kind::Set => {
                token.text[1..].starts_with(|it: char| it.is_ascii_digit())
            }
            1 if line[0].text == "[" => token.text.starts_with(|it: char| it.is_ascii_digit()),
            _ => token.text.bytes().all(|byte| byte.is_ascii_digit()),
        };
        let next_is_arrow =
            line.get(at + 1).is_none_or(|it| it.kind == Kind::Arrow || it.starts_line);
        let is_mark = ["(", ")", "[", "]", ".", "•", "-"].contains(&token.text.as_str());
        (is_number || is_mark) && !next_is_arrow
    };
    line.iter().take(3).enumerate().take_while(|(at, token)| is_part(*at, token)).count()
}
