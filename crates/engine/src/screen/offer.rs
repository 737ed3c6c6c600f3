//! A button that a panel offers.

use super::Panel;
use crate::Mend;
use serde::{Deserialize, Serialize};

/// A button in a panel's heading.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Offer {
    /// A word or two, such as `Copy`.
    pub label: String,
    /// What pressing it does.
    pub effect: Effect,
}

/// What an [`Offer`] does.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Effect {
    /// Puts this text on the clipboard.
    Copy(String),
    /// Sets the option with this key to this value.
    Set(String, String),
    /// Does what a click on a cell with this [`pick`](super::Cell::pick) does.
    Pick(String),
    /// Edits the source, in a way that can be undone.
    Mend(Mend),
}

impl Panel {
    pub(crate) fn offering(mut self, label: &str, effect: Effect) -> Self {
        self.offers.push(Offer { label: label.to_owned(), effect });
        self
    }
}
