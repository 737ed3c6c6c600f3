//! The menu that saves a panel.

use super::browser;
use crate::browser::scripts;
use crate::hooks::{Popup, use_popup};
use basecheck_engine::export::{self, Drawing};
use basecheck_engine::screen::{Body, Graph, Panel};
use std::rc::Rc;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub panel: Rc<Panel>,
    pub on_export: Callback<(String, String)>,
}

#[component]
pub fn ExportMenu(props: &Props) -> Html {
    let Popup { is_open, root, onkeydown, button, toggle, close } = use_popup();
    let trouble = use_state_eq(String::new);
    let formats = export::formats(&props.panel.body);
    if formats.is_empty() {
        return Html::default();
    }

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

    html! {
        <div class="panel-export" ref={root} {onkeydown}>
            if !trouble.is_empty() {
                <span role="status" class="look-bad">{"Not saved: "}{&*trouble}</span>
            }
            <button
                type="button"
                ref={button}
                aria-label={format!("Export {}", props.panel.title)}
                aria-expanded={is_open.to_string()}
                onclick={toggle}
            >{"Export"}</button>
            if is_open {
                <div class="panel-formats card">{for choices}</div>
            }
        </div>
    }
}

/// A figure has its labels in full, so its layout may not be the one on the screen.
async fn drawn(graph: &Graph) -> Result<Drawing, String> {
    let request = Drawing::request(graph);
    let mut task = None;
    let laid_out = js_sys::Promise::new(&mut |resolve, _| {
        task = Some(browser::lay_out(&request, move |json| {
            let _ = resolve.call1(&JsValue::NULL, &json.into());
        }));
    });
    let json = JsFuture::from(laid_out).await.ok().and_then(|json| json.as_string());
    drop(task);
    json.as_deref().and_then(Drawing::read).ok_or_else(|| "the graph could not be laid out".into())
}

/// Saves a graph, or says why not.
async fn save(graph: &Graph, panel: &str, format: &str) -> Result<(), String> {
    let name = export::file_name(panel, format);
    let graph = &graph.uncut();
    let text = match format {
        "dot" => export::dot(graph),
        "tikz" => drawn(graph)
            .await?
            .tikz(graph)
            .map_err(|mut failure| failure.errors.remove(0).message)?,
        _ => drawn(graph).await?.svg(graph),
    };
    if format == "png" {
        let saved = JsFuture::from(browser::save_picture(&name, &text)).await;
        saved.map_err(|_| "the browser could not paint it")?;
    } else {
        scripts::save_file(&name, &text);
    }
    Ok(())
}
