//! Names for nonterminals: ones that arrow notation can write, and that no other symbol has.

use crate::grammar::arrow::spelling::is_name;
use crate::grammar::sentence::unquoted;
use rustc_hash::{FxHashMap, FxHashSet};

const MOST_PRIMES: usize = 3;

const MARK_NAMES: [(&str, &str); 16] = [
    ("+", "plus"),
    ("-", "minus"),
    ("*", "star"),
    ("/", "slash"),
    ("(", "lparen"),
    (")", "rparen"),
    ("[", "lbracket"),
    ("]", "rbracket"),
    ("{", "lbrace"),
    ("}", "rbrace"),
    (",", "comma"),
    (";", "semicolon"),
    (":", "colon"),
    (".", "dot"),
    ("=", "equals"),
    ("|", "bar"),
];

#[derive(Clone, Debug, Default)]
pub(super) struct Namer {
    taken: FxHashSet<String>,
    /// The last number that was tried after each stem.
    numbers: FxHashMap<String, usize>,
}

impl Namer {
    /// Keeps new names clear of this one, with and without its quotes.
    pub(super) fn reserve(&mut self, name: &str) {
        self.taken.insert(name.to_owned());
        self.taken.extend(unquoted(name).map(str::to_owned));
    }

    fn claim(&mut self, name: &str) -> bool {
        is_name(name) && self.taken.insert(name.to_owned())
    }

    /// `wanted`, or else as near to it as can be: `list(item)` gives `list_item`.
    pub(super) fn like(&mut self, wanted: &str) -> String {
        if self.claim(wanted) {
            return wanted.to_owned();
        }
        let plain = plain(wanted);
        if self.claim(&plain) { plain } else { self.numbered(&plain) }
    }

    /// `E'`, `E''`, `E'''`, and then numbers.
    pub(super) fn primed(&mut self, name: &str) -> String {
        let mut candidates = (1..=MOST_PRIMES).map(|count| with_suffix(name, &"'".repeat(count)));
        let primed = candidates.find(|candidate| self.claim(candidate));
        primed.unwrap_or_else(|| self.numbered(name))
    }

    /// `S0` for `S`.
    pub(super) fn start_before(&mut self, name: &str) -> String {
        self.like(&with_suffix(name, "0"))
    }

    /// `T_a` for `a`, and `T_plus` for `+`.
    pub(super) fn stand_in_for(&mut self, terminal: &str) -> String {
        let text = unquoted(terminal).unwrap_or(terminal);
        match MARK_NAMES.iter().find(|(mark, _)| *mark == text) {
            Some((_, word)) => self.like(&format!("T_{word}")),
            None if text.contains(char::is_alphanumeric) => self.like(&format!("T_{text}")),
            None => self.numbered("T"),
        }
    }

    /// `A_1`, `A_2` and so on.
    pub(super) fn numbered(&mut self, name: &str) -> String {
        // An angled name may be too long to take a number.
        let has_room = is_name(&with_suffix(name, "_1000000"));
        let name = if has_room { name.to_owned() } else { plain(name) };
        loop {
            let number = self.numbers.entry(with_suffix(&name, "")).or_default();
            *number += 1;
            let candidate = with_suffix(&name, &format!("_{number}"));
            if self.taken.insert(candidate.clone()) {
                return candidate;
            }
        }
    }
}

/// The name with a suffix in place of its primes, inside its angle brackets if it has them.
fn with_suffix(name: &str, suffix: &str) -> String {
    let open = name.trim_end_matches(['>', '⟩', '〉']);
    format!("{}{suffix}{}", open.trim_end_matches('\''), &name[open.len()..])
}

/// Its ASCII letters and digits, with `_` for whatever is between them.
fn plain(name: &str) -> String {
    let words = name.split(|it: char| !it.is_ascii_alphanumeric()).filter(|it| !it.is_empty());
    let joined = words.collect::<Vec<_>>().join("_");
    if joined.is_empty() { "N".to_owned() } else { joined }
}
