//! From the names that a person or a lexer uses to a grammar's terminals.

use super::bison::character_name;
use super::context_free::{END, Grammar, Notation, SymbolId};
use super::error::Error;
use crate::character_literal::character_literal;
use crate::{Diagnostic, Span};
use rustc_hash::FxHashMap;

/// Every spelling of a grammar's terminals: names, aliases, and literals with or without quotes.
#[derive(Clone, Debug)]
pub struct Vocabulary {
    terminals: FxHashMap<String, SymbolId>,
    /// By the names that a generated parser gives them.
    constants: FxHashMap<String, SymbolId>,
    by_code: FxHashMap<u32, SymbolId>,
    /// The lengths of the spellings in bytes, longest first.
    lengths: Vec<usize>,
    prefix: String,
}

impl Vocabulary {
    /// Collects them. A name wins over a literal that looks the same without its quotes.
    pub fn new(grammar: &Grammar) -> Self {
        let symbols = || grammar.terminals().zip(grammar.symbols());
        let spellings = || {
            symbols().flat_map(|(id, it)| it.alias.iter().chain([&it.name]).map(move |it| (it, id)))
        };
        let mut terminals: FxHashMap<_, _> = spellings().map(|(it, id)| (it.clone(), id)).collect();
        for (spelling, id) in spellings() {
            let bare = unquoted(spelling).unwrap_or(spelling);
            let quoted = [('\'', '\''), ('"', '"'), ('‘', '’'), ('“', '”')];
            let quoted = quoted.map(|(open, close)| format!("{open}{bare}{close}"));
            for variant in quoted.into_iter().chain([bare.to_owned()]) {
                terminals.entry(variant).or_insert(id);
            }
        }
        terminals.remove("");
        let mut lengths: Vec<usize> = terminals.keys().map(String::len).collect();
        lengths.sort_unstable_by(|a, b| b.cmp(a));
        lengths.dedup();
        let prefix = grammar.settings.token_prefix.clone();
        let constant = |(name, id): (&String, SymbolId)| (format!("{prefix}{name}"), id);
        let mut constants: FxHashMap<_, _> = spellings().map(constant).collect();
        constants.entry(format!("{prefix}YYEOF")).or_insert(END);
        for name in ["YYerror", "YYUNDEF"] {
            constants.extend(grammar.undefined_token().map(|id| (format!("{prefix}{name}"), id)));
        }
        Self { terminals, constants, by_code: codes(grammar), lengths, prefix }
    }

    /// Every spelling, in no order.
    pub(crate) fn spellings(&self) -> impl Iterator<Item = (&str, SymbolId)> {
        self.terminals.iter().map(|(spelling, &terminal)| (spelling.as_str(), terminal))
    }

    /// The terminal with this spelling.
    pub fn terminal(&self, spelling: &str) -> Option<SymbolId> {
        self.terminals.get(spelling).copied()
    }

    /// The terminal that Bison's parser takes `return VALUE` for: a token's name, with or without
    /// its prefix, a character or a number.
    pub fn terminal_declared_as(&self, value: &str) -> Option<SymbolId> {
        match code_of(value) {
            Some(code) => self.by_code.get(&code).copied(),
            None => {
                let prefixed = || self.constants.get(&format!("{}{value}", self.prefix));
                self.constants.get(value).or_else(prefixed).copied()
            }
        }
    }

    /// The terminal that a lexer means by `return NAME`, which may have a namespace or a prefix.
    pub fn terminal_returned_as(&self, name: &str) -> Option<SymbolId> {
        let bare = name.rsplit([':', '.']).next().unwrap_or(name);
        let unprefixed = [self.prefix.as_str(), "make_"].map(|prefix| bare.strip_prefix(prefix));
        let mut spellings = [name, bare].into_iter().chain(unprefixed.into_iter().flatten());
        self.terminal_declared_as(name)
            .or_else(|| spellings.find_map(|it| self.terminal(it)))
            .or_else(|| self.terminal_with_code(code_of(name)?))
    }

    /// The terminal that a lexer means by returning this number, such as a character's.
    pub fn terminal_with_code(&self, code: u32) -> Option<SymbolId> {
        let as_literal = || self.terminal(&character_name(u8::try_from(code).ok()?));
        self.by_code.get(&code).copied().or_else(as_literal)
    }

