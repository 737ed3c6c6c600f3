//! The arguments that name a source of any kind.

use crate::terminal::Terminal;
use basecheck_engine::link::{self, Route};
use basecheck_engine::{Document, Failure, Page, Problem};
use clap::builder::PossibleValuesParser;
use std::path::PathBuf;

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

impl DocumentArguments {
    pub fn read(&self, terminal: &mut Terminal) -> Result<Document, Failure> {
        let name = self.file.to_string_lossy();
        let mut document = if name.contains("#/") && !self.file.exists() {
            let document = match link::decode(&name)? {
                Route::Document(document) => document,
                _ => {
                    return Err(Problem::new(
                        "link",
                        "this link names a page, but holds no source",
                    )
                    .into());
                }
            };
            terminal.remember("source", "link", &document.source);
            document
        } else {
            self.read_file(&name, terminal)?
        };
        let named = [("syntax", &self.syntax), ("method", &self.method)];
        let named = named.into_iter().filter_map(|(key, value)| Some((key, value.as_ref()?)));
        for (key, value) in
            named.chain(self.options.iter().map(|(key, value)| (key.as_str(), value)))
        {
            document = document.with_option(key, value);
        }
        document.options.iter().for_each(|(key, value)| terminal.remember(key, key, value));
        Ok(document)
    }

    fn read_file(&self, name: &str, terminal: &mut Terminal) -> Result<Document, Failure> {
        let decoded = terminal.read_source("source", &self.file)?;
        let kind = self.kind.as_deref().and_then(Page::from_name);
        if kind.is_none() && link::is_saved_file(name, &decoded.text) {
            let document = link::open(&decoded.without_guessing()?)?;
            terminal.remember("source", name, &document.source);
            return Ok(document);
        }
        let page = kind.or_else(|| Page::detect(name, &decoded.text)).ok_or_else(|| {
            Problem::new("source", format!("cannot tell what {name} holds; say so with --kind"))
        })?;
        page.document_of_file(decoded)
    }
}
