//! The layout picker: each layout's size as a bar, and its speed once it has been raced.

use super::{icon, size_text};
use crate::state::{Action, Benchmark, StoreProps, send};
use basecheck_engine::{LayoutSummary, with_commas};
use yew::prelude::*;

/// A longer list opens on these few.
const MOST_UNFOLDED: usize = 6;
const FAVOURITES: &[&str] =
    &["dense", "dense+classes", "johnson+classes", "graph+classes", "tuned"];

#[component]
pub fn Layouts(StoreProps { store }: &StoreProps) -> Html {
    let shows_all = use_state(|| false);
    let Some(screen) = store.screen().filter(|screen| !screen.layouts.is_empty()) else {
        return Html::default();
    };
    let layouts = &screen.layouts;
    let wanted = layouts.iter().find(|it| Some(&*it.name) == store.document.option("layout"));
    let chosen = wanted.map_or(&screen.layout, |layout| &layout.name);
    let is_long = layouts.len() > MOST_UNFOLDED;
    let is_listed = |layout: &&LayoutSummary| {
        !is_long || *shows_all || layout.name == *chosen || FAVOURITES.contains(&&*layout.name)
    };
    let largest =
        layouts.iter().filter(is_listed).map(|layout| layout.bytes).max().unwrap_or(0).max(1);

    let row = |layout: &LayoutSummary| {
        let name = layout.name.clone();
        let speed = match &store.benchmark {
            Benchmark::Done(report) => report.results.iter().find(|result| result.name == name),
            _ => None,
        };
        // The layouts of a huge machine are made only when chosen.
        let size =
            if layout.arrays.is_empty() { "–".into() } else { size_text(layout.bytes as f64) };
        let share = format!("--share: {}", layout.bytes as u64 * 100 / largest as u64);
        let onchange = send(store, Action::SetOption("layout".into(), name.clone()));
        html! {
            <label class="layout" key={name.clone()} title={breakdown(layout)}>
                <input
                    type="radio"
                    name="layout"
                    value={name.clone()}
                    checked={name == *chosen}
                    {onchange}
                />
                <span class="layout-name">{ name }</span>
                <span class="layout-bar" ~style={share} />
                <span class="layout-speed">{ speed.map(super::benchmark::speed_text) }</span>
                <span class="layout-size">{ size }</span>
            </label>
        }
    };
    let toggle = {
        let shows_all = shows_all.clone();
        move |_| shows_all.set(!*shows_all)
    };
    html! {
        <div class={classes!("layouts", store.failure.is_some().then_some("stale"))}>
            <div class="heading">
                <h2>{ "Layout" }</h2>
                if is_long {
                    <button class="quiet" aria-expanded={shows_all.to_string()} onclick={toggle}>
                        { format!("all {}", layouts.len()) }{ icon::draw(icon::DOWN) }
                    </button>
                }
            </div>
            <div class="layout-list" role="radiogroup" aria-label="Layout">{ for layouts.iter().filter(is_listed).map(row) }</div>
            if !screen.layout_note.is_empty() { <p class="aside">{ crate::prose::with_terms(&screen.layout_note) }</p> }
        </div>
    }
}

/// A line for each array: `next: 17 × 1 B`.
fn breakdown(layout: &LayoutSummary) -> String {
    let lines = layout.arrays.iter();
    let lines = lines.map(|it| format!("{}: {} × {} B", it.name, with_commas(it.length), it.width));
    lines.collect::<Vec<_>>().join("\n")
}
