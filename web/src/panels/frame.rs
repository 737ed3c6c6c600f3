//! A panel's box and heading.

use super::arrays::ArraysView;
use super::export::ExportMenu;
use super::graph::GraphView;
use super::grid::GridView;
use super::notes::NotesView;
use super::offer::OfferButton;
use super::plot::PlotView;
use super::room::Room;
use super::seat::{Seat, border};
use super::tape::TapeView;
use crate::components::icon;
use crate::prose::with_terms;
use basecheck_engine::screen::{Body, Panel, Window};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub panel: Rc<Panel>,
    pub room: Room,
    pub seat: Seat,
    /// Whether an open panel stands to its left.
    pub has_border: bool,
    /// One for each of its toggles.
    pub toggled: Vec<bool>,
    pub on_arrange: Callback<String>,
    pub on_option: Callback<(String, String)>,
    pub on_window: Callback<(String, Window)>,
    pub on_export: Callback<(String, String)>,
    /// 1 when a graph starts to wait for its layout, and -1 when it stops.
    pub on_waiting: Callback<i32>,
}

#[component]
pub fn Frame(props: &Props) -> Html {
    let Props { panel, room, seat, .. } = props;
    let on_window =
        use_callback((panel.id.clone(), props.on_window.clone()), |window, (id, tell)| {
            tell.emit((id.clone(), window));
        });
    let title = AttrValue::from(panel.title.clone());
    #[deny(clippy::wildcard_enum_match_arm)]
    let body = match &panel.body {
        _ if seat.is_folded => Html::default(),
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
            html! { <NotesView lines={Rc::new(it.clone())} {title} /> }
        }
        Body::Overview(it) => {
            super::overview::body(it, &panel.id, &props.on_window, &props.on_option)
        }
        _ => html! { <p>{ "This version cannot draw this kind of panel." }</p> },
    };
    let toggles = panel.toggles.iter().zip(&props.toggled).map(|((key, label), &on)| {
        let option = (key.clone(), if on { "" } else { "on" }.to_owned());
        let onchange = props.on_option.reform(move |_| option.clone());
        html! { <label class="panel-toggle"><input type="checkbox" checked={on} {onchange} />{label}</label> }
    });
    let offers = panel.offers.iter().map(|offer| html! { <OfferButton offer={offer.clone()} /> });
    let arrange = |change: &String| {
        let change = change.clone();
        props.on_arrange.reform(move |_| change.clone())
    };
    let (resizing, resizing_icon) =
        if seat.is_maximised { ("Restore", icon::RESTORE) } else { ("Maximise", icon::MAXIMISE) };
    let folding = if seat.is_folded { "Unfold" } else { "Fold" };
    let class = classes!(
        "panel",
        "card",
        panel.subject.then_some("subject"),
        seat.is_folded.then_some("folded"),
        seat.is_maximised.then_some("maximised"),
    );
    html! {
        <section
            {class}
            data-panel={panel.id.clone()}
            data-setting={seat.width_setting.clone()}
            data-share={room.share.to_string()}
            data-room={room.style()}
            ~style={room.style()}
        >
            if props.has_border {
                { border("vertical", format!("Border left of {}", panel.title)) }
            }
            <div class="panel-head">
                if !seat.is_maximised {
                    <button
                        class="panel-button panel-fold"
                        aria-label={format!("{folding} {}", panel.title)}
                        title={folding}
                        onclick={arrange(&seat.fold)}
                    >{ icon::draw(icon::DOWN) }</button>
                }
                <h2>{ with_terms(&panel.title) }</h2>
                <p class="panel-note">{ with_terms(&panel.note) }</p>
                if !seat.is_folded {
                    <div class="panel-tools">
                        <>{for toggles}</>
                        <>{for offers}</>
                        <ExportMenu {panel} on_export={&props.on_export} />
                        <button
                            class="panel-button"
                            aria-label={format!("{resizing} {}", panel.title)}
                            title={resizing}
                            onclick={arrange(&seat.maximise)}
                        >{ icon::draw(resizing_icon) }</button>
                    </div>
                }
            </div>
            {body}
        </section>
    }
}
