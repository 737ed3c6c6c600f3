//! The menu that saves a panel.

use super::browser;
use basecheck_engine::export::{self, Drawing};
use basecheck_engine::screen::{Body, Graph, Panel};
use gloo_events::EventListener;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{HtmlElement, Node};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub panel: Rc<Panel>,
    pub on_export: Callback<(String, String)>,
}

#[component]
pub fn ExportMenu(props: &Props) -> Html {
    let (open, trouble) = (use_state_eq(|| false), use_state_eq(String::new));
    let (menu, button) = (use_node_ref(), use_node_ref());
    use_effect_with((*open, menu.clone(), open.setter()), |(open, menu, set_open)| {
        let (menu, set_open) = (menu.clone(), set_open.clone());
        let close_from_outside = move |event: &Event| {
            let target = event.target().and_then(|target| target.dyn_into::<Node>().ok());
            if !menu.get().is_some_and(|menu| menu.contains(target.as_ref())) {
                set_open.set(false);
            }
        };
        let document = web_sys::window().and_then(|window| window.document()).filter(|_| *open);
        let listeners = document.map(|document| {
            ["pointerdown", "focusin"]
                .map(|kind| EventListener::new(&document, kind, close_from_outside.clone()))
        });
        move || drop(listeners)
    });
    let formats = export::formats(&props.panel.body);
    if formats.is_empty() {
        return Html::default();
    }

    let close = {
        let (open, button) = (open.clone(), button.clone());
        Callback::from(move |()| {
            open.set(false);
            let _ = button.cast::<HtmlElement>().map(|button| button.focus());
        })
    };
    let choices = formats.iter().map(|&(format, label)| {
        let (panel, on_export) = (props.panel.clone(), props.on_export.clone());
        let (close, trouble) = (close.clone(), trouble.clone());
        let onclick = move |_| {
            close.emit(());
            let (panel, on_export, trouble) = (panel.clone(), on_export.clone(), trouble.clone());
            spawn_local(async move {
                match &panel.body {
                    Body::Graph(graph) => {
                        trouble.set(save(graph, &panel.id, format).await.err().unwrap_or_default());
                    }
                    _ => on_export.emit((panel.id.clone(), format.to_owned())),
                }
            });
        };
        html! { <button type="button" {onclick}>{label}</button> }
    });
    let onkeydown = {
        let close = close.clone();
        move |event: KeyboardEvent| {
            if event.key() == "Escape" {
                event.prevent_default();
                close.emit(());
            }
        }
    };
    let onclick = {
        let open = open.clone();
        move |_| open.set(!*open)
    };
    html! {
        <div class="panel-export" ref={menu} onkeydown={open.then_some(onkeydown)}>
            if !trouble.is_empty() {
                <span role="status" class="look-bad">{"Not saved: "}{&*trouble}</span>
            }
            <button
                type="button"
                ref={button}
                aria-label={format!("Export {}", props.panel.title)}
                aria-expanded={open.to_string()}
                {onclick}
            >{"Export"}</button>
            if *open {
                <div class="panel-formats card">{for choices}</div>
            }
        </div>
    }
}

/// Saves a graph as it is drawn, or says why not.
async fn save(graph: &Graph, panel: &str, format: &str) -> Result<(), String> {
    let name = export::file_name(panel, format);
    let drawing = || {
        let json = browser::known_layout(&Drawing::request(graph));
        json.as_deref().and_then(Drawing::read).ok_or("the graph is not drawn yet")
    };
    let text = match format {
        "dot" => export::dot(graph),
        "tikz" => drawing()?.tikz(graph).map_err(|mut failure| failure.errors.remove(0).message)?,
        _ => drawing()?.svg(graph),
    };
    if format == "png" {
        let saved = JsFuture::from(browser::save_picture(&name, &text)).await;
        saved.map_err(|_| "the browser could not paint it")?;
    } else {
        browser::save_text(&name, &text);
    }
    Ok(())
}
