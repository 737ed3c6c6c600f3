//! One draft in the menu, which can be opened, named, deleted and brought back.

use super::{icon, menu};
use crate::browser::drafts::{self, Draft};
use crate::browser::keeping;
use crate::state::{Action, Notice, State, Topic};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, HtmlInputElement};
use yew::prelude::*;

const PENCIL: &str = "M3 13l.6-2.9 7.3-7.3 2.3 2.3-7.3 7.3zM9.4 4.3l2.3 2.3";

#[derive(Clone, Copy, PartialEq)]
enum Face {
    /// As the menu opened on it.
    Untouched,
    Listed,
    Naming,
    Deleted,
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub draft: Draft,
    pub store: UseReducerDispatcher<State>,
}

#[component]
pub fn DraftRow(Props { draft, store }: &Props) -> Html {
    let face = use_state_eq(|| Face::Untouched);
    let name = use_state_eq(|| draft.name.clone());
    let row = use_node_ref();
    // The control that had the focus has gone with the last face.
    use_effect_with(*face, {
        let row = row.clone();
        move |&face| {
            if face != Face::Untouched {
                row.cast().iter().for_each(focus_first_control);
            }
        }
    });
    let turn_to = |next: Face| {
        let face = face.setter();
        Callback::from(move |()| face.set(next))
    };
    let key = AttrValue::from(draft.key.clone());
    let opening = if draft.opening.is_empty() { "(empty)" } else { draft.opening.as_str() };

    let content = match *face {
        Face::Untouched | Face::Listed => {
            let title = html! {
                <>
                    if !name.is_empty() { <span class="draft-name">{ name.as_str() }</span> }
                    <code>{ opening }</code>
                </>
            };
            let open = Callback::from({
                let (key, store) = (key.clone(), store.clone());
                move |_| open(key.clone(), store.clone())
            });
            let delete = turn_to(Face::Deleted).reform(move |_| keeping::delete_draft(&key));
            html! {
                <>
                    { menu::entry(title, age_of(draft), open) }
                    { icon::button(PENCIL, "Name this draft", turn_to(Face::Naming).reform(drop)) }
                    { icon::button(icon::CLOSE, "Delete this draft", delete) }
                </>
            }
        }
        Face::Naming => name_editor(key, &name, opening, turn_to(Face::Listed)),
        Face::Deleted => {
            let on_restored = turn_to(Face::Listed);
            let undo = move |_| restore(key.clone(), on_restored.clone());
            let title = if name.is_empty() { opening } else { name.as_str() };
            html! {
                <div class="draft-note">
                    <span role="status">{ format!("Deleted: {title}") }</span>
                    <button class="link" onclick={undo}>{ "Undo" }</button>
                </div>
            }
        }
    };
    html! { <li ref={row}>{ content }</li> }
}

/// Each keystroke is stored, as a click elsewhere closes the menu.
fn name_editor(
    key: AttrValue,
    name: &UseStateHandle<String>,
    hint: &str,
    done: Callback<()>,
) -> Html {
    let setter = name.setter();
    let oninput = move |event: InputEvent| {
        let typed = event.target_unchecked_into::<HtmlInputElement>().value();
        keeping::name_draft(&key, &typed);
        setter.set(typed);
    };
    let onkeydown = {
        let done = done.clone();
        move |event: KeyboardEvent| {
            if matches!(event.key().as_str(), "Enter" | "Escape") && !event.is_composing() {
                // Enter would go on to press the button that takes the focus, and Escape to the menu.
                event.prevent_default();
                event.stop_propagation();
                done.emit(());
            }
        }
    };
    html! {
        <div class="draft-note">
            <input
                aria-label="The draft’s name"
                maxlength="80"
                placeholder={hint.to_owned()}
                value={(**name).clone()}
                {oninput}
                {onkeydown}
            />
            <button class="link" onclick={done.reform(drop)}>{ "Done" }</button>
        </div>
    }
}

fn open(key: AttrValue, store: UseReducerDispatcher<State>) {
    yew::platform::spawn_local(async move {
        let Some(kept) = drafts::recall(&key).await else {
            let text = "This draft cannot be opened: it is damaged, or another tab has deleted it.";
            return store.dispatch(Action::Notify(Notice::new(Topic::Refusal, text)));
        };
        let notice = kept.notice();
        store.dispatch(Action::OpenDraft(kept.entry.into()));
        notice.into_iter().for_each(|notice| store.dispatch(Action::Notify(notice)));
    });
}

fn restore(key: AttrValue, on_restored: Callback<()>) {
    yew::platform::spawn_local(async move {
        if keeping::restore_draft(&key).await.is_truthy() {
            on_restored.emit(());
        }
    });
}

fn focus_first_control(row: &Element) {
    if let Ok(Some(control)) = row.query_selector("input, button") {
        let _ = control.unchecked_into::<HtmlElement>().focus();
    }
}

fn age_of(draft: &Draft) -> String {
    let minutes = ((js_sys::Date::now() - draft.saved_at) / 60_000.0) as u64;
    match minutes {
        0..2 => "just now".into(),
        2..120 => format!("{minutes} minutes ago"),
        120..2_880 => format!("{} hours ago", minutes / 60),
        _ => format!("{} days ago", minutes / 1_440),
    }
}
