//! The whole engine, built for speed.

mod engine;

use basecheck_engine::{Host, Request, Response, Session};

fn session() -> Session {
    Session::default()
}

fn answer(session: &mut Session, request: &Request, host: &mut dyn Host) -> Response {
    session.handle(request, host)
}

fn main() {
    engine::report_panics();
}
