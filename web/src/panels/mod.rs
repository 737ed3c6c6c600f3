//! Draws a [`Screen`]'s panels, and a benchmark's results.
//!
//! Every length is in ems, so that a larger font makes everything larger. Styles are set as
//! properties (`~style`), which the Content-Security-Policy allows where an attribute is not.

mod arrays;
mod bench;
mod browser;
mod cell;
mod cell_box;
mod export;
mod frame;
mod graph;
mod grid;
mod notes;
mod offer;
mod overview;
mod plot;
mod room;
mod scroll;
mod seat;
mod tape;

pub use bench::BenchResults;
pub use browser::{reveal_lit, save_picture, watch_borders};
pub use cell::hue_class;
pub use overview::play_packing;
pub use seat::border;

use crate::state::Arrangement;
use basecheck_engine::screen::{Panel, Screen, Window};
use basecheck_engine::{Document, Mend};
use cell_box::Options;
use frame::Frame;
use room::Room;
use seat::Seat;
use std::collections::BTreeMap;
use std::rc::Rc;
use web_sys::Element;
use yew::prelude::*;

/// What [`Panels`] draws, and whom it tells.
#[derive(Properties, PartialEq)]
pub struct Props {
    pub screen: Rc<Screen>,
    pub document: Rc<Document>,
    /// The text of an [`Arrangement`].
    pub arrangement: AttrValue,
    /// Changes to that.
    pub on_arrange: Callback<String>,
    /// A new selection, which is empty after a second click on the same thing.
    pub on_pick: Callback<String>,
    /// A toggle's key and its new value.
    pub on_option: Callback<(String, String)>,
    /// An edit of the source that a panel offered.
    pub on_mend: Callback<Mend>,
    /// A panel needs this window.
    pub on_window: Callback<(String, Window)>,
    /// A table is to be saved, as `(panel, format)`. Graphs are saved here.
    pub on_export: Callback<(String, String)>,
    /// Whether any graph waits for its layout.
    pub on_busy: Callback<bool>,
}

/// The open stage.
#[component]
pub fn Panels(props: &Props) -> Html {
    let waiting = use_mut_ref(|| 0);
    let on_waiting = use_callback(props.on_busy.clone(), move |change: i32, on_busy| {
        let count = waiting.replace_with(|count| *count + change) + change;
        on_busy.emit(count > 0);
    });
    let (selection, on_pick) = (props.document.selection.clone(), props.on_pick.clone());
    let onclick = move |event: MouseEvent| {
        if let Some(pick) = picked(&event) {
            on_pick.emit(if pick == selection { String::new() } else { pick });
        }
    };

    let element = use_node_ref();
    use_effect_with(element.clone(), |element| {
        let task = element.cast().map(|element| browser::keep_fitted(&element));
        || drop(task)
    });

    let step = props.screen.transport.as_ref().and_then(|transport| transport.step);
    let rooms = use_rooms(&props.screen, step.is_some());
    let arrangement = Arrangement(&props.arrangement);
    let seat_of = |panel: &Panel| Seat::of(panel, &props.screen, arrangement);
    let is_open = |panel: &Panel| seat_of(panel).is_open();
    let frame = |panel: &Panel, has_border: bool| {
        let seat = seat_of(panel);
        let dragged = arrangement.size(&seat.width_setting);
        // It is in thousandths of the row, and a breadth is near a percentage.
        let dragged = dragged.map(|thousandths| f64::from(thousandths) / 10.0);
        let room = rooms[&panel.id];
        html! {
            <Frame
                key={panel.id.as_str()}
                panel={Rc::new(panel.clone())}
                room={Room { breadth: dragged.unwrap_or(room.breadth), ..room }}
                {seat}
                {has_border}
                toggled={panel.toggles.iter().map(|(key, _)| props.document.is_on(key)).collect::<Vec<_>>()}
                on_arrange={&props.on_arrange}
                on_option={&props.on_option}
                on_window={&props.on_window}
                on_export={&props.on_export}
                on_waiting={&on_waiting}
            />
        }
    };

    let mut rows = Vec::new();
    let mut is_under_an_open_row = false;
    for row in props.screen.panels.chunk_by(|_, next| next.beside) {
        let shown = row.iter().enumerate().filter(|(_, panel)| !seat_of(panel).is_hidden);
        let frames: Vec<Html> = shown
            .map(|(place, panel)| frame(panel, is_open(panel) && row[..place].iter().any(is_open)))
            .collect();
        if frames.is_empty() {
            continue;
        }
        let first_open = row.iter().find(|panel| is_open(panel));
        let setting = seat_of(&row[0]).height_setting;
        rows.push(html! {
            <div
                key={row[0].id.as_str()}
                class="panel-row"
                data-dragged={arrangement.size(&setting).map(|size| size.to_string())}
                data-setting={setting.clone()}
            >
                if let Some(panel) = first_open.filter(|_| is_under_an_open_row) {
                    { border("horizontal", format!("Border above {}", panel.title)) }
                }
                <>{for frames}</>
            </div>
        });
        is_under_an_open_row |= first_open.is_some();
    }
    let context = Options {
        document: props.document.clone(),
        on_option: props.on_option.clone(),
        on_pick: props.on_pick.clone(),
        on_mend: props.on_mend.clone(),
    };
    html! {
        <ContextProvider<Options> {context}>
            <div
                class="panels"
                ref={element}
                data-step={step.map(|step| step.to_string())}
                data-showing={format!("{} {}", props.screen.stage, props.document.selection)}
                {onclick}
            >{for rows}</div>
        </ContextProvider<Options>>
    }
}

/// Each panel's room, by id. From step to step a room may grow but not shrink, so the stage stays calm.
#[hook]
fn use_rooms(screen: &Screen, stepping: bool) -> BTreeMap<String, Room> {
    let kept = use_memo((screen.stages.clone(), screen.stage.clone(), stepping), |_| {
        std::cell::RefCell::new(BTreeMap::<String, Room>::new())
    });
    let mut rooms = kept.borrow_mut();
    for panel in &screen.panels {
        let before = rooms.get(&panel.id).copied().filter(|_| stepping).unwrap_or_default();
        rooms.insert(panel.id.clone(), before.max(Room::of(panel)));
    }
    rooms.clone()
}

fn picked(event: &Event) -> Option<String> {
    event.target_dyn_into::<Element>()?.closest("[data-pick]").ok()??.get_attribute("data-pick")
}
