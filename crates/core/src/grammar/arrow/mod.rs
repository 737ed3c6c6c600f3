//! Arrow notation, as courses write it: `E → E + T | T`. What has no rules is a terminal.

mod block;
mod normalise;
mod scanner;

use super::builder::{Class, GrammarBuilder};
use super::context_free::{Associativity, Notation, Precedence, Rule, SymbolId};
use super::error::{Error, Warning};
use block::Block;
use scanner::{Kind, Token};

pub(super) fn read(source: &str) -> GrammarBuilder {
    let mut builder = GrammarBuilder::new(Notation::Arrow);
    let (declarations, mut blocks) = split(&scanner::scan(source), &mut builder);
    normalise::drop_terminators(&mut blocks, &mut builder);
    normalise::split_letters(&mut blocks, &mut builder);
    let own_start = take_start_rule(&mut blocks);
    let Some(first) = blocks.first() else { return builder };

    let uses_dollar = blocks.iter().flat_map(|block| &block.body).any(|token| token.text == "$");
    builder.built_in(if uses_dollar { "$end" } else { "$" }, Class::Terminal);
    for Block { head, .. } in &blocks {
        let symbol = builder.symbol(&head.text, &head.span);
        builder.set_class(symbol, Class::Nonterminal, &head.span);
    }
    let mut start = symbol(&mut builder, own_start.as_ref().unwrap_or(&first.head));
    for (level, line) in (1..).zip(&declarations) {
        declare(&mut builder, line, level, &mut start);
    }
    for block in &blocks {
        add_rules(&mut builder, block);
    }
    warn_of_undefined(&mut builder, &blocks);

    let mut name = format!("{}'", builder.name(start));
    while builder.by_name.contains_key(&name) {
        name.push('\'');
    }
    let lhs = builder.built_in(&name, Class::Nonterminal);
    let span = builder.entry(start).symbol.span.clone();
    builder.rules.insert(0, Rule { lhs, rhs: vec![start], span, precedence_of: None });
    builder
}

/// Sorts lines into declarations and rules.
fn split(tokens: &[Token], builder: &mut GrammarBuilder) -> (Vec<Vec<Token>>, Vec<Block>) {
    let (mut declarations, mut blocks) = (Vec::new(), Vec::<Block>::new());
    let is_name = |token: &Token| matches!(token.kind, Kind::Word | Kind::Angled);
    let is_head = |tokens: &[Token]| matches!(tokens, [name, arrow, ..] if is_name(name) && arrow.kind == Kind::Arrow);
    let mut rest = tokens;
    while let [token, after @ ..] = rest {
        let line_length = || 1 + after.iter().take_while(|token| !token.starts_line).count();
        let mut taken = 1;
        let numbering = if token.starts_line { numbering_length(rest) } else { 0 };
        let separates = token.kind == Kind::Mark && matches!(token.text.as_str(), ";" | "." | ",");
        if token.starts_line && is_head(&rest[numbering..]) {
            let [head, arrow] = [0, 1].map(|at| rest[numbering + at].clone());
            blocks.push(Block {
                head: Token { column: token.column, ..head },
                arrow,
                body: Vec::new(),
            });
            taken = numbering + 2;
        } else if separates
            && is_head(after)
            && !after[0].starts_line
            && (after[1].text.len() > 1 || (token.text == ";" && after[1].text == ":"))
        {
            let head =
                Token { column: blocks.last().map_or(0, |it| it.head.column), ..after[0].clone() };
            blocks.push(Block { head, arrow: after[1].clone(), body: Vec::new() });
            taken = 3;
        } else if token.starts_line && token.kind == Kind::Directive && token.text != "%prec" {
            taken = line_length();
            declarations.push(rest[..taken].to_vec());
        } else if let Some(block) = blocks.last_mut().filter(|block| block.goes_on_with(token)) {
            if token.kind == Kind::Arrow && token.starts_line {
                block.body.push(Token { kind: Kind::Bar, ..token.clone() });
            } else if token.kind == Kind::Arrow && token.text.len() > 1 {
                let wanted = "one nonterminal before an arrow, at the start of a line; \
                              an arrow that is a terminal needs quotes";
                builder.error(Error::Expected(wanted), token.span.clone());
            } else if token.kind == Kind::Arrow {
                block.body.push(Token { kind: Kind::Mark, ..token.clone() });
            } else {
                block.body.push(token.clone());
            }
        } else {
            taken = line_length();
            let wanted =
                "a rule: one nonterminal, then `->`, `→`, `::=` or `:`, the same throughout";
            builder.error(Error::Expected(wanted), token.span.start..rest[taken - 1].span.end);
        }
        rest = &rest[taken..];
    }
    (declarations, blocks)
}

