//! What the label of a JFLAP transition reads, and where that is not what it seems to read.

use super::writer::label_of;
use super::{Reader, content};
use crate::Mend;
use basecheck_core::alphabet::{SymbolSet, Universe};
use basecheck_core::automaton::Automaton;
use basecheck_core::dfa::StateId;
use roxmltree::Node;

/// A mend copies a transition for each choice, so it is offered only for small ones.
const LONGEST_MENDED_TRANSITION: usize = 500;

const SEPARATORS: [char; 3] = [',', ' ', '|'];

impl Reader<'_> {
    pub(super) fn add_label(
        &mut self,
        automaton: &mut Automaton,
        from: StateId,
        node: Node,
        to: StateId,
    ) {
        let label = content(node);
        if matches!(label.as_str(), "λ" | "ε" | "ϵ") {
            let message = format!(
                "`{label}` is taken as the empty string; JFLAP takes it as a letter, and wants the \
                 label left blank"
            );
            self.warn(
                node.range(),
                message,
                self.relabelling("Leave it blank", node, &[String::new()]),
            );
            return automaton.add_move(from, None, to);
        }
        // Version 8, whose labels are `<input>`, writes a bracket as any other symbol.
        let has_ranges = node.has_tag_name("read")
            || label.chars().count() == "[a-z]".len() && label.ends_with(']');
        let Some((_, after_bracket)) = label.split_once('[').filter(|_| has_ranges) else {
            self.warn_of_choice(node, &label);
            return automaton.add_path(from, &label, to);
        };
        // JFLAP 7 looks at nothing but the first and the third character after a `[`.
        let mut characters = after_bracket.chars();
        let (Some(low), Some(high)) = (characters.next(), characters.nth(1)) else {
            let message = format!(
                "`{label}` is taken as it is written, but JFLAP fails on a `[` with no range"
            );
            let mend = self.relabelling("Write a range", node, &choices(&label));
            self.warn(node.range(), message, mend.filter(|_| label == "[" || label.ends_with(']')));
            return automaton.add_path(from, &label, to);
        };
        if label != format!("[{low}-{high}]") || low > high {
            let message = format!(
                "JFLAP takes `{label}` as the range from `{low}` to `{high}` and no more, and so it \
                 is taken here; give each symbol or range its own transition"
            );
            let mend = self.relabelling("Give each its own transition", node, &choices(&label));
            self.warn(node.range(), message, mend.filter(|_| label.starts_with('[')));
        }
        let range = SymbolSet::from_ranges([(low.into(), high.into())]);
        automaton.add_move(from, Some(range.intersection(&Universe::Characters.all())), to);
    }

    /// Students write `0,1` for a choice, and JFLAP reads all three characters.
    fn warn_of_choice(&mut self, node: Node, label: &str) {
        let is_one = |part: &str| part.chars().count() == 1;
        let ends = label.split_once("..").or(label.split_once('-'));
        let is_ordinary = |end: &str| is_one(end) && end.chars().all(char::is_alphanumeric);
        let range = ends.filter(|(low, high)| is_ordinary(low) && is_ordinary(high) && low < high);
        let labels = if is_one(label) {
            return;
        } else if let Some((low, high)) = range {
            Some(vec![format!("[{low}-{high}]")])
        } else if label.contains('+') && label.split('+').all(is_one) {
            alternatives(label, &['+'])
        } else if label.contains(SEPARATORS) {
            alternatives(label, &SEPARATORS)
        } else {
            return;
        };
        let message = format!(
            "as in JFLAP, this transition reads the whole string `{label}`; for a choice, give \
             each symbol its own transition"
        );
        let mend = self.relabelling("Make it a choice", node, &labels.unwrap_or_default());
        self.warn(node.range(), message, mend);
    }

    /// Replaces the transition of `node` with a copy for each of `labels`, which are XML.
    fn relabelling(&self, title: &str, node: Node, labels: &[String]) -> Option<Mend> {
        let transition = node.parent()?;
        if labels.is_empty() || transition.range().len() > LONGEST_MENDED_TRANSITION {
            return None;
        }
        let xml = node.document().input_text();
        let before = &xml[transition.range().start..node.range().start];
        let after = &xml[node.range().end..transition.range().end];
        let name = node.tag_name().name();
        let copy = |label| format!("{before}<{name}>{label}</{name}>{after}");
        let copies: Vec<String> = labels.iter().map(copy).collect();
        Some(Mend::editing(title, [self.edit(transition, copies.join("\n"))]))
    }
}

/// The labels, as XML, of the parts of `a, b, λ`.
fn alternatives(label: &str, separators: &[char]) -> Option<Vec<String>> {
    let as_xml = |part: &str| match part {
        "λ" | "ε" => Some(String::new()),
        _ => part.chars().map(|symbol| label_of(symbol).ok()).collect(),
    };
    label.split(separators).filter(|part| !part.is_empty()).map(as_xml).collect()
}

/// The labels, as XML, of the symbols and ranges in `[a-zA-Z_]` or `[0,9]`.
fn choices(label: &str) -> Vec<String> {
    let inside = label.strip_prefix('[').and_then(|it| it.strip_suffix(']')).unwrap_or(label);
    let mut rest: &[char] = &inside.chars().take(LONGEST_MENDED_TRANSITION).collect::<Vec<_>>();
    let mut labels = Vec::new();
    loop {
        rest = match rest {
            [] => return labels,
            [low, '-', high, after @ ..] if low.is_alphanumeric() && high.is_alphanumeric() => {
                labels.push(format!("[{}-{}]", low.min(high), low.max(high)));
                after
            }
            [',' | ' ', after @ ..] => after,
            [symbol, after @ ..] => {
                labels.extend(label_of(*symbol).ok());
                after
            }
        }
    }
}
