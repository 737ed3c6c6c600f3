//! Symbols that are written with no spaces between them, as in `S -> aSb | ab`.
//!
//! This is only looked for where every nonterminal is one capital.

use super::block::Text;
use super::empty;
use super::scanner::{Kind, Token};
use crate::Span;
use crate::grammar::builder::GrammarBuilder;
use crate::grammar::error::Warning;
use rustc_hash::FxHashSet;

/// Terminals that stay whole even where symbols are single letters, as in `F -> (E)|id`.
const WHOLE_WORDS: [&str; 7] = ["id", "num", "int", "if", "then", "else", "digit"];

/// Words that are too short to be told from a string of letters by their spelling.
const SHORT_WORDS: [&str; 20] = [
    "add", "and", "bad", "def", "div", "do", "end", "eof", "fi", "for", "in", "let", "mod", "not",
    "od", "of", "op", "or", "to", "var",
];

/// The letters that exercises make their strings of.
const ALPHABETS: [&str; 3] = ["abcd", "xyz", "01"];

/// In bytes: a capital with its primes or its subscript.
const LONGEST_HEAD: usize = 8;
/// The most warnings that each get a mend of the whole grammar.
const MOST_WARNINGS: usize = 20;

struct Speller {
    heads: FxHashSet<String>,
    /// The terminals that a declaration names.
    declared: FxHashSet<String>,
}

/// Splits every word if no alternative has a space in it, and otherwise those that plainly hold a
/// nonterminal. Where a word could have gone the other way, it warns.
pub(super) fn split(text: &mut Text, builder: &mut GrammarBuilder) {
    let heads: FxHashSet<String> = text.blocks.iter().map(|it| it.head.text.clone()).collect();
    let is_letter = |head: &String| {
        head.starts_with(char::is_uppercase) && !head.chars().skip(1).any(char::is_alphabetic)
    };
    if !heads.iter().all(is_letter) {
        return;
    }
    let speller = Speller { heads, declared: text.declared().map(String::from).collect() };
    let is_spaced = |pair: &[Token]| {
        !pair[0].touches(&pair[1]) && pair.iter().all(|token| token.kind != Kind::Bar)
    };
    let has_spaces = text.blocks.iter().any(|block| block.body.windows(2).any(is_spaced));
    if !has_spaces && text.right_sides().any(|token| speller.holds_nonterminal(token)) {
        speller.warn_of_words(text, builder);
        return speller.split_where(text, |_| true);
    }
    // Beside a terminal such as `NUM`, `ID` is one too, even if `I` and `D` have rules.
    let has_capital_names = text.right_sides().any(|token| speller.is_capital_name(token));
    speller.split_where(text, |token| {
        let may_be_name = token.text.chars().all(char::is_uppercase) && has_capital_names;
        speller.holds_nonterminal(token) && !may_be_name && !speller.holds_long_run(token)
    });
    speller.warn_of_strings(text, builder);
}

