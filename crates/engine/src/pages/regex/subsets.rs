//! The DFA stage: the subset construction.

use super::build::Build;
use super::minimal::drawing_panel;
use super::nfa;
use crate::screen::Screen;
use crate::selection::Selection;
use crate::views::Context;
use crate::views::subsets::Subsets;

pub(super) fn show(build: &Build, context: &Context, screen: &mut Screen) {
    let (document, machine) = (context.document, &build.determinised.machine);
    let subsets = Subsets {
        nfa: &build.source.nfa,
        determinised: &build.determinised,
        steps: &build.traces.subsets,
        name: &|state| nfa::state_name(build, state),
        add_badges: &|_| {},
    };
    let finished = || vec![drawing_panel(build, machine, document, "dfa", "DFA").subject()];
    subsets.show(document.selected(Selection::State), &finished, context, screen);
}
