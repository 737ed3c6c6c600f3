//! The regex page's part of the engine, built for size. It draws a first visit's pictures until the
//! whole engine has arrived.

mod engine;

fn session() -> basecheck_engine::Session {
    basecheck_engine::Session::for_regexes_only()
}

fn main() {
    engine::report_panics();
}
