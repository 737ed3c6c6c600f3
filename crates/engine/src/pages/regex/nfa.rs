//! The NFA stage: Thompson's construction, a fragment at a time.

use super::build::Build;
use crate::screen::{Look, Mark, Screen};
use crate::selection::Selection;
use crate::sources::regex::Written;
use crate::views::Context;
use crate::views::automaton::nfa_drawing;
use crate::views::graph::Drawing;
use crate::views::labels;
use crate::views::steps::{self, Replay};
use crate::views::thompson::{Growth, sentence};
use basecheck_core::Limits;
use basecheck_core::alphabet::Universe;
use basecheck_core::nfa::{Fragment, thompson};

pub(super) fn show(build: &Build, context: &Context, screen: &mut Screen) {
    let (document, nfa) = (context.document, &build.source.nfa);
    let selected = document.selected(Selection::State).filter(|&it| it < nfa.state_count());
    let Written::Pattern(ast) = &build.source.written else {
        let drawing = drawing(build, selected.as_slice()).roomy();
        return screen.panels.push(drawing.panel("nfa", "Your automaton").subject());
    };
    let construct = |observer: &mut Replay<Fragment>| {
        // It fitted the limits when it was built.
        let _ = thompson(ast, Universe::Characters, &Limits::default(), observer);
    };
    let (mut growth, mut last) = (Growth::default(), None);
    let count = steps::replay(steps::up_to(document), construct, |_, fragment| {
        growth.add_fragment(&fragment);
        last = Some(fragment);
    });

    let (drawing, sentence) = match steps::current(document, count).and(last) {
        None => {
            let mut drawing = drawing(build, selected.as_slice());
            selected.inspect(|&state| drawing.mark_node(state, Look::Active));
            let states = labels::count(nfa.state_count(), "state");
            let parts = labels::count(count, "fragment");
            let sentence = format!(
                "Thompson's construction made {states} from {parts}, one for each part of the pattern."
            );
            (drawing, sentence)
        }
        Some(fragment) => {
            let span = ast.nodes()[fragment.node].span.clone();
            let sentence = sentence(ast, &fragment, &document.source[span.clone()], nfa.universe());
            screen.marks.push(Mark { look: Look::Active, ..Mark::new("source", span) });
            let mut drawing = drawing(build, &growth.centres());
            growth.restyle(&mut drawing);
            (drawing, sentence)
        }
    };
    screen.panels.push(drawing.roomy().panel("nfa", "Thompson's NFA").subject());
    screen.transport = steps::transport(document, count, sentence);
}

/// The NFA, with a person's own names for its states where it has them.
fn drawing(build: &Build, centres: &[usize]) -> Drawing {
    let nfa = &build.source.nfa;
    let start = [nfa.starts()[0] as usize];
    let mut drawing = nfa_drawing(nfa, if centres.is_empty() { &start } else { centres });
    drawing.restyle_nodes(|state, node| node.label.text = state_name(build, state as u32));
    drawing
}

pub(super) fn state_name(build: &Build, state: u32) -> String {
    let named = build.source.automaton().and_then(|it| it.states().get(state as usize));
    named.map_or_else(|| state.to_string(), |state| state.name.clone())
}
