//! The stages as a strip of tabs, each with its figure.

use super::benchmark;
use crate::browser;
use crate::state::{Action, StoreProps, send};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

#[component]
pub fn Strip(StoreProps { store }: &StoreProps) -> Html {
    let open = if store.benchmark_is_open { benchmark::TAB } else { store.stage() };
    let strip = use_node_ref();
    use_effect_with((open.to_owned(), store.screen().is_some()), {
        let strip = strip.clone();
        move |(open, _)| {
            let Some(strip) = strip.cast::<HtmlElement>() else { return };
            centre_open_tab(&strip);
            // On a phone the button that starts a benchmark may be a screen above its results.
            if open == benchmark::TAB {
                strip.scroll_into_view();
            }
        }
    });
    let Some(screen) = store.screen() else { return Html::default() };

    let tab = |id: &str, label: &str, figure: &str, action| {
        html! {
            <button
                key={id}
                role="tab"
                id={format!("tab-{id}")}
                data-tab={id.to_owned()}
                aria-selected={(id == open).to_string()}
                title={figure.to_owned()}
                onclick={send(store, action)}
            >
                <span>{ label }</span>{ " " }<strong>{ figure }</strong>
            </button>
        }
    };
    let stages = screen.stages.iter();
    let stages =
        stages.map(|it| tab(&it.id, &it.label, &it.figure, Action::SetStage(it.id.clone())));
    let race = benchmark::figure(&store.benchmark)
        .map(|figure| tab(benchmark::TAB, "Benchmark", &figure, Action::OpenBenchmark));
    html! {
        <div
            class={classes!("strip", store.failure.is_some().then_some("stale"))}
            ref={strip}
            role="tablist"
            aria-label="Stages"
        >
            { for stages.chain(race) }
        </div>
    }
}

/// For a strip too narrow for all its tabs.
fn centre_open_tab(strip: &HtmlElement) {
    let tab = browser::document().query_selector("[role=tab][aria-selected=true]").ok().flatten();
    if let Some(tab) = tab.and_then(|tab| tab.dyn_into::<HtmlElement>().ok()) {
        strip.set_scroll_left(tab.offset_left() - (strip.client_width() - tab.offset_width()) / 2);
    }
}
