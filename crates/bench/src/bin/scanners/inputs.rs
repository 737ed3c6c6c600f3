//! JSON and SQL that never repeat: seeded random shapes, filled with the words of real text.

use fastrand::Rng;
use std::fmt::Write;

pub struct Writer<'a> {
    words: Vec<&'a str>,
    random: Rng,
    text: String,
}

impl<'a> Writer<'a> {
    pub fn new(prose: &'a [u8]) -> Self {
        let words = prose.split(|byte| !byte.is_ascii_alphabetic() && *byte != b'_');
        let words = words.filter(|it| (2..16).contains(&it.len())).flat_map(std::str::from_utf8);
        Self { words: words.collect(), random: Rng::with_seed(6), text: String::new() }
    }

    pub fn json(&mut self, bytes: usize) -> Vec<u8> {
        while self.text.len() < bytes {
            let indent = self.random.bool().then_some(0);
            self.container(3, indent);
            self.text.push('\n');
        }
        std::mem::take(&mut self.text).into_bytes()
    }

    pub fn sql(&mut self, bytes: usize) -> Vec<u8> {
        while self.text.len() < bytes {
            let template = self.pick(&[
                "SELECT <columns>\nFROM <name> <joins>\nWHERE <test>\nORDER BY <column> DESC;",
                "select <column>, count(*) from <name> where <test> group by <column> limit <n>;",
                "INSERT INTO <name> (<columns>)\nVALUES (<values>),\n       (<values>);",
                "UPDATE <name> SET <name> = <value>, <name> = <column> + <n> WHERE <test>;",
                "delete from <name> where <column> in (select <column> from <name> where <test>);",
                "CREATE TABLE <name> (\n    <name> integer PRIMARY KEY,\n    <name> text NOT NULL,\n    \
                 <name> numeric(<n>) DEFAULT <value>\n);",
                "-- <phrase>",
                "/* <phrase>\n   <phrase> */",
            ]);
            self.fill(template);
            self.text.push('\n');
        }
        std::mem::take(&mut self.text).into_bytes()
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    /// Writes a template, with something new for each `<hole>`.
    fn fill(&mut self, template: &str) {
        for (index, piece) in template.split(['<', '>']).enumerate() {
            let choices: &[&str] = match piece {
                _ if index % 2 == 0 => {
                    self.text += piece;
                    continue;
                }
                "name" => {
                    self.text += self.words[self.random.usize(..self.words.len())];
                    continue;
                }
                "n" => {
                    let bound = 10_u32.pow(self.random.u32(1..8));
                    let _ = write!(self.text, "{}", self.random.u32(..bound));
                    continue;
                }
                "compare" => {
                    let operator = self.pick(&["=", "=", "<", ">=", "<>", "LIKE"]);
                    self.text += operator;
                    continue;
                }
                "phrase" => &["<name>", "<name> <phrase>", "<name> <name> <phrase>"],
                "column" => &["<name>", "<name>.<name>", "<name>.<name>", "\"<name> <name>\""],
                "columns" => &["<column>", "<column>, <columns>", "<column>, <columns>"],
                "value" => &["<n>", "<n>.<n>", "'<phrase>'", "'<name>''s'", "NULL", "?", "-<n>"],
                "values" => &["<value>", "<value>, <values>", "<value>, <value>, <values>"],
                "joins" => &["", "<name>\nLEFT JOIN <name> ON <column> = <column> <joins>"],
                "test" => &["<column> <compare> <value>", "<column> IS NULL", "<both>"],
                "both" => &["<test> AND <test>", "(<test> or <test>)"],
                "scalar" => &["<n>", "-<n>.<n>", "<n>.<n>e-7", "true", "false", "null"],
                _ => &["\"<name>\"", "\"<phrase>\"", "\"<phrase>\\n<phrase> \\u00e9\""],
            };
            let choice = self.pick(choices);
            self.fill(choice);
        }
    }

    /// An object or an array, laid out over lines if it has an `indent`.
    fn container(&mut self, depth: usize, indent: Option<usize>) {
        let is_object = self.random.usize(..3) > 0;
        let new_line =
            |more| indent.map(|it| format!("\n{:1$}", "", it + more)).unwrap_or_default();
        self.text.push(if is_object { '{' } else { '[' });
        for index in 0..self.random.usize(1..9) {
            self.text += if index > 0 { "," } else { "" };
            self.text += &new_line(2);
            if is_object {
                self.fill(if indent.is_some() { "\"<name>\": " } else { "\"<name>\":" });
            }
            match self.random.usize(..5) {
                0 if depth > 0 => self.container(depth - 1, indent.map(|it| it + 2)),
                0..3 => self.fill("<string>"),
                _ => self.fill("<scalar>"),
            }
        }
        self.text += &new_line(0);
        self.text.push(if is_object { '}' } else { ']' });
    }
}
