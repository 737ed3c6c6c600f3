//! The tables in flex's generated C, read back so that its automaton can be compared with ours.

use basecheck_core::dfa::StateId;
use basecheck_core::lexer::Lexer;
use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::process::Command;

/// In flex's lists of accepted rules, the marks of a rule's end and of its head's end.
const TRAILING: usize = 0x2000;
const TRAILING_HEAD: usize = 0x4000;

pub struct FlexTables {
    /// Each array's cells and their width.
    arrays: HashMap<String, (Vec<usize>, usize)>,
    /// The number that flex gives its default rule, after all the others.
    default_rule: usize,
    /// Without a `^` rule, flex never enters the starts for a line's start.
    has_line_starts: bool,
}

impl FlexTables {
    /// Runs `flex -Cem`; `None` if it refuses the file.
    pub fn of(file: &Path) -> Option<Self> {
        // A file may ask for a header, which lands in the working directory.
        let scratch = tempfile::tempdir().unwrap();
        let mut flex = Command::new("flex");
        flex.args(["-Cem", "-t"]).arg(file).current_dir(&scratch);
        let output = flex.output().expect("flex is missing; `cargo xtask test` installs it");
        let code = String::from_utf8_lossy(&output.stdout);
        let rules =
            code.split("#define YY_NUM_RULES ").nth(1).filter(|_| output.status.success())?;
        let default_rule = rules.lines().next()?.parse().ok()?;

        let array =
            regex::Regex::new(r"static const (\w+) yy_([a-z]+)\[[0-9]+\] =([^;]*);").unwrap();
        let arrays = array.captures_iter(&code).map(|found| {
            let width = [("YY_CHAR", 1), ("flex_int16_t", 2)].iter().find(|it| it.0 == &found[1]);
            let cells = found[3].split(|it: char| !it.is_ascii_digit()).flat_map(str::parse);
            (found[2].to_owned(), (cells.collect(), width.map_or(4, |it| it.1)))
        });
        let has_line_starts = code.contains("+= YY_AT_BOL()");
        Some(Self { arrays: arrays.collect(), default_rule, has_line_starts })
    }

    pub fn rule_count(&self) -> usize {
        self.default_rule - 1
    }

    /// Whether an `%option` has not overruled `-Cem`.
    pub fn is_compressed(&self) -> bool {
        ["ec", "meta", "def"].iter().all(|&name| self.arrays.contains_key(name))
    }

    pub fn bytes(&self) -> usize {
        let names = ["accept", "ec", "meta", "base", "def", "nxt", "chk"];
        names.iter().map(|&name| self.arrays[name].0.len() * self.arrays[name].1).sum()
    }

    /// The first input on which the two automata accept different rules. NUL is left out, as
    /// flex keeps its move in code.
    pub fn difference(&self, lexer: &Lexer) -> Option<String> {
        let [ec, meta, base, default, next, check] =
            ["ec", "meta", "base", "def", "nxt", "chk"].map(|name| &self.arrays[name].0);
        let jam = self.arrays["accept"].0.len() - 1 - usize::from(self.has_lists());
        let step = |mut state: usize, byte: usize| {
            let mut class = ec[byte];
            while check[base[state] + class] != state {
                state = default[state];
                if state > jam {
                    class = meta[class];
                }
            }
            next[base[state] + class]
        };
        let mut kinds = HashSet::new();
        let ours = |byte: usize| lexer.machine.alphabet.class_of(byte as u32);
        let bytes: Vec<_> =
            (1..256).filter(|&it| ec[it] != 0 && kinds.insert((ec[it], ours(it)))).collect();

        let starts = lexer.machine.dfa.starts().iter().enumerate();
        let mut pending: Vec<(usize, StateId, String)> =
            starts.map(|(at, &start)| (at + 1, start, format!("from start {at}: "))).collect();
        if !self.has_line_starts {
            pending = pending.into_iter().step_by(2).collect();
        }
        let mut seen = HashSet::new();
        while let Some((theirs, ours, text)) = pending.pop() {
            for &byte in &bytes {
                let pair = (step(theirs, byte), lexer.machine.next(ours, byte as u32));
                if seen.insert(pair) {
                    let text = format!("{text}{}", (byte as u8).escape_ascii());
                    let rules = (self.accept(pair.0), lexer.machine.dfa.accept(pair.1) as usize);
                    if rules.0 != rules.1 {
                        return Some(format!(
                            "{text} is flex's rule {}, and our {}",
                            rules.0, rules.1
                        ));
                    }
                    pending.push((pair.0, pair.1, text));
                }
            }
        }
        None
    }

    /// With `REJECT` or variable trailing context, a state has a list of rules.
    fn has_lists(&self) -> bool {
        self.arrays.contains_key("acclist")
    }

    fn accept(&self, state: usize) -> usize {
        let accept = &self.arrays["accept"].0;
        let rule = if self.has_lists() {
            let list = &self.arrays["acclist"].0[accept[state]..accept[state + 1]];
            list.iter().find(|&rule| rule & TRAILING_HEAD == 0).map_or(0, |rule| rule & !TRAILING)
        } else {
            accept[state]
        };
        if rule >= self.default_rule { 0 } else { rule }
    }
}
