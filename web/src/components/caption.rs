//! Where there are no editors, what was typed is shown with the stage, with its marks.

use super::marks::{self, EditorMark};
use super::{field, icon};
use crate::state::{Action, Mode, State, StoreProps, field_text, send};
use basecheck_engine::form::{Control, ControlKind};
use basecheck_engine::{keys, with_commas};
use yew::prelude::*;

/// Longer text would crowd out the stage.
const MOST_CAPTION_BYTES: usize = 240;
/// Longer text is not shown even in a column that scrolls.
const MOST_LISTING_BYTES: usize = 16 << 10;
/// A long list of words stands in columns.
const MOST_WORD_CHARACTERS: usize = 16;
const COLUMN_LINES: usize = 24;
const MOST_COLUMNS: usize = 3;
/// A longer line of a listing wraps.
const CHARACTERS_IN_A_ROW: usize = 36;
/// The options without which the stage would make no sense. An exercise's answer is not one.
const SHOWN_OPTIONS: [&str; 3] = [keys::WHERE, keys::OTHER, keys::ALPHABET];

/// Above the stage: the task, and the texts that are short.
#[component]
pub fn Caption(StoreProps { store }: &StoreProps) -> Html {
    let entry = |text: Text| {
        let is_too_long = text.content.len() > MOST_CAPTION_BYTES;
        let is_left_out = text.is_listed(store) || is_too_long && text.field == "input";
        (!is_left_out).then(|| text.draw(store, MOST_CAPTION_BYTES))
    };
    html! {
        <div class="caption">
            if let Some(task) = store.document.option(keys::TASK) {
                <p class="task">{ task }{ field::verdicts(store, keys::TASK) }</p>
            }
            { for texts(store).into_iter().filter_map(entry) }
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

/// Beside the panels of a presentation: a grammar or another text of several lines.
#[component]
pub fn Listing(StoreProps { store }: &StoreProps) -> Html {
    let element = use_node_ref();
    use_effect({
        let element = element.clone();
        move || element.cast().iter().for_each(crate::panels::reveal_lit)
    });
    let mut listed = texts(store);
    listed.retain(|text| text.is_listed(store));
    if listed.is_empty() {
        return Html::default();
    }
    let lines = || listed.iter().flat_map(|text| text.content.lines());
    let rows_of = |line: &str| line.chars().count().div_ceil(CHARACTERS_IN_A_ROW).max(1);
    let line_count: usize = lines().map(rows_of).sum();
    let are_short = lines().all(|line| line.chars().count() <= MOST_WORD_CHARACTERS);
    let columns = if are_short { line_count.div_ceil(COLUMN_LINES).min(MOST_COLUMNS) } else { 1 };
    html! {
        <div
            class="caption listing card"
            ref={element}
            role="group"
            aria-label="Listing"
            tabindex="0"
            ~style={format!("--lines:{line_count};--columns:{columns}")}
        >
            { for listed.iter().map(|text| text.draw(store, MOST_LISTING_BYTES)) }
        </div>
    }
}

/// What one field holds.
struct Text<'a> {
    field: &'static str,
    /// Empty where it needs none.
    label: &'static str,
    content: &'a str,
}

/// The texts that the open screen was made from.
fn texts(state: &State) -> Vec<Text<'_>> {
    let Some(shown) = &state.shown else { return Vec::new() };
    let document = &*shown.document;
    let text =
        |field, label| Text { field, label, content: field_text(document, field).trim_end() };
    let controls = document.page.form(document).controls;
    let operation = controls.iter().find(|control| control.key == keys::OPERATION);
    let operation = operation.and_then(|it| chosen_label(it, document.option(keys::OPERATION)?));

    let mut texts = vec![text("source", "")];
    for control in controls.iter().filter(|control| SHOWN_OPTIONS.contains(&control.key)) {
        texts.push(text(control.key, control.label));
    }
    texts.extend(operation.map(|content| Text { field: "operation", label: "Operation", content }));
    if state.file.is_none() {
        texts.push(text("input", "Input"));
    }
    texts.retain(|text| !text.content.is_empty());
    texts
}

fn chosen_label(control: &Control, value: &str) -> Option<&'static str> {
    let ControlKind::Choice(choices) = &control.kind else { return None };
    choices.iter().find(|choice| choice.0 == value).map(|choice| choice.1)
}

impl Text<'_> {
    fn is_listed(&self, state: &State) -> bool {
        let is_long = self.content.len() > MOST_CAPTION_BYTES;
        let has_lines = self.field != "input" && self.content.contains('\n');
        let fits = self.content.len() <= MOST_LISTING_BYTES;
        state.mode == Mode::Presenting && fits && (is_long || has_lines)
    }

    fn draw(&self, state: &State, most_bytes: usize) -> Html {
        let content = if self.content.len() > most_bytes {
            let size = with_commas(self.content.len());
            html! { <span class="label">{ format!("Its text, of {size} bytes, is not shown.") }</span> }
        } else {
            let marks = state.screen().map_or(&[][..], |screen| &screen.marks);
            let marks = marks::in_field(self.field, self.content, marks, &[]);
            html! { <code>{ marked_lines(self.content, &marks) }</code> }
        };
        html! {
            <p class={self.field}>
                if !self.label.is_empty() { <span class="label">{ self.label }</span> }
                { content }
                { field::verdicts(state, self.field) }
            </p>
        }
    }
}

/// Each line in an element of its own.
fn marked_lines(text: &str, marks: &[EditorMark]) -> Html {
    let units: Vec<u16> = text.encode_utf16().collect();
    let mut start = 0;
    let lines = units.split(|&unit| unit == u16::from(b'\n')).map(|line| {
        let span = start..start + line.len();
        start = span.end + 1;
        html! { <span class="line">{ marked(&units, span, marks) }</span> }
    });
    lines.collect()
}

/// A stretch of the text, cut wherever a mark starts or ends.
fn marked(units: &[u16], span: std::ops::Range<usize>, marks: &[EditorMark]) -> Html {
    let marks: Vec<_> =
        marks.iter().filter(|it| it.from < span.end && span.start < it.to).collect();
    let ends = marks.iter().flat_map(|mark| [mark.from, mark.to]);
    let mut cuts: Vec<usize> = ends.filter(|end| span.contains(end)).collect();
    cuts.extend([span.start, span.end]);
    cuts.sort_unstable();
    cuts.dedup();
    let piece = |cut: &[usize]| {
        let over = marks.iter().filter(|mark| mark.from <= cut[0] && cut[1] <= mark.to);
        let class: Classes = over.map(|mark| mark.classes.clone()).collect();
        html! { <span {class}>{ String::from_utf16_lossy(&units[cut[0]..cut[1]]) }</span> }
    };
    cuts.windows(2).map(piece).collect()
}
