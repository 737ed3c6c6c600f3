//! The arguments that name a source of any kind.

use super::lexer::Assumptions;
use super::search::SearchOptions;
use crate::terminal::{Opened, Terminal, name_of};
use basecheck_engine::{Document, Failure, Page, Problem, keys};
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
    #[arg(long, value_parser = ["lr0", "slr", "lalr", "ielr", "lr1"])]
    method: Option<String>,
    /// Take a word list as a search of a text, and not as a dictionary
    #[arg(long)]
    search: bool,
    #[command(flatten)]
    search_options: SearchOptions,
    /// Set one of the page's options, as its manual lists them
    #[arg(long = "option", value_name = "KEY=VALUE", value_parser = key_and_value)]
    options: Vec<(String, String)>,
    #[command(flatten)]
    assumptions: Assumptions,
}

fn key_and_value(text: &str) -> Result<(String, String), &'static str> {
    let (key, value) = text.split_once('=').ok_or("write it as KEY=VALUE")?;
    Ok((key.to_owned(), value.to_owned()))
}

impl DocumentArguments {
    pub fn read(&self, terminal: &mut Terminal) -> Result<Document, Failure> {
        let document = self.read_file(terminal)?;
        let mut document = terminal.with_reading("source", document);
        let named = [(keys::SYNTAX, &self.syntax), (keys::METHOD, &self.method)];
        let named =
            named.into_iter().filter_map(|(key, value)| Some((key.to_owned(), value.clone()?)));
        // What a link holds may be from a later release, but a flag that does nothing is a mistake.
        let mut flags = Document::new(document.page, "");
        flags.options.extend(named.chain(self.options.iter().cloned()));
        flags.options.extend(self.search_options.keys().map(|key| (key.into(), "on".into())));
        flags.check_options()?;
        if self.search && document.page != Page::Words {
            let message = "--search is for a word list, and this is none";
            return Err(Problem::new("arguments", message).into());
        }
        let is_of_a_search = |key| flags.is_on(key) && document.page == Page::Words;
        if self.search || [keys::OVERLAPPING, keys::IGNORE_CASE].into_iter().any(is_of_a_search) {
            document = document.with_stage("search");
        }
        flags.options.keys().for_each(|key| document.keep_reference_from(key));
        document.options.append(&mut flags.options);
        document.options.iter().for_each(|(key, value)| terminal.remember(key, key, value));
        self.assumptions.add_to(Document::new(document.page, ""), terminal).check_options()?;
        Ok(self.assumptions.add_to(document, terminal))
    }

    fn read_file(&self, terminal: &mut Terminal) -> Result<Document, Failure> {
        let (name, kind) = (name_of(&self.file), self.kind.as_deref().and_then(Page::from_name));
        let decoded = match terminal.open_source("source", &self.file)? {
            Opened::Plain(decoded) => decoded,
            Opened::Stored(document) => return Ok(document),
        };
        let kind = kind.or(self.search.then_some(Page::Words));
        let page = kind.or_else(|| Page::detect(&name, &decoded.text)).ok_or_else(|| {
            Problem::new("source", format!("cannot tell what {name} holds; say so with --kind"))
        })?;
        page.document_of_file(decoded)
    }
}
