//! A panel's box and heading.

use super::arrays::ArraysView;
use super::export::ExportMenu;
use super::graph::GraphView;
use super::grid::GridView;
use super::notes::NotesView;
use super::plot::PlotView;
use super::room::Room;
use super::tape::TapeView;
use basecheck_engine::screen::{Body, Panel, Window};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub panel: Rc<Panel>,
    pub room: Room,
    /// Whether one step of many is shown.
    pub stepping: bool,
    /// One for each of its toggles.
    pub toggled: Vec<bool>,
    pub on_option: Callback<(String, String)>,
    pub on_window: Callback<(String, Window)>,
    pub on_export: Callback<(String, String)>,
    /// 1 when a graph starts to wait for its layout, and -1 when it stops.
    pub on_waiting: Callback<i32>,
}

#[component]
pub fn Frame(props: &Props) -> Html {
    let panel = &props.panel;
    let on_window =
        use_callback((panel.id.clone(), props.on_window.clone()), |window, (id, tell)| {
            tell.emit((id.clone(), window));
        });
    let title = AttrValue::from(panel.title.clone());
    #[deny(clippy::wildcard_enum_match_arm)]
    let body = match &panel.body {
        Body::Graph(it) => {
            html! { <GraphView graph={Rc::new(it.clone())} {title} on_waiting={&props.on_waiting} /> }
        }
        Body::Grid(it) => html! { <GridView grid={Rc::new(it.clone())} {title} {on_window} /> },
        Body::Arrays(it) => {
            html! { <ArraysView arrays={Rc::new(it.clone())} {title} {on_window} /> }
        }
        Body::Tape(it) => html! { <TapeView tape={Rc::new(it.clone())} {title} /> },
        Body::Plot(it) => html! { <PlotView plot={Rc::new(it.clone())} {title} /> },
        Body::Notes(it) => {
            html! { <NotesView lines={Rc::new(it.clone())} {title} steady={props.stepping} /> }
        }
        _ => html! { <p>{ "This version cannot draw this kind of panel." }</p> },
    };
    let toggles = panel.toggles.iter().zip(&props.toggled).map(|((key, label), &on)| {
        let option = (key.clone(), if on { "" } else { "on" }.to_owned());
        let onchange = props.on_option.reform(move |_| option.clone());
        html! { <label class="panel-toggle"><input type="checkbox" checked={on} {onchange} />{label}</label> }
    });
    html! {
        <section class="panel card" data-panel={panel.id.clone()} ~style={props.room.panel_style()}>
            <div class="panel-head">
                <h2>{&panel.title}</h2>
                <p class="panel-note">{&panel.note}</p>
                <div class="panel-tools">
                    {for toggles}
                    <ExportMenu {panel} on_export={&props.on_export} />
                </div>
            </div>
            {body}
        </section>
    }
}