/// How many tokens a `1.`, `(1)` or bullet before a rule takes.
fn numbering_length(line: &[Token]) -> usize {
    let is_part = |at: usize, token: &Token| {
        let is_number = token.text.bytes().all(|byte| byte.is_ascii_digit());
        let next_is_arrow =
            line.get(at + 1).is_none_or(|it| it.kind == Kind::Arrow || it.starts_line);
        (is_number || ["(", ")", ".", "•", "-"].contains(&token.text.as_str())) && !next_is_arrow
    };
    line.iter().take(3).enumerate().take_while(|(at, token)| is_part(*at, token)).count()
}

/// Removes a first rule `S' → S` or `S' → S $`, which is rule 0 written out, and returns its `S`.
fn take_start_rule(blocks: &mut Vec<Block>) -> Option<Token> {
    let (first, others) = blocks.split_first()?;
    let start = match &first.body[..] {
        [start] => start.clone(),
        [start, end] if end.text == "$" => start.clone(),
        _ => return None,
    };
    let is_mentioned =
        |block: &Block| block.body.iter().chain([&block.head]).any(|it| it.text == first.head.text);
    let is_rule_0 = first.head.text == format!("{}'", start.text)
        && others.iter().any(|block| block.head.text == start.text)
        && !others.iter().any(is_mentioned);
    if !is_rule_0 {
        return None;
    }
    blocks.remove(0);
    Some(start)
}

fn symbol(builder: &mut GrammarBuilder, token: &Token) -> SymbolId {
    let known = builder.by_name.get(&token.text).copied();
    let is_nonterminal = known.is_some_and(|it| builder.entry(it).class == Class::Nonterminal);
    let needs_quotes = token.kind == Kind::Quoted && (is_nonterminal || token.text.contains(' '));
    let name = if needs_quotes { &format!("'{}'", token.text) } else { &token.text };
    let symbol = builder.symbol(name, &token.span);
    if builder.entry(symbol).class == Class::Unknown {
        builder.entry(symbol).class = Class::Terminal;
    }
    symbol
}

fn declare(builder: &mut GrammarBuilder, line: &[Token], level: u32, start: &mut SymbolId) {
    let directive = &line[0].text[1..];
    for token in &line[1..] {
        let symbol = symbol(builder, token);
        if let Some(associativity) = Associativity::from_directive(directive) {
            builder.set_precedence(symbol, Precedence { level, associativity }, &token.span);
        } else if directive == "token" {
            builder.set_class(symbol, Class::Terminal, &token.span);
        } else if builder.entry(symbol).class == Class::Nonterminal {
            *start = symbol;
        } else {
            builder.error(Error::Undefined(token.text.clone()), token.span.clone());
        }
    }
}

fn add_rules(builder: &mut GrammarBuilder, block: &Block) {
    let lhs = symbol(builder, &block.head);
    let mut body = &block.body[..];
    let mut opener = &block.arrow;
    loop {
        let length = body.iter().take_while(|token| token.kind != Kind::Bar).count();
        let (mut tokens, after) = body.split_at(length);
        let span =
            tokens.first().unwrap_or(opener).span.start..tokens.last().unwrap_or(opener).span.end;
        let mut precedence_of = None;
        if let [before @ .., directive, token] = tokens
            && directive.text == "%prec"
        {
            let terminal = symbol(builder, token);
            builder.set_class(terminal, Class::Terminal, &token.span);
            precedence_of = Some(terminal);
            tokens = before;
        }
        for stray in tokens.iter().filter(|token| token.kind == Kind::Directive) {
            let wanted = "a declaration on a line of its own, or `%prec` and a token to end a rule";
            builder.error(Error::Expected(wanted), stray.span.clone());
        }
        let symbols = tokens.iter().filter(|token| token.kind != Kind::Empty);
        let rhs = symbols.map(|token| symbol(builder, token)).collect();
        builder.rules.push(Rule { lhs, rhs, span, precedence_of });
        let Some((bar, more)) = after.split_first() else { return };
        opener = bar;
        body = more;
    }
}

/// Points out terminals that are written the way this grammar writes its nonterminals.
fn warn_of_undefined(builder: &mut GrammarBuilder, blocks: &[Block]) {
    let style = |token: &Token| {
        let mut letters = token.text.chars().filter(|it| it.is_alphabetic());
        match token.kind {
            Kind::Angled => Some("angled"),
            Kind::Word if !letters.next()?.is_uppercase() => None,
            Kind::Word if letters.clone().next().is_none() => Some("capital"),
            Kind::Word if letters.any(char::is_lowercase) => Some("capitalised"),
            _ => None,
        }
    };
    let mut styles: Vec<_> = blocks.iter().filter_map(|block| style(&block.head)).collect();
    styles.sort_unstable();
    styles.dedup();
    for token in blocks.iter().flat_map(|block| &block.body) {
        if style(token).is_some_and(|style| styles.contains(&style)) {
            let symbol = symbol(builder, token);
            let entry = builder.entry(symbol);
            // Only at its first mention, so a `%token` line silences this.
            if entry.class == Class::Terminal && entry.symbol.span == token.span {
                builder.warn(Warning::TakenAsTerminal(token.text.clone()), token.span.clone());
            }
        }
    }
}
