//! Sets of terminals as the books write them.

use super::context_free::{END, Grammar, SymbolId};
use super::sentence::unquoted;

/// `{ (, id }`, with `ε` last if the set `has_empty`, or `∅`. A terminal that could be taken for a
/// part of the notation gets quotes.
///
/// ```
/// use basecheck_core::grammar::set_text;
///
/// assert_eq!(set_text(["id", ","], true), "{ id, ',', ε }");
/// ```
pub fn set_text<'a>(names: impl IntoIterator<Item = &'a str>, has_empty: bool) -> String {
    let member = |name: &str| {
        let is_notation = name.contains([',', '{', '}']) || matches!(name, "ε" | "∅");
        if is_notation && unquoted(name).is_none() { format!("'{name}'") } else { name.to_owned() }
    };
    let mut members: Vec<String> = names.into_iter().map(member).collect();
    if has_empty {
        members.push("ε".to_owned());
    }
    if members.is_empty() { "∅".to_owned() } else { format!("{{ {} }}", members.join(", ")) }
}

impl Grammar {
    /// These terminals as [`set_text`] writes them, with the end of the input after the others.
    pub fn spell_set(&self, set: impl IntoIterator<Item = SymbolId>, has_empty: bool) -> String {
        self.spell_set_within(set, has_empty, usize::MAX)
    }

    /// As [`Self::spell_set`], with `…` in place of those after the first `most`.
    pub fn spell_set_within(
        &self,
        set: impl IntoIterator<Item = SymbolId>,
        has_empty: bool,
        most: usize,
    ) -> String {
        let mut terminals: Vec<SymbolId> = set.into_iter().collect();
        terminals.sort_by_key(|&terminal| terminal == END);
        let names = terminals.iter().take(most).map(|&terminal| self.name(terminal));
        set_text(names.chain((terminals.len() > most).then_some("…")), has_empty)
    }
}
