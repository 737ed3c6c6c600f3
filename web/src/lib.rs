//! The playground's page. It sends requests to a worker and draws the answers; it computes nothing
//! about automata.

#![cfg(feature = "page")]

mod app;
mod browser;
mod components;
mod hooks;
mod panels;
mod prose;
mod state;
mod worker;

pub use app::App;
