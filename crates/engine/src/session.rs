//! One person's conversation with the engine. It keeps the last build, so that a new step, window
//! or input costs only its picture.

use crate::bench::{self, BenchReport};
use crate::built::{Built, TakesReading};
use crate::cache::Cache;
use crate::diff::Pinned;
use crate::pages::{Open, Workbench, regex};
use crate::recipe::Recipe;
use crate::screen::{Screen, Window};
use crate::views::Context;
use crate::{Document, Failure, File, Host, Page, Problem, Reading, SizesReport, export, text};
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
    /// Gives the function that builds a page's sources.
    opener: fn(Page) -> Open,
    /// The last build, by what it came from.
    built: Cache<(Page, Recipe), Built<Box<dyn Workbench>>>,
    pinned: Pinned,
    /// [`Pinned::show`], which a session for pages that cannot be pinned does not link.
    show_changes: fn(&mut Pinned, Open, &dyn Workbench, &mut Context, &mut Screen),
    file: Option<Vec<u8>>,
    last_input: String,
    input_version: u64,
}

impl Default for Session {
    fn default() -> Self {
        Self { show_changes: Pinned::show, ..Self::building_with(Page::opener) }
    }
}

impl Session {
    /// Takes every source for a regex and only shows it, so that the playground's first module is small.
    #[doc(hidden)]
    pub fn for_regexes_only() -> Self {
        Self::building_with(|_| regex::open_to_show)
    }

    /// The same for the lexer page.
    #[doc(hidden)]
    pub fn for_lexers_only() -> Self {
        Self { show_changes: Pinned::show, ..Self::building_with(crate::pages::opener_of_lexers) }
    }

    /// The same for the grammar page.
    #[doc(hidden)]
    pub fn for_parsers_only() -> Self {
        Self { show_changes: Pinned::show, ..Self::building_with(crate::pages::opener_of_parsers) }
    }

    /// The same for the encodings page.
    #[doc(hidden)]
    pub fn for_encodings_only() -> Self {
        Self::building_with(crate::pages::opener_of_encodings)
    }

    /// The same for the words, counting and nested pages.
    #[doc(hidden)]
    pub fn for_the_rest_only() -> Self {
        Self::building_with(crate::pages::opener_of_the_rest)
    }

    fn building_with(opener: fn(Page) -> Open) -> Self {
        Self {
            opener,
            built: Cache::default(),
            pinned: Pinned::default(),
            show_changes: |_, _, _, _, _| {},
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
        let (mut pinned, show_changes) = (std::mem::take(&mut self.pinned), self.show_changes);
        let open = (self.opener)(document.page);
        let screen = self.report(document, Some(windows), host, |workbench, mut context| {
            let mut screen = workbench.show(&mut context)?;
            show_changes(&mut pinned, open, workbench, &mut context, &mut screen);
            Ok(screen.with_a_subject())
        });
        self.pinned = pinned;
        screen
    }

    /// Builds the document, only to tell how its source is read.
    pub fn read(&mut self, document: &Document, host: &mut dyn Host) -> Result<Reading, Failure> {
        self.report(document, None, host, |_, _| Ok(Reading::default()))
    }

    /// Races the named layouts, or all of them, on the input.
    pub fn bench(
        &mut self,
        document: &Document,
        layouts: &[String],
        host: &mut dyn Host,
    ) -> Result<BenchReport, Failure> {
        self.report(document, None, host, |workbench, context| {
            let benchmark = workbench.benchmark(&context, layouts)?;
            bench::run(benchmark, context.host)
        })
    }

    /// What each trick saves, what costs most, and which layout to take.
    pub fn sizes(
        &mut self,
        document: &Document,
        host: &mut dyn Host,
    ) -> Result<SizesReport, Failure> {
        self.report(document, None, host, |workbench, mut context| workbench.sizes(&mut context))
    }

    /// Generated code or another of [`Screen::downloads`]. `main` makes code a whole program.
    pub fn download(
        &mut self,
        document: &Document,
        id: &str,
        main: bool,
        host: &mut dyn Host,
    ) -> Result<File, Failure> {
        self.report(document, None, host, |workbench, _| workbench.download(document, id, main))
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
        // A picture of arrays is of the cells around their focus, and says so.
        let windows = (format != "svg").then(|| (panel.to_owned(), everything));
        let screen = self.show(document, &windows.into_iter().collect(), host)?;
        export::panel(&screen, panel, format)
    }

    /// Builds the document unless it is built, and makes a result that has the build's warnings.
    fn report<R: TakesReading>(
        &mut self,
        document: &Document,
        windows: Option<&BTreeMap<String, Window>>,
        host: &mut dyn Host,
        make: impl for<'a> FnOnce(&'a mut dyn Workbench, Context<'a>) -> Result<R, Failure>,
    ) -> Result<R, Failure> {
        text::check_size("source", document.source.len())?;
        document.options.iter().try_for_each(|(key, value)| text::check_size(key, value.len()))?;
        if self.file.is_none() && self.last_input != document.input {
            self.last_input.clone_from(&document.input);
            self.input_version += 1;
        }
        let recipe = document.page.recipe(document);
        let open = (self.opener)(document.page);
        let built = self.built.try_get((document.page, recipe.clone()), || open(&recipe, host))?;
        let unknown_option = document.check_options().err().map(Problem::warning);
        let of_options = Reading::of_warnings(Vec::from_iter(unknown_option));
        built.report_mut(|workbench| {
            let context = Context {
                document,
                input: self.file.as_deref().unwrap_or(document.input.as_bytes()),
                input_is_file: self.file.is_some(),
                input_version: self.input_version,
                windows,
                host,
            };
            of_options.add_to(make(workbench.as_mut(), context))
        })
    }
}
