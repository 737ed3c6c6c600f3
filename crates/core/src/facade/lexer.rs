//! A flex file, ready to scan with.

use super::message::{Source, worded};
use super::{Builder, Error, Message};
use crate::dfa::Purpose;
use crate::grammar::character_name;
use crate::lexer::{self, Doubt, Returns, SourceEncoding, Specification};
use crate::pack::file::{ImageError, Reader, Writer};
use crate::table::Table;
use crate::{Diagnostic, Span, scan};
use std::sync::LazyLock;

const KIND: &str = "lexer";

/// Each byte as a grammar writes it: `'+'`.
static CHARACTER_NAMES: LazyLock<Vec<String>> =
    LazyLock::new(|| (0..=u8::MAX).map(character_name).collect());

/// The rules of a flex file as one minimal DFA, packed.
///
/// Actions are never run. What a plain one returns, and how it switches the start condition, are
/// followed; any other has a [warning](Self::warnings).
///
/// ```
/// let lexer = basecheck_core::facade::Lexer::new("%%\nif  return IF;\n[a-z]+  return NAME;\n")?;
/// let names: Vec<_> = lexer.tokens("if iffy").filter_map(|token| token.name).collect();
/// assert_eq!(names, ["IF", "NAME"]);
/// # Ok::<(), basecheck_core::facade::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Lexer {
    table: Table,
    /// From rule 1 on.
    returns: Vec<Returns>,
    warnings: Vec<Message>,
}

/// A stretch of input, and the rule that matched it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token<'a> {
    /// From 1. Rule 0 takes a byte that no other matches.
    pub rule: u32,
    /// What the rule's action returns, such as `NUMBER` or `'+'`, where that is plain.
    pub name: Option<&'a str>,
    /// Where it lies in the input.
    pub span: Span,
    /// The bytes there.
    pub text: &'a [u8],
}

impl Builder {
    /// As [`Lexer::new`], with these settings.
    pub fn lexer(&self, source: &str) -> Result<Lexer, Error> {
        let (lexer, _) = self.lexer_and_specification(source)?;
        Ok(lexer)
    }

    pub(super) fn lexer_and_specification(
        &self,
        source: &str,
    ) -> Result<(Lexer, Specification), Error> {
        let source = Source::new(source);
        let specification = lexer::read(source.text, SourceEncoding::Utf8);
        let specification = specification.map_err(|errors| Error::in_source(source, errors))?;
        let built = lexer::Lexer::new(&specification, &self.limits)?;

        let mut warnings: Vec<_> = worded(&specification.warnings).collect();
        warnings.extend(worded(&built.warnings));
        warnings.extend(actions_not_followed(&specification));
        let lexer = Lexer {
            table: self.pack_dfa(&built.machine, &built.rules)?,
            returns: specification.rules.iter().map(|rule| rule.action.returns.clone()).collect(),
            warnings: source.messages(warnings),
        };
        Ok((lexer, specification))
    }
}

fn actions_not_followed(specification: &Specification) -> Vec<Diagnostic<String>> {
    let mut warnings = Vec::new();
    let start = &specification.start;
    let mut warn = |text| warnings.push(Diagnostic::new(text, start.span.clone()));
    for caveat in &start.action.caveats {
        warn(format!("the code outside the rules {caveat}, so the real scanner may differ"));
    }
    if start.action.possible_returns().any(|returns| *returns != Returns::Nothing) {
        warn("the code before the first rule may return, which is not followed".to_owned());
    }
    for (number, rule) in (1..).zip(&specification.rules) {
        let action = &rule.action;
        let mut warn = |text| warnings.push(Diagnostic::new(text, rule.span.clone()));
        for caveat in &action.caveats {
            warn(format!("rule {number} {caveat}, so the real scanner may differ after it"));
        }
        // An image has one name for each rule, even where the text would tell which is right.
        let doubt = action.doubt.clone().or((!action.others.is_empty()).then_some(Doubt::Chosen));
        if action.returns == Returns::Unknown {
            warn(format!("rule {number} computes what it returns, so its tokens have no name"));
        } else if let Some(doubt) = doubt {
            warn(format!("rule {number} {doubt}, so the name of its tokens is a guess"));
        }
    }
    warnings
}

impl Lexer {
    /// Compiles a flex file, or a `NAME  pattern` on each line, to the layout `graph+classes`.
    pub fn new(source: &str) -> Result<Self, Error> {
        Builder::new().lexer(source)
    }

    /// Every token, those that are skipped too. Together they cover the input, up to the first
    /// whose action always ends the scan, as `yyterminate()` does.
    pub fn tokens<'a, Input: AsRef<[u8]> + ?Sized>(
        &'a self,
        input: &'a Input,
    ) -> impl Iterator<Item = Token<'a>> + use<'a, Input> {
        let input = input.as_ref();
        let mut matches = scan::Tokens::new(&self.table, input);
        let mut has_stopped = false;
        std::iter::from_fn(move || {
            if has_stopped {
                return None;
            }
            let scan::Token { rule, start, end } = matches.next()?;
            let text = &input[start..end];
            has_stopped = self.returns(rule).is_some_and(Returns::stops);
            Some(Token { rule, name: self.name(rule, text), span: start..end, text })
        })
    }

    #[inline]
    fn returns(&self, rule: u32) -> Option<&Returns> {
        self.returns.get((rule as usize).checked_sub(1)?)
    }

    #[inline]
    fn name(&self, rule: u32, text: &[u8]) -> Option<&str> {
        match self.returns(rule)? {
            Returns::Name(name) => Some(name),
            Returns::FirstByte => Some(&CHARACTER_NAMES[usize::from(*text.first()?)]),
            Returns::Nothing | Returns::Unknown | Returns::End | Returns::Exit => None,
        }
    }

    /// What is likely a mistake in the source, and where the real scanner may differ from this one.
    pub fn warnings(&self) -> &[Message] {
        &self.warnings
    }

    /// Its table, for the callbacks and the streams of [`scan`].
    pub fn table(&self) -> &Table {
        &self.table
    }

    /// Its image, with its tokens' names and its warnings, which [`Self::from_bytes`] loads on any
    /// machine.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut file = Writer::new(KIND);
        self.table.write(&mut file);
        file.list(&self.returns, write_returns);
        file.list(&self.warnings, Message::write);
        file.finish()
    }

    /// Loads an image, and refuses one that is cut short or damaged.
    pub fn from_bytes(image: &[u8]) -> Result<Self, Error> {
        let mut file = Reader::open(image, KIND)?;
        let table = Table::read(&mut file, Purpose::Lexer)?;
        let returns = file.list(read_returns)?;
        let warnings = file.list(Message::read)?;
        file.finish()?;
        Ok(Self { table, returns, warnings })
    }
}

fn write_returns(file: &mut Writer, returns: &Returns) {
    match returns {
        Returns::Nothing => file.text(""),
        Returns::FirstByte => file.text("byte"),
        Returns::Unknown => file.text("unknown"),
        Returns::End => file.text("end"),
        Returns::Exit => file.text("exit"),
        Returns::Name(name) => {
            file.text("name");
            file.text(name);
        }
    }
}

fn read_returns(file: &mut Reader) -> Result<Returns, ImageError> {
    match file.text()? {
        "" => Ok(Returns::Nothing),
        "byte" => Ok(Returns::FirstByte),
        "unknown" => Ok(Returns::Unknown),
        "end" => Ok(Returns::End),
        "exit" => Ok(Returns::Exit),
        "name" => Ok(Returns::Name(file.text()?.to_owned())),
        _ => Err(ImageError::UNKNOWN_NAME),
    }
}
