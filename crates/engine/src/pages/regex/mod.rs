//! The regex page and its commands.
//!
//! A command takes a [`Document`] whose source is a pattern or an automaton. `docs/regexes.md`
//! lists its options.

mod back_to_regex;
mod build;
mod classes;
mod commands;
mod coursework;
mod examples;
mod exercise;
mod form;
mod matches;
mod minimal;
mod nfa;
mod pairs;
mod splits;
mod subsets;

use super::{Declaration, Opened, Stages, Workbench, stages};
pub use crate::matching::{MatchReport, find, search, shown};
use crate::recipe::Recipe;
use crate::selection::StateNumbers;
pub use commands::{EquivReport, RegexReport, Strings, compare, describe, equiv, strings};
use examples::examples;
use form::form;

use crate::bench::Benchmark;
use crate::cache::Cache;
use crate::overview::{self, Overview, of_dfa::Dfa};
use crate::screen::{Download, Screen};
use crate::views::labels;
use crate::views::{Context, InView};
use crate::{Document, Failure, File, Host, Invalidates, SizesReport, keys};
use build::Build;
use coursework::Checked;
use matches::Found;

pub(super) const PAGE: Declaration = Declaration {
    id: "regex",
    options: &[
        (keys::READ_AS, Invalidates::Build),
        (keys::SYNTAX, Invalidates::Build),
        (keys::IGNORE_CASE, Invalidates::Build),
        (keys::WHOLE, Invalidates::Benchmark),
        (keys::ALPHABET, Invalidates::Build),
        (keys::ACCEPT, Invalidates::Stage),
        (keys::REJECT, Invalidates::Stage),
        (keys::OPERATION, Invalidates::Build),
        (keys::OTHER, Invalidates::Build),
        (keys::TASK, Invalidates::Nothing),
        (keys::ANSWER, Invalidates::Stage),
        (keys::ANSWER_SYNTAX, Invalidates::Stage),
        (keys::ANSWER_IGNORE_CASE, Invalidates::Stage),
        (keys::EXERCISE, Invalidates::Nothing),
        (keys::LAYOUT, Invalidates::Stage),
        (keys::OVERVIEW, Invalidates::Nothing),
        (keys::CLOSE_UP, Invalidates::Nothing),
        (keys::READS, Invalidates::Nothing),
        (keys::LOOKUP, Invalidates::Selection),
        (keys::PRACTICE, Invalidates::Stage),
        (keys::DEAD, Invalidates::Nothing),
        (keys::PAIRS, Invalidates::Nothing),
    ],
    state_numbers: StateNumbers::PerStage,
    form,
    examples,
    open,
};

stages! {
    default = Packed;
    Nfa("nfa", "NFA"),
    Dfa("dfa", "DFA"),
    Product("product", "Product"),
    Minimal("minimal", "Minimal"),
    Table("table", "Table"),
    Packed("packed", "Packed"),
    Run("run", "Run"),
    Language("language", "Language"),
    BackToRegex("regex", "Back to"),
}

fn open(recipe: &Recipe, host: &mut dyn Host) -> Opened {
    Ok(Build::new(recipe, host)?.map(|build| -> Box<dyn Workbench> { Box::new(Page::new(build)) }))
}

pub(crate) fn open_to_show(recipe: &Recipe, host: &mut dyn Host) -> Opened {
    Ok(Build::new(recipe, host)?.map(|build| super::only_shown(Page::new(build))))
}

struct Page {
    build: Build,
    /// By the input's version, and whether all of it must match.
    matches: Cache<(u64, bool, InView), Found>,
    coursework: Cache<[String; coursework::KEYS.len()], Checked>,
    overview: Overview,
}

