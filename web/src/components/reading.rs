//! The line under the source that says how it was read, and is a menu of the other readings.

use super::controls::{Select, place_among};
use super::icon;
use crate::state::{Action, Store, send_with};
use basecheck_engine::keys;
use yew::prelude::*;

const UNCHOSEN: (&str, &str) = ("", "Tell from the text");

pub fn reading_line(store: &Store, readings: &[(&'static str, &'static str)]) -> Html {
    let choices: Vec<_> = [UNCHOSEN].iter().chain(readings).copied().collect();
    let asked_for = store.document.option(keys::READ_AS);
    let chosen = choices.iter().position(|choice| Some(choice.0) == asked_for);
    let summary = store.screen().map_or("", |screen| &screen.read_as_summary);
    let text = match chosen {
        _ if store.failure.is_none() && summary.is_empty() => {
            return html! { <p class="aside reading" /> };
        }
        Some(_) if store.failure.is_none() => format!("Read, as you chose, as {summary}"),
        None if store.failure.is_none() => format!("Read as {summary}"),
        Some(chosen) => format!("Not readable as you chose: {}", choices[chosen].1),
        None if readings.is_empty() => String::new(),
        None => "Read it as…".to_owned(),
    };
    let (chosen, unlisted) = place_among(&choices, asked_for, true);
    let choose = send_with(store, |name| Action::SetOption(keys::READ_AS.into(), name));
    html! {
        <p class="aside reading" title={text.clone()}>
            <span>{ text }</span>
            if !readings.is_empty() {
                { icon::draw(icon::DOWN) }
                <Select label="Read as" {choices} {chosen} {unlisted} {choose} />
            }
        </p>
    }
}
