//! The left-hand side: what a person writes and chooses.

use super::controls::{Fold, control};
use super::field::Field;
use super::icon;
use super::layouts::Layouts;
use super::pin::Pin;
use super::reading::reading_line;
use crate::hooks::DropTarget;
use crate::panels::border;
use crate::state::{Action, Benchmark, Mode, Store, send};
use basecheck_engine::form::{Control, ControlKind, Editor, Form};
use std::rc::Rc;
use yew::prelude::*;

/// A source with at least this many lines gets a wider side.
const PROGRAM_LINES: usize = 8;
/// The setting of the arrangement that holds the width, in pixels.
const WIDTH_SETTING: &str = "sidebar";

#[derive(PartialEq)]
enum Place {
    Top,
    UnderSource,
    UnderInput,
    Folded,
}

fn place_of(control: &Control) -> Place {
    match &control.kind {
        _ if !control.fold.is_empty() => Place::Folded,
        ControlKind::Notice => Place::Top,
        ControlKind::Text(editor) if editor.language == "text" => Place::UnderInput,
        _ => Place::UnderSource,
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub store: Store,
    pub form: Rc<Form>,
    pub drop_target: Option<DropTarget>,
}

#[component]
pub fn Sidebar(&Props { ref store, ref form, drop_target }: &Props) -> Html {
    if store.mode != Mode::Workbench {
        return Html::default();
    }
    let field = |name, editor: &Editor, under: Html| {
        let is_drop_target = drop_target == Some(DropTarget::Field(name));
        html! { <Field store={store.clone()} {name} editor={editor.clone()} {is_drop_target}>{ under }</Field> }
    };
    let controls = |wanted: &dyn Fn(&Control) -> bool| -> Html {
        form.controls
            .iter()
            .filter(|it| wanted(it))
            .map(|it| control(store, it, drop_target))
            .collect()
    };
    let mut folds: Vec<&'static str> = Vec::new();
    for Control { fold, .. } in &form.controls {
        if !fold.is_empty() && !folds.contains(fold) {
            folds.push(fold);
        }
    }
    let fold = |heading: &'static str| {
        let keys = || form.controls.iter().filter(|it| it.fold == heading).map(|it| it.key);
        let is_in_use = keys().any(|key| store.document.option(key).is_some());
        let has_problem = keys().any(|key| store.problems().iter().any(|it| it.field == key));
        html! {
            <Fold key={heading} {heading} {is_in_use} {has_problem} visit={store.visit.number}>
                { controls(&|control| control.fold == heading) }
            </Fold>
        }
    };
    let downloads = store.screen().map_or(&[][..], |screen| &screen.downloads);
    let cannot_race = store.failure.is_some() || matches!(store.benchmark, Benchmark::Running(_));

    let width = store.arrangement().size(WIDTH_SETTING);

    html! {
        <>
        <section
            class={classes!("sidebar", (form.source.lines >= PROGRAM_LINES).then_some("wide"))}
            aria-label="Your work"
            data-setting={WIDTH_SETTING}
            ~style={width.map(|pixels| format!("width:{pixels}px")).unwrap_or_default()}
        >
            <p class="tagline">{ "See regexes and grammars become packed tables." }</p>
            <div class="controls">{ controls(&|it| place_of(it) == Place::Top) }</div>
            <div class="source">
                { field("source", &form.source, reading_line(store, &form.readings)) }
                <div class="controls">{ controls(&|it| place_of(it) == Place::UnderSource) }<Pin store={store.clone()} /></div>
            </div>
            if form.input.lines > 0 {
                { field("input", &form.input, Html::default()) }
            }
            <div class="controls">{ controls(&|it| place_of(it) == Place::UnderInput) }</div>
            <div class="folds">{ for folds.into_iter().map(fold) }</div>
            <div class="results"><Layouts store={store.clone()} /></div>
            if form.benchmark {
                <div class="race">
                    <button
                        class="button"
                        disabled={cannot_race}
                        onclick={send(store, Action::StartBenchmark)}
                    >
                        { "Run benchmark" }
                    </button>
                </div>
            }
            <div class="results">
                <div class="downloads">
                    for download in downloads {
                        <button
                            class="quiet"
                            disabled={store.failure.is_some()}
                            onclick={send(store, Action::Download(download.id.clone()))}
                        >
                            { icon::draw(icon::DOWNLOAD) }{ &download.label }
                        </button>
                    }
                </div>
            </div>
        </section>
        { border("vertical", "Width of the editors".into()) }
        </>
    }
}
