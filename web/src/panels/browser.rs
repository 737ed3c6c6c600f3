//! What `web/scripts/figures.ts` does for the panels.

use js_sys::{Function, Promise};
use wasm_bindgen::prelude::*;
use web_sys::Element;

#[wasm_bindgen(js_namespace = basecheckFigures)]
extern "C" {
    /// Graphviz's answer to this request, if it has given one.
    #[wasm_bindgen(js_name = knownLayout)]
    pub fn known_layout(request: &str) -> Option<String>;

    #[wasm_bindgen(js_name = layOut)]
    fn start_layout(request: &str, done: &JsValue) -> Function;

    #[wasm_bindgen(js_name = savePicture)]
    pub fn save_picture(name: &str, svg: &str) -> Promise;

    #[wasm_bindgen(js_name = watchViewport)]
    fn start_watching(element: &Element, report: &JsValue) -> Function;

    #[wasm_bindgen(js_name = keepFitted)]
    fn start_fitting(panels: &Element) -> Function;

    #[wasm_bindgen(js_name = watchBorders)]
    fn start_watching_borders(report: &JsValue) -> Function;

    /// Scrolls an element to what is lit in it.
    #[wasm_bindgen(js_name = revealLit)]
    pub fn reveal_lit(scroller: &Element);
}

/// Work that calls back, until this is dropped.
pub struct Task {
    cancel: Function,
}

impl Task {
    pub fn new(cancel: Function) -> Self {
        Self { cancel }
    }
}

impl Drop for Task {
    fn drop(&mut self) {
        let _ = self.cancel.call0(&JsValue::NULL);
    }
}

/// Calls `done` with Graphviz's answer, which is empty if it failed or took too long.
pub fn lay_out(request: &str, done: impl Fn(String) + 'static) -> Task {
    let callback = Closure::<dyn Fn(String)>::new(done).into_js_value();
    Task { cancel: start_layout(request, &callback) }
}

/// Reports an element's scroll position, inner size and font size, in pixels, as they change.
pub fn watch_viewport(
    element: &Element,
    report: impl Fn(f64, f64, f64, f64, f64) + 'static,
) -> Task {
    let callback = Closure::<dyn Fn(f64, f64, f64, f64, f64)>::new(report).into_js_value();
    Task { cancel: start_watching(element, &callback) }
}

/// Shares the stage's height out among the rows of panels, and keeps what is lit in view.
pub fn keep_fitted(panels: &Element) -> Task {
    Task { cancel: start_fitting(panels) }
}

/// Reports the changes to the arrangement that dragging a border makes.
pub fn watch_borders(report: impl Fn(String) + 'static) -> Task {
    let callback = Closure::<dyn Fn(String)>::new(report).into_js_value();
    Task { cancel: start_watching_borders(&callback) }
}
