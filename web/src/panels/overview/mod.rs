//! The overview's panels. `web/scripts/overview` draws their pictures.

mod canvas;
mod costs;
mod mosaic;
mod tricks;

pub use canvas::play_packing;

use basecheck_engine::screen::{Overview, Window};
use costs::CostsView;
use mosaic::MosaicView;
use std::rc::Rc;
use tricks::TricksView;
use yew::prelude::*;

/// The body of the panel `id`.
#[deny(clippy::wildcard_enum_match_arm)]
pub fn body(
    overview: &Overview,
    id: &str,
    on_window: &Callback<(String, Window)>,
    on_option: &Callback<(String, String)>,
) -> Html {
    let id = AttrValue::from(id.to_owned());
    match overview {
        Overview::Tricks(it) => {
            html! { <TricksView tricks={Rc::new((**it).clone())} {id} {on_window} {on_option} /> }
        }
        Overview::Mosaic(it) => {
            html! { <MosaicView mosaic={Rc::new((**it).clone())} {id} {on_window} /> }
        }
        Overview::Costs(it) => html! { <CostsView costs={Rc::new(it.clone())} /> },
        _ => html! { <p>{ "This version cannot draw this kind of panel." }</p> },
    }
}

/// A body's `(least, most)` height in ems, its share of spare height, and its breadth.
#[deny(clippy::wildcard_enum_match_arm)]
pub fn room(overview: &Overview) -> ((f64, f64), u32, f64) {
    match overview {
        Overview::Tricks(_) => ((16.5, 40.0), 90, 50.0),
        Overview::Mosaic(_) => ((14.0, 30.0), 60, 40.0),
        Overview::Costs(_) => ((14.0, 30.0), 60, 24.0),
        _ => ((0.0, 0.0), 0, 20.0),
    }
}
