//! Large sets under the names that the pattern gives them: `\p{Han}` reads better than its ranges.

use crate::views::graph::Drawing;
use basecheck_core::alphabet::{SymbolSet, Universe};
use basecheck_core::dfa::{Machine, StateId};
use basecheck_core::regex::{Ast, NodeKind};

const MOST_NAMES: usize = 40;

pub(super) struct SetNames(Vec<(SymbolSet, String)>);

impl SetNames {
    pub(super) fn new(source: &str, ast: &Ast) -> Self {
        let mut names = Vec::new();
        for node in ast.nodes() {
            if let NodeKind::Set(set) = &node.kind
                && set.ranges().len() > 5
                && node.span.len() <= 30
                && names.len() < MOST_NAMES
            {
                let written = &source[node.span.clone()];
                names.push((set.clone(), written.to_owned()));
                names.push((Universe::Characters.all().difference(set), format!("not {written}")));
            }
        }
        Self(names)
    }

    pub(super) fn of(&self, set: &SymbolSet) -> Option<String> {
        self.0.iter().find(|named| named.0 == *set).map(|named| named.1.clone())
    }

    /// Relabels the edges of a machine's drawing that carry exactly such a set.
    pub(super) fn relabel(&self, drawing: &mut Drawing, machine: &Machine) {
        for edge in &mut drawing.graph.edges {
            let (from, to) = (drawing.states[edge.from], drawing.states[edge.to]);
            let row = machine.dfa.row(from as StateId).iter().enumerate();
            let classes = row.filter(|it| *it.1 as usize == to).map(|it| it.0);
            let ranges = classes.flat_map(|class| machine.alphabet.members(class).ranges());
            if let Some(name) = self.of(&SymbolSet::from_ranges(ranges.copied())) {
                edge.label = name;
                edge.whole_label.clear();
            }
        }
    }
}