impl Speller {
    /// A word as nonterminals, whole words and single characters.
    fn pieces<'a>(&self, token: &'a Token) -> Vec<&'a str> {
        let mut rest = token.text.as_str();
        if token.kind != Kind::Word || self.declared.contains(rest) || empty::is_word_for_it(rest) {
            return vec![rest];
        }
        let mut pieces = Vec::new();
        while let Some(first) = rest.chars().next() {
            let is_head =
                |&length: &usize| rest.get(..length).is_some_and(|it| self.heads.contains(it));
            let head = (1..=LONGEST_HEAD).rev().find(is_head);
            let word = WHOLE_WORDS.iter().find(|word| rest.starts_with(**word)).map(|it| it.len());
            let (piece, after) = rest.split_at(head.or(word).unwrap_or(first.len_utf8()));
            pieces.push(piece);
            rest = after;
        }
        pieces
    }

    /// Whether it has several pieces, and capitals that are all nonterminals.
    fn holds_nonterminal(&self, token: &Token) -> bool {
        let pieces = self.pieces(token);
        let mut capitals = pieces.iter().filter(|it| it.starts_with(char::is_uppercase)).peekable();
        pieces.len() > 1 && capitals.peek().is_some() && capitals.all(|it| self.heads.contains(*it))
    }

    fn is_capital_name(&self, token: &Token) -> bool {
        let is_capitals = token.text.len() > 1 && token.text.chars().all(char::is_uppercase);
        token.kind == Kind::Word && is_capitals && !self.holds_nonterminal(token)
    }

    /// Whether it may be a name such as `True` or `Sum`.
    fn holds_long_run(&self, token: &Token) -> bool {
        let is_odd = |run: &str| run.len() > 1 && !WHOLE_WORDS.contains(&run) && !is_string(run);
        token.text.contains('_') || runs(&token.text).any(is_odd)
    }

    /// Each piece has its word's place.
    fn split_where(&self, text: &mut Text, is_split: impl Fn(&Token) -> bool) {
        for block in &mut text.blocks {
            for token in std::mem::take(&mut block.body) {
                if !is_split(&token) {
                    block.body.push(token);
                    continue;
                }
                for piece in self.pieces(&token) {
                    let span = token.span.clone();
                    block.body.push(Token { text: piece.to_owned(), span, ..token });
                }
            }
        }
    }

    /// A word with a space between its symbols. Letters that spell a word stay together.
    fn spaced(&self, token: &Token) -> String {
        let mut symbols: Vec<String> = Vec::new();
        let is_small = |piece: &str| piece.chars().all(char::is_lowercase);
        for run in self.pieces(token).chunk_by(|a, b| is_small(a) && is_small(b)) {
            let joined = run.concat();
            symbols.push(if is_word(&joined) { joined } else { run.join(" ") });
        }
        symbols.join(" ")
    }

    fn edit(&self, token: &Token) -> (Span, String) {
        (token.span.clone(), self.spaced(token))
    }

    /// Of the first word such as `begin` that is about to be split.
    fn warn_of_words(&self, text: &Text, builder: &mut GrammarBuilder) {
        let split = text.right_sides().filter(|token| self.pieces(token).len() > 1);
        let is_split_word = |run: &&str| is_word(run) && !WHOLE_WORDS.contains(run);
        let mut words =
            split.clone().filter_map(|it| Some((it, runs(&it.text).find(is_split_word)?)));
        let Some((token, word)) = words.next() else { return };
        let (warning, edits) =
            (Warning::SplitIntoLetters(word.into()), split.map(|it| self.edit(it)));
        builder.warn_and_mend(warning, token.span.clone(), "Keep the words whole", edits);
    }

    /// Of words such as `ab` that stay one terminal.
    fn warn_of_strings(&self, text: &Text, builder: &mut GrammarBuilder) {
        let words = text.right_sides().filter(|token| token.kind == Kind::Word);
        let alone: FxHashSet<&str> = words.clone().map(|token| token.text.as_str()).collect();
        let is_suspect = |token: &&Token| {
            let pieces = self.pieces(token);
            let is_made_of_terminals = pieces.iter().all(|piece| alone.contains(piece));
            let is_letters =
                (is_string(&token.text) || is_made_of_terminals) && !is_word(&token.text);
            let is_number = token.text.starts_with(char::is_numeric) && !is_string(&token.text);
            let is_capitalised =
                pieces.len() > 2 && token.text.chars().skip(1).all(char::is_lowercase);
            let holds_nonterminal = self.holds_nonterminal(token) && !is_capitalised;
            pieces.len() > 1 && !is_number && (is_letters || holds_nonterminal)
        };
        let suspects: Vec<&Token> = words.filter(is_suspect).collect();
        let mut seen = FxHashSet::default();
        for token in suspects.iter().filter(|it| seen.insert(&it.text)).take(MOST_WARNINGS) {
            let same = suspects.iter().filter(|other| other.text == token.text);
            let edits = same.map(|it| self.edit(it));
            let warning = Warning::RunTogether(token.text.clone());
            builder.warn_and_mend(warning, token.span.clone(), "Put spaces in", edits);
        }
    }
}

/// The runs of small letters in a word.
fn runs(word: &str) -> impl Iterator<Item = &str> {
    word.split(|it: char| !it.is_lowercase())
}

/// Whether the letters look like a string over an exercise's alphabet: `abba`.
fn is_string(letters: &str) -> bool {
    ALPHABETS.iter().any(|alphabet| letters.chars().all(|it| alphabet.contains(it)))
}

/// Whether the letters look like a word: a known one, or one with a vowel and several letters that
/// are far apart in the alphabet.
fn is_word(letters: &str) -> bool {
    const FEWEST_LETTERS: usize = 4;
    const LEAST_SPREAD: u8 = 8;
    if SHORT_WORDS.contains(&letters) || WHOLE_WORDS.contains(&letters) {
        return true;
    }
    let mut distinct = letters.as_bytes().to_vec();
    distinct.sort_unstable();
    distinct.dedup();
    let [lowest, _, .., highest] = distinct[..] else { return false };
    let is_algebra = letters.chars().all(|it| "abcdwxyz".contains(it));
    letters.len() >= FEWEST_LETTERS
        && letters.bytes().all(|it| it.is_ascii_lowercase())
        && letters.contains(['a', 'e', 'i', 'o', 'u'])
        && highest - lowest >= LEAST_SPREAD
        && !is_algebra
}
