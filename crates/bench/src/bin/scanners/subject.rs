//! A lexer under test, and its patterns in the syntax of each peer.
//!
//! The examples write every literal in quotes or brackets, so translating them is a matter of
//! spelling. That all contenders give the same tokens is checked on each run.

use basecheck_core::lexer::{Lexer, SourceEncoding, Specification, read};

pub struct Subject {
    pub name: &'static str,
    pub source: &'static str,
    pub specification: Specification,
    pub lexer: Lexer,
    pub input: Vec<u8>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Syntax {
    Re2c,
    /// That of the `regex` crate, which JavaScript shares.
    Regex,
}

impl Subject {
    pub fn new(name: &'static str, source: &'static str, input: Vec<u8>) -> crate::Result<Self> {
        let specification = read(source, SourceEncoding::Utf8).map_err(|it| it[0].to_string())?;
        let lexer = Lexer::new(&specification, &Default::default())?;
        Ok(Self { name, source, specification, lexer, input })
    }

    pub fn ignores_case(&self) -> bool {
        self.source.contains("case-insensitive")
    }

    /// The text before `%%`.
    pub fn definitions(&self) -> &str {
        self.source.split("\n%%").next().unwrap_or_default()
    }

    /// Each rule's pattern, in order.
    pub fn patterns(&self, syntax: Syntax) -> Vec<String> {
        self.specification.rules.iter().map(|rule| self.translate(&rule.text, syntax)).collect()
    }

    fn translate(&self, mut pattern: &str, syntax: Syntax) -> String {
        let open = if syntax == Syntax::Regex { "(?:" } else { "(" };
        let mut written = String::new();
        while !pattern.is_empty() {
            let (token, rest) = pattern.split_at(token_length(pattern.as_bytes()));
            let inside = token.get(1..token.len() - 1).unwrap_or_default();
            let definition = || {
                let mut lines = self.definitions().lines().filter_map(|it| it.split_once(' '));
                lines.find(|line| line.0 == inside).map(|line| line.1.trim())
            };
            written += &match (token.as_bytes()[0], definition()) {
                (b'{', Some(text)) => format!("{open}{})", self.translate(text, syntax)),
                (b'(', _) => open.to_owned(),
                (b'.', _) => "[^\\n]".to_owned(),
                (b'"', _) if syntax == Syntax::Regex => format!("(?:{})", escaped(inside)),
                _ => token.to_owned(),
            };
            pattern = rest;
        }
        written
    }
}

fn token_length(pattern: &[u8]) -> usize {
    let closer = match pattern[0] {
        b'"' => b'"',
        b'[' => b']',
        b'{' => b'}',
        _ => return 1,
    };
    let mut at = 1;
    while pattern[at] != closer {
        at += 1 + usize::from(pattern[at] == b'\\');
    }
    at + 1
}

fn escaped(quoted: &str) -> String {
    let escape = |it: char| match it {
        _ if it.is_ascii_alphanumeric() || it == '_' => it.to_string(),
        _ => format!("\\x{:02X}", u32::from(it)),
    };
    quoted.replace("\\\\", "\\").chars().map(escape).collect()
}
