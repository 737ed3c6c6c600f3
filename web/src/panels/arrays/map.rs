//! The whole of a long array at a glance: how full each stretch is, and which part is in view.

use basecheck_engine::screen::Arrays;
use basecheck_engine::with_commas;
use std::ops::Range;
use std::rc::Rc;
use web_sys::Element;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub arrays: Rc<Arrays>,
    /// What is in view, as fractions of the whole.
    pub part: Range<f64>,
    /// The fraction that was pointed at.
    pub on_seek: Callback<f64>,
}

#[component]
pub fn Map(Props { arrays, part, on_seek }: &Props) -> Html {
    let strip = use_node_ref();
    let skyline = use_memo(arrays.occupancy.clone(), |occupancy| {
        let steps = occupancy.iter().map(|&used| format!("V{}h1", 100 - used.min(100)));
        format!("M0,100{}V100z", steps.collect::<String>())
    });
    let seek = {
        let (strip, on_seek) = (strip.clone(), on_seek.clone());
        Callback::from(move |event: PointerEvent| {
            let Some(strip) = strip.cast::<Element>().filter(|_| event.buttons() == 1) else {
                return;
            };
            let _ = strip.set_pointer_capture(event.pointer_id());
            let area = strip.get_bounding_client_rect();
            on_seek.emit(((f64::from(event.client_x()) - area.x()) / area.width()).clamp(0.0, 1.0));
        })
    };
    let percent = |fraction: f64| format!("{:.3}%", fraction * 100.0);
    let thumb = format!("left:{};width:{}", percent(part.start), percent(part.end - part.start));
    let focus =
        super::combs::focus(arrays).map(|index| (index as f64 + 0.5) / arrays.length as f64);
    html! {
        // The scroller below does the same by keyboard.
        <div class="arrays-map" aria-hidden="true">
            <span>{0}</span>
            <div
                class="arrays-strip"
                title="How full each stretch of the arrays is. Drag to scroll."
                ref={strip}
                onpointerdown={&seek}
                onpointermove={&seek}
            >
                <svg viewBox={format!("0 0 {} 100", arrays.occupancy.len().max(1))} preserveAspectRatio="none">
                    <path d={(*skyline).clone()} />
                </svg>
                if let Some(focus) = focus {
                    <div class="arrays-pin" ~style={format!("left:{}", percent(focus.min(1.0)))} />
                }
                <div class="arrays-thumb" ~style={thumb} />
            </div>
            <span>{with_commas(arrays.length)}</span>
        </div>
    }
}
