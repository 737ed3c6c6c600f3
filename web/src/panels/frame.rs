//! A panel's box and heading, and how much of the stage it gets.

use super::arrays::{self, ArraysView};
use super::export::ExportMenu;
use super::graph::{self, GraphView};
use super::grid::{self, GridView};
use super::plot::PlotView;
use super::{cell, tape::TapeView};
use basecheck_engine::screen::{Body, Panel, Window};
use std::rc::Rc;
use yew::prelude::*;

/// The heights that a panel's body can use, in ems.
#[derive(Clone, Copy)]
pub struct Room {
    /// Where the stage has less, the stage scrolls.
    least: f64,
    /// More would be empty.
    most: f64,
    /// Its share of the stage's spare height.
    share: u32,
}

impl Room {
    /// For a body that is as high as its content.
    pub const NONE: Self = Self { least: 0.0, most: 0.0, share: 0 };
    /// The heading and the borders.
    const FRAME: f64 = 3.2;

    pub fn of(body: &Body) -> Self {
        let up_to = |most: f64, least: f64, share| Self { least: least.min(most), most, share };
        match body {
            Body::Graph(graph) => up_to(100.0, graph::least_height(graph), 30),
            Body::Grid(grid) => up_to(grid::height(grid), 11.0, 40),
            // The arrays are served first.
            Body::Arrays(arrays) => {
                let (least, most) = arrays::heights(arrays);
                up_to(most, least, 90)
            }
            Body::Plot(_) => up_to(34.0, 19.0, 30),
            _ => Self::NONE,
        }
    }

    pub fn max(self, other: Self) -> Self {
        Self {
            least: self.least.max(other.least),
            most: self.most.max(other.most),
            share: self.share.max(other.share),
        }
    }

    pub fn row_style(self) -> String {
        match self.share {
            0 => String::new(),
            share => format!("flex-grow:{share};--most:{}em", self.most + Self::FRAME),
        }
    }
}

/// A panel's share of the width of its row.
fn breadth(body: &Body) -> f64 {
    match body {
        Body::Graph(graph) => (26.0 + graph.nodes.len() as f64).min(42.0),
        Body::Grid(grid) => (grid::width(grid) + 2.0).clamp(18.0, 44.0),
        Body::Arrays(_) => 50.0,
        Body::Notes(_) => 20.0,
        _ => 30.0,
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub panel: Rc<Panel>,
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
        Body::Notes(lines) => {
            let picks = lines.iter().flatten().any(|piece| !piece.pick.is_empty());
            html! {
                <div class="notes" role="group" aria-label={title} data-keys="scroll" tabindex={picks.then_some("0")}>
                    {for lines.iter().map(|line| cell::paragraph(line))}
                </div>
            }
        }
        _ => Html::default(),
    };
    let toggles = panel.toggles.iter().zip(&props.toggled).map(|((key, label), &on)| {
        let option = (key.clone(), if on { "" } else { "on" }.to_owned());
        let onchange = props.on_option.reform(move |_| option.clone());
        html! { <label class="panel-toggle"><input type="checkbox" checked={on} {onchange} />{label}</label> }
    });
    let Room { least, most, .. } = Room::of(&panel.body);
    let style = format!("--breadth:{};--least:{least}em;--natural:{most}em", breadth(&panel.body));
    html! {
        <section class="panel card" data-panel={panel.id.clone()} ~style={style}>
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
