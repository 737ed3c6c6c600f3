//! Files dropped anywhere on the page.

use crate::browser::{self, files};
use crate::state::Store;
use gloo_events::{EventListener, EventListenerOptions, EventListenerPhase};
use wasm_bindgen::JsCast;
use web_sys::DataTransfer;
use yew::prelude::*;

/// Where a file would land if it were dropped now.
#[derive(Clone, Copy, PartialEq)]
pub enum DropTarget {
    Field(&'static str),
    Page,
}

/// `fields` are those that take a file. Returns where one is being held, if one is.
#[hook]
pub fn use_dropped_files(store: &Store, fields: Vec<&'static str>) -> Option<DropTarget> {
    let target = use_state_eq(|| None);
    let (setter, dispatcher) = (target.setter(), store.dispatcher());
    use_effect_with((store.document.page, fields), move |(page, fields)| {
        let listeners = ["dragover", "dragleave", "drop"].map(|kind| {
            let (page, fields) = (*page, fields.clone());
            let (setter, dispatcher) = (setter.clone(), dispatcher.clone());
            // Before the editor, which would paste the file's text.
            let options =
                EventListenerOptions { phase: EventListenerPhase::Capture, passive: false };
            EventListener::new_with_options(&browser::window(), kind, options, move |event| {
                let Some(transfer) = files_in(event) else { return };
                event.prevent_default();
                event.stop_propagation();
                let name = browser::closest(event, "[data-field]")
                    .and_then(|element| element.get_attribute("data-field"));
                let field = fields.iter().copied().find(|&field| name.as_deref() == Some(field));
                setter.set(
                    (kind == "dragover").then(|| field.map_or(DropTarget::Page, DropTarget::Field)),
                );
                if kind == "drop"
                    && let Some(file) = transfer.files().and_then(|files| files.get(0))
                {
                    files::open(file, page, field, dispatcher.clone());
                }
            })
        });
        || drop(listeners)
    });
    *target
}

fn files_in(event: &Event) -> Option<DataTransfer> {
    let transfer = event.dyn_ref::<DragEvent>()?.data_transfer()?;
    transfer.types().includes(&"Files".into(), 0).then_some(transfer)
}
