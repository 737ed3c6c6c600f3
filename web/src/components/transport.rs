//! The transport bar: the steps of the stage's algorithm, with a sentence on each.

use super::icon;
use crate::prose::with_terms;
use crate::state::{Action, Move, StoreProps, send, send_with};
use basecheck_engine::with_commas;
use web_sys::HtmlInputElement;
use yew::prelude::*;

#[component]
pub fn TransportBar(StoreProps { store }: &StoreProps) -> Html {
    let slider = use_node_ref();
    let count = store.transport().map_or(0, |transport| transport.count);
    // The thumb follows the hand at once; the counter waits for its sentence.
    let place = store.document.step.map_or(count, |step| step.min(count.saturating_sub(1)));
    // After the render, as a value that is set before its maximum is clipped to the old one.
    use_effect({
        let slider = slider.clone();
        move || {
            slider.cast::<HtmlInputElement>().inspect(|it| it.set_value(&place.to_string()));
        }
    });
    let Some(transport) = store.transport().filter(|_| !store.benchmark_is_open) else {
        return Html::default();
    };
    let counter = match transport.step {
        Some(step) => format!("{} / {}", with_commas(step + 1), with_commas(count)),
        None if count == 1 => "1 step".into(),
        None => format!("{} steps", with_commas(count)),
    };
    let step = |path, label, to| icon::button(path, label, send(store, Action::Step(to)));
    let oninput = send_with(store, |event: InputEvent| {
        let slider: HtmlInputElement = event.target_unchecked_into();
        Action::Step(Move::To(slider.value_as_number() as usize))
    });
    let share = format!("--share: {}", place as u64 * 1_000 / count.max(1) as u64);

    html! {
        <div
            class={classes!("transport", "card", store.failure.is_some().then_some("stale"))}
            inert={store.failure.is_some()}
            role="group"
            aria-label="Steps"
        >
            if count > 0 {
                <div class="transport-buttons">
                    { step(icon::START, "First step", Move::To(0)) }
                    { step(icon::BACK, "Step back", Move::Back) }
                    <button class="button primary play" onclick={send(store, Action::TogglePlay)}>
                        { if store.playing { "Pause" } else { "Play" } }
                    </button>
                    { step(icon::FORWARD, "Step forward", Move::Forward) }
                    { step(icon::END, "Finished result", Move::End) }
                    <button
                        class="quiet pace"
                        title="Speed of play"
                        onclick={send(store, Action::ChangePace)}
                    >
                        { format!("{}×", 1 << store.pace) }
                    </button>
                </div>
                <input
                    ref={slider}
                    type="range"
                    max={count.to_string()}
                    ~style={share}
                    aria-label="Step"
                    aria-valuetext={counter.clone()}
                    {oninput}
                />
                <span class="counter">{ counter }</span>
            }
            <p class="sentence" aria-live={if store.playing { "off" } else { "polite" }}>
                { with_terms(&transport.sentence) }
            </p>
        </div>
    }
}
