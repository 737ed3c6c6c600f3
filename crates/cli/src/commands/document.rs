//! The arguments that name a source of any kind.

use crate::terminal::{Terminal, name_of};
use basecheck_engine::link::{self, Route};
use basecheck_engine::{Document, Failure, Page, Problem, keys, text};
use clap::builder::PossibleValuesParser;
use std::path::PathBuf;

/// Enough to tell a saved file, which may be larger than any source.
const OPENING_BYTES: usize = 1_024;

#[derive(clap::Args)]
pub struct DocumentArguments {
    /// A regex, lexer, grammar or word list; a saved .basecheck file or a permalink; `-` is standard input
    #[arg(value_name = "FILE")]
    file: PathBuf,
    /// What the file holds, where its extension or content does not tell
    #[arg(long, value_parser = PossibleValuesParser::new(Page::ALL.iter().map(|page| page.name())))]
    kind: Option<String>,
    /// A regex's syntax
    #[arg(long, value_parser = ["standard", "textbook"])]
    syntax: Option<String>,
    /// A grammar's method
    #[arg(long, value_parser = ["lr0", "slr", "lalr", "lr1"])]
    method: Option<String>,
    /// Set one of the page's options, as its manual lists them
    #[arg(long = "option", value_name = "KEY=VALUE", value_parser = key_and_value)]
    options: Vec<(String, String)>,
}

fn key_and_value(text: &str) -> Result<(String, String), &'static str> {
    let (key, value) = text.split_once('=').ok_or("write it as KEY=VALUE")?;
    Ok((key.to_owned(), value.to_owned()))
}

fn open_link(address: &str, terminal: &mut Terminal) -> Result<Document, Failure> {
    let Route::Document(document) = link::decode(address)? else {
        return Err(Problem::new("link", "this link names a page, but holds no source").into());
    };
    terminal.remember("source", "link", &document.source);
    Ok(document)
}

impl DocumentArguments {
    pub fn read(&self, terminal: &mut Terminal) -> Result<Document, Failure> {
        let name = self.file.to_string_lossy();
        let mut document = if name.contains("#/") && !self.file.exists() {
            open_link(&name, terminal)?
        } else {
            self.read_file(terminal)?
        };
        let named = [(keys::SYNTAX, &self.syntax), (keys::METHOD, &self.method)];
        let named =
            named.into_iter().filter_map(|(key, value)| Some((key.to_owned(), value.clone()?)));
        // What a link holds may be from a later release, but a flag that does nothing is a mistake.
        let mut flags = Document::new(document.page, "");
        flags.options.extend(named.chain(self.options.iter().cloned()));
        flags.check_options()?;
        document.options.append(&mut flags.options);
        document.options.iter().for_each(|(key, value)| terminal.remember(key, key, value));
        Ok(document)
    }

    fn read_file(&self, terminal: &mut Terminal) -> Result<Document, Failure> {
        let (name, kind) = (name_of(&self.file), self.kind.as_deref().and_then(Page::from_name));
        let bytes = terminal.read_file("source", &self.file, link::INFLATED_LIMIT)?;
        let opening = text::decode(&bytes[..bytes.len().min(OPENING_BYTES)]);
        if kind.is_none()
            && link::is_saved_file(&name, &opening.map(|it| it.text).unwrap_or_default())
        {
            let document = link::open_file(&bytes)?;
            terminal.remember("source", &name, &document.source);
            return Ok(document);
        }
        let decoded = terminal.decode("source", &name, &bytes)?;
        // A long link does not fit in an argument.
        if kind.is_none() && link::is_link(&decoded.text) {
            return open_link(&decoded.text, terminal);
        }
        let page = kind.or_else(|| Page::detect(&name, &decoded.text)).ok_or_else(|| {
            Problem::new("source", format!("cannot tell what {name} holds; say so with --kind"))
        })?;
        page.document_of_file(decoded)
    }
}
