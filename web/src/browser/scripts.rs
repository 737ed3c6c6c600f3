//! The modules in `web/scripts`.

use wasm_bindgen::prelude::*;
use web_sys::{Element, Worker};

#[wasm_bindgen(raw_module = "./engine.js")]
extern "C" {
    #[wasm_bindgen(js_name = startEngine)]
    pub fn start_engine(is_whole: bool) -> Worker;

    #[wasm_bindgen(js_name = loadWholeEngine, catch)]
    pub async fn load_whole_engine() -> Result<(), JsValue>;

    #[wasm_bindgen(js_name = hasWholeEngine)]
    pub fn has_whole_engine() -> bool;

    #[wasm_bindgen(js_name = starterShows)]
    pub fn starter_shows(page: &str) -> bool;

    #[wasm_bindgen(js_name = buildId)]
    pub fn build_id() -> String;
}

#[wasm_bindgen(raw_module = "./platform.js")]
extern "C" {
    #[wasm_bindgen(js_name = copyText)]
    fn start_copying(text: &str) -> js_sys::Promise;

    #[wasm_bindgen(js_name = saveFile)]
    pub fn save_file(name: &str, text: &str);

    #[wasm_bindgen(js_name = keepOffline)]
    pub fn keep_offline();
}

/// Call it in a click's own handler, as Safari demands: it starts before it is awaited. It fails
/// where the clipboard is closed to the page.
pub fn copy_text(text: &str) -> impl Future<Output = Result<(), JsValue>> + use<> {
    let copying = wasm_bindgen_futures::JsFuture::from(start_copying(text));
    async move { copying.await.map(drop) }
}

#[wasm_bindgen(raw_module = "./editor.js")]
extern "C" {
    /// CodeMirror. Its offsets are in UTF-16 code units.
    pub type Editor;

    #[wasm_bindgen(constructor)]
    pub fn new(
        parent: &Element,
        on_change: &Closure<dyn Fn(String)>,
        on_view: &Closure<dyn Fn(usize, usize)>,
    ) -> Editor;

    #[wasm_bindgen(method)]
    pub fn configure(this: &Editor, label: &str, language: &str, placeholder: &str, locked: bool);

    #[wasm_bindgen(method, js_name = setText)]
    pub fn set_text(this: &Editor, text: &str);

    /// As `set_text`, but as one step of the editor's history.
    #[wasm_bindgen(method, js_name = editText)]
    pub fn edit_text(this: &Editor, text: &str);

    /// Does nothing unless the editor still holds `text`.
    #[wasm_bindgen(method, js_name = setMarks)]
    pub fn set_marks(this: &Editor, text: &str, marks: &str);

    /// Puts the cursor and the focus at an offset.
    #[wasm_bindgen(method, js_name = goTo)]
    pub fn go_to(this: &Editor, offset: usize);

    /// Scrolls to an offset, unless it is in view.
    #[wasm_bindgen(method)]
    pub fn reveal(this: &Editor, offset: usize);

    #[wasm_bindgen(method)]
    pub fn destroy(this: &Editor);
}
