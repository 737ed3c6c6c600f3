//! The whole engine, built for speed.

mod engine;

fn session() -> basecheck_engine::Session {
    basecheck_engine::Session::default()
}

fn main() {
    engine::report_panics();
}
