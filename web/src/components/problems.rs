//! Errors and warnings, as lists.

use basecheck_engine::{Problem, Severity};
use yew::prelude::*;

/// Errors as an alert, and then warnings. With `on_jump`, a place can be clicked.
pub fn problem_lists(problems: &[&Problem], on_jump: Option<&Callback<(usize, usize)>>) -> Html {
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
