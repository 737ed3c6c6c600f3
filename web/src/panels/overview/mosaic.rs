//! The arrays, whole.

use super::canvas::use_canvases;
use basecheck_engine::screen::{Mosaic, Window};
use basecheck_engine::with_commas;
use std::rc::Rc;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub mosaic: Rc<Mosaic>,
    pub id: AttrValue,
    pub on_window: Callback<(String, Window)>,
}

#[component]
pub fn MosaicView(Props { mosaic, id, on_window }: &Props) -> Html {
    let wants_reads = use_state_eq(|| true);
    let has_reads = !mosaic.reads_note.is_empty();
    let shows_reads = has_reads && *wants_reads;
    let root = use_canvases(mosaic, true, shows_reads, id, on_window);

    let label = format!(
        "All {} cells. Arrows move from cell to cell, + and - zoom, and Enter shows a lookup.",
        with_commas(mosaic.length)
    );
    let zoom = |name: &'static str, label: &'static str, path: &'static str| {
        html! {
            <button type="button" data-zoom={name} aria-label={label} title={label}>
                <svg viewBox="0 0 16 16" aria-hidden="true"><path d={path} /></svg>
            </button>
        }
    };
    let onchange = move |_| wants_reads.set(!*wants_reads);
    html! {
        <div class="overview mosaic" ref={root} data-colours={if shows_reads { "reads" } else { "owners" }}>
            <div class="overview-frame">
                <canvas data-overview="whole" role="img" tabindex="0" aria-label={label} />
            </div>
            <div class="overview-foot">
                <p class="overview-pointed" role="status" />
                if shows_reads {
                    <p class="overview-legend" title={mosaic.reads_note.clone()}>
                        {"1"}<span class="overview-heat" />{with_commas(mosaic.most_reads)}
                        {" reads: "}{&mosaic.reads_note}
                    </p>
                } else {
                    <p class="overview-legend">{"A square is a cell, in its state's colour. Click one to go in."}</p>
                }
                if has_reads {
                    <label class="panel-toggle">
                        <input type="checkbox" checked={shows_reads} {onchange} />{"reads"}
                    </label>
                }
                <div class="overview-zoom">
                    {zoom("out", "Zoom out of the arrays", "M3.5 8h9")}
                    {zoom("in", "Zoom into the arrays", "M3.5 8h9M8 3.5v9")}
                    {zoom("fit", "Show all of the arrays", "M3 6V3h3M10 3h3v3M13 10v3h-3M6 13H3v-3")}
                </div>
            </div>
        </div>
    }
}
