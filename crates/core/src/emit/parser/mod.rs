//! A parser as one file of C99 or Rust: the tables of any layout, and a loop that reads them.

mod c;
mod rust;

use super::code::{self, Language};
use crate::grammar::{END, Grammar, SymbolId};
use crate::lr::{DEEPEST_STACK, FUEL, FUEL_PER_STATE, Packed};
use rustc_hash::FxHashSet;

/// The source of a parser that calls back for each reduction; `None` for a language that has none.
///
/// With `main` it is a program that parses the names of terminals in a file.
pub fn generate(
    grammar: &Grammar,
    packed: &Packed,
    language: Language,
    main: bool,
) -> Option<String> {
    let parser = Parser { grammar, packed, language };
    match language {
        Language::C => Some(c::write(&parser, main)),
        Language::Rust => Some(rust::write(&parser, main)),
        _ => None,
    }
}

/// What both languages are written from.
struct Parser<'a> {
    grammar: &'a Grammar,
    packed: &'a Packed,
    language: Language,
}

impl Parser<'_> {
    /// What the file is, and then its rules, as lines for a comment.
    fn heading(&self) -> Vec<String> {
        let (layout, bytes) =
            (self.packed.layout().name(), crate::with_commas(self.packed.bytes()));
        let mut lines = vec![
            format!(
                "An LR parser written by basecheck, in the {layout} layout: {bytes} bytes of tables."
            ),
            String::new(),
            "The rules, by the numbers that each reduction is reported with:".to_owned(),
        ];
        for rule in 1..self.grammar.rules().len() as u32 {
            let rhs =
                self.grammar.rule(rule).rhs.iter().map(|&it| format!(" {}", self.grammar.name(it)));
            let text = format!(
                "{} ->{}",
                self.grammar.name(self.grammar.rule(rule).lhs),
                String::from_iter(rhs)
            );
            lines.push(format!("{rule:5}  {}", code::comment_text(&text)));
        }
        lines
    }

    /// The numbers that the lookups and the loop use.
    fn constants(&self) -> [(&'static str, usize); 5] {
        [
            ("RULES", self.grammar.rules().len()),
            ("TERMINALS", self.grammar.terminal_count()),
            ("FUEL", FUEL),
            ("FUEL_PER_STATE", FUEL_PER_STATE),
            ("DEEPEST_STACK", DEEPEST_STACK),
        ]
    }

    /// Every array of the layout, its name after `prefix`.
    fn arrays(&self, prefix: &str) -> String {
        let write = |array: &crate::lr::Array| {
            let values: Vec<i64> =
                (0..array.len()).filter_map(|it| array.get(it)).map(|it| it as i64).collect();
            let element = code::integer_type(self.language, array.width(), array.is_signed());
            code::array(self.language, &format!("{prefix}{}", array.name()), &element, &values)
                + "\n"
        };
        self.packed.arrays().iter().map(write).collect()
    }

    /// Each terminal's identifier and code, and its name made safe for a comment.
    fn tokens(&self) -> Vec<(String, u32, String)> {
        let mut taken = FxHashSet::default();
        let token = |terminal: SymbolId| {
            let symbol = &self.grammar.symbols()[terminal as usize];
            let name = symbol
                .alias
                .as_ref()
                .filter(|_| symbol.name.starts_with('"'))
                .unwrap_or(&symbol.name);
            let mut identifier = if terminal == END { "EOF".to_owned() } else { identifier(name) };
            while !taken.insert(identifier.clone()) {
                identifier += &format!("_{terminal}");
            }
            (
                format!("TOKEN_{identifier}"),
                self.packed.code(terminal),
                code::comment_text(&symbol.name),
            )
        };
        self.grammar.terminals().map(token).collect()
    }

    /// What `main` takes for each terminal, as a string literal, with its code. Of two equal
    /// spellings, the first counts.
    fn spellings(&self) -> Vec<(String, u32)> {
        let mut exact = Vec::new();
        for (terminal, symbol) in self.grammar.terminals().zip(self.grammar.symbols()) {
            let names = symbol.alias.iter().chain([&symbol.name]);
            exact.extend(names.map(|name| (name.as_str(), self.packed.code(terminal))));
        }
        let bare =
            exact.iter().filter_map(|&(name, code)| Some((crate::grammar::unquoted(name)?, code)));
        let all = exact.iter().copied().chain(bare).filter(|it| it.0.len() <= LONGEST_SPELLING);
        all.map(|(name, code)| (code::bytes_literal(self.language, name), code)).collect()
    }
}

/// C99 promises no string longer than 4,095 bytes.
const LONGEST_SPELLING: usize = 4_000;

const MARKS: &str = "! BANG \" QUOTE # HASH $ DOLLAR % PERCENT & AMPERSAND ' APOSTROPHE ( OPEN_PAREN \
    ) CLOSE_PAREN * STAR + PLUS , COMMA - MINUS . DOT / SLASH : COLON ; SEMICOLON < LESS = EQUALS \
    > GREATER ? QUESTION @ AT [ OPEN_BRACKET \\ BACKSLASH ] CLOSE_BRACKET ^ CARET { OPEN_BRACE | BAR \
    } CLOSE_BRACE ~ TILDE";

/// `NUMBER` for `number`, and `LESS_EQUALS` for `"<="`.
fn identifier(name: &str) -> String {
    let name = crate::grammar::unquoted(name).unwrap_or(name);
    let is_word = |character: char| character.is_ascii_alphanumeric();
    let words: Vec<String> = if name == "\\n" {
        vec!["NEWLINE".to_owned()]
    } else if name.contains(is_word) {
        name.split(|it| !is_word(it))
            .filter(|it| !it.is_empty())
            .map(str::to_ascii_uppercase)
            .collect()
    } else {
        let mark = |character: char| {
            let mut marks = MARKS.split(' ').skip_while(|mark| !mark.chars().eq([character]));
            marks.nth(1).map_or_else(|| format!("U{:04X}", u32::from(character)), str::to_owned)
        };
        name.chars().map(mark).collect()
    };
    words.join("_")
}
