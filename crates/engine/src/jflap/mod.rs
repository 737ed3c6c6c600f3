//! Finite automata in JFLAP's `.jff` files, in and out.

#[cfg(test)]
mod tests;
mod writer;

pub(crate) use writer::write;

use crate::{Failure, Problem};
use basecheck_core::alphabet::{SymbolSet, Universe};
use basecheck_core::automaton::Automaton;
use basecheck_core::dfa::StateId;
use basecheck_core::{LimitExceeded, Limits, Span};
use roxmltree::{Document, Node};
use std::collections::HashMap;

/// JFLAP nests four deep. The XML reader recurses, so far deeper files are refused before it runs.
const DEEPEST: usize = 64;
/// The XML reader's time grows with the square of a tag's attributes.
const LONGEST_TAG: usize = 10_000;
/// Placing a problem costs a pass over the text before it.
const MOST_PROBLEMS: usize = 200;

/// Whether a source is meant as a JFLAP file and not as a regex.
pub(crate) fn looks_like_jflap(source: &str) -> bool {
    let source = source.trim();
    let opens = ["<?xml", "<structure", "<!--"].iter().any(|start| source.starts_with(start));
    opens && ["\n", "<type>", "JFLAP"].iter().any(|sign| source.contains(sign))
}

/// Reads the text of `field` as a finite automaton, and returns it with any warnings.
pub(crate) fn read(field: &str, source: &str) -> Result<(Automaton, Vec<Problem>), Failure> {
    // XML allows nothing before its declaration, but a pasted file often has a blank line there.
    let skipped = source.len() - source.trim_start().len();
    let mut reader = Reader { field, source, skipped, errors: Vec::new(), warnings: Vec::new() };
    let xml = reader.parse()?;
    reader.check_kind(xml.root_element())?;
    let automaton = reader.automaton(xml.root_element());
    reader.errors.sort_by_key(|error| error.start);
    if reader.errors.is_empty() {
        Ok((automaton, reader.warnings))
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

    fn check_kind(&self, root: Node) -> Result<(), Problem> {
        if !root.has_tag_name("structure") {
            let name = root.tag_name().name();
            let message = format!("this is not a JFLAP file: it begins <{name}>, not <structure>");
            return Err(self.problem(tag(root), message));
        }
        let Some(kind) = child(root, "type") else {
            let message = match root.attribute("type") {
                Some(_) => "this file is in JFLAP 8's format; save it from JFLAP 7",
                None => "this JFLAP file has no <type>; a finite automaton has <type>fa</type>",
            };
            return Err(self.problem(tag(root), message));
        };
        let holds = match content(kind).trim() {
            "fa" => return Ok(()),
            "pda" => "a pushdown automaton (PDA)".to_owned(),
            "turing" | "turingbb" => "a Turing machine".to_owned(),
            "mealy" => "a Mealy machine".to_owned(),
            "moore" => "a Moore machine".to_owned(),
            "grammar" => "a grammar".to_owned(),
            "re" => "a regular expression (paste its text, in the textbook syntax)".to_owned(),
            other => format!("something of type `{other}`"),
        };
        let message = format!("this JFLAP file holds {holds}, not a finite automaton");
        Err(self.problem(kind.range(), message))
    }

    fn automaton(&mut self, root: Node) -> Automaton {
        // Before JFLAP 6, states stood directly in the structure.
        let parent = child(root, "automaton").unwrap_or(root);
        let all = |name| parent.children().filter(move |node| node.has_tag_name(name));
        let mut automaton = Automaton::default();
        let mut numbers = HashMap::new();
        for state in all("state") {
            let Some(id) = state.attribute("id").map(str::trim) else {
                self.error(tag(state), "this state has no id");
                continue;
            };
            let name = state.attribute("name").map(str::trim).filter(|name| !name.is_empty());
            let name = name.map_or_else(|| format!("q{id}"), str::to_owned);
            let number = automaton.add_state(&name, self.in_source(tag(state)));
            if numbers.insert(id, number).is_some() {
                self.error(tag(state), format!("an earlier state has the id `{id}` too"));
            }
            if child(state, "initial").is_some() {
                automaton.set_start(number);
            }
            if child(state, "final").is_some() {
                automaton.set_accepting(number);
            }
        }
        if !automaton.states().iter().any(|state| state.start) {
            let message = "no state is initial; in JFLAP, right-click a state and tick Initial";
            self.error(tag(parent), message);
        }
        for transition in all("transition") {
            let ends = ["from", "to"].map(|end| self.end(transition, end, &numbers));
            if let [Some(from), Some(to)] = ends {
                self.add_transition(&mut automaton, from, child(transition, "read"), to);
            }
            let most = Limits::default().nfa_states;
            if let Err(limit) = LimitExceeded::check(automaton.states().len(), most, "NFA states") {
                self.error(tag(transition), limit.to_string());
                break;
            }
        }
        automaton
    }

    fn end(
        &mut self,
        transition: Node,
        end: &str,
        numbers: &HashMap<&str, StateId>,
    ) -> Option<StateId> {
        let Some(node) = child(transition, end) else {
            self.error(tag(transition), format!("this transition has no <{end}>"));
            return None;
        };
        let id = content(node);
        let number = numbers.get(id.trim()).copied();
        if number.is_none() {
            self.error(node.range(), format!("no state has the id `{}`", id.trim()));
        }
        number
    }

    fn add_transition(
        &mut self,
        automaton: &mut Automaton,
        from: StateId,
        read: Option<Node>,
        to: StateId,
    ) {
        let Some(read) = read else { return automaton.add_move(from, None, to) };
        let label = content(read);
        match label.chars().take(6).collect::<Vec<_>>()[..] {
            ['λ' | 'ε' | 'ϵ'] => {
                let message = format!(
                    "`{label}` is taken as the empty string; JFLAP takes it as a letter, and wants \
                     the label left blank"
                );
                self.warn(read.range(), message);
                automaton.add_move(from, None, to);
            }
            ['[', low, '-', high, ']'] if low <= high => {
                let range = SymbolSet::from_ranges([(low.into(), high.into())]);
                automaton.add_move(from, Some(range.intersection(&Universe::Characters.all())), to);
            }
            ref symbols => {
                if symbols.len() > 1 && label.contains([',', ' ', '|']) {
                    let message = format!(
                        "as in JFLAP, this transition reads the whole string `{label}`; for a \
                         choice, give each symbol its own transition"
                    );
                    self.warn(read.range(), message);
                }
                automaton.add_path(from, &label, to);
            }
        }
    }

    fn error(&mut self, span: Span, message: impl Into<String>) {
        if self.errors.len() < MOST_PROBLEMS {
            self.errors.push(self.problem(span, message));
        }
    }

    fn warn(&mut self, span: Span, message: String) {
        if self.warnings.len() < MOST_PROBLEMS {
            self.warnings.push(self.problem(span, message).warning());
        }
    }

    fn problem(&self, span: Span, message: impl Into<String>) -> Problem {
        Problem::at(self.field, self.source, self.in_source(span), message.into())
    }

    fn in_source(&self, span: Span) -> Span {
        span.start + self.skipped..span.end + self.skipped
    }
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
