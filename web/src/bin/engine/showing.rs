//! How a starter answers.

use basecheck_engine::{Host, Request, Response, Session};

pub fn answer(session: &mut Session, request: &Request, host: &mut dyn Host) -> Response {
    let Request::Show { document, windows } = request else {
        unreachable!("the page asks a starter only for screens");
    };
    match session.show(document, windows, host) {
        Ok(screen) => Response::Screen(screen.into()),
        Err(failure) => Response::Errors(failure.errors),
    }
}
