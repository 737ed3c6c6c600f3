//! The pages. Each module has the same entry points, and its commands.

mod counting;
mod encodings;
pub mod grammar;
pub mod lexer;
pub mod nested;
pub mod regex;
pub mod words;

use crate::bench::Benchmark;
use crate::form::{Example, Form};
use crate::screen::Screen;
use crate::views::Context;
use crate::{Document, Failure, File, Host, Page, Problem, choice};

/// A source that was built, ready to be shown.
pub(crate) trait Workbench {
    fn show(&mut self, context: &mut Context) -> Result<Screen, Failure>;

    /// The layouts or engines with these names, or all where none is named, ready to race.
    fn benchmark<'a>(
        &'a mut self,
        _: &Context<'a>,
        _names: &[String],
    ) -> Result<Benchmark<'a>, Failure> {
        Err(Problem::new("source", "this kind of source has no benchmark").into())
    }

    /// One of [`Screen::downloads`], in the layout that the document chose.
    fn download(&mut self, _document: &Document, id: &str, _main: bool) -> Result<File, Failure> {
        Err(Problem::new("source", format!("this kind of source cannot be written as {id}")).into())
    }
}

impl Page {
    /// Its editors and controls, given the options that are set.
    pub fn form(self, document: &Document) -> Form {
        match self {
            Self::Regex => regex::form(document),
            Self::Lexer => lexer::form(document),
            Self::Grammar => grammar::form(document),
            Self::Words => words::form(document),
            Self::Encodings => encodings::form(document),
            Self::Counting => counting::form(document),
            Self::Nested => nested::form(document),
        }
    }

    /// Its examples. It opens on the first.
    pub fn examples(self) -> Vec<Example> {
        match self {
            Self::Regex => regex::examples(),
            Self::Lexer => lexer::examples(),
            Self::Grammar => grammar::examples(),
            Self::Words => words::examples(),
            Self::Encodings => encodings::examples(),
            Self::Counting => counting::examples(),
            Self::Nested => nested::examples(),
        }
    }

    /// The keys of its [options](Document::options).
    pub(crate) fn options(self) -> Vec<&'static str> {
        let controls = self.form(&Document::new(self, "")).controls;
        let beyond_the_form: &[&str] = match self {
            Self::Regex => &["layout", "dead", "pairs"],
            Self::Lexer | Self::Encodings => &["layout", "dead"],
            Self::Grammar | Self::Words => &["layout"],
            Self::Counting | Self::Nested => &[],
        };
        controls.iter().map(|control| control.key).chain(beyond_the_form.iter().copied()).collect()
    }

    /// The options that [`Self::open`] reads. A change to any other keeps the build.
    pub(crate) fn build_options(self) -> &'static [&'static str] {
        match self {
            Self::Regex => regex::BUILD_OPTIONS,
            Self::Lexer => lexer::BUILD_OPTIONS,
            Self::Grammar => grammar::BUILD_OPTIONS,
            Self::Words => words::BUILD_OPTIONS,
            Self::Encodings => encodings::BUILD_OPTIONS,
            Self::Counting => counting::BUILD_OPTIONS,
            Self::Nested => nested::BUILD_OPTIONS,
        }
    }

    pub(crate) fn open(
        self,
        document: &Document,
        host: &mut dyn Host,
    ) -> Result<Box<dyn Workbench>, Failure> {
        match self {
            Self::Regex => regex::open(document, host),
            Self::Lexer => lexer::open(document, host),
            Self::Grammar => grammar::open(document, host),
            Self::Words => words::open(document, host),
            Self::Encodings => encodings::open(document, host),
            Self::Counting => counting::open(document, host),
            Self::Nested => nested::open(document, host),
        }
    }
}

impl Document {
    /// Names an option that its page does not have, and would pass over.
    pub fn check_options(&self) -> Result<(), Problem> {
        let known = self.page.options();
        let mut keys = self.options.keys().filter(|key| self.option(key).is_some());
        keys.find(|key| !known.contains(&key.as_str())).map_or(Ok(()), |key| {
            Err(choice::unknown(&format!("the {} page", self.page.name()), "option", key, &known))
        })
    }
}
