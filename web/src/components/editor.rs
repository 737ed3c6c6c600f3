//! A CodeMirror editor. It owns its text, and is told of another only when the edition changes.

use super::marks::{self, EditorMark};
use crate::browser::scripts;
use std::ops::Range;
use std::rc::Rc;
use wasm_bindgen::closure::Closure;
use yew::prelude::*;

/// A place to show. Each request is a new allocation, so that it can be made twice.
#[derive(Clone)]
pub struct Jump {
    offset: Rc<usize>,
    takes_focus: bool,
}

impl Jump {
    /// Puts the cursor at a byte of the field.
    pub fn with_cursor(offset: usize) -> Self {
        Self { offset: offset.into(), takes_focus: true }
    }

    /// Only scrolls to it.
    pub fn quietly(offset: usize) -> Self {
        Self { offset: offset.into(), takes_focus: false }
    }

    pub fn offset(&self) -> usize {
        *self.offset
    }
}

impl PartialEq for Jump {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.offset, &other.offset)
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub label: &'static str,
    pub language: &'static str,
    pub placeholder: &'static str,
    pub lines: usize,
    pub text: AttrValue,
    /// Where the text starts in its field, if it is a part of a file.
    #[prop_or_default]
    pub start: usize,
    pub edition: u64,
    /// Whether this edition is a mend of the last, which the editor's own undo should reach past.
    #[prop_or_default]
    pub is_mend: bool,
    /// `None` while the engine has not seen this text: the old marks then move with the typing.
    pub marks: Option<Rc<Vec<EditorMark>>>,
    #[prop_or_default]
    pub jump: Option<Jump>,
    /// `None` for text that is only shown.
    #[prop_or_default]
    pub on_change: Option<Callback<String>>,
    /// Hears which bytes of the text are in view. Only the first callback is kept.
    #[prop_or_default]
    pub on_view: Callback<Range<usize>>,
}

#[component]
pub fn Editor(props: &Props) -> Html {
    let parent = use_node_ref();
    let editor = use_mut_ref(|| None::<scripts::Editor>);
    let on_change = use_mut_ref(|| None);
    on_change.borrow_mut().clone_from(&props.on_change);

    use_effect_with((), {
        let (parent, editor) = (parent.clone(), editor.clone());
        let on_view = props.on_view.clone();
        move |()| {
            let listener = Closure::new(move |text| {
                on_change.borrow().iter().zip([text]).for_each(|(it, text)| it.emit(text));
            });
            let viewer = Closure::new(move |start, end| on_view.emit(start..end));
            *editor.borrow_mut() =
                parent.cast().map(|it| scripts::Editor::new(&it, &listener, &viewer));
            move || {
                editor.take().inspect(scripts::Editor::destroy);
                drop((listener, viewer));
            }
        }
    });

    let is_locked = props.on_change.is_none();
    use_editor(
        &editor,
        (props.label, props.language, props.placeholder, is_locked),
        |editor, it| {
            editor.configure(it.0, it.1, it.2, it.3);
        },
    );
    let (text, is_mend) = (props.text.clone(), props.is_mend && !is_locked);
    use_editor(&editor, (props.edition, is_locked.then(|| text.clone())), move |editor, _| {
        if is_mend { editor.edit_text(&text) } else { editor.set_text(&text) }
    });
    use_editor(&editor, (props.marks.clone(), props.text.clone()), |editor, (marks, text)| {
        if let Some(Ok(json)) = marks.as_deref().map(serde_json::to_string) {
            editor.set_marks(text, &json);
        }
    });
    // A jump into another part of a file waits for that part, and is made only once.
    let last_jump = use_mut_ref(|| None);
    let (text, start) = (props.text.clone(), props.start);
    use_editor(&editor, props.jump.clone(), move |editor, jump| {
        let Some(jump) = jump else { return };
        if last_jump.replace(Some(jump.clone())).as_ref() == Some(jump) {
            return;
        }
        let offset = marks::units_before(&text, jump.offset().saturating_sub(start));
        if jump.takes_focus { editor.go_to(offset) } else { editor.reveal(offset) }
    });

    let style = format!("--lines: {}", props.lines);
    html! { <div class={classes!("editor", is_locked.then_some("locked"))} ~style={style} ref={parent} /> }
}

/// Tells the editor of `value` whenever that changes.
#[hook]
fn use_editor<T, Tell>(
    editor: &Rc<std::cell::RefCell<Option<scripts::Editor>>>,
    value: T,
    tell: Tell,
) where
    T: PartialEq + 'static,
    Tell: FnOnce(&scripts::Editor, &T) + 'static,
{
    let editor = editor.clone();
    use_effect_with(value, move |value| {
        if let Some(editor) = &*editor.borrow() {
            tell(editor, value);
        }
    });
}
