//! What "Share" opens: the link, a frame for course notes, and a file.

use crate::browser::files::SAVED_EXTENSION;
use crate::browser::{address, scripts};
use crate::state::StoreProps;
use basecheck_engine::{link, with_commas};
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// The longest message that the strictest of the common chat tools takes, in characters.
const CHAT_LIMIT: usize = 2_000;

#[component]
pub fn Share(StoreProps { store }: &StoreProps) -> Html {
    let fragment = use_memo(store.document.clone(), |document| link::encode(document));
    let url = format!("{}{fragment}", address::base());
    let frame = format!(
        r#"<iframe src="{}{}{fragment}" title="basecheck" width="100%" height="640"></iframe>"#,
        address::base().replace('&', "&amp;"),
        address::EMBED,
    );

    let status = use_state(|| "");
    let copy = Callback::from({
        let status = status.setter();
        move |(text, done): (String, &'static str)| {
            let status = status.clone();
            yew::platform::spawn_local(async move {
                let refused = "The clipboard is closed to this page. Copy from the box.";
                status.set(scripts::copy_text(&text).await.map_or(refused, |()| done));
            });
        }
    });
    use_effect_with((), {
        let (copy, url, document) = (copy.clone(), url.clone(), store.document.clone());
        move |()| {
            address::replace(&document);
            copy.emit((url, "Link copied."));
        }
    });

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
            scripts::save_file(&name, &link::save(&document));
        }
    };
    let is_long = url.len() > CHAT_LIMIT;
    html! {
        <div class="share">
            <p class="share-status" role="status">{ *status }</p>
            { row("Link", &url, "Link copied.") }
            if is_long {
                <p class="aside warning">
                    { format!("At {} characters, ", with_commas(url.len())) }
                    { "this link is too long for some chat tools. Send the file below." }
                </p>
            }
            if let Some(file) = &store.file {
                <p class="aside warning">{ format!("{} is not included: send it separately.", file.name) }</p>
            }
            { row("This stage in your course notes", &frame, "HTML copied.") }
            <div class="copyable">
                <p class="aside">{ "A file opens as the link does: drop it on the page." }</p>
                <button class={classes!("button", is_long.then_some("primary"))} onclick={save}>{ "Save as a file" }</button>
            </div>
        </div>
    }
}