    /// Terminals as [`Self::read`] takes them back. The empty sentence is the empty text.
    pub fn write(&self, grammar: &Grammar, terminals: &[SymbolId]) -> String {
        let names: Vec<&str> = terminals.iter().map(|&terminal| grammar.name(terminal)).collect();
        let text = names.join(" ");
        let is_read_back = self.read(&text).is_ok_and(|read| {
            read.into_iter().map(|(terminal, _)| terminal).eq(terminals.iter().copied())
        });
        // With one space, `else if` would be read as the terminal `"else if"`, if there is one.
        if is_read_back { text } else { names.join("  ") }
    }

    /// Reads terminals, each by its longest spelling. Spaces between them may be left out.
    pub fn read(&self, text: &str) -> Result<Vec<(SymbolId, Span)>, Vec<Diagnostic<Error>>> {
        let (mut tokens, mut errors) = (Vec::new(), Vec::new());
        if matches!(text.trim(), "ε" | "ϵ" | "λ") && self.terminal(text.trim()).is_none() {
            return Ok(tokens);
        }
        let is_word = |it: char| it.is_alphanumeric() || it == '_';
        let mut at = 0;
        // Where the run of letters that `at` is in began.
        let mut word_start = 0;
        while let Some(first) = text[at..].chars().next() {
            let rest = &text[at..];
            if !(is_word(first) && text[..at].ends_with(is_word)) {
                word_start = at;
            }
            let spelled = |&length: &usize| Some((self.terminal(rest.get(..length)?)?, length));
            if first.is_whitespace() {
                at += first.len_utf8();
            } else if let Some((terminal, length)) = self.lengths.iter().find_map(spelled) {
                tokens.push((terminal, at..at + length));
                at += length;
            } else {
                let ends =
                    |it: char| if is_word(first) { !is_word(it) } else { it.is_whitespace() };
                at += rest.find(ends).unwrap_or(rest.len());
                let excerpt = text[word_start..at].chars().take(60).collect();
                errors.push(Diagnostic::new(Error::UnknownToken(excerpt), word_start..at));
            }
        }
        if let Some(end) = tokens.iter().position(|&(terminal, _)| terminal == END) {
            errors.extend(past_the_end(&tokens[end].1, &tokens[end + 1..]));
        }
        if errors.is_empty() { Ok(tokens) } else { Err(errors) }
    }
}

/// The number that `43` or `'+'` is.
fn code_of(value: &str) -> Option<u32> {
    character_literal(value).map(u32::from).or(value.parse().ok())
}

/// A parser stops at the end marker, and would not see what follows it.
fn past_the_end(marker: &Span, later: &[(SymbolId, Span)]) -> Option<Diagnostic<Error>> {
    let (_, last) = later.last()?;
    let error = Error::Expected("nothing after the end marker, which may only come last");
    let edit = (marker.clone(), String::new());
    Some(Diagnostic::new(error, marker.start..last.end).with_mend("Remove the marker", [edit]))
}

/// The terminals by the numbers that a lexer returns. Bison gives those that have none the numbers
/// after the highest, in order.
fn codes(grammar: &Grammar) -> FxHashMap<u32, SymbolId> {
    const ERROR_CODE: u32 = 256;
    let symbols = || grammar.terminals().zip(grammar.symbols());
    let mut by_code: FxHashMap<_, _> =
        symbols().filter_map(|(id, symbol)| Some((symbol.code?, id))).collect();
    if grammar.notation() == Notation::Bison {
        let highest = by_code.keys().copied().fold(ERROR_CODE, u32::max);
        let error_has_code = !by_code.contains_key(&ERROR_CODE);
        let has_code = |id| id == END || (Some(id) == grammar.error_token() && error_has_code);
        let lacking = symbols().filter(|&(id, symbol)| symbol.code.is_none() && !has_code(id));
        let codes = (highest..=u32::MAX).skip(1);
        by_code.extend(codes.zip(lacking.map(|(id, _)| id)));
    }
    by_code
}

pub(crate) fn unquoted(spelling: &str) -> Option<&str> {
    ['\'', '"'].iter().find_map(|&quote| spelling.strip_prefix(quote)?.strip_suffix(quote))
}
