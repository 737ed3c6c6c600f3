//! What a person has done to a panel: folded it, maximised it, or dragged its borders.

use crate::state::Arrangement;
use basecheck_engine::screen::{Panel, Screen};
use yew::prelude::*;

/// A panel's place in the arrangement.
#[derive(Clone, PartialEq)]
pub struct Seat {
    pub is_folded: bool,
    pub is_maximised: bool,
    /// Whether another panel is maximised, or has taken its place.
    pub is_hidden: bool,
    /// The change that folds or unfolds it.
    pub fold: String,
    /// The change that maximises or restores it.
    pub maximise: String,
    /// The names of the settings for its width, and for the height of a row that it starts.
    pub width_setting: String,
    pub height_setting: String,
}

impl Seat {
    pub fn of(panel: &Panel, screen: &Screen, arrangement: Arrangement) -> Self {
        let setting = |name: &str| format!("{}.{}.{name}", screen.stage, panel.id);
        let maximised_setting = format!("{}.maximised", screen.stage);
        // A panel that only some steps have may be missing now.
        let maximised = arrangement.get(&maximised_setting);
        let maximised = maximised.filter(|id| screen.panels.iter().any(|it| it.id == *id));
        let is_maximised = maximised == Some(&panel.id);
        let is_folded = arrangement.get(&setting("folded")).map_or(panel.folded, |it| it == "yes");
        let folding = match (is_folded, panel.folded) {
            (false, false) => "yes",
            (true, true) => "no",
            _ => "",
        };
        Self {
            is_folded: is_folded && !is_maximised,
            is_maximised,
            is_hidden: panel.superseded || (maximised.is_some() && !is_maximised),
            fold: format!("{}:{folding}", setting("folded")),
            maximise: format!("{maximised_setting}:{}", if is_maximised { "" } else { &panel.id }),
            width_setting: setting("width"),
            height_setting: setting("height"),
        }
    }

    pub fn is_open(&self) -> bool {
        !self.is_folded && !self.is_hidden
    }
}

/// A border that `web/scripts/figures/borders.ts` lets a person drag.
pub fn border(orientation: &'static str, label: String) -> Html {
    html! {
        <div
            class="border"
            role="separator"
            tabindex="0"
            aria-orientation={orientation}
            aria-label={label}
            aria-valuenow="50"
            title="Drag, or use the arrow keys. A double click or Enter puts it back."
        />
    }
}
