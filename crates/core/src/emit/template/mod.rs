//! Templates of generated code.
//!
//! ```text
//! @if lexer
//! enum {
//! @each conditions
//!     CONDITION_$name$ = $number$,
//! @end
//! };
//! @else
//! /* A regex has no conditions. */
//! @end
//! ```
//!
//! - `$name$` stands for a text.
//! - `@if flag`, or `@if !flag`, keeps or drops its lines. A flag that was never set is off.
//! - `@each list` repeats its lines for each item, whose names are looked up before the outer ones.
//!
//! A template is parsed before any value is put in, so a value is never read as a template.
//! Templates are ours and no input changes them, so a mistake in one panics. Each module has a
//! test that calls `assert_names_agree`, which reads every line, whether it is kept or dropped.

use std::str::Lines;

/// The files `templates/<part>.<extension>.in` beside the calling file, one after another.
macro_rules! template {
    ($extension:literal: $($part:literal),+) => {
        $crate::emit::template::Template(concat!(
            $(include_str!(concat!("templates/", $part, ".", $extension, ".in"))),+
        ))
    };
}
pub(super) use template;

#[derive(Clone, Copy)]
pub(super) struct Template(pub &'static str);

impl Template {
    pub(super) fn fill(self, values: &Values) -> String {
        let mut code = String::new();
        write(&self.parse(), &Scope { values, outer: None }, &mut code);
        code
    }

    /// Fills it without the last newline, to be a text in another template.
    pub(super) fn fragment(self, values: &Values) -> String {
        let mut code = self.fill(values);
        code.pop();
        code
    }

    fn parse(self) -> Vec<Node> {
        let (nodes, ending) = parse_block(&mut self.0.lines());
        assert_eq!(ending, None, "a template closes a block that is not open");
        nodes
    }
}

/// What a template is filled with.
#[derive(Default)]
pub(super) struct Values(Vec<(&'static str, Value)>);

enum Value {
    Text(String),
    Flag(bool),
    List(Vec<Values>),
}

impl Values {
    /// A text is written as it is, so a person's must be escaped for the language first.
    pub(super) fn set(&mut self, name: &'static str, text: impl ToString) {
        self.add(name, Value::Text(text.to_string()));
    }

    pub(super) fn flag(&mut self, name: &'static str, on: bool) {
        self.add(name, Value::Flag(on));
    }

    pub(super) fn list(&mut self, name: &'static str, items: impl IntoIterator<Item = Values>) {
        self.add(name, Value::List(items.into_iter().collect()));
    }

    /// A list whose items each have one text, called `item_name`.
    pub(super) fn list_of(
        &mut self,
        name: &'static str,
        item_name: &'static str,
        texts: impl IntoIterator<Item = String>,
    ) {
        self.list(name, texts.into_iter().map(|text| Self(vec![(item_name, Value::Text(text))])));
    }

    fn add(&mut self, name: &'static str, value: Value) {
        assert!(self.get(name).is_none(), "`{name}` is given twice");
        self.0.push((name, value));
    }

    fn get(&self, wanted: &str) -> Option<&Value> {
        self.0.iter().find(|(name, _)| *name == wanted).map(|(_, value)| value)
    }
}

/// The values of a list's item, inside those of the lists around it.
struct Scope<'a> {
    values: &'a Values,
    outer: Option<&'a Scope<'a>>,
}

impl Scope<'_> {
    fn get(&self, name: &str) -> Option<&Value> {
        self.values.get(name).or_else(|| self.outer?.get(name))
    }
}

enum Node {
    Literal(&'static str),
    Placeholder(&'static str),
    If { flag: &'static str, on: Vec<Node>, off: Vec<Node> },
    Each { list: &'static str, body: Vec<Node> },
}

/// Reads up to an `@else` or `@end` of its own, which it returns too, or else to the last line.
fn parse_block(lines: &mut Lines<'static>) -> (Vec<Node>, Option<&'static str>) {
    let mut nodes = Vec::new();
    while let Some(line) = lines.next() {
        if line == "@else" || line == "@end" {
            return (nodes, Some(line));
        } else if let Some(condition) = line.strip_prefix("@if ") {
            nodes.push(parse_if(condition, lines));
        } else if let Some(list) = line.strip_prefix("@each ") {
            let (body, ending) = parse_block(lines);
            assert_eq!(ending, Some("@end"), "`{line}` is not closed");
            nodes.push(Node::Each { list, body });
        } else {
            parse_line(line, &mut nodes);
        }
    }
    (nodes, None)
}

fn parse_if(condition: &'static str, lines: &mut Lines<'static>) -> Node {
    let (first, mut ending) = parse_block(lines);
    let mut second = Vec::new();
    if ending == Some("@else") {
        (second, ending) = parse_block(lines);
    }
    assert_eq!(ending, Some("@end"), "`@if {condition}` is not closed");
    match condition.strip_prefix('!') {
        Some(flag) => Node::If { flag, on: second, off: first },
        None => Node::If { flag: condition, on: first, off: second },
    }
}

fn parse_line(line: &'static str, nodes: &mut Vec<Node>) {
    assert!(!line.trim_start().starts_with('@'), "`{line}` is no directive");
    let mut rest = line;
    while let Some((before, after)) = rest.split_once('$') {
        let Some((name, after)) = after.split_once('$') else { panic!("`{line}` has a lone $") };
        nodes.push(Node::Literal(before));
        nodes.push(Node::Placeholder(name));
        rest = after;
    }
    nodes.push(Node::Literal(rest));
    nodes.push(Node::Literal("\n"));
}

fn write(nodes: &[Node], scope: &Scope, code: &mut String) {
    for node in nodes {
        match node {
            Node::Literal(text) => code.push_str(text),
            Node::Placeholder(name) => match scope.get(name) {
                Some(Value::Text(text)) => code.push_str(text),
                _ => panic!("`{name}` has no text"),
            },
            Node::If { flag, on, off } => match scope.get(flag) {
                Some(Value::Flag(true)) => write(on, scope, code),
                Some(Value::Flag(false)) | None => write(off, scope, code),
                _ => panic!("`{flag}` is no flag"),
            },
            Node::Each { list, body } => {
                let Some(Value::List(items)) = scope.get(list) else {
                    panic!("`{list}` is no list")
                };
                for item in items {
                    write(body, &Scope { values: item, outer: Some(scope) }, code);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests;
#[cfg(test)]
pub(super) use tests::assert_names_agree;
