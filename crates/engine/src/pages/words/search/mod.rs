//! The Search stage and the command `search`: the list as an Aho-Corasick automaton.

mod arrays;
mod benchmark;
mod command;
mod explain;
mod graph;
mod hits;
mod overview;
mod stage;
mod steps;
mod tape;
#[cfg(test)]
mod tests;

pub use command::{Found, SearchReport, search};

use super::StageId;
use crate::bench::Benchmark;
use crate::cache::Cache;
use crate::overview::Overview;
use crate::pages::Stages;
use crate::screen::Screen;
use crate::views::Context;
use crate::{Document, Failure, File, Host, LayoutSummary, Problem, SizesReport, choice, keys};
use arrays::Chosen;
use basecheck_core::Limits;
use basecheck_core::emit::code::Language;
use basecheck_core::emit::searcher::searcher;
use basecheck_core::search::{Automaton, Layout, Options, Packed};
use basecheck_core::words::WordList;

/// The page opens on the layout in which every failure link can be seen.
const SHOWN_LAYOUT: Layout = Layout::Graph;

/// Whether a download, a benchmark or a report of sizes is to be of the search.
pub(super) fn is_asked_for(document: &Document) -> bool {
    StageId::wanted(document) == StageId::Search
}

pub(super) fn options(document: &Document) -> Options {
    Options::default()
        .overlapping(document.is_on(keys::OVERLAPPING))
        .ignore_case(document.is_on(keys::IGNORE_CASE))
}

fn layout_named(name: &str) -> Result<Layout, Failure> {
    let layouts = Layout::ALL.iter().map(|&layout| (layout.name(), layout));
    Ok(choice::choose("a search", keys::LAYOUT, name, layouts)?)
}

/// The stages share one picker, so the option may name a layout that only a dictionary has.
fn shown_layout(document: &Document) -> Result<Layout, Failure> {
    let name = document.option(keys::LAYOUT);
    let name =
        name.filter(|name| Layout::from_name(name).is_some() || super::layout_named(name).is_err());
    name.map_or(Ok(SHOWN_LAYOUT), layout_named)
}

fn pack(automaton: &Automaton, layout: Layout) -> Result<Packed, Failure> {
    Packed::new(automaton, layout, &Limits::default())
        .map_err(|limit| super::too_large(layout.name(), limit))
}

/// In the layout with this name, or else in the fastest.
fn pack_for_use(automaton: &Automaton, layout: Option<&str>) -> Result<Packed, Failure> {
    match layout {
        Some(name) => pack(automaton, layout_named(name)?),
        None => Ok(Packed::fastest(automaton, &Limits::default())?),
    }
}

fn summary(packed: &Packed) -> LayoutSummary {
    LayoutSummary::of_image(packed.layout().name(), packed.image())
}

/// A list's automaton for one choice of options, with what has been made from it.
pub(super) struct Search {
    automaton: Automaton,
    warnings: Vec<Problem>,
    sizes: Option<Vec<LayoutSummary>>,
    /// By the layout that was asked for, with any word on why it is another.
    chosen: Cache<Layout, (Chosen, Vec<Problem>)>,
    /// By the input's version.
    tally: Cache<u64, hits::Tally>,
    /// By the input's version and the layout.
    run: Cache<(u64, Layout), steps::Run>,
    overview: Overview,
}

impl Search {
    pub(super) fn new(list: &WordList, document: &Document) -> Result<Self, Failure> {
        let automaton = Automaton::new(list, options(document), &Limits::default())?;
        let warnings = automaton.warnings().iter();
        let warnings = warnings.map(|it| Problem::of("source", &document.source, it).warning());
        Ok(Self {
            warnings: warnings.collect(),
            automaton,
            sizes: None,
            chosen: Cache::default(),
            tally: Cache::default(),
            run: Cache::default(),
            overview: Overview::default(),
        })
    }

    /// A screen with the warnings, and the size of every layout that is within the limits.
    fn bare_screen(&mut self, host: &mut dyn Host) -> Screen {
        let size = |(done, &layout): (usize, &Layout)| {
            host.progress("Packing", Some(done as f64 / Layout::ALL.len() as f64));
            Some(summary(&pack(&self.automaton, layout).ok()?))
        };
        let measure = || Layout::ALL.iter().enumerate().filter_map(size).collect();
        let layouts = self.sizes.get_or_insert_with(measure).clone();
        Screen { layouts, problems: self.warnings.clone(), ..Screen::default() }
    }

    pub(super) fn benchmark<'a>(
        &self,
        list: &WordList,
        context: &Context<'a>,
        names: &[String],
    ) -> Result<Benchmark<'a>, Failure> {
        let benchmark = benchmark::new(&self.automaton, list, context.input, names)?;
        Ok(Benchmark { warnings: self.warnings.clone(), ..benchmark })
    }

    pub(super) fn sizes(
        &mut self,
        list: &WordList,
        context: &mut Context,
    ) -> Result<SizesReport, Failure> {
        let mut screen = self.bare_screen(context.host);
        let is_measured =
            |layout: &Layout| screen.layouts.iter().any(|it| it.name == layout.name());
        let fastest = Some(Layout::Tuned).filter(is_measured).unwrap_or(Layout::Graph);
        let layout = context.document.option(keys::LAYOUT).map_or(Ok(fastest), layout_named)?;
        screen.layout = layout.name().to_owned();
        let chosen = Chosen::new(&self.automaton, layout)?;
        let rows = arrays::Rows { automaton: &self.automaton, chosen: &chosen };
        let source = &context.document.source;
        let table = overview::SearchTable { rows, list, layouts: &screen.layouts, source };
        Ok(crate::overview::sizes(&table, &screen))
    }

    pub(super) fn download(
        &self,
        list: &WordList,
        id: &str,
        layout: Option<&str>,
        main: bool,
    ) -> Result<File, Failure> {
        let languages = [Language::C, Language::Rust].map(|it| (it.name(), it));
        let language = choice::choose("a search", "output", id, languages)?;
        let packed = pack_for_use(&self.automaton, layout)?;
        let text = searcher(list, &packed, language, main).unwrap_or_default();
        let file = File::new(format!("search.{}", language.extension()), text);
        Ok(File { warnings: self.warnings.clone(), ..file })
    }
}
