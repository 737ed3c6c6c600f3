//! What can be wrong with a flex file, and what is only worth a warning.

use crate::LimitExceeded;
use std::fmt;

const JFLEX: &str = "this looks like a JFlex file, but only flex's notation is read: put the \
    definitions before the first `%%` with no `=`, and the rules straight after it";

/// Why a file is no lexer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// There is nothing but blanks and comments.
    Empty,
    /// Directives, but no `%%` after them.
    NoRulesSection,
    /// This opener is never closed.
    Unclosed(&'static str),
    /// This closer has no opener.
    Unopened(&'static str),
    /// Something else must stand here; the text says what.
    Expected(&'static str),
    /// Something stands where flex does not take it; the text says why.
    Misplaced(&'static str),
    /// A character that starts nothing in the definitions section.
    Stray(char),
    /// A line that starts with `%` and no word that flex knows.
    UnknownDirective(String),
    /// An `%option` that flex does not know.
    UnknownOption(String),
    /// A start condition that no `%s` or `%x` declares.
    UnknownCondition(String),
    /// `{name}` with no definition.
    UnknownName(String),
    /// `[:name:]` with no such class.
    UnknownClass(String),
    /// A second definition of a name.
    DefinedTwice(String),
    /// A definition that uses itself.
    Circular(String),
    /// A definition with an unquoted blank in it.
    BlankInDefinition(String),
    /// A range whose first byte is above its last.
    BackwardRange,
    /// A count in braces that flex refuses.
    BadCount,
    /// It is written for JFlex.
    JFlex,
    /// The file is too large.
    Limit(LimitExceeded),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("expected a flex file, or a `NAME  pattern` on each line"),
            Self::NoRulesSection => f.write_str("expected a line `%%` before the rules"),
            Self::Unclosed(opener) => write!(f, "this `{opener}` is never closed"),
            Self::Unopened(closer) => {
                write!(f, "this `{closer}` closes nothing; write `\\{closer}` to match it")
            }
            Self::Expected(what) => write!(f, "expected {what}"),
            Self::Misplaced(why) => f.write_str(why),
            Self::Stray(found) => {
                write!(f, "unexpected {}; code here must be indented or in `%{{ %}}`", name(*found))
            }
            Self::UnknownDirective(word) => write!(f, "flex has no directive `{word}`"),
            Self::UnknownOption(word) => write!(f, "flex has no option `{word}`"),
            Self::UnknownCondition(word) => {
                write!(f, "undeclared start condition `{word}`; declare it with `%s` or `%x`")
            }
            Self::UnknownName(word) => write!(f, "undefined definition `{{{word}}}`"),
            Self::UnknownClass(word) => write!(f, "there is no character class `[:{word}:]`"),
            Self::DefinedTwice(word) => write!(f, "`{word}` is defined twice"),
            Self::Circular(word) => write!(f, "`{word}` is defined in terms of itself"),
            Self::BlankInDefinition(word) => write!(
                f,
                "a blank ends the pattern inside `{word}`; quote it, or move a comment to its own line"
            ),
            Self::BackwardRange => f.write_str("this range runs backwards"),
            Self::BadCount => f.write_str(
                "expected `{n}`, `{n,}` or `{m,n}`, where n is at least 1 and m is at most n",
            ),
            Self::JFlex => f.write_str(JFLEX),
            Self::Limit(limit) => limit.fmt(f),
        }
    }
}

/// Something that flex takes, but that may not be what was meant.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Warning {
    /// A rule that never wins.
    #[non_exhaustive]
    Shadowed {
        /// Its number, from 1.
        rule: u32,
        /// The number and pattern of each earlier rule that wins in its place.
        by: Vec<(u32, String)>,
    },
    /// The rule with this number matches no text at all.
    MatchesNothing(u32),
    /// Despite `%option nodefault`, this byte matches no rule in this condition.
    Jams(u8, String),
    /// The head of `head/tail` can run on into the tail.
    DangerousTrailingContext,
    /// A start condition declared twice.
    DeclaredTwice(String),
    /// A second `<<EOF>>` rule for a condition.
    SecondEndRule,
    /// An escape such as `\d`, which in flex is only its letter.
    PlainLetter(char),
    /// A character of several bytes in a class or under a repeat, which take one byte.
    SeveralBytes(char),
    /// A curly quote or a no-break space, as pasted from a slide.
    Typographic(char),
    /// `[:^lower:]` or `[:^upper:]` where case is ignored.
    CaselessClass,
    /// What looks like a rule, but is indented before the first one.
    IndentedRule,
    /// It seems to be written for JFlex.
    JFlex,
    /// An escape such as `\u0430`, which flex does not have.
    UnicodeEscape(String),
    /// Another escape that flex does not have, and what it means elsewhere.
    ForeignEscape(String, &'static str),
    /// `*?` or `+?`.
    LazyRepeat(String),
    /// Where case is ignored, a range that takes these letters in one case only.
    CaselessRange(String),
    /// A `%}` that ends a block of code, but does not start its line.
    MisplacedCloser,
    /// A line of a comment before the first rule, with no indent.
    UnindentedComment,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Shadowed { rule, by } => {
                const NAMED: usize = 3;
                let named = by.iter().take(NAMED).map(|(it, text)| format!("rule {it} (`{text}`)"));
                let named = named.collect::<Vec<_>>().join(" and ");
                write!(f, "rule {rule} can never match: it is shadowed by {named}")?;
                if by.len() > NAMED {
                    write!(f, " and {} more", by.len() - NAMED)?;
                }
                Ok(())
            }
            Self::MatchesNothing(rule) => {
                write!(f, "rule {rule} can never match: its pattern takes no text")
            }
            Self::Jams(byte, condition) => write!(
                f,
                "the default rule is switched off, but no rule matches \"{}\" in {condition}",
                byte.escape_ascii()
            ),
            Self::DangerousTrailingContext => f.write_str(
                "dangerous trailing context: the token can run on into its context, as in flex",
            ),
            Self::DeclaredTwice(word) => write!(f, "start condition `{word}` is declared twice"),
            Self::SecondEndRule => {
                f.write_str("there is already an `<<EOF>>` rule for this start condition")
            }
            Self::PlainLetter(letter) => {
                let class = match letter.to_ascii_lowercase() {
                    'd' => "0-9",
                    'w' => "A-Za-z0-9_",
                    _ => "[:space:]",
                };
                let not = if letter.is_uppercase() { "^" } else { "" };
                write!(
                    f,
                    "in flex `\\{letter}` is just the letter {letter}; write `[{not}{class}]`"
                )
            }
            Self::SeveralBytes(found) => write!(
                f,
                "`{found}` is several bytes, but a class or a repeat takes one; write `({found})`"
            ),
            Self::Typographic(found) => {
                let plain = if found.is_whitespace() { "a space" } else { "`\"`" };
                write!(f, "{} is matched as text; was {plain} meant?", name(*found))
            }
            Self::CaselessClass => f.write_str("this class is empty where case is ignored"),
            Self::IndentedRule => {
                f.write_str("an indented line before the first rule is code, not a rule")
            }
            Self::JFlex => f.write_str(JFLEX),
            Self::UnicodeEscape(escape) => {
                write!(f, "flex has no Unicode escapes, so `{escape}` is not that character")
            }
            Self::ForeignEscape(escape, meaning) => {
                write!(f, "in flex `{escape}` is not {meaning}, but text to match")
            }
            Self::LazyRepeat(repeat) => {
                write!(f, "flex has no lazy repeats, so `{repeat}` takes the longest match")
            }
            Self::CaselessRange(letters) => write!(
                f,
                "flex ignores case in a range only between two letters, so this lacks `{letters}`"
            ),
            Self::MisplacedCloser => f.write_str(
                "this `%}` is taken to end the code, but flex sees it only at the start of a line",
            ),
            Self::UnindentedComment => f.write_str(
                "this line is taken as part of the comment, but unindented it is a rule to flex",
            ),
        }
    }
}

/// A character as a message names it, as some cannot be seen.
fn name(character: char) -> String {
    match character {
        '\u{A0}' | '\u{202F}' => "a no-break space".to_owned(),
        '“' | '”' | '„' => format!("a curly quote `{character}`"),
        _ if character.is_control() || character.is_whitespace() || character == '\u{FEFF}' => {
            format!("U+{:04X}", u32::from(character))
        }
        _ => format!("`{character}`"),
    }
}
