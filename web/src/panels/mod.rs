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
mod plot;
mod room;

mod scroll;
mod tape;

pub use bench::BenchResults;
pub use cell::hue_class;

use basecheck_engine::Document;
use basecheck_engine::screen::{Screen, Window};
use cell_box::Options;
use frame::Frame;
use room::Room;
use std::collections::BTreeMap;

use std::rc::Rc;
use web_sys::Element;
use yew::prelude::*;

/// What [`Panels`] draws, and whom it tells.
#[derive(Properties, PartialEq)]
pub struct Props {
    pub screen: Rc<Screen>,
    pub document: Rc<Document>,
    /// A new selection, which is empty after a second click on the same thing.
    pub on_pick: Callback<String>,
    /// A toggle's key and its new value.
    pub on_option: Callback<(String, String)>,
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

    let stepping =
        props.screen.transport.as_ref().is_some_and(|transport| transport.step.is_some());
    let rooms = use_rooms(&props.screen, stepping);
    let rows = props.screen.panels.chunk_by(|_, next| next.beside).map(|row| {
        let room = row.iter().map(|panel| rooms[&panel.id]).fold(Room::default(), Room::max);
        let frames = row.iter().map(|panel| {
            html! {
                <Frame
                    key={panel.id.as_str()}
                    panel={Rc::new(panel.clone())}
                    room={rooms[&panel.id]}
                    {stepping}
                    toggled={panel.toggles.iter().map(|(key, _)| props.document.is_on(key)).collect::<Vec<_>>()}
                    on_option={&props.on_option}
                    on_window={&props.on_window}
                    on_export={&props.on_export}
                    on_waiting={&on_waiting}
                />
            }
        });
        html! {
            <div key={row[0].id.as_str()} class="panel-row" ~style={room.row_style()}>{for frames}</div>
        }
    });
    let context = Options { document: props.document.clone(), on_option: props.on_option.clone() };
    html! {
        <ContextProvider<Options> {context}>
            <div class="panels" {onclick}>{for rows}</div>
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
        rooms.insert(panel.id.clone(), before.max(Room::of(&panel.body)));
    }
    rooms.clone()
}

fn picked(event: &Event) -> Option<String> {
    event.target_dyn_into::<Element>()?.closest("[data-pick]").ok()??.get_attribute("data-pick")
}
