//! A button that a panel offers.

use super::cell_box::Options;
use crate::browser::scripts;
use basecheck_engine::screen::{Effect, Offer};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub offer: Offer,
}

#[component]
pub fn OfferButton(Props { offer }: &Props) -> Html {
    let options = use_context::<Options>().expect("a panel is drawn within a stage");
    // What the last press came to, which is said only while the offer stays the same.
    let outcome = use_state(|| None::<(Effect, &'static str)>);
    let said = outcome.as_ref().filter(|(effect, _)| *effect == offer.effect).map(|it| it.1);
    let (effect, outcome) = (offer.effect.clone(), outcome.setter());
    #[deny(clippy::wildcard_enum_match_arm)]
    let onclick = move |_| match &effect {
        Effect::Copy(text) => {
            // Safari opens the clipboard only to the click's own handler.
            let copying = scripts::copy_text(text);
            let (effect, outcome) = (effect.clone(), outcome.clone());
            yew::platform::spawn_local(async move {
                let said = copying.await.map_or("The clipboard is closed.", |()| "Copied.");
                outcome.set(Some((effect, said)));
            });
        }
        Effect::Set(key, value) => options.on_option.emit((key.clone(), value.clone())),
        Effect::Pick(pick) => options.on_pick.emit(pick.clone()),
        Effect::Mend(mend) => options.on_mend.emit(mend.clone()),
        _ => {}
    };
    html! {
        <span class="offer-button">
            <span role="status">{said}</span>
            <button type="button" {onclick}>{&offer.label}</button>
        </span>
    }
}
