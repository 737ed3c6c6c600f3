//! One person's conversation with the engine. It keeps the last build, so that a new step, window
//! or input costs only its picture.

use crate::bench::{self, BenchReport};
use crate::cache::Cache;
use crate::pages::Workbench;
use crate::screen::{Screen, Window};
use crate::views::Context;
use crate::{Document, Failure, File, Host, Problem, export, text};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// What the page asks of the worker.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "request", rename_all = "lowercase")]
#[non_exhaustive]
pub enum Request {
    /// [`Session::show`].
    Show {
        /// What to show.
        document: Document,
        /// By panel id. A panel with none opens a window around its focus.
        #[serde(default)]
        windows: BTreeMap<String, Window>,
    },
    /// [`Session::bench`], with every layout.
    Bench {
        /// What to race.
        document: Document,
    },
    /// [`Session::download`], with no `main`.
    Download {
        /// What to make it from.
        document: Document,
        /// One of [`Screen::downloads`].
        id: String,
    },
    /// [`Session::export`].
    Export {
        /// What is shown.
        document: Document,
        /// The panel's id.
        panel: String,
        /// One of [`export::formats`].
        format: String,
    },
}

/// The answer to a [`Request`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Response {
    /// What to draw.
    Screen(Box<Screen>),
    /// A finished benchmark.
    Bench(BenchReport),
    /// A file to save.
    File(File),
    /// Bad input or a limit.
    Errors(Vec<Problem>),
}

/// Answers requests about documents.
pub struct Session {
    build: Build,
    /// The last build, and the parts of a document that it came from.
    built: Cache<Document, Box<dyn Workbench>>,
    file: Option<Vec<u8>>,
    last_input: String,
    input_version: u64,
}

type Build = fn(&Document, &mut dyn Host) -> Result<Box<dyn Workbench>, Failure>;

impl Default for Session {
    fn default() -> Self {
        Self::building_with(|document, host| document.page.open(document, host))
    }
}

impl Session {
    /// Takes every source for a regex, so that the playground's first module links no other page.
    #[doc(hidden)]
    pub fn for_regexes_only() -> Self {
        Self::building_with(crate::regex::open)
    }

    fn building_with(build: Build) -> Self {
        Self {
            build,
            built: Cache::default(),
            file: None,
            last_input: String::new(),
            input_version: 0,
        }
    }

    /// Runs documents on these bytes in place of their own input, until given `None`.
    pub fn set_input_file(&mut self, bytes: Option<Vec<u8>>) {
        self.file = bytes;
        self.input_version += 1;
    }

    /// Answers any request.
    pub fn handle(&mut self, request: &Request, host: &mut dyn Host) -> Response {
        let response = match request {
            Request::Show { document, windows } => {
                self.show(document, windows, host).map(|screen| Response::Screen(screen.into()))
            }
            Request::Bench { document } => self.bench(document, &[], host).map(Response::Bench),
            Request::Download { document, id } => {
                self.download(document, id, false, host).map(Response::File)
            }
            Request::Export { document, panel, format } => {
                self.export(document, panel, format, host).map(Response::File)
            }
        };
        response.unwrap_or_else(|failure| Response::Errors(failure.errors))
    }

    /// The document's stage, at its step.
    pub fn show(
        &mut self,
        document: &Document,
        windows: &BTreeMap<String, Window>,
        host: &mut dyn Host,
    ) -> Result<Screen, Failure> {
        let (workbench, mut context) = self.open(document, host)?;
        context.windows = Some(windows);
        let mut screen = workbench.show(&mut context)?;
        screen.problems.extend(document.check_options().err().map(Problem::warning));
        Ok(screen)
    }

    /// Races the named layouts, or all of them, on the input.
    pub fn bench(
        &mut self,
        document: &Document,
        layouts: &[String],
        host: &mut dyn Host,
    ) -> Result<BenchReport, Failure> {
        let (workbench, context) = self.open(document, host)?;
        let benchmark = workbench.benchmark(&context, layouts)?;
        bench::run(benchmark, context.host)
    }

    /// Generated code or another of [`Screen::downloads`]. `main` makes code a whole program.
    pub fn download(
        &mut self,
        document: &Document,
        id: &str,
        main: bool,
        host: &mut dyn Host,
    ) -> Result<File, Failure> {
        self.open(document, host)?.0.download(document, id, main)
    }

    /// A whole panel of the document's stage as a figure or a table.
    pub fn export(
        &mut self,
        document: &Document,
        panel: &str,
        format: &str,
        host: &mut dyn Host,
    ) -> Result<File, Failure> {
        let everything = Window::new(0..usize::MAX, 0..usize::MAX);
        let screen = self.show(document, &[(panel.to_owned(), everything)].into(), host)?;
        export::panel(&screen, panel, format)
    }

    fn open<'a>(
        &'a mut self,
        document: &'a Document,
        host: &'a mut dyn Host,
    ) -> Result<(&'a mut dyn Workbench, Context<'a>), Failure> {
        text::check_size("source", document.source.len())?;
        document.options.iter().try_for_each(|(key, value)| text::check_size(key, value.len()))?;
        if self.file.is_none() && self.last_input != document.input {
            self.last_input.clone_from(&document.input);
            self.input_version += 1;
        }
        let mut recipe = Document::new(document.page, &document.source);
        for &key in document.page.build_options() {
            recipe = recipe.with_option(key, document.option(key).unwrap_or_default());
        }
        let workbench = self.built.try_get(recipe.clone(), || (self.build)(&recipe, host))?;
        let context = Context {
            document,
            input: self.file.as_deref().unwrap_or(document.input.as_bytes()),
            input_is_file: self.file.is_some(),
            input_version: self.input_version,
            windows: None,
            host,
        };
        Ok((workbench.as_mut(), context))
    }
}
