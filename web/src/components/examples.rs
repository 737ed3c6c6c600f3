//! The examples menu, which also lists a person's drafts.

use super::draft::DraftRow;
use super::menu;
use crate::browser::drafts;
use crate::state::{Action, StoreProps, send};
use basecheck_engine::form::Example;
use yew::prelude::*;

#[component]
pub fn Examples(StoreProps { store }: &StoreProps) -> Html {
    let page = store.document.page;
    // Read once, so that a draft which is deleted keeps its row, and its undo, until the menu closes.
    let drafts = use_memo(page, |&page| drafts::list(page));

    let example = |example: Example| {
        let open = send(store, Action::Open(example.document.into()));
        html! { <li>{ menu::entry(example.title.into(), example.blurb.into(), open) }</li> }
    };
    html! {
        <>
            <ul>{ for page.examples().into_iter().map(example) }</ul>
            if !drafts.is_empty() {
                <h2>{ "Your drafts, kept in this browser" }</h2>
                <ul class="drafts">
                    for draft in drafts.iter() {
                        <DraftRow key={draft.key.as_str()} draft={draft.clone()} store={store.dispatcher()} />
                    }
                </ul>
            }
        </>
    }
}
