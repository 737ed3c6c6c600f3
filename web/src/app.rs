//! The whole page.

use yew::prelude::*;

/// The playground.
#[component]
pub fn App() -> Html {
    html! { <main aria-busy="true" /> }
}
