//! JFLAP's files: finite automata in and out, and regular expressions in.

mod automaton;
mod expression;
pub(crate) mod grammar;
mod labels;
#[cfg(test)]
mod tests;
mod writer;

pub(crate) use writer::write;

use crate::{Failure, Mend, Problem};
use basecheck_core::automaton::Automaton;
use basecheck_core::regex::{Ast, Options};
use basecheck_core::{LimitExceeded, Span};
use roxmltree::{Document, Node};

/// JFLAP nests under ten deep. The XML reader recurses, so a far deeper file is refused first.
const DEEPEST: usize = 64;
/// The XML reader's time grows with the square of a tag's attributes.
const LONGEST_TAG: usize = 10_000;
/// Placing a problem costs a pass over the text before it.
const MOST_PROBLEMS: usize = 200;

/// Whether a source is meant as a JFLAP file and not as a regex.
pub(crate) fn looks_like_jflap(source: &str) -> bool {
    let source = source.trim();
    let opens = ["<?xml", "<structure", "<!--"].iter().any(|start| source.starts_with(start));
    opens
        && ["\n", "<type>", "<structure type=", "<structure mode=", "JFLAP"]
            .iter()
            .any(|sign| source.contains(sign))
}

/// What a file holds.
pub(crate) enum Contents {
    Automaton(Automaton),
    Expression(Ast),
}

/// Reads the text of `field` as a finite automaton or a regex, and returns it with any warnings.
pub(crate) fn read(
    field: &str,
    source: &str,
    options: &Options,
) -> Result<(Contents, Vec<Problem>), Failure> {
    // XML allows nothing before its declaration, but a pasted file often has a blank line there.
    let skipped = source.len() - source.trim_start().len();
    let mut reader = Reader { field, source, skipped, errors: Vec::new(), warnings: Vec::new() };
    let xml = reader.parse()?;
    let (kind, element) = reader.kind(xml.root_element())?;
    let contents = match kind.as_str() {
        "fa" => Contents::Automaton(reader.automaton(xml.root_element())),
        "fsa" => Contents::Automaton(reader.automaton_of_version_8(element)),
        "re" | "regex" => Contents::Expression(reader.expression(xml.root_element(), options)?),
        other => return Err(reader.problem(tag(element), refusal(other)).into()),
    };
    reader.errors.sort_by_key(|error| error.start);
    if reader.errors.is_empty() {
        Ok((contents, reader.warnings))
    } else {
        Err(reader.errors.into())
    }
}

struct Reader<'a> {
    field: &'a str,
    source: &'a str,
    skipped: usize,
    errors: Vec<Problem>,
    warnings: Vec<Problem>,
}

impl<'a> Reader<'a> {
    fn parse(&self) -> Result<Document<'a>, Problem> {
        let text = &self.source[self.skipped..];
        if let Some((at, limit)) = first_excess(text) {
            return Err(self.problem(at..at + 1, limit.to_string()));
        }
        Document::parse(text).map_err(|error| {
            use roxmltree::Error::{DtdDetected, UnclosedRootNode, UnexpectedEndOfStream};
            let position = error.pos();
            let (at, cause) = match error {
                UnclosedRootNode | UnexpectedEndOfStream => {
                    (text.trim_end().len(), "it ends too soon, so it may be cut short".to_owned())
                }
                DtdDetected => (
                    text.find("<!DOCTYPE").unwrap_or(0),
                    "it has a DOCTYPE, which JFLAP never writes".to_owned(),
                ),
                _ => (
                    offset(text, position.row as usize, position.col as usize),
                    error.to_string().replace(&format!(" at {position}"), ""),
                ),
            };
            let hint = match text.contains(['\u{A0}', '“', '”']) {
                true => {
                    "; it has no-break spaces or curly quotes, so use the file that JFLAP saved"
                }
                false => "",
            };
            self.problem(at..at, format!("this JFLAP file is not well-formed XML: {cause}{hint}"))
        })
    }

    /// What a file says that it holds, and the element that says so.
    fn kind<'tree>(&self, root: Node<'tree, 'a>) -> Result<(String, Node<'tree, 'a>), Problem> {
        if !root.has_tag_name("structure") {
            let name = root.tag_name().name();
            let message = format!("this is not a JFLAP file: it begins <{name}>, not <structure>");
            return Err(self.problem(tag(root), message));
        }
        if let Some(element) = child(root, "type") {
            return Ok((content(element).trim().to_owned(), element));
        }
        // JFLAP 8 wraps an automaton in its drawing, and that in its editor.
        let kind = root.descendants().find_map(|element| match element.attribute("type")? {
            "editor_panel" | "transition_graph" => None,
            kind => Some((kind.to_owned(), element)),
        });
        let message = "this JFLAP file has no <type>; a finite automaton has <type>fa</type>";
        kind.ok_or_else(|| self.problem(tag(root), message))
    }

    fn error(&mut self, span: Span, message: impl Into<String>) {
        if self.errors.len() < MOST_PROBLEMS {
            self.errors.push(self.problem(span, message));
        }
    }

    fn warn(&mut self, span: Span, message: impl Into<String>, mend: Option<Mend>) {
        if self.warnings.len() < MOST_PROBLEMS {
            let warning = self.problem(span, message).warning();
            self.warnings.push(Problem { mend: mend.map(Box::new), ..warning });
        }
    }

    /// Replaces a whole element.
    fn edit(&self, element: Node, text: String) -> (Span, String) {
        (self.in_source(element.range()), text)
    }

    fn problem(&self, span: Span, message: impl Into<String>) -> Problem {
        Problem::at(self.field, self.source, self.in_source(span), message.into())
    }

    fn in_source(&self, span: Span) -> Span {
        span.start + self.skipped..span.end + self.skipped
    }
}

