//! The Help sheet. Its text is in `web/help`, and is fetched when it is first opened.

use crate::state::StoreProps;
use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::prelude::*;

#[wasm_bindgen(js_namespace = basecheckHelp)]
extern "C" {
    #[wasm_bindgen(js_name = showHelp)]
    fn show_help(element: &Element, page: &str);
}

#[component]
pub fn Help(StoreProps { store }: &StoreProps) -> Html {
    let element = use_node_ref();
    use_effect_with((element.clone(), store.document.page), |(element, page)| {
        if let Some(element) = element.cast() {
            show_help(&element, page.name());
        }
    });
    html! { <section class="help" aria-label="Help" ref={element} /> }
}
