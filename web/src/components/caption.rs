//! Where there are no editors, a short source and input are shown above the stage, with their marks.

use super::marks::{self, EditorMark};
use super::{field, icon};
use crate::state::{Action, Mode, StoreProps, field_text, send};
use yew::prelude::*;

/// Longer text would crowd out the stage.
const MOST_BYTES: usize = 120;

#[component]
pub fn Caption(StoreProps { store }: &StoreProps) -> Html {
    let line = |name: &'static str| {
        let shown = store.shown.as_ref()?;
        let text = field_text(&shown.document, name);
        let is_replaced = name == "input" && store.file.is_some();
        if text.is_empty() || text.len() > MOST_BYTES || is_replaced {
            return None;
        }
        let marks = marks::in_field(name, text, &shown.content.marks, &[]);
        Some(
            html! { <p class={name}><code>{ marked(text, &marks) }</code>{ field::verdicts(store, name) }</p> },
        )
    };
    html! {
        <div class="caption">
            { line("source") }
            { line("input") }
            if store.mode == Mode::Presenting {
                <span class="keys">
                    <kbd>{ "← →" }</kbd>{ " step " }
                    <kbd>{ "↑ ↓" }</kbd>{ " stage " }
                    <kbd>{ "Space" }</kbd>{ " play " }
                    <kbd>{ "Esc" }</kbd>{ " leave" }
                </span>
                { icon::button(icon::CLOSE, "Stop presenting", send(store, Action::TogglePresenting)) }
            }
        </div>
    }
}

/// The text, cut wherever a mark starts or ends.
fn marked(text: &str, marks: &[EditorMark]) -> Html {
    let units: Vec<u16> = text.encode_utf16().collect();
    let mut cuts: Vec<usize> = marks.iter().flat_map(|mark| [mark.from, mark.to]).collect();
    cuts.extend([0, units.len()]);
    cuts.sort_unstable();
    cuts.dedup();
    let piece = |cut: &[usize]| {
        let over = marks.iter().filter(|mark| mark.from <= cut[0] && cut[1] <= mark.to);
        let class: Classes = over.map(|mark| mark.classes.clone()).collect();
        let piece = String::from_utf16_lossy(&units[cut[0]..cut[1]]).replace('\n', " ↵ ");
        html! { <span {class}>{ piece }</span> }
    };
    cuts.windows(2).map(piece).collect()
}