fn figure(
    stage: StageId,
    build: &Build,
    packed_bytes: usize,
    found: &Found,
    checked: &Checked,
) -> Option<String> {
    let states = |count| labels::count(count, "state");
    let minimal = &build.tables.machine().dfa;
    Some(match stage {
        StageId::Nfa => states(build.source.nfa.state_count()),
        StageId::Dfa => states(build.determinised.machine.dfa.state_count()),
        StageId::Product => states(build.product.as_ref()?.dfa.state_count()),
        StageId::Minimal => states(minimal.state_count()),
        StageId::Table => {
            format!("{} × {}", crate::with_commas(minimal.state_count()), minimal.class_count())
        }
        StageId::Packed => labels::bytes(packed_bytes),
        StageId::Run => found.figure(),
        StageId::Language => checked.figure().to_owned(),
        StageId::BackToRegex => "a regex".to_owned(),
    })
}

impl Page {
    fn new(build: Build) -> Self {
        Self {
            build,
            matches: Cache::default(),
            overview: Overview::default(),
            coursework: Cache::default(),
        }
    }
}

impl Workbench for Page {
    fn show(&mut self, context: &mut Context) -> Result<Screen, Failure> {
        let (build, document) = (&self.build, context.document);
        let mut screen = Screen::default();
        let whole = document.is_on(keys::WHOLE);
        let searched = (context.input_version, whole, context.in_view("input").surroundings());
        let found = self.matches.try_get(searched, || Found::new(build, whole, context))?;
        let asked = coursework::KEYS.map(|key| document.option(key).unwrap_or_default().to_owned());
        let checked = self.coursework.get(asked, || Checked::new(build, document));
        if !exercise::is_unanswered(document) {
            found.mark(build, context, &mut screen);
        }
        screen.omissions.extend(build.omission.clone());
        checked.mark(context, &mut screen);

        let table = build.tables.show_picker(document, &mut screen)?;
        let figure = |stage| figure(stage, build, table.bytes(), found, checked);
        let stage = StageId::open(&mut screen, document, figure);

        match stage {
            StageId::Nfa => nfa::show(build, context, &mut screen),
            StageId::Dfa => subsets::show(build, context, &mut screen),
            StageId::Product => minimal::show_product(build, context, &mut screen),
            StageId::Minimal if document.is_on(keys::PAIRS) => {
                pairs::show(build, context, &mut screen)
            }
            StageId::Minimal => minimal::show(build, context, &mut screen),
            StageId::Table => classes::show(build, context, &mut screen),
            StageId::Run => build.tables.show_run(context, context.input, &mut screen)?,
            StageId::Language => checked.show(build, context, &mut screen),
            StageId::BackToRegex => back_to_regex::show(build, checked, context, &mut screen),
            StageId::Packed => {
                build.tables.show_packed(context, &mut screen)?;
                let dfa =
                    Dfa { tables: &build.tables, table: &table, rules: None, input: context.input };
                self.overview.show(&dfa, context, &mut screen);
            }
        }
        screen.downloads = [
            ("c", "Matcher in C"),
            ("rust", "Matcher in Rust"),
            ("jff", "Minimal DFA for JFLAP"),
            ("automaton", "Minimal DFA as text"),
        ]
        .map(|(id, label)| Download::new(id, label))
        .into();
        Ok(screen)
    }

    fn benchmark<'a>(
        &'a mut self,
        context: &Context<'a>,
        names: &[String],
    ) -> Result<Benchmark<'a>, Failure> {
        let tables = &self.build.tables;
        let mut benchmark = if context.document.is_on(keys::WHOLE) {
            tables.benchmark_whole(context.input, names)?
        } else {
            tables.benchmark(context.input, names)?
        };
        benchmark.warnings.extend(self.build.omission.clone());
        Ok(benchmark)
    }

    fn sizes(&mut self, context: &mut Context) -> Result<SizesReport, Failure> {
        let (tables, mut screen) = (&self.build.tables, Screen::default());
        let table = tables.show_picker(context.document, &mut screen)?;
        Ok(overview::sizes(&Dfa { tables, table: &table, rules: None, input: &[] }, &screen))
    }

    fn download(&mut self, document: &Document, id: &str, main: bool) -> Result<File, Failure> {
        self.build.write(document, id, main)
    }
}
