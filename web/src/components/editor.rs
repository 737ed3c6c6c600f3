//! A CodeMirror editor. It owns its text, and is told of another only when the edition changes.

use super::marks::EditorMark;
use crate::browser::scripts;
use std::rc::Rc;
use wasm_bindgen::closure::Closure;
use yew::prelude::*;

/// A place to put the cursor. Each request is a new allocation, so that it can be made twice.
#[derive(Clone)]
pub struct Jump(pub Rc<(usize, usize)>);

impl PartialEq for Jump {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub label: &'static str,
    pub language: &'static str,
    pub placeholder: &'static str,
    pub lines: usize,
    pub text: AttrValue,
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
}

#[component]
pub fn Editor(props: &Props) -> Html {
    let parent = use_node_ref();
    let editor = use_mut_ref(|| None::<scripts::Editor>);
    let on_change = use_mut_ref(|| None);
    on_change.borrow_mut().clone_from(&props.on_change);

    use_effect_with((), {
        let (parent, editor) = (parent.clone(), editor.clone());
        move |()| {
            let listener = Closure::new(move |text| {
                on_change.borrow().iter().zip([text]).for_each(|(it, text)| it.emit(text));
            });
            *editor.borrow_mut() = parent.cast().map(|it| scripts::Editor::new(&it, &listener));
            move || {
                editor.take().inspect(scripts::Editor::destroy);
                drop(listener);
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
    use_editor(&editor, props.jump.clone(), |editor, jump| {
        if let Some(Jump(place)) = jump {
            editor.go_to(place.0, place.1);
        }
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
