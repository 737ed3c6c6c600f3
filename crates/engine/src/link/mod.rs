//! Permalinks and saved files. `docs/links.md` states both formats.

mod extras;

pub use extras::Extras;

use crate::{Document, Failure, Page, Problem, text};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use basecheck_core::LimitExceeded;
use miniz_oxide::deflate::compress_to_vec;
use miniz_oxide::inflate::{
    DecompressError, TINFLStatus, decompress_to_vec_with_limit, decompress_to_vec_zlib_with_limit,
};
use serde::{Deserialize, Serialize};

const VERSION: u64 = 1;

/// The most JSON that a link may inflate to or a saved file hold, in bytes.
pub const INFLATED_LIMIT: usize = 4 * text::SOURCE_LIMIT;

/// What an address opens.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Route {
    /// A page, with nothing said about what is on it.
    Page(Page),
    /// A person's work.
    Document(Document),
}

/// A saved file: a document, and the version of its format.
#[derive(Serialize, Deserialize)]
struct Saved<Content> {
    basecheck: u64,
    #[serde(flatten)]
    content: Content,
}

/// A document and its extras, as one object.
#[derive(Serialize)]
struct Whole<'a> {
    #[serde(flatten)]
    document: &'a Document,
    #[serde(flatten)]
    extras: &'a Extras,
}

/// A document as the fragment `#/PAGE/v1/…`.
pub fn encode(document: &Document) -> String {
    encode_with(document, &Extras::default())
}

/// As [`encode`], with a place in the lessons or a benchmark's results.
pub fn encode_with(document: &Document, extras: &Extras) -> String {
    let whole = Whole { document, extras };
    let mut json = serde_json::to_vec(&whole).expect("a document has only strings and numbers");
    loop {
        let payload = URL_SAFE_NO_PAD.encode(compress_to_vec(&json, 6));
        if !payload.ends_with(['_', '-']) {
            return format!("#/{}/v{VERSION}/{payload}", document.page.name());
        }
        // Markdown and chat tools would take that last character for punctuation.
        json.push(b' ');
    }
}

/// Reads a whole address or just its fragment. One with no fragment opens the first page.
pub fn decode(address: &str) -> Result<Route, Failure> {
    let fragment = address.split_once('#').map_or("", |(_, fragment)| fragment);
    let (path, query) = fragment.split_once('?').unwrap_or((fragment, ""));
    let mut parts = path.trim().trim_start_matches('/').splitn(3, '/');
    let page = match parts.next().unwrap_or_default() {
        "" => Page::default(),
        name => Page::from_name(name).ok_or_else(|| {
            let name: String = name.chars().take(40).collect();
            problem(format!("this link is to a page that does not exist: \"{name}\""))
        })?,
    };
    match (parts.next().unwrap_or_default(), query) {
        ("", "") => Ok(Route::Page(page)),
        ("", _) => Ok(Route::Document(from_query(page, query))),
        (version, _) => {
            let number = version.strip_prefix('v').and_then(|number| number.parse().ok());
            check_version("link", number.ok_or_else(damaged)?)?;
            let document = from_payload(parts.next().unwrap_or_default())?;
            Ok(Route::Document(Document { page, ..document }))
        }
    }
}

/// Whether a file's text is an address that [`decode`] should read, and no source.
pub fn is_link(text: &str) -> bool {
    let Some((site, route)) = text.trim().split_once("#/") else { return false };
    let is_address = site.is_empty() || site.contains("://") && !site.contains(char::is_whitespace);
    let page = route.split_once(['/', '?']).and_then(|(name, _)| Page::from_name(name));
    is_address && page.is_some()
}

/// A document as the text of a `.basecheck` file.
pub fn save(document: &Document) -> String {
    save_with(document, &Extras::default())
}

/// As [`save`], with a place in the lessons or a benchmark's results.
pub fn save_with(document: &Document, extras: &Extras) -> String {
    let saved = Saved { basecheck: VERSION, content: Whole { document, extras } };
    serde_json::to_string_pretty(&saved).expect("a document has only strings and numbers") + "\n"
}

