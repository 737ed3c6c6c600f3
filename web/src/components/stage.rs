//! The right-hand side: the strip, the open stage and its steps.

use super::benchmark::{self, BenchmarkView};
use super::caption::{Caption, Listing};
use super::lessons::LessonBar;
use super::notices::{Notices, Working};
use super::problems::{last_mend, problem_lists};
use super::strip::Strip;
use super::transport::TransportBar;
use crate::panels::{Panels, watch_borders};
use crate::state::{Action, Mode, Store, StoreProps, send_with};
use basecheck_engine::{Problem, Severity};
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub store: Store,
    /// The fields that list their own problems.
    pub fields: Vec<&'static str>,
}

#[component]
pub fn Stage(Props { store, fields }: &Props) -> Html {
    let on_arrange = send_with(store, Action::Arrange);
    use_effect_with((), move |()| {
        let task = watch_borders(move |changes| on_arrange.emit(changes));
        || drop(task)
    });
    let is_unlisted = |problem: &&Problem| match store.mode {
        Mode::Workbench => !fields.contains(&&*problem.field),
        _ => problem.severity == Severity::Error,
    };
    let problems: Vec<&Problem> = store.problems().iter().filter(is_unlisted).collect();
    html! {
        <section class="stage" aria-label="Result">
            <Notices store={store.clone()} />
            if store.mode != Mode::Workbench { <Caption store={store.clone()} /> }
            <LessonBar store={store.clone()} />
            if store.mode != Mode::Embedded { <Strip store={store.clone()} /> }
            { problem_lists(store, &problems, None) }
            { last_mend(store, |field| !fields.contains(&field)) }
            <div class="stage-body">
                if store.mode == Mode::Presenting { <Listing store={store.clone()} /> }
                <View store={store.clone()} />
            </div>
            <TransportBar store={store.clone()} />
            <Working store={store.clone()} />
        </section>
    }
}

#[component]
fn View(StoreProps { store }: &StoreProps) -> Html {
    // Made once, so that the panels are drawn again only for a new screen.
    let callbacks = use_memo((), |()| {
        (
            send_with(store, Action::Pick),
            send_with(store, |(key, value)| Action::SetOption(key, value)),
            send_with(store, |(panel, window)| Action::SetWindow(panel, window)),
            send_with(store, |(panel, format)| Action::Export { panel, format }),
            send_with(store, Action::LayingOut),
            send_with(store, Action::Arrange),
            send_with(store, |mend| Action::MendSource(Rc::new(mend))),
        )
    });
    let (on_pick, on_option, on_window, on_export, on_busy, on_arrange, on_mend) =
        (*callbacks).clone();

    let Some(shown) = &store.shown else {
        let text = if store.failure.is_some() {
            "Fix the error, and the result appears here."
        } else {
            ""
        };
        return html! { <div class="view"><div class="blank card"><p>{ text }</p></div></div> };
    };
    let id = if store.benchmark_is_open { benchmark::TAB } else { &shown.content.stage };
    let is_tabbed = store.mode != Mode::Embedded;
    html! {
        <div
            class={classes!("view", store.failure.is_some().then_some("stale"))}
            data-stage={id.to_owned()}
            aria-disabled={store.failure.is_some().then_some("true")}
            role={is_tabbed.then_some("tabpanel")}
            aria-labelledby={is_tabbed.then(|| format!("tab-{id}"))}
        >
            if store.benchmark_is_open {
                <BenchmarkView store={store.clone()} />
            } else {
                <Panels
                    screen={&shown.content}
                    document={&shown.document}
                    arrangement={store.arrangement().0.to_owned()}
                    {on_arrange}
                    {on_pick}
                    {on_option}
                    {on_mend}
                    {on_window}
                    {on_export}
                    {on_busy}
                />
            }
        </div>
    }
}
