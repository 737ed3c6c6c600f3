//! A page's controls, each of which sets one option.

use super::field::{Field, verdicts};
use super::icon;
use crate::hooks::DropTarget;
use crate::state::{Action, Store, send, send_with};
use basecheck_engine::form::{Control, ControlKind};
use web_sys::HtmlSelectElement;
use yew::prelude::*;

/// A value that a menu does not list is cut to this many characters there.
const MOST_UNLISTED: usize = 40;

#[deny(clippy::wildcard_enum_match_arm)]
pub fn control(store: &Store, control: &Control, drop_target: Option<DropTarget>) -> Html {
    let &Control { key, label, .. } = control;
    let value = store.document.option(key);
    let body = match &control.kind {
        ControlKind::Choice(choices) => {
            let choose = send_with(store, move |value| Action::SetOption(key.into(), value));
            let is_refused = store.problems().iter().any(|problem| problem.field == key);
            let (chosen, unlisted) = place_among(choices, value, is_refused);
            html! {
                <label class="choice">
                    <span>{ label }</span>
                    <Select {label} choices={choices.clone()} {chosen} {unlisted} {choose} />
                    { icon::draw(icon::DOWN) }
                </label>
            }
        }
        ControlKind::Toggle => {
            let checked = store.document.is_on(key);
            let flipped = if checked { "" } else { "on" };
            let onchange = send(store, Action::SetOption(key.into(), flipped.into()));
            html! { <label class="toggle"><input type="checkbox" {checked} {onchange} />{ label }</label> }
        }
        ControlKind::Text(editor) => {
            let is_drop_target = drop_target == Some(DropTarget::Field(key));
            html! { <Field store={store.clone()} name={key} editor={editor.clone()} {is_drop_target} /> }
        }
        ControlKind::Notice => html! {
            <div class="task">
                <div class="heading"><h2>{ label }</h2>{ verdicts(store, key) }</div>
                if let Some(text) = value { <p>{ text }</p> }
            </div>
        },
        _ => html! { <p>{ "This version cannot draw this control." }</p> },
    };
    html! { <key={key}>{ body }</> }
}

/// Where a link's value stands in a menu. One that the menu lacks comes last, and is returned too.
/// Another spelling of a choice is that choice, unless the engine has refused it.
pub fn place_among(
    choices: &[(&str, &str)],
    value: Option<&str>,
    is_refused: bool,
) -> (usize, Option<AttrValue>) {
    let Some(value) = value else { return (0, None) };
    let bare = |name: &str| name.to_ascii_lowercase().replace(['-', '_', ' '], "");
    let is_it = |name: &str| name == value || !is_refused && bare(name) == bare(value);
    match choices.iter().position(|choice| is_it(choice.0)) {
        Some(place) => (place, None),
        None => (choices.len(), Some(value.chars().take(MOST_UNLISTED).collect::<String>().into())),
    }
}

#[derive(PartialEq, Properties)]
pub struct SelectProps {
    pub label: &'static str,
    pub choices: Vec<(&'static str, &'static str)>,
    pub chosen: usize,
    /// A further choice, after those.
    #[prop_or_default]
    pub unlisted: Option<AttrValue>,
    pub choose: Callback<String>,
}

#[component]
pub fn Select(props: &SelectProps) -> Html {
    let select = use_node_ref();
    // Once a person has used a select, its options' attributes no longer move it.
    use_effect_with((props.chosen, props.choices.clone()), {
        let select = select.clone();
        move |&(chosen, _)| {
            select.cast::<HtmlSelectElement>().inspect(|it| it.set_selected_index(chosen as i32));
        }
    });
    let onchange = props
        .choose
        .reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().value());
    html! {
        <select ref={select} aria-label={props.label} {onchange}>
            for &(value, label) in &props.choices { <option {value}>{ label }</option> }
            if let Some(value) = &props.unlisted { <option value={value.clone()}>{ value.clone() }</option> }
        </select>
    }
}

#[derive(PartialEq, Properties)]
pub struct FoldProps {
    pub heading: &'static str,
    /// Whether one of its controls has a value, which opens it.
    pub is_in_use: bool,
    /// Whether one of its fields has a problem to show, which opens it too.
    pub has_problem: bool,
    /// Changes when another document is opened.
    pub visit: u64,
    pub children: Html,
}

#[component]
pub fn Fold(props: &FoldProps) -> Html {
    let is_open = use_state_eq(|| props.is_in_use);
    use_effect_with(props.visit, {
        let (is_open, is_in_use) = (is_open.setter(), props.is_in_use);
        move |_| is_open.set(is_in_use)
    });
    use_effect_with((props.has_problem, props.is_in_use), {
        let is_open = is_open.setter();
        move |&(has_problem, is_in_use)| {
            if has_problem || is_in_use {
                is_open.set(true);
            }
        }
    });
    let onclick = {
        let is_open = is_open.clone();
        move |_| is_open.set(!*is_open)
    };
    html! {
        <div class="fold">
            <button aria-expanded={is_open.to_string()} {onclick}>
                { icon::draw(icon::FORWARD) }
                { props.heading }
                if props.is_in_use && !*is_open { <span class="in-use" role="img" aria-label="in use" title="in use" /> }
            </button>
            if *is_open { <div class="controls">{ props.children.clone() }</div> }
        </div>
    }
}
