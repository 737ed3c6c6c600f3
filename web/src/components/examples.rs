//! The examples menu, which also lists a person's drafts.

use super::{icon, menu};
use crate::browser::drafts::{self, Draft};
use crate::browser::storage;
use crate::state::{Action, StoreProps, send};
use basecheck_engine::form::Example;
use yew::prelude::*;

#[component]
pub fn Examples(StoreProps { store }: &StoreProps) -> Html {
    let page = store.document.page;
    let drafts = use_state(|| drafts::list(page));

    let example = |example: Example| {
        let open = send(store, Action::Open(example.document.into()));
        html! { <li>{ menu::entry(example.title.into(), example.blurb.into(), open) }</li> }
    };
    let draft = |draft: &Draft| {
        let open = send(store, Action::Open(draft.document.clone().into()));
        let delete = Callback::from({
            let (key, list) = (draft.key.clone(), drafts.setter());
            move |_| {
                storage::remove(&key);
                list.set(drafts::list(page));
            }
        });
        let title = html! { <code>{ opening_of(&draft.document.source) }</code> };
        html! {
            <li key={draft.key.as_str()}>
                { menu::entry(title, age_of(draft), open) }
                { icon::button(icon::CLOSE, "Delete this draft", delete) }
            </li>
        }
    };
    html! {
        <>
            <ul>{ for page.examples().into_iter().map(example) }</ul>
            if !drafts.is_empty() {
                <h2>{ "Your drafts, kept in this browser" }</h2>
                <ul class="drafts">{ for drafts.iter().map(draft) }</ul>
            }
        </>
    }
}

fn opening_of(source: &str) -> String {
    let words = source.split_whitespace().flat_map(|word| word.chars().chain([' ']));
    let opening: String = words.take(60).collect();
    if opening.is_empty() { "(empty)".into() } else { opening }
}

fn age_of(draft: &Draft) -> String {
    let minutes = (js_sys::Date::now() as u64).saturating_sub(draft.saved_at) / 60_000;
    match minutes {
        0..2 => "just now".into(),
        2..120 => format!("{minutes} minutes ago"),
        120..2_880 => format!("{} hours ago", minutes / 60),
        _ => format!("{} days ago", minutes / 1_440),
    }
}
