//! The whole page.

use crate::browser::address;
use crate::components::{EmbedHeader, Header, Sidebar, Stage};
use crate::hooks::{self, DropTarget};
use crate::state::{Mode, State};
use basecheck_engine::form::{ControlKind, Form};
use yew::prelude::*;

/// The playground.
#[component]
pub fn App() -> Html {
    let store = use_reducer(first_state);
    let form = use_memo(store.document.clone(), |document| document.page.form(document));
    hooks::use_engine(&store);
    hooks::use_benchmark(&store);
    hooks::use_playback(&store);
    hooks::use_history(&store);
    hooks::use_keys(&store);
    let drop_target = hooks::use_dropped_files(&store, text_fields(&form));

    let mode = match store.mode {
        Mode::Workbench => "workbench",
        Mode::Presenting => "presenting",
        Mode::Embedded => "embedded",
    };
    html! {
        <div
            class={classes!("app", mode, (drop_target == Some(DropTarget::Page)).then_some("dropping"))}
        >
            if store.mode == Mode::Workbench {
                <Header store={store.clone()} />
            } else if store.mode == Mode::Embedded {
                <EmbedHeader store={store.clone()} />
            }
            <main aria-busy={store.is_busy().to_string()}>
                <Sidebar store={store.clone()} form={form.clone()} {drop_target} />
                <Stage store={store.clone()} fields={text_fields(&form)} />
            </main>
        </div>
    }
}

fn first_state() -> State {
    let mode = if address::is_embedded() { Mode::Embedded } else { Mode::Workbench };
    let mut state = State { mode, ..State::default() };
    address::read(&state).into_iter().for_each(|action| state.apply(action));
    state
}

/// The fields that have an editor.
fn text_fields(form: &Form) -> Vec<&'static str> {
    let texts = form.controls.iter().filter(|it| matches!(it.kind, ControlKind::Text(_)));
    ["source", "input"].into_iter().chain(texts.map(|control| control.key)).collect()
}
