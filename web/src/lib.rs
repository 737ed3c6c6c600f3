//! The playground's page. It sends requests to a worker and draws the answers; it computes nothing
//! about automata.

#![cfg(feature = "page")]

mod app;
pub mod panels;

pub use app::App;
