//! Errors and warnings, as lists, each with a button for its mend.

use crate::state::{Action, Store, send};
use basecheck_engine::{Problem, Severity};
use web_sys::HtmlElement;
use yew::prelude::*;

/// Errors as an alert, and then warnings. With `on_jump`, a place can be clicked.
pub fn problem_lists(
    store: &Store,
    problems: &[&Problem],
    on_jump: Option<&Callback<(usize, usize)>>,
) -> Html {
    let item = |problem: &&Problem| {
        let place = (problem.line, problem.column);
        html! {
            <li>
                if let Some(on_jump) = on_jump.filter(|_| problem.end > 0) {
                    <button
                        class="place"
                        title="Go to this line and column"
                        onclick={on_jump.reform(move |_| place)}
                    >
                        { format!("{}:{}", place.0, place.1) }
                    </button>
                    { " " }
                }
                { super::with_code(&problem.message) }
                if let Some(mend) = &problem.mend {
                    { " " }
                    <button class="mend" onclick={send(store, Action::Mend((*problem).clone().into()))}>
                        { super::with_code(&mend.label) }
                    </button>
                }
            </li>
        }
    };
    let (errors, warnings): (Vec<&Problem>, Vec<&Problem>) =
        problems.iter().partition(|problem| problem.severity == Severity::Error);
    html! {
        <>
            if !errors.is_empty() {
                <div class="problems error" role="alert"><ul>{ for errors.iter().map(item) }</ul></div>
            }
            if !warnings.is_empty() {
                <div class="problems warning"><ul aria-label="Warnings">{ for warnings.iter().map(item) }</ul></div>
            }
        </>
    }
}

#[derive(PartialEq, Properties)]
pub struct MendedProps {
    pub label: AttrValue,
    pub on_undo: Callback<MouseEvent>,
}

/// Says which mend was made, and offers to undo it.
#[component]
pub fn Mended(MendedProps { label, on_undo }: &MendedProps) -> Html {
    let button = use_node_ref();
    // The button that had the focus has gone with its warning.
    use_effect_with(label.clone(), {
        let button = button.clone();
        move |_| {
            if let Some(button) = button.cast::<HtmlElement>() {
                let _ = button.focus();
            }
        }
    });
    html! {
        <p class="aside mended">
            <span role="status">{ "Done: " }{ super::with_code(label) }</span>
            <button class="link" ref={button} onclick={on_undo}>{ "Undo" }</button>
        </p>
    }
}

/// The last mend, if it was offered in a field that is `wanted`.
pub fn last_mend(store: &Store, wanted: impl Fn(&str) -> bool) -> Html {
    let mended = store.mended.as_ref().filter(|mended| wanted(&mended.field));
    html! {
        if let Some(mended) = mended {
            <Mended label={mended.label.clone()} on_undo={send(store, Action::UndoMend)} />
        }
    }
}
