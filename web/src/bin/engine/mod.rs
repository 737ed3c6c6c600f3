//! What a worker's module exports: a [`Session`] behind JSON. `engine-worker.ts` carries the
//! messages.

use basecheck_engine::{Host, Problem, Response, Session};
use wasm_bindgen::prelude::*;

/// Progress is posted no more often than this.
const PROGRESS_MILLISECONDS: f64 = 50.0;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance, js_name = now)]
    fn performance_now() -> f64;

    #[wasm_bindgen(js_namespace = console, js_name = error)]
    fn console_error(message: &str);
}

/// One session with the engine.
#[wasm_bindgen]
pub struct Engine(Session);

#[wasm_bindgen]
impl Engine {
    /// A session with nothing built.
    #[wasm_bindgen(constructor)]
    pub fn start() -> Self {
        Self(crate::session())
    }

    /// Runs documents on these bytes in place of their own input, until given none.
    #[wasm_bindgen(js_name = setInputFile)]
    pub fn set_input_file(&mut self, bytes: Option<Vec<u8>>) {
        self.0.set_input_file(bytes);
    }

    /// Answers a request, calling `on_progress(task, fraction)` during long work.
    pub fn handle(&mut self, request: &str, on_progress: &js_sys::Function) -> String {
        let mut host = Browser { on_progress, last_post: performance_now() };
        let response = match serde_json::from_str(request) {
            Ok(request) => crate::answer(&mut self.0, &request, &mut host),
            Err(error) => Response::Errors(vec![Problem::new("link", error)]),
        };
        serde_json::to_string(&response).expect("a response has only string keys")
    }
}

struct Browser<'a> {
    on_progress: &'a js_sys::Function,
    last_post: f64,
}

impl Host for Browser<'_> {
    fn now(&self) -> f64 {
        performance_now()
    }

    fn progress(&mut self, task: &str, fraction: Option<f64>) {
        let now = self.now();
        if now - self.last_post >= PROGRESS_MILLISECONDS {
            self.last_post = now;
            // The work is worth finishing even if nobody hears how far it is.
            let _ = self.on_progress.call2(&JsValue::NULL, &task.into(), &fraction.into());
        }
    }
}

/// A panic ends the worker. This first writes its message to the console.
pub fn report_panics() {
    std::panic::set_hook(Box::new(|panic| console_error(&panic.to_string())));
}
