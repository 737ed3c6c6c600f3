//! One running worker, and the messages of `engine-worker.ts`.

use crate::browser::scripts;
use crate::state::Progress;
use basecheck_engine::{Request, Response};
use gloo_events::EventListener;
use js_sys::Array;
use serde::Deserialize;
use wasm_bindgen::JsCast;
use web_sys::{Blob, ErrorEvent, MessageEvent, Worker};
use yew::Callback;

/// What a worker says, as JSON.
#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Message {
    /// It can take a request. This is the build that it belongs to.
    Ready(String),
    Progress(Progress),
    Answer(Response),
    /// It can do no more, for this reason.
    Died(String),
}

/// Dropping it ends the worker, even in the middle of a job.
pub struct Process {
    /// Whether it runs the whole engine, and not the starter.
    pub is_whole: bool,
    worker: Worker,
    _listeners: [EventListener; 2],
}

impl Process {
    pub fn start(is_whole: bool, on_message: Callback<Message>) -> Self {
        let worker = scripts::start_engine(is_whole);
        let on_error = on_message.reform(Message::Died);
        let messages = EventListener::new(&worker, "message", move |event| {
            let json = event.unchecked_ref::<MessageEvent>().data().as_string().unwrap_or_default();
            let unreadable = |error| Message::Died(format!("its answer was unreadable: {error}"));
            on_message.emit(serde_json::from_str(&json).unwrap_or_else(unreadable));
        });
        let errors = EventListener::new(&worker, "error", move |event| {
            let cause = event.dyn_ref().map(ErrorEvent::message);
            on_error.emit(cause.unwrap_or_else(|| "it could not be loaded".into()));
        });
        Self { is_whole, worker, _listeners: [messages, errors] }
    }

    /// Asks for an answer on `file`, which the worker reads only if it `is_new`.
    pub fn send(&self, request: &Request, file: Option<&Blob>, is_new: bool) {
        let json = serde_json::to_string(request).expect("a request has only string keys");
        let message = Array::of3(&json.into(), &file.cloned().into(), &is_new.into());
        self.worker.post_message(&message).expect("text and blobs can be posted");
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}
