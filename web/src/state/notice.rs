//! Messages that are about the page, and not about a place in the text.

use super::Action;
use basecheck_engine::Problem;

/// What a notice is about. A new notice replaces the one on its topic.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Topic {
    /// A link or a file that could not be opened, or a file that could not be made.
    Refusal,
    /// A file that suits another page.
    Suggestion,
    Storage,
    Worker,
}

#[derive(Clone)]
pub struct Notice {
    pub topic: Topic,
    pub text: String,
    /// Buttons, each with what it does.
    pub offers: Vec<(String, Action)>,
}

impl Notice {
    pub fn new(topic: Topic, text: impl Into<String>) -> Self {
        Self { topic, text: text.into(), offers: Vec::new() }
    }

    /// `what` went wrong, because of these errors.
    pub fn refusal(what: &str, errors: &[Problem]) -> Self {
        let causes: Vec<&str> = errors.iter().map(|error| error.message.as_str()).collect();
        Self::new(Topic::Refusal, format!("{what}: {}.", causes.join("; ")))
    }

    pub fn offering(mut self, label: impl Into<String>, action: Action) -> Self {
        self.offers.push((label.into(), action));
        self
    }
}
