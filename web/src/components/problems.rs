//! Errors and warnings, as lists, each with a button for its mend.

use crate::state::{Action, Store, send};
use basecheck_engine::{Problem, Severity};
use web_sys::HtmlElement;
use yew::prelude::*;

/// A problem's place, message and mend. With `on_jump`, which takes a byte, the place can be clicked.
fn list_item(store: &Store, problem: &Problem, on_jump: Option<&Callback<usize>>) -> Html {
    let (start, place) = (problem.start, format!("{}:{}", problem.line, problem.column));
    let has_place = problem.end > 0;
    html! {
        <li>
            if let Some(on_jump) = on_jump.filter(|_| has_place) {
                <button class="place" title="Go to this line and column" onclick={on_jump.reform(move |_| start)}>
                    { place }
                </button>
                { " " }
            } else if has_place {
                { format!("In the {} at {place}, ", problem.field) }
            }
            { super::with_code(&problem.message) }
            if let Some(mend) = &problem.mend {
                { " " }
                <button class="mend" onclick={send(store, Action::Mend(problem.clone().into()))}>
                    { super::with_code(&mend.label) }
                </button>
            }
        </li>
    }
}

fn rejections<'a>(store: &'a Store, field: &'a str) -> impl Iterator<Item = &'a Problem> {
    let screen = store.screen().filter(|_| store.failure.is_none());
    let all = screen.into_iter().flat_map(|screen| &screen.rejections);
    all.filter(move |rejection| rejection.field == field)
}

/// Where a field's text is rejected, for its heading: the list under a high editor may be out of view.
pub fn rejection_place(store: &Store, field: &str, on_jump: &Callback<usize>) -> Html {
    let Some(&Problem { line, column, start, .. }) = rejections(store, field).next() else {
        return Html::default();
    };
    html! {
        <button class="rejected-at" title="Go to this line and column" onclick={on_jump.reform(move |_| start)}>
            { format!("at {line}:{column}") }
        </button>
    }
}

/// Why a field's text is rejected. That is an answer, so it is quieter than an error.
pub fn rejection_list(store: &Store, field: &str, on_jump: &Callback<usize>) -> Html {
    let own = rejections(store, field);
    let items: Vec<Html> =
        own.map(|rejection| list_item(store, rejection, Some(on_jump))).collect();
    html! {
        if !items.is_empty() {
            <div class="problems rejection"><ul aria-label="Why it is rejected">{ for items }</ul></div>
        }
    }
}

/// Errors as an alert, and then warnings.
pub fn problem_lists(
    store: &Store,
    problems: &[&Problem],
    on_jump: Option<&Callback<usize>>,
) -> Html {
    let item = |problem: &&Problem| list_item(store, problem, on_jump);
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
