//! The engine through its public interface, as the page uses it.

mod changes;
mod editors;
mod every_page;
mod guesses;
mod layers;
mod links;
mod pasted;
mod regex_page;
mod stored;

use basecheck_engine::screen::Screen;
use basecheck_engine::{Document, Session, Unattended};

fn show(session: &mut Session, document: &Document) -> Screen {
    let screen = session.show(document, &Default::default(), &mut Unattended);
    screen.unwrap_or_else(|failure| panic!("{failure} in {document:?}"))
}
