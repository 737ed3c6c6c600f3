//! The engine through its public interface, as the page uses it.

mod changes;
mod choices;
mod conflicts;
mod diffs;
mod editors;
mod every_page;
mod extras;
mod general;
mod guesses;
mod large_grammars;
mod layers;
mod links;
mod lookaheads;
mod lookups;
mod overview;
mod parse_stage;
mod pasted;
mod real_sizes;
mod recovery;
mod regex_page;
mod replay;
mod rewriting;
mod stored;
mod subjects;
mod top_down;
mod verdicts;
mod wording;

use basecheck_engine::screen::{Panel, Screen};
use basecheck_engine::{Document, Session, Unattended};

fn show(session: &mut Session, document: &Document) -> Screen {
    let screen = session.show(document, &Default::default(), &mut Unattended);
    screen.unwrap_or_else(|failure| panic!("{failure} in {document:?}"))
}

fn panel<'a>(screen: &'a Screen, id: &str) -> &'a Panel {
    screen.panels.iter().find(|panel| panel.id == id).unwrap_or_else(|| panic!("no panel {id}"))
}
