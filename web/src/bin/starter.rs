//! The regex page's part of the engine, built for size. It draws a first visit's pictures until the
//! whole engine has arrived.

mod engine;

use basecheck_engine::{Host, Request, Response, Session};

fn session() -> Session {
    Session::for_regexes_only()
}

fn answer(session: &mut Session, request: &Request, host: &mut dyn Host) -> Response {
    let Request::Show { document, windows } = request else {
        unreachable!("the page asks the starter only for screens");
    };
    match session.show(document, windows, host) {
        Ok(screen) => Response::Screen(screen.into()),
        Err(failure) => Response::Errors(failure.errors),
    }
}

fn main() {
    engine::report_panics();
}