/// Whether a file is meant as one that [`save`] wrote.
pub fn is_saved_file(file_name: &str, text: &str) -> bool {
    let first_key = text.trim_start().strip_prefix('{').map(str::trim_start);
    file_name.ends_with(".basecheck") || first_key.is_some_and(|it| it.starts_with("\"basecheck\""))
}

/// Reads a `.basecheck` file in any Unicode encoding.
pub fn open_file(bytes: &[u8]) -> Result<Document, Failure> {
    open(&text_of_file(bytes)?)
}

fn text_of_file(bytes: &[u8]) -> Result<String, Failure> {
    LimitExceeded::check(bytes.len(), INFLATED_LIMIT, "bytes in a saved file").map_err(problem)?;
    let text = text::decode_any_size(bytes)?.without_guessing()?;
    Ok(text)
}

/// Reads the text of a `.basecheck` file.
pub fn open(text: &str) -> Result<Document, Failure> {
    let text = text.trim_start_matches('\u{FEFF}');
    let unreadable = |error: serde_json::Error| {
        let mut problem = Problem::new("link", format!("this is no saved basecheck file: {error}"));
        (problem.line, problem.column) = (error.line().max(1), error.column().max(1));
        Failure::from(problem)
    };
    // The version is read first, as a later format may hold what this one cannot read.
    let header: Saved<()> = serde_json::from_str(text).map_err(unreadable)?;
    check_version("file", header.basecheck)?;
    serde_json::from_str(text).map_err(unreadable)
}

fn from_payload(payload: &str) -> Result<Document, Failure> {
    serde_json::from_slice(&inflate(payload)?).map_err(|_| damaged())
}

/// A permalink's JSON.
fn inflate(payload: &str) -> Result<Vec<u8>, Failure> {
    // A sentence's full stop or bracket is often copied along, and mail breaks long lines.
    let payload =
        payload.trim_end_matches(|it: char| it.is_ascii_punctuation() && !"_-".contains(it));
    let payload: String = payload.replace("\\_", "_").split_whitespace().collect();
    let deflated = URL_SAFE_NO_PAD.decode(payload).map_err(|_| damaged())?;
    let is_too_large = |error: &DecompressError| error.status == TINFLStatus::HasMoreOutput;
    let inflated = match decompress_to_vec_with_limit(&deflated, INFLATED_LIMIT) {
        // Many libraries' "deflate" adds zlib's header.
        Err(error) if !is_too_large(&error) => {
            decompress_to_vec_zlib_with_limit(&deflated, INFLATED_LIMIT)
        }
        raw => raw,
    };
    inflated.map_err(|error| match is_too_large(&error) {
        true => problem(format!(
            "this passes the limit of {} bytes in a link",
            crate::with_commas(INFLATED_LIMIT)
        )),
        false => damaged(),
    })
}

fn from_query(page: Page, query: &str) -> Document {
    let mut document = Document::new(page, "");
    for (key, value) in form_urlencoded::parse(query.as_bytes()) {
        let value = value.into_owned();
        match &*key {
            "source" => document.source = value,
            "input" => document.input = value,
            "stage" => document.stage = value,
            "selection" => document.selection = value,
            "step" => document.step = value.parse().ok(),
            _ => document = document.with_option(&key, value),
        }
    }
    document
}

fn check_version(what: &str, version: u64) -> Result<(), Failure> {
    match version {
        VERSION => Ok(()),
        0 => Err(damaged()),
        _ => Err(problem(format!(
            "this {what} is of version {version}, from a later basecheck; this one reads version \
             {VERSION}, so reload the page or update"
        ))),
    }
}

fn damaged() -> Failure {
    problem("this link is cut short or damaged; ask for it again, and copy all of it")
}

fn problem(message: impl std::fmt::Display) -> Failure {
    Problem::new("link", message).into()
}
