//! What the engine needs from whoever runs it.

/// A terminal or a browser's worker.
pub trait Host {
    /// Milliseconds since any fixed moment.
    fn now(&self) -> f64;

    /// Long work has reached `task`, of which `fraction` (0 to 1) is done if that is known.
    fn progress(&mut self, task: &str, fraction: Option<f64>) {
        let _ = (task, fraction);
    }
}

/// A host that shows no progress and has no clock, so it cannot run a benchmark.
#[derive(Clone, Copy, Debug, Default)]
pub struct Unattended;

impl Host for Unattended {
    fn now(&self) -> f64 {
        0.0
    }
}
