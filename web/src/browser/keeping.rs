//! `web/scripts/keeping.ts`, which stores history entries and drafts.

use crate::state::{Entry, InputFile, Notice, Topic};
use wasm_bindgen::JsCast;
use wasm_bindgen::prelude::*;
use web_sys::Blob;

#[wasm_bindgen(raw_module = "./keeping.js")]
extern "C" {
    #[wasm_bindgen(js_name = startKeeping)]
    pub fn start(address_of: &JsValue, on_storage: &JsValue);

    pub fn keep(json: &str, origin: &str, name: &str, blob: Option<&Blob>, preview: &str);

    /// The address lags behind the typing until this is called, or a moment has passed.
    #[wasm_bindgen(js_name = writeAddress)]
    pub fn write_address();

    /// Each of these three promises a [`Recalled`], or nothing.
    #[wasm_bindgen(js_name = enterEntry)]
    pub fn enter_entry() -> js_sys::Promise;

    #[wasm_bindgen(js_name = recallPage)]
    pub fn recall_page(page: &str) -> js_sys::Promise;

    #[wasm_bindgen(js_name = recallDraft)]
    pub fn recall_draft(key: &str) -> js_sys::Promise;

    #[wasm_bindgen(js_name = listDrafts)]
    pub fn list_drafts(page: &str) -> String;

    #[wasm_bindgen(js_name = nameDraft)]
    pub fn name_draft(key: &str, name: &str);

    #[wasm_bindgen(js_name = deleteDraft)]
    pub fn delete_draft(key: &str);

    /// Gives whether there was room for it.
    #[wasm_bindgen(js_name = restoreDraft)]
    pub async fn restore_draft(key: &str) -> JsValue;
}

#[wasm_bindgen]
extern "C" {
    type Recalled;

    #[wasm_bindgen(method, getter)]
    fn json(this: &Recalled) -> String;

    #[wasm_bindgen(method, getter, js_name = isWhole)]
    fn is_whole(this: &Recalled) -> bool;

    #[wasm_bindgen(method, getter)]
    fn name(this: &Recalled) -> Option<String>;

    #[wasm_bindgen(method, getter)]
    fn blob(this: &Recalled) -> Option<Blob>;

    #[wasm_bindgen(method, getter)]
    fn preview(this: &Recalled) -> Option<String>;
}

/// An entry out of storage, and what the browser did not keep of it.
#[derive(Default)]
pub struct Kept {
    pub entry: Entry,
    /// Whether a long text is an earlier version, or is missing.
    pub has_lost_text: bool,
    /// The name of an input file.
    pub lost_file: Option<String>,
}

impl Kept {
    pub async fn from_promise(promise: js_sys::Promise) -> Option<Self> {
        let value = wasm_bindgen_futures::JsFuture::from(promise).await.ok()?;
        let recalled: Recalled = value.is_object().then(|| value.unchecked_into())?;
        let mut entry: Entry = serde_json::from_str(&recalled.json()).ok()?;
        let mut name = recalled.name();
        if let Some(blob) = recalled.blob() {
            let preview = recalled.preview().unwrap_or_default().into();
            entry.file = name.take().map(|name| InputFile { name: name.into(), blob, preview });
        }
        Some(Self { entry, has_lost_text: !recalled.is_whole(), lost_file: name })
    }

    /// What to tell a person, if anything is lost.
    pub fn notice(&self) -> Option<Notice> {
        let mut sentences = Vec::new();
        if self.has_lost_text {
            let sentence = "This browser did not keep a long text, or its last changes. \
                            Look among your drafts, in Examples, or open it again.";
            sentences.push(sentence.to_owned());
        }
        if let Some(name) = &self.lost_file {
            sentences.push(format!(
                "This browser did not keep {name}. Open it again; until then the typed input is used."
            ));
        }
        (!sentences.is_empty()).then(|| Notice::new(Topic::Lost, sentences.join(" ")))
    }
}
