//! Notices, and the sign that slow work is going on.

use super::{benchmark, icon};
use crate::state::{Action, Notice, Store, StoreProps, Topic, send};
use yew::prelude::*;

#[component]
pub fn Notices(StoreProps { store }: &StoreProps) -> Html {
    let notice = |notice: &Notice| {
        let (role, class) = match notice.topic {
            Topic::Refusal => ("alert", "error"),
            Topic::Suggestion => ("status", "suggestion"),
            Topic::Download | Topic::Storage | Topic::Lost | Topic::Worker => ("status", "warning"),
        };
        html! {
            <div class={classes!("notice", class)} key={notice.topic as u8}>
                <p {role}>{ super::with_code(&notice.text) }</p>
                for (label, action) in &notice.offers {
                    <button class="button" onclick={accept(store, notice.topic, action.clone())}>{ label }</button>
                }
                { icon::button(icon::CLOSE, "Dismiss", send(store, Action::Dismiss(notice.topic))) }
            </div>
        }
    };
    store.notices.iter().map(notice).collect()
}

/// An offer that is taken ends its notice.
fn accept(store: &Store, topic: Topic, offer: Action) -> Callback<MouseEvent> {
    let store = store.dispatcher();
    Callback::from(move |_| {
        store.dispatch(Action::Dismiss(topic));
        store.dispatch(offer.clone());
    })
}

/// The style sheet keeps it hidden for a moment, so quick work shows nothing.
#[component]
pub fn Working(StoreProps { store }: &StoreProps) -> Html {
    if store.answered == store.asked {
        return Html::default();
    }
    let progress = store.progress.as_ref();
    let value = benchmark::percent(progress.and_then(|it| it.fraction)).map(|it| it.to_string());
    html! {
        <div class="working card" key={store.answered}>
            <span>{ progress.map_or("Working", |progress| &progress.task) }</span>
            <progress max="100" {value} aria-label="Progress" />
            <button class="link" onclick={send(store, Action::Stop)}>{ "Stop" }</button>
        </div>
    }
}
