//! The pages. Each module has a [`Declaration`], and its commands.

mod counting;
mod declaration;
mod encodings;
pub mod grammar;
pub mod lexer;
pub mod nested;
pub mod regex;
pub mod words;

use crate::bench::Benchmark;
use crate::changes::Version;
use crate::form::{Example, Form};
use crate::recipe::Recipe;
use crate::screen::Screen;
use crate::views::Context;
use crate::{Document, Failure, File, Invalidates, Page, Problem, SizesReport, choice, keys};
pub(crate) use declaration::Open;
use declaration::{Declaration, Opened, Stages, stages};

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

    /// Why the table has its size, in the layout that the document chose.
    fn sizes(&mut self, _: &mut Context) -> Result<SizesReport, Failure> {
        let message = "sizes are told for a regex, a lexer, a grammar or a word list";
        Err(Problem::new("source", message).into())
    }

    /// The build, if it can be compared with another.
    fn version(&self) -> Option<Box<dyn Version + '_>> {
        None
    }

    /// One of [`Screen::downloads`], in the layout that the document chose.
    fn download(&mut self, _document: &Document, id: &str, _main: bool) -> Result<File, Failure> {
        Err(Problem::new("source", format!("this kind of source cannot be written as {id}")).into())
    }
}

/// A workbench that links no benchmark and no generator of code, for the browser's first modules.
fn only_shown(workbench: impl Workbench + 'static) -> Box<dyn Workbench> {
    struct OnlyShown<W>(W);

    impl<W: Workbench> Workbench for OnlyShown<W> {
        fn show(&mut self, context: &mut Context) -> Result<Screen, Failure> {
            self.0.show(context)
        }

        fn version(&self) -> Option<Box<dyn Version + '_>> {
            self.0.version()
        }
    }

    Box::new(OnlyShown(workbench))
}

/// For the first module of the lexer page.
pub(crate) fn opener_of_lexers(_: Page) -> Open {
    lexer::open_to_show
}

/// For the first module of the grammar page.
pub(crate) fn opener_of_parsers(_: Page) -> Open {
    grammar::open_to_show
}

/// The encodings page has a first module to itself, as its tables are large.
pub(crate) fn opener_of_encodings(_: Page) -> Open {
    const { encodings::PAGE.open }
}

/// For the first module of the pages that have none of their own.
pub(crate) fn opener_of_the_rest(page: Page) -> Open {
    match page {
        Page::Counting => const { counting::PAGE.open },
        Page::Nested => const { nested::PAGE.open },
        _ => const { words::PAGE.open },
    }
}

/// One field of a page's declaration.
///
/// The field is taken at compile time, so a program links only the fields that it uses: the
/// browser's first modules must not carry every page's examples and algorithms.
macro_rules! declared {
    ($page:expr, $field:ident) => {
        match $page {
            Page::Regex => const { regex::PAGE.$field },
            Page::Lexer => const { lexer::PAGE.$field },
            Page::Grammar => const { grammar::PAGE.$field },
            Page::Words => const { words::PAGE.$field },
            Page::Encodings => const { encodings::PAGE.$field },
            Page::Counting => const { counting::PAGE.$field },
            Page::Nested => const { nested::PAGE.$field },
        }
    };
}

impl Page {
    /// Its name in a route.
    pub fn name(self) -> &'static str {
        declared!(self, id)
    }

    /// The page with this [name](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|page| page.name() == name)
    }

    /// Its editors and controls, given the options that are set.
    pub fn form(self, document: &Document) -> Form {
        declared!(self, form)(document)
    }

    /// Its examples. It opens on the first.
    pub fn examples(self) -> Vec<Example> {
        declared!(self, examples)()
    }

    /// What a change to `source`, `input` or an option invalidates.
    #[doc(hidden)]
    pub fn invalidated_by(self, field: &str) -> Invalidates {
        match self.options().iter().find(|(key, _)| *key == field) {
            Some(&(_, invalidates)) => invalidates,
            None if field == "input" => Invalidates::Benchmark,
            None if field == keys::PANELS => Invalidates::Nothing,
            None => Invalidates::Build,
        }
    }

    fn options(self) -> &'static [(&'static str, Invalidates)] {
        declared!(self, options)
    }

    /// The parts of a document that this page's build may read.
    pub(crate) fn recipe(self, document: &Document) -> Recipe {
        let options = self.options().iter();
        let of_the_build = options.filter(|(_, invalidates)| *invalidates == Invalidates::Build);
        let mut recipe = Recipe::new(document, of_the_build.map(|&(key, _)| key));
        if matches!(self, Self::Regex | Self::Encodings | Self::Counting) {
            recipe.source.truncate(crate::text::without_final_line_breaks(&document.source).len());
        }
        recipe
    }

    pub(crate) fn opener(self) -> Open {
        declared!(self, open)
    }
}

impl Document {
    /// Forgets the step and the selection, unless they outlive this change.
    #[doc(hidden)]
    pub fn invalidate(&mut self, change: Invalidates) {
        if change >= Invalidates::Stage {
            self.step = None;
        }
        let state_numbers = declared!(self.page, state_numbers);
        let selection = self.parsed_selection();
        if change >= selection.map_or(Invalidates::Step, |it| it.ended_by(state_numbers)) {
            self.selection.clear();
        }
    }

    /// Names an option that its page does not have, and would pass over.
    pub fn check_options(&self) -> Result<(), Problem> {
        let known: Vec<_> = self.page.options().iter().map(|&(key, _)| key).collect();
        let mut given = self.options.keys().filter(|key| self.option(key).is_some());
        given.find(|&key| key != keys::PANELS && !known.contains(&key.as_str())).map_or(
            Ok(()),
            |key| {
                Err(choice::unknown(
                    &format!("the {} page", self.page.name()),
                    "option",
                    key,
                    &known,
                ))
            },
        )
    }
}
