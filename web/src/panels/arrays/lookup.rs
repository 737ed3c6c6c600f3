//! Beside the arrays: the question, its steps with boxes for a person's answers, and the legend.

use crate::panels::cell;
use crate::panels::cell_box::{CellBox, Options};
use basecheck_engine::keys;
use basecheck_engine::screen::{Arrays, Button, Cell, Line, Lookup};
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, HtmlInputElement};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub arrays: Rc<Arrays>,
}

#[component]
pub fn Explanation(Props { arrays }: &Props) -> Html {
    let element = use_node_ref();
    use_focus_on_new_box(&element, arrays);
    let Some(lookup) = &arrays.lookup else {
        return html! {
            <div class="arrays-explanation notes" role="group" aria-label="Explanation" tabindex="0" data-keys="scroll">
                {for arrays.explanation.iter().map(line)}
            </div>
        };
    };
    // Without keys, a new step would take over the box that has just been filled in.
    let steps = arrays.explanation.iter().enumerate();
    let steps = steps.map(|(number, step)| html! { <key={number}>{line(step)}</> });
    html! {
        <div class="arrays-explanation lookup notes" ref={element} role="group" aria-label="Explanation" tabindex="0">
            <Question lookup={lookup.clone()} />
            <div class="lookup-steps" aria-live="polite">{for steps}</div>
            <div class="lookup-legend" role="group" aria-label="Legend">
                {for lookup.legend.iter().map(|line| cell::paragraph(line))}
            </div>
        </div>
    }
}

/// A right answer brings the next step's box, and a person types on in that.
#[hook]
fn use_focus_on_new_box(element: &NodeRef, arrays: &Arrays) {
    let boxes = arrays.explanation.iter().flatten().filter(|piece| piece.edits.is_some()).count();
    let is_first_sight = use_mut_ref(|| true);
    let element = element.clone();
    use_effect_with(boxes, move |_| {
        if is_first_sight.replace(false) {
            return;
        }
        // The last line is a hint, and the box to fill is in the line before it.
        let selector = ".lookup-steps p:nth-last-child(2) input";
        let newest = element.cast::<Element>().and_then(|it| it.query_selector(selector).ok()?);
        if let Some(newest) = newest.and_then(|it| it.dyn_into::<HtmlElement>().ok()) {
            let _ = newest.focus();
        }
    });
}

fn line(line: &Line) -> Html {
    if line.iter().all(|piece| piece.edits.is_none()) {
        return cell::paragraph(line);
    }
    let piece = |piece: &Cell| match &piece.edits {
        Some(edits) => {
            html! { <CellBox line={(**edits).clone()} text="?" label={piece.title.clone()} /> }
        }
        None => {
            html! { <span class={classes!("piece", cell::look_class(piece.look))}>{&piece.text}</span> }
        }
    };
    html! { <p>{for line.iter().map(piece)}</p> }
}

#[derive(Properties, PartialEq)]
struct QuestionProps {
    lookup: Lookup,
}

#[component]
fn Question(QuestionProps { lookup }: &QuestionProps) -> Html {
    let on_option = use_context::<Options>().expect("arrays are drawn within a stage").on_option;
    let (state_box, symbol_box) = (use_node_ref(), use_node_ref());
    use_text(&state_box, &lookup.state);
    use_text(&symbol_box, &lookup.symbol);
    let onchange = {
        let (boxes, on_option) = ([state_box.clone(), symbol_box.clone()], on_option.clone());
        Callback::from(move |_: Event| {
            let [state, symbol] = boxes.each_ref().map(text_of);
            on_option.emit((keys::LOOKUP.to_owned(), format!("{} {symbol}", state.trim())));
        })
    };
    let button = |Button { label, options, .. }: &Button| {
        let (options, on_option) = (options.clone(), on_option.clone());
        let onclick = move |_| options.iter().cloned().for_each(|option| on_option.emit(option));
        html! { <button {onclick}>{label}</button> }
    };
    let width = |text: &str| format!("width:{}ch", text.chars().count().clamp(3, 14) + 2);
    html! {
        <div class="lookup-question">
            <strong>
                {"State "}
                <input
                    ref={state_box}
                    aria-label="State to look up"
                    inputmode="numeric"
                    readonly={lookup.is_practice}
                    onchange={&onchange}
                    ~style={width(&lookup.state)}
                />
                {" on "}
                <input
                    ref={symbol_box}
                    aria-label="Symbol to look up"
                    spellcheck="false"
                    autocapitalize="off"
                    readonly={lookup.is_practice}
                    onchange={&onchange}
                    ~style={width(&lookup.symbol)}
                />
            </strong>
            <span class="lookup-buttons">{for lookup.buttons.iter().map(button)}</span>
        </div>
    }
}

fn text_of(input: &NodeRef) -> String {
    input.cast::<HtmlInputElement>().map(|input| input.value()).unwrap_or_default()
}

/// Sets a box only when its text changes, so that a redrawing does not wipe out what is being typed.
#[hook]
fn use_text(input: &NodeRef, text: &str) {
    let input = input.clone();
    use_effect_with(text.to_owned(), move |text| {
        input.cast::<HtmlInputElement>().inspect(|input| input.set_value(text));
    });
}
