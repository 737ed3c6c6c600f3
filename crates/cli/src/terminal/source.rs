//! A source, however it is handed over: as a plain file, a saved file or a permalink.

use super::read::blame;
use super::{Terminal, name_of};
use basecheck_engine::link::{self, Route};
use basecheck_engine::text::{self, Decoded};
use basecheck_engine::{Document, Failure, Page, Problem, keys};
use std::path::Path;

/// Enough to tell a saved file, which may be larger than any source.
const OPENING_BYTES: usize = 1_024;

/// What a file turned out to hold.
pub enum Opened {
    /// A saved file or a link, which knows its page and its options.
    Stored(Document),
    Plain(Decoded),
}

impl Terminal {
    /// Reads a source for `page`, and remembers it as `field`.
    pub fn read_source(
        &mut self,
        page: Page,
        field: &str,
        path: &Path,
    ) -> Result<Document, Failure> {
        let document = match self.open_source(field, path)? {
            Opened::Plain(decoded) => page.document_of_file(decoded).map_err(blame(field))?,
            Opened::Stored(document) if document.page == page => document,
            Opened::Stored(document) => return Err(wrong_page(field, document.page, page)),
        };
        Ok(self.with_reading(field, document))
    }

    /// Reads a file or a link, and remembers its source as `field`.
    pub fn open_source(&mut self, field: &str, path: &Path) -> Result<Opened, Failure> {
        let name = name_of(path);
        if name.contains("#/") && !path.exists() {
            return self.open_link(field, &name).map(Opened::Stored);
        }
        let bytes = self.read_file(field, path, link::INFLATED_LIMIT)?;
        let opening = text::decode(&bytes[..bytes.len().min(OPENING_BYTES)]);
        if link::is_saved_file(&name, &opening.map(|it| it.text).unwrap_or_default()) {
            let document = link::open_file(&bytes)?;
            self.remember_document(field, &name, &document);
            return Ok(Opened::Stored(document));
        }
        let decoded = self.decode(field, &name, &bytes)?;
        // A long link does not fit in an argument.
        if link::is_link(&decoded.text) {
            return self.open_link(field, &decoded.text).map(Opened::Stored);
        }
        Ok(Opened::Plain(decoded))
    }

    pub fn open_link(&mut self, field: &str, address: &str) -> Result<Document, Failure> {
        let Route::Document(document) = link::decode(address)? else {
            return Err(Problem::new("link", "this link names a page, but holds no source").into());
        };
        self.remember_document(field, "link", &document);
        Ok(document)
    }

    /// Applies `--read-as`, which is about a command's first source.
    pub fn with_reading(&self, field: &str, document: Document) -> Document {
        match &self.read_as {
            Some(name) if field == "source" => document.with_option(keys::READ_AS, name),
            _ => document,
        }
    }

    fn remember_document(&mut self, field: &str, name: &str, document: &Document) {
        if field == "source" {
            document.options.iter().for_each(|(key, value)| self.remember(key, key, value));
        }
        self.remember(field, name, &document.source);
    }
}

pub fn wrong_page(field: &str, found: Page, wanted: Page) -> Failure {
    let (found, wanted) = (found.name(), wanted.name());
    let message = format!("this was saved on the {found} page, and a {wanted} source is needed");
    Problem::new(field, message).into()
}
