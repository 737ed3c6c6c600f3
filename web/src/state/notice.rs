//! Messages that are about the page, and not about a place in the text.

use super::Action;
use basecheck_engine::{Failure, File, Problem};

/// What a notice is about. A new notice replaces the one on its topic.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Topic {
    /// A link or a file that could not be opened, or a file that could not be made.
    Refusal,
    /// A file that suits another page.
    Suggestion,
    /// A file that was made from a source with warnings.
    Download,
    Storage,
    /// Something that storage should have given back, and did not.
    Lost,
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

    pub fn damaged_extras(failure: &Failure) -> Self {
        Self::refusal("The sender’s results or place in a lesson cannot be shown", &failure.errors)
    }

    /// What to say of a file that was saved, if it has warnings.
    pub fn warnings_of(file: &File) -> Option<Self> {
        let (name, first) = (&file.name, &file.warnings.first()?.message);
        let text = match file.warnings.len() {
            1 => format!("{name} was saved, with a warning: {first}."),
            count => format!("{name} was saved, with {count} warnings. The first: {first}."),
        };
        Some(Self::new(Topic::Download, text))
    }

    pub fn offering(mut self, label: impl Into<String>, action: Action) -> Self {
        self.offers.push((label.into(), action));
        self
    }
}
