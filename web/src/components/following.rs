//! Keeps an editor and the engine in step: marks follow the view, and the view follows what is lit.

use super::editor::Jump;
use super::file_part::Part;
use crate::state::{Action, State, Store, field_text, same_work};
use basecheck_engine::Document;
use basecheck_engine::screen::{Look, Mark, Window};
use std::ops::Range;
use std::rc::Rc;
use yew::prelude::*;

/// So many bytes on each side of the view get marks too. A field's first so many always have them.
const MARGIN_BYTES: usize = 4_096;

/// Asks for the marks of what a field's editor shows. The callback takes that range of its text.
#[hook]
pub fn use_marks_in_view(
    store: &Store,
    field: &'static str,
    part: Option<&Part>,
) -> Callback<Range<usize>> {
    let view = use_state_eq(|| 0..0);
    let held = part.map_or(0..0, |part| part.bytes.clone());
    let shown = held.start + view.start..held.start + view.end;
    let unasked = Window::new(0..0, 0..MARGIN_BYTES);
    let asked = store.windows.get(&Mark::window_name(field)).unwrap_or(&unasked);
    let is_covered = asked.columns.start <= shown.start && shown.end <= asked.columns.end;
    let wanted = (!is_covered || asked.rows != held).then(|| {
        Window::new(held, shown.start.saturating_sub(MARGIN_BYTES)..shown.end + MARGIN_BYTES)
    });
    let dispatcher = store.dispatcher();
    use_effect_with((wanted, store.visit.number), move |(wanted, _)| {
        if let Some(window) = wanted {
            dispatcher.dispatch(Action::SetWindow(Mark::window_name(field), window.clone()));
        }
    });
    let set_view = view.setter();
    Callback::from(move |range| set_view.set(range))
}

/// What the last answer was about, to tell why its marks differ from the next one's.
#[derive(Default)]
struct LastAnswer {
    document: Rc<Document>,
    edition: u64,
    window: Option<Window>,
    place: Option<usize>,
}

/// Scrolls to what a new answer lights, unless it only answers typing or scrolling in this field.
#[hook]
pub fn use_lit_place(store: &Store, field: &'static str, on_jump: Callback<Jump>) {
    let last = use_mut_ref(LastAnswer::default);
    let store = store.clone();
    use_effect_with(store.answered, move |&answered| {
        if answered != store.asked || store.failure.is_some() {
            return;
        }
        let place = lit_place(&store, field);
        let window = store.windows.get(&Mark::window_name(field)).cloned();
        let (document, edition) = (store.document.clone(), store.edition);
        let before = last.replace(LastAnswer { document, edition, window: window.clone(), place });

        let is_same_edition = before.edition == edition;
        let was_typed = is_same_edition
            && field_text(&before.document, field) != field_text(&store.document, field);
        let is_new_question = !is_same_edition || !asks_the_same(&before.document, &store.document);
        let has_moved = before.window == window && before.place != place;
        if let Some(place) = place.filter(|_| !was_typed && (is_new_question || has_moved)) {
            on_jump.emit(Jump::quietly(place));
        }
    });
}

fn asks_the_same(one: &Document, other: &Document) -> bool {
    (&one.stage, one.step, &one.selection) == (&other.stage, other.step, &other.selection)
        && same_work(one, other)
}

/// The start of the active mark, or else of what rejects the input.
fn lit_place(state: &State, field: &str) -> Option<usize> {
    let screen = state.screen()?;
    let mut marks = screen.marks.iter().filter(|mark| mark.field == field);
    let active = marks.find(|mark| mark.look == Look::Active).map(|mark| mark.start);
    active.or_else(|| Some(screen.rejections.iter().find(|it| it.field == field)?.start))
}
