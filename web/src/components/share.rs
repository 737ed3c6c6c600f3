//! What "Share" opens: the link, a frame for course notes, and a file.

use super::menu::Menu;
use crate::browser::files::SAVED_EXTENSION;
use crate::browser::{address, keeping, scripts};
use crate::state::{Store, StoreProps};
use basecheck_engine::{link, with_commas};
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// The longest message that the strictest of the common chat tools takes, in characters.
const CHAT_LIMIT: usize = 2_000;

const LINK_COPIED: &str = "Link copied.";

/// The button, which copies the link as it opens its sheet.
#[component]
pub fn Share(StoreProps { store }: &StoreProps) -> Html {
    let status = use_state(|| "");
    let copy = Callback::from({
        let status = status.setter();
        move |(text, done): (String, &'static str)| {
            let copying = scripts::copy_text(&text);
            status.set("");
            let status = status.clone();
            yew::platform::spawn_local(async move {
                let refused = "The clipboard is closed to this page. Copy from the box.";
                status.set(copying.await.map_or(refused, |()| done));
            });
        }
    });
    let on_open = copy.reform({
        let store = store.clone();
        move |()| {
            keeping::write_address();
            let fragment = link::encode_with(&store.document, &store.entry().linked_extras());
            (address::base() + &fragment, LINK_COPIED)
        }
    });
    html! {
        <Menu label="Share" primary=true {on_open}>
            <Sheet store={store.clone()} status={*status} {copy} />
        </Menu>
    }
}

#[derive(PartialEq, Properties)]
struct SheetProps {
    store: Store,
    status: &'static str,
    /// Takes the text, and what to say once it is copied.
    copy: Callback<(String, &'static str)>,
}

#[component]
fn Sheet(SheetProps { store, status, copy }: &SheetProps) -> Html {
    let extras = store.entry().linked_extras();
    let texts = use_memo((store.document.clone(), extras.clone()), |(document, extras)| {
        let url = address::base() + &link::encode_with(document, extras);
        // Course notes have their own words in place of a lesson's.
        let mut framed = extras.clone();
        (framed.lesson, framed.slide) = (None, None);
        let frame = format!(
            r#"<iframe src="{}{}{}" title="basecheck" width="100%" height="640"></iframe>"#,
            address::base().replace('&', "&amp;"),
            address::EMBED,
            link::encode_with(document, &framed),
        );
        (url, frame)
    });
    let (url, frame) = &*texts;
    let has_results = extras.benchmark.is_some();

    let row = |label: &'static str, text: &str, done: &'static str| {
        let text = text.to_owned();
        let select = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
        html! {
            <div class="copyable">
                <label>{ label }<input readonly=true value={text.clone()} onfocus={select} /></label>
                <button class="button" onclick={copy.reform(move |_| (text.clone(), done))}>{ "Copy" }</button>
            </div>
        }
    };
    let save = {
        let document = store.document.clone();
        move |_| {
            let name = format!("{}{SAVED_EXTENSION}", document.page.name());
            scripts::save_file(&name, &link::save_with(&document, &extras));
        }
    };
    let is_long = url.len() > CHAT_LIMIT;
    html! {
        <div class="share">
            <p class="share-status" role="status">{ *status }</p>
            { row("Link", url, LINK_COPIED) }
            if has_results {
                <p class="aside">{ "It shows these results, marked as the sender’s." }</p>
            }
            if is_long {
                <p class="aside warning">
                    { format!("At {} characters, ", with_commas(url.len())) }
                    { "this link is too long for some chat tools. Send the file below." }
                </p>
            }
            if let Some(file) = &store.file {
                <p class="aside warning">{ format!("{} is not included: send it separately.", file.name) }</p>
            }
            { row("This stage in your course notes", frame, "HTML copied.") }
            <div class="copyable">
                <p class="aside">{ "A file opens as the link does: drop it on the page." }</p>
                <button class={classes!("button", is_long.then_some("primary"))} onclick={save}>{ "Save as a file" }</button>
            </div>
        </div>
    }
}
