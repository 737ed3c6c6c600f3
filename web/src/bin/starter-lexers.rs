//! The lexer page's part of the engine, built for size. It draws a first visit's
//! pictures until the whole engine has arrived.

mod engine;
#[path = "engine/showing.rs"]
mod showing;

use basecheck_engine::Session;
use showing::answer;

fn session() -> Session {
    Session::for_lexers_only()
}

fn main() {
    engine::report_panics();
}
