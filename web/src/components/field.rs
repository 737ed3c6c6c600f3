//! One text field: its heading and verdict, its editor, and its problems.

use super::editor::{Editor, Jump};
use super::file_part::{file_lines, use_part};
use super::following::{use_lit_place, use_marks_in_view};
use super::marks;
use super::problems::{last_mend, problem_lists, rejection_list, rejection_place};
use crate::browser::files;
use crate::state::{Action, State, Store, field_text, send, send_with};
use basecheck_engine::{Problem, Severity, form};
use std::rc::Rc;
use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub store: Store,
    /// `source`, `input` or an option's key.
    pub name: &'static str,
    pub editor: form::Editor,
    /// Whether a file is being held over it.
    pub is_drop_target: bool,
    /// What stands straight under the editor.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn Field(&Props { ref store, name, ref editor, is_drop_target, ref children }: &Props) -> Html {
    let jump = use_state(|| None::<Jump>);
    let file = store.file.as_ref().filter(|_| name == "input");
    let typed = field_text(&store.document, name);
    let (part, read_from) = use_part(file);
    let start = part.as_ref().map_or(0, |part| part.bytes.start);
    // A page that knows a file's encoding sends the part decoded.
    let text = match (&part, generated_input(store)) {
        (Some(part), Some(decoded)) if !part.text.is_empty() => decoded.to_owned().into(),
        (Some(part), _) => part.text.clone(),
        (None, _) => typed.to_owned().into(),
    };
    let generated = generated_input(store).filter(|_| name == "input" && text.is_empty());

    let is_answered = store.answered_document().is_some_and(|it| field_text(it, name) == typed);
    let marks_in = |text: &str| {
        let marks = store.screen().filter(|_| store.failure.is_none());
        let marks = marks.map_or(&[][..], |screen| &screen.marks);
        is_answered.then(|| Rc::new(marks::in_part(name, text, start, marks, store.problems())))
    };
    let label = match name {
        "source" => "Source",
        "input" => "Input",
        _ => editor.label,
    };
    let takes_a_file = matches!(name, "source" | "input") || editor.language == "flex";
    let problems: Vec<&Problem> = store.problems().iter().filter(|it| it.field == name).collect();
    let is_broken = problems.iter().any(|problem| problem.severity == Severity::Error);
    let on_jump = {
        let (set_jump, part, read_from) = (jump.setter(), part.clone(), read_from.clone());
        Callback::from(move |jump: Jump| {
            if let Some(part) = part.as_ref().filter(|part| !part.holds(jump.offset())) {
                read_from.emit(part.start_around(jump.offset()));
            }
            set_jump.set(Some(jump));
        })
    };
    let on_place = on_jump.reform(Jump::with_cursor);
    let jump =
        (*jump).clone().filter(|it| part.as_ref().is_none_or(|part| part.holds(it.offset())));
    let on_view = use_marks_in_view(store, name, part.as_ref());
    use_lit_place(store, name, on_jump);

    html! {
        <div
            class={classes!("field", is_broken.then_some("broken"), is_drop_target.then_some("dropping"))}
            data-field={name}
        >
            <div class="heading">
                if takes_a_file { { file_opener(store, name, editor.label) } }
                <h2>{ editor.label }</h2>
                { verdicts(store, name) }
                { rejection_place(store, name, &on_place) }
            </div>
            <Editor
                {label}
                language={editor.language}
                placeholder={editor.placeholder}
                lines={if generated.is_some() { 1 } else { editor.lines }}
                marks={if generated.is_some() { None } else { marks_in(&text) }}
                {text}
                edition={store.edition}
                is_mend={store.edition == store.mend_edition}
                {start}
                jump={jump.clone().filter(|_| generated.is_none())}
                {on_view}
                on_change={file.is_none().then(|| send_with(store, move |text| Action::Type(name, text)))}
            />
            { children.clone() }
            if let Some((file, part)) = file.zip(part.as_ref()) {
                { file_lines(store, &file.name, part, &read_from) }
            }
            if let Some(generated) = generated {
                <p class="aside file">
                    <span>{ "Until you give one, it runs on this:" }</span>
                    <button class="link" onclick={send(store, Action::ImportField(name, generated.into()))}>
                        { "Edit it" }
                    </button>
                </p>
                <Editor
                    label="Generated text"
                    language={editor.language}
                    placeholder=""
                    lines={editor.lines.min(4)}
                    marks={marks_in(generated)}
                    text={generated.to_owned()}
                    edition={store.edition}
                    {jump}
                />
            }
            { last_mend(store, |field| field == name) }
            { rejection_list(store, name, &on_place) }
            { problem_lists(store, &problems, Some(&on_place)) }
        </div>
    }
}

fn generated_input(state: &State) -> Option<&str> {
    state.screen()?.generated_input.as_deref()
}

/// The short answers about a field. Under an error they are out of date.
pub fn verdicts(state: &State, name: &str) -> Html {
    let all = state.screen().map_or(&[][..], |screen| &screen.verdicts);
    let stale = state.failure.is_some();
    html! {
        <span class="verdicts" role="status">
            for verdict in all.iter().filter(|verdict| verdict.field == name && !stale) {
                <span class={format!("verdict verdict-{}", marks::look_name(verdict.look))}>{ super::with_code(&verdict.text) }</span>
            }
        </span>
    }
}

fn file_opener(store: &Store, name: &'static str, label: &str) -> Html {
    let (page, dispatcher) = (store.document.page, store.dispatcher());
    let onchange = move |event: Event| {
        let picker: HtmlInputElement = event.target_unchecked_into();
        if let Some(file) = picker.files().and_then(|files| files.get(0)) {
            files::open(file, page, Some(name), dispatcher.clone());
        }
        // So that the same file, saved again, can be opened again.
        picker.set_value("");
    };
    html! {
        <label class="quiet opener" title={format!("{label}: open a file, or drop one here")}>
            { "open a file" }
            <input class="visually-hidden" type="file" {onchange} />
        </label>
    }
}
