//! A spinner on standard error, for work that takes long enough to wonder about.

use indicatif::{ProgressBar, ProgressDrawTarget};
use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

/// Quick work should not flicker.
const PATIENCE: Duration = Duration::from_millis(300);
const TICK: Duration = Duration::from_millis(100);

/// It turns by itself, as one task can take seconds, and is cleared when it is dropped.
pub struct Progress {
    spinner: ProgressBar,
    ticker: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    pub fn new() -> Self {
        let spinner = ProgressBar::new_spinner().with_message("Working");
        spinner.set_draw_target(ProgressDrawTarget::hidden());
        let ticker = io::stderr().is_terminal().then(|| {
            let ((stop, stopped), spinner) = (mpsc::channel(), spinner.clone());
            let goes_on = move |wait| stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
            let turn = move || {
                if goes_on(PATIENCE) {
                    spinner.set_draw_target(ProgressDrawTarget::stderr());
                    while goes_on(TICK) {
                        spinner.tick();
                    }
                }
            };
            (stop, thread::spawn(turn))
        });
        Self { spinner, ticker }
    }

    pub fn report(&self, task: &str, fraction: Option<f64>) {
        self.spinner.set_message(match fraction {
            Some(fraction) => format!("{task} ({:.0}%)", fraction * 100.0),
            None => task.to_owned(),
        });
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((stop, ticker)) = self.ticker.take() {
            drop(stop);
            let _ = ticker.join();
        }
        self.spinner.finish_and_clear();
    }
}
