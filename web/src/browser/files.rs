//! Files that a person opens or drops.

use crate::state::{Action, Entry, InputFile, Notice, Topic, title_of};
use basecheck_engine::link::{Extras, INFLATED_LIMIT, Route};
use basecheck_engine::screen::Mark;
use basecheck_engine::text::{self, INPUT_LIMIT, SOURCE_LIMIT};
use basecheck_engine::{Document, Failure, Page, Problem, link};
use js_sys::{Array, Uint8Array};
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, File};
use yew::UseReducerDispatcher;

/// The ending of a saved document's name.
pub const SAVED_EXTENSION: &str = ".basecheck";

/// Opens `file` on `page` as a field, or as whatever it seems to be.
pub fn open(
    file: File,
    page: Page,
    field: Option<&'static str>,
    store: UseReducerDispatcher<crate::state::State>,
) {
    yew::platform::spawn_local(async move {
        let actions = actions_for(&file, page, field).await.unwrap_or_else(|failure| {
            let what = format!("{} cannot be opened", file.name());
            vec![Action::Notify(Notice::refusal(&what, &failure.errors))]
        });
        actions.into_iter().for_each(|action| store.dispatch(action));
    });
}

async fn actions_for(
    file: &File,
    page: Page,
    field: Option<&'static str>,
) -> Result<Vec<Action>, Failure> {
    let name = file.name();
    let head = text::decode(&read_start(file, Mark::PREVIEW_BYTES).await?);
    let head = head.map(|head| head.text).unwrap_or_default();
    if link::is_saved_file(&name, &head) {
        check_size(file, INFLATED_LIMIT, "a saved file")?;
        let bytes = read_start(file, INFLATED_LIMIT).await?;
        return Ok(import(link::open_file(&bytes)?, Extras::of_file(&bytes)));
    }
    if link::is_link(&head) && field != Some("input") {
        let address = text::decode(&read_source(file).await?)?.text;
        if let Route::Document(document) = link::decode(&address)? {
            return Ok(import(document, Extras::of_link(&address)));
        }
    }
    // Any text could be a pattern or a word list, so those must be meant or named as one.
    let is_telling = |home: &Page| field == Some("source") || !is_plain_text(*home, &name);
    let home = Page::detect_by_looks(&name, &head).filter(is_telling);
    let elsewhere = home.filter(|&home| !suits(home, page));

    Ok(match (field.unwrap_or(if home.is_some() { "source" } else { "input" }), elsewhere) {
        ("source", None) => vec![Action::ImportSource(as_source(file, page).await?.into())],
        ("source", Some(home)) => {
            let mut offer = offer(file, home).await?;
            if let Ok(here) = as_source(file, page).await {
                offer = offer.offering("Open it here", Action::ImportSource(here.into()));
            }
            vec![Action::Notify(offer)]
        }
        ("input", _) => {
            let mut actions = vec![as_input(file, page).await?];
            if let Some(home) = elsewhere {
                actions.extend(offer(file, home).await.map(Action::Notify));
            }
            actions
        }
        (option, _) => {
            let text = as_source(file, home.unwrap_or(page)).await?.source;
            vec![Action::ImportField(option, text.into())]
        }
    })
}

fn import(document: Document, extras: Result<Extras, Failure>) -> Vec<Action> {
    let refusal = extras.as_ref().err().map(Notice::damaged_extras);
    let import = Action::Import(Entry::sent(document, extras.unwrap_or_default()).into());
    [import].into_iter().chain(refusal.map(Action::Notify)).collect()
}

fn is_plain_text(home: Page, name: &str) -> bool {
    matches!(home, Page::Regex | Page::Words) && Page::detect_by_looks(name, "") != Some(home)
}

/// Whether a source for `home` can be used on `page`. Three pages take a regex.
fn suits(home: Page, page: Page) -> bool {
    home == page || (home == Page::Regex && matches!(page, Page::Encodings | Page::Counting))
}

async fn offer(file: &File, home: Page) -> Result<Notice, Failure> {
    let document = as_source(file, home).await?;
    let title = title_of(home);
    let text = format!("{} looks like a source for the {title} page.", file.name());
    let open = Action::Import(Entry::sent(document, Extras::default()).into());
    Ok(Notice::new(Topic::Suggestion, text).offering(format!("Open it in {title}"), open))
}

async fn as_source(file: &File, page: Page) -> Result<Document, Failure> {
    page.document_of_file(text::decode(&read_source(file).await?)?)
}

/// Short text goes in the editor. Anything else stays a file, which only the worker reads.
async fn as_input(file: &File, page: Page) -> Result<Action, Failure> {
    check_size(file, INPUT_LIMIT, "an input")?;
    let keeps_bytes = page == Page::Encodings;
    let mut blob: Blob = file.clone().into();
    let mut head = read_start(&blob, Mark::PREVIEW_BYTES).await?;
    let has_byte_order_mark =
        matches!(*head, [0xEF, 0xBB, 0xBF, ..] | [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]);
    if has_byte_order_mark
        && !keeps_bytes
        && let Ok(bytes) = read_source(file).await
        && let Ok(decoded) = text::decode(&bytes)
    {
        blob =
            Blob::new_with_str_sequence(&Array::of1(&decoded.text.into())).map_err(unreadable)?;
        head = read_start(&blob, Mark::PREVIEW_BYTES).await?;
    }
    let is_whole = blob.size() <= head.len() as f64;
    Ok(match std::str::from_utf8(&head) {
        Ok(text) if is_whole && !keeps_bytes && !text.contains('\0') => {
            Action::ImportField("input", text.into())
        }
        _ => {
            let (name, preview) = (file.name().into(), preview(&head).into());
            Action::SetFile(Some(InputFile { name, blob, preview }))
        }
    })
}

/// The bytes as text of the same length: each that is not UTF-8 becomes ASCII's "substitute".
pub fn preview(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|_| '\x1A'));
    }
    text
}

fn check_size(file: &File, limit: usize, what: &str) -> Result<(), Failure> {
    if file.size() <= limit as f64 {
        return Ok(());
    }
    Err(Problem::new("file", format!("the limit for {what} is {} MiB", limit >> 20)).into())
}

async fn read_source(file: &File) -> Result<Vec<u8>, Failure> {
    check_size(file, SOURCE_LIMIT, "a source")?;
    read_start(file, SOURCE_LIMIT).await
}

async fn read_start(blob: &Blob, bytes: usize) -> Result<Vec<u8>, Failure> {
    let start = blob.slice_with_f64_and_f64(0.0, bytes as f64).map_err(unreadable)?;
    let buffer = JsFuture::from(start.array_buffer()).await.map_err(unreadable)?;
    Ok(Uint8Array::new(&buffer).to_vec())
}

fn unreadable(_: JsValue) -> Failure {
    Problem::new("file", "the browser cannot read it; it may be a folder, or have moved").into()
}
