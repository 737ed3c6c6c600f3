//! The whole page.

use crate::browser::{address, history};
use crate::components::{EmbedHeader, Header, Sidebar, Stage};
use crate::hooks::{self, DropTarget};
use crate::state::{Mode, State, StoreProps};
use basecheck_engine::form::{ControlKind, Form};
use yew::prelude::*;

/// The playground.
#[component]
pub fn App() -> Html {
    let store = use_reducer(first_state);
    hooks::use_history(&store);
    // The first entry of the history may have to be read from storage.
    if store.visit.number == 0 {
        return html! { <main class="loading" aria-busy="true"><p>{ "Loading basecheck…" }</p></main> };
    }
    html! { <Playground {store} /> }
}

#[component]
fn Playground(StoreProps { store }: &StoreProps) -> Html {
    let form = use_memo(store.document.clone(), |document| document.page.form(document));
    hooks::use_engine(store);
    hooks::use_benchmark(store);
    hooks::use_playback(store);
    hooks::use_keys(store);
    let drop_target = hooks::use_dropped_files(store, text_fields(&form));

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
    let state = State { is_arriving: true, ..State::default() };
    match address::is_embedded() {
        true => State { mode: Mode::Embedded, ..state },
        false => State { observer: Some(history::record), ..state },
    }
}

/// The fields that have an editor.
fn text_fields(form: &Form) -> Vec<&'static str> {
    let texts = form.controls.iter().filter(|it| matches!(it.kind, ControlKind::Text(_)));
    ["source", "input"].into_iter().chain(texts.map(|control| control.key)).collect()
}
