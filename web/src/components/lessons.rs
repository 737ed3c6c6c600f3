//! Guided lessons: their menu, the offer on a first visit, and the bar above a slide.

use super::{icon, menu, with_code};
use crate::browser::storage;
use crate::state::{Action, Bookmark, Store, StoreProps, send, title_of};
use basecheck_engine::lessons::{self, Lesson};
use yew::prelude::*;

/// Stored once a person has taken or turned down a lesson.
const OFFERED: &str = "lessons-offered";

fn go_to(store: &Store, lesson: usize, slide: usize) -> Callback<MouseEvent> {
    send(store, Action::SetLesson(Some(Bookmark { lesson, slide })))
}

#[component]
pub fn LessonList(StoreProps { store }: &StoreProps) -> Html {
    let entry = |(index, lesson): (usize, Lesson)| {
        let page = lesson.slides.first().map(|slide| title_of(slide.document.page));
        let blurb = format!("{} · {} slides", page.unwrap_or_default(), lesson.slides.len());
        let title = format!("{}. {}", index + 1, lesson.title);
        html! { <li>{ menu::entry(title.into(), blurb, go_to(store, index, 0)) }</li> }
    };
    html! { <ol>{ for lessons::all().into_iter().enumerate().map(entry) }</ol> }
}

#[component]
pub fn LessonOffer(StoreProps { store }: &StoreProps) -> Html {
    let is_due = use_state_eq(|| storage::get(OFFERED).is_none());
    let retire = Callback::from({
        let is_due = is_due.setter();
        move |()| {
            storage::set(OFFERED, "yes");
            is_due.set(false);
        }
    });
    use_effect_with(store.lesson.is_some(), {
        let retire = retire.clone();
        move |&in_lesson| {
            if in_lesson {
                retire.emit(());
            }
        }
    });
    if !*is_due {
        return Html::default();
    }
    html! {
        <div class="offer">
            <p>
                { "New here? " }
                <button class="link" onclick={go_to(store, 0, 0)}>{ "Take the first lesson" }</button>
            </p>
            { icon::button(icon::CLOSE, "No, thanks", retire.reform(drop)) }
        </div>
    }
}

#[component]
pub fn LessonBar(StoreProps { store }: &StoreProps) -> Html {
    let lessons = use_memo((), |()| lessons::all());
    let Some(Bookmark { lesson, slide }) = store.lesson else { return Html::default() };
    let Lesson { title, slides, .. } = &lessons[lesson];
    let leave = send(store, Action::SetLesson(None));
    let next = Bookmark { lesson, slide }.next();
    let label = match next {
        Some(next) if next.lesson == lesson => "Next",
        Some(_) => "Next lesson",
        None => "Finish",
    };
    let onward = send(store, Action::SetLesson(next));
    html! {
        <section class="lesson card" aria-label="Lesson">
            <div aria-live="polite">
                <h2>{ *title }<span>{ format!("{} of {}", slide + 1, slides.len()) }</span></h2>
                <p>{ with_code(slides[slide].text) }</p>
            </div>
            <div class="lesson-buttons">
                <button
                    class="button"
                    disabled={slide == 0}
                    onclick={go_to(store, lesson, slide.saturating_sub(1))}
                >
                    { "Previous" }
                </button>
                <button class="button primary" onclick={onward}>{ label }</button>
                { icon::button(icon::CLOSE, "Leave the lesson", leave) }
            </div>
        </section>
    }
}
