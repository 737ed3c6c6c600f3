//! JFLAP's grammar files. In JFLAP 7 each character is a symbol, and a capital is a variable.
//! JFLAP 8 lists its symbols, which may be longer.

use super::{Reader, child, content, tag};
use crate::{Failure, Mend, Problem};
use basecheck_core::LimitExceeded;
use basecheck_core::grammar::{self, Mention, Production, Reading};
use roxmltree::Node;
use std::collections::HashMap;

/// In bytes, which bounds the search for the longest symbol.
const LONGEST_SYMBOL: usize = 100;

/// Whether a JFLAP file says that it holds a grammar.
pub(crate) fn is_grammar(source: &str) -> bool {
    let signs = ["<type>grammar<", "type=\"grammar\"", "<production>"];
    let is_other = source.contains("<type>lsystem<");
    super::looks_like_jflap(source) && signs.iter().any(|it| source.contains(it)) && !is_other
}

/// The grammar, and the warnings about the file that are not the grammar's own.
pub(crate) fn read(field: &str, source: &str) -> Result<(Reading, Vec<Problem>), Failure> {
    let skipped = source.len() - source.trim_start().len();
    let mut reader = Reader { field, source, skipped, errors: Vec::new(), warnings: Vec::new() };
    let xml = reader.parse()?;
    let root = xml.root_element();
    let is_version_7 = child(root, "type").is_some_and(|it| content(it).trim() == "grammar");
    let (productions, start) = if is_version_7 {
        (reader.productions(root, ["left", "right"], &Alphabet::default())?, None)
    } else if let Some(structure) = part(root, "grammar") {
        let alphabet = reader.alphabet(structure)?;
        let set = part(structure, "production_set").unwrap_or(structure);
        let start = part(structure, "start_var").and_then(|it| child(it, "value"));
        let start = start.and_then(|it| reader.symbols(it, &alphabet).pop());
        (reader.productions(set, ["lhs", "rhs"], &alphabet)?, start)
    } else {
        let message = "this JFLAP file holds no grammar; an automaton opens on the regex page";
        return Err(reader.problem(tag(root), message).into());
    };
    let reading = grammar::from_productions(&productions, start.as_ref());
    Ok((reading.map_err(|errors| Problem::all(field, source, &errors))?, reader.warnings))
}

/// The `<structure>` of this type, at or within a node of a JFLAP 8 file.
fn part<'a, 'input>(node: Node<'a, 'input>, kind: &str) -> Option<Node<'a, 'input>> {
    node.descendants().find(|it| it.has_tag_name("structure") && it.attribute("type") == Some(kind))
}

/// The symbols that a file lists, each with whether it is a variable.
#[derive(Default)]
struct Alphabet {
    symbols: HashMap<String, bool>,
    longest: usize,
}

impl Alphabet {
    /// The longest symbol that `text` begins with, or else its first character.
    fn first_symbol<'a>(&self, text: &'a str) -> Option<(&'a str, bool)> {
        let first = text.chars().next()?;
        let mut prefixes = (1..=self.longest).rev().filter_map(|length| text.get(..length));
        let listed = prefixes.find_map(|it| Some((it, *self.symbols.get(it)?)));
        Some(listed.unwrap_or((&text[..first.len_utf8()], first.is_uppercase())))
    }
}

impl Reader<'_> {
    fn alphabet(&self, structure: Node) -> Result<Alphabet, Problem> {
        let mut alphabet = Alphabet::default();
        for (kind, is_variable) in [("terminal_alph", false), ("variable_alph", true)] {
            let symbols = part(structure, kind).into_iter().flat_map(|it| it.children());
            for symbol in symbols.filter(|it| it.has_tag_name("symbol")) {
                let name = content(symbol);
                LimitExceeded::check(name.len(), LONGEST_SYMBOL, "bytes in a symbol")
                    .map_err(|limit| self.problem(tag(symbol), limit.to_string()))?;
                alphabet.longest = alphabet.longest.max(name.len());
                alphabet.symbols.insert(name, is_variable);
            }
        }
        Ok(alphabet)
    }

    fn productions(
        &mut self,
        parent: Node,
        sides: [&str; 2],
        alphabet: &Alphabet,
    ) -> Result<Vec<Production>, Problem> {
        let mut productions = Vec::new();
        for production in parent.children().filter(|it| it.has_tag_name("production")) {
            let [left, right] = sides.map(|side| child(production, side));
            let place = |side: Option<Node>| side.map_or(tag(production), |it| it.range());
            let [mut variables, mut symbols] = [left, right]
                .map(|side| side.map(|it| self.symbols(it, alphabet)).unwrap_or_default());
            variables.retain(|symbol| symbol.name != "' '");
            if variables.is_empty() && symbols.is_empty() {
                continue;
            }
            let Some(variable) =
                variables.pop().filter(|it| it.is_variable && variables.is_empty())
            else {
                let message =
                    "this JFLAP grammar is not context-free: a left side must be one variable";
                return Err(self.problem(place(left), message));
            };
            if let Some(right) = right {
                self.settle_oddities(&mut symbols, right);
            }
            productions.push(Production {
                left: variable,
                right: symbols,
                span: self.in_source(place(right)),
            });
        }
        Ok(productions)
    }

    fn symbols(&self, side: Node, alphabet: &Alphabet) -> Vec<Mention> {
        let text = content(side);
        let mut rest = text.as_str();
        let mut symbols = Vec::new();
        while let Some((symbol, is_variable)) = alphabet.first_symbol(rest) {
            let name = if symbol == " " { "' '" } else { symbol }.to_owned();
            symbols.push(Mention { name, span: self.in_source(side.range()), is_variable });
            rest = &rest[symbol.len()..];
        }
        symbols
    }

    /// Warns of what JFLAP takes as a terminal, though its writer hardly meant one.
    fn settle_oddities(&mut self, symbols: &mut Vec<Mention>, right: Node) {
        let has = |name: &str| symbols.iter().any(|symbol| symbol.name == name);
        if symbols.len() == 1 && ["λ", "ε", "ϵ"].into_iter().any(has) {
            let message = format!(
                "`{}` is taken as the empty string; JFLAP takes it as a letter, and wants the \
                 right side left blank",
                symbols.remove(0).name
            );
            let blank = self.edit(right, format!("<{}/>", right.tag_name().name()));
            self.warn(right.range(), message, Some(Mend::editing("Leave it blank", [blank])));
        } else if has("|") || has("' '") {
            let message = "as in JFLAP, a space or a `|` here is a terminal; give each alternative \
                           its own production, with no spaces";
            self.warn(right.range(), message, None);
        }
    }
}
