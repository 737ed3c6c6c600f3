//! What `web/scripts/overview/install.ts` does for the panels.

use super::super::browser::Task;
use basecheck_engine::screen::{Mosaic, Window};
use js_sys::Function;
use serde::Serialize;
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::prelude::*;

#[wasm_bindgen(js_namespace = basecheckOverview)]
extern "C" {
    type View;

    #[wasm_bindgen(js_name = openView)]
    fn open_view(root: &Element, is_mosaic: bool, ask: &JsValue) -> View;

    #[wasm_bindgen(js_name = playPacking)]
    fn start_playing(done: &JsValue) -> Function;
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(method)]
    fn show(this: &View, json: &str);

    #[wasm_bindgen(method)]
    fn destroy(this: &View);
}

/// Plays the whole packing in the pictures, and then calls `done`.
pub fn play_packing(done: impl Fn() + 'static) -> Task {
    Task::new(start_playing(&Closure::<dyn Fn()>::new(done).into_js_value()))
}

/// Keeps `data` drawn on the canvases in the element that this returns. A new `look` draws it anew.
#[hook]
pub fn use_canvases<Data>(
    data: &Rc<Data>,
    is_mosaic: bool,
    look: bool,
    id: &AttrValue,
    on_window: &Callback<(String, Window)>,
) -> NodeRef
where
    Data: Serialize + PartialEq + 'static,
{
    let root = use_node_ref();
    let view = use_mut_ref(|| None);
    let latest_on_window = use_mut_ref(Callback::noop);
    latest_on_window.replace(on_window.clone());

    use_effect_with(id.clone(), {
        let (root, view) = (root.clone(), view.clone());
        move |id| {
            let id = id.clone();
            let ask = move |is_zoom: bool, top: usize, bottom: usize, left: usize, right: usize| {
                let name = if is_zoom { Mosaic::ZOOM } else { &id };
                let on_window = latest_on_window.borrow().clone();
                on_window.emit((name.to_owned(), Window::new(top..bottom, left..right)));
            };
            let ask = Closure::<dyn Fn(bool, usize, usize, usize, usize)>::new(ask).into_js_value();
            view.replace(root.cast().map(|root| open_view(&root, is_mosaic, &ask)));
            move || view.take().iter().for_each(View::destroy)
        }
    });
    use_effect_with((data.clone(), look), move |(data, _)| {
        if let (Some(view), Ok(json)) = (&*view.borrow(), serde_json::to_string(&**data)) {
            view.show(&json);
        }
    });
    root
}
