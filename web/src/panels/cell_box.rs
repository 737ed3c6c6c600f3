//! A grid's cell that a person can type over. What they type is kept in one of the options.

use basecheck_engine::screen::OptionLine;
use basecheck_engine::{Document, Mend};
use std::rc::Rc;
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// Where the boxes and buttons of a stage find their text, and send a change.
#[derive(Clone, PartialEq)]
pub struct Options {
    pub document: Rc<Document>,
    pub on_option: Callback<(String, String)>,
    pub on_pick: Callback<String>,
    pub on_mend: Callback<Mend>,
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub line: OptionLine,
    /// What the cell shows until something is typed.
    pub text: AttrValue,
    pub label: AttrValue,
}

#[component]
pub fn CellBox(Props { line, text, label }: &Props) -> Html {
    let input = use_node_ref();
    let options = use_context::<Options>().expect("a grid is drawn within a stage");
    let value = options.document.option(&line.key).unwrap_or_default().to_owned();
    // Set only when it changes, so that a redrawing does not wipe out what is being typed.
    use_effect_with(line.text_in(&value).to_owned(), {
        let input = input.clone();
        move |typed| {
            input.cast::<HtmlInputElement>().inspect(|it| it.set_value(typed));
        }
    });
    let line = line.clone();
    let onchange = options.on_option.reform(move |event: Event| {
        let typed = event.target_unchecked_into::<HtmlInputElement>().value();
        (line.key.clone(), line.rewrite(&value, &typed))
    });
    html! {
        <input class="tile cell-box" ref={input} placeholder={text} aria-label={label} spellcheck="false" {onchange} />
    }
}