fn refusal(kind: &str) -> String {
    let holds = match kind {
        "grammar" => return "this is a JFLAP grammar; open it as a grammar".to_owned(),
        "pda" => "a pushdown automaton (PDA)",
        "turing" | "turingbb" | "block_tm" => "a Turing machine",
        "mealy" | "mealy_machine" => "a Mealy machine",
        "moore" | "moore_machine" => "a Moore machine",
        "lsystem" => "an L-system",
        other => &format!("something of type `{other}`"),
    };
    format!("this JFLAP file holds {holds}, not a finite automaton")
}

/// JFLAP 8's `<structure>` of this type.
fn structure<'a, 'input>(parent: Node<'a, 'input>, kind: &str) -> Option<Node<'a, 'input>> {
    parent.children().find(|node| node.attribute("type") == Some(kind))
}

fn child<'a, 'input>(parent: Node<'a, 'input>, name: &str) -> Option<Node<'a, 'input>> {
    parent.children().find(|node| node.has_tag_name(name))
}

fn content(element: Node) -> String {
    element.children().filter(Node::is_text).filter_map(|node| node.text()).collect()
}

/// The span of an element's opening tag.
fn tag(element: Node) -> Span {
    let span = element.range();
    let length = element.document().input_text()[span.clone()].find('>').map_or(0, |at| at + 1);
    span.start..span.start + length
}

/// The offset of a line and a column in characters, both from 1.
fn offset(text: &str, line: usize, column: usize) -> usize {
    let start: usize = text.split_inclusive('\n').take(line - 1).map(str::len).sum();
    start + text[start..].chars().take(column - 1).map(char::len_utf8).sum::<usize>()
}

/// The offset of the first tag that is too long or nested too deeply.
fn first_excess(text: &str) -> Option<(usize, LimitExceeded)> {
    let (mut depth, mut at) = (0_usize, 0);
    loop {
        at += text[at..].find('<')?;
        let rest = &text[at..];
        let unparsed = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];
        if let Some((open, close)) = unparsed.iter().find(|(open, _)| rest.starts_with(open)) {
            at += open.len() + rest[open.len()..].find(close)?;
            continue;
        }
        let mut quote = None;
        let end = rest.find(|c| {
            if matches!(c, '"' | '\'') && quote.is_none_or(|open| open == c) {
                quote = quote.xor(Some(c));
            }
            c == '>' && quote.is_none()
        })?;
        if rest.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else if !rest[..end].ends_with('/') {
            depth += 1;
        }
        let checked = LimitExceeded::check(depth, DEEPEST, "nested XML elements")
            .and(LimitExceeded::check(end, LONGEST_TAG, "bytes in an XML tag"));
        if let Err(limit) = checked {
            return Some((at, limit));
        }
        at += end;
    }
}
