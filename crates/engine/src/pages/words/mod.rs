//! The words page and the command `dict`.

mod arrays;
mod automata;
mod blocks;
mod contest;
mod form;
mod lookup;
mod packed;
mod report;
mod table;
#[cfg(test)]
mod tests;

pub(super) use automata::minimal_panel;
pub(super) use form::{examples, form};
pub use report::{DictReport, DictRequest, Lookup, dict};

use super::{Context, Workbench};
use crate::bench::Contest;
use crate::screen::{Download, Screen, Stage};
use crate::views::{labels, steps};
use crate::{Document, Failure, File, Host, LayoutSummary, Problem};
use basecheck_core::emit::code::Language;
use basecheck_core::emit::recogniser::recogniser;
use basecheck_core::words::{BuildStep, Dictionary, Layout, Packed, Scheme, WordList};
use basecheck_core::{Limits, Observer, Recorder, Silent};
use std::cell::OnceCell;

pub(super) const BUILD_OPTIONS: &[&str] = &[];

const DEFAULT_LAYOUT: Layout = Layout::GRAPH;
/// The download of MASM from whichever automaton the chosen layout holds.
const MASM_OF_ANY_LAYOUT: &str = "masm-dense";

pub(super) fn open(
    document: &Document,
    host: &mut dyn Host,
) -> Result<Box<dyn Workbench>, Failure> {
    let mut steps = Recorder::new(steps::MOST_STEPS);
    let dictionary = build(&document.source, &mut steps, host)?;
    let (images, sizes) = (OnceCell::new(), None);
    Ok(Box::new(Words { dictionary, steps, images, sizes, chosen: None, tally: None }))
}

fn build(
    source: &str,
    observer: &mut impl Observer<BuildStep>,
    host: &mut dyn Host,
) -> Result<Dictionary, Failure> {
    host.progress("Sorting the words", None);
    let list = WordList::read(source).map_err(|errors| Problem::all("source", source, &errors))?;
    host.progress("Building the minimal DFA", None);
    Ok(Dictionary::new(list, observer)?)
}

fn layout_named(name: &str) -> Result<Layout, Failure> {
    Layout::from_name(name).ok_or_else(|| {
        let names = labels::joined(Layout::ALL.iter().map(|it| it.name()), ", ", usize::MAX);
        Problem::new("layout", format!("a word list has no layout `{name}`; it has {names}")).into()
    })
}

fn pack(dictionary: &Dictionary, layout: Layout) -> Result<Packed, Failure> {
    Packed::new(dictionary, layout, &Limits::default(), &mut Silent)
        .map_err(|limit| too_large(layout, limit))
}

fn too_large(layout: Layout, limit: basecheck_core::LimitExceeded) -> Failure {
    Problem::new("layout", format!("in the layout {}, {limit}", layout.name())).into()
}

fn summary(packed: &Packed) -> LayoutSummary {
    let arrays = packed.arrays().into_iter().map(|it| (it.name(), it.length(), it.width()));
    LayoutSummary::new(packed.layout().name(), arrays)
}

/// The size of every layout that is within the limits.
fn sizes(dictionary: &Dictionary, host: &mut dyn Host) -> Vec<LayoutSummary> {
    let size = |(done, &layout): (usize, &Layout)| {
        host.progress("Packing", Some(done as f64 / Layout::ALL.len() as f64));
        Some(summary(&pack(dictionary, layout).ok()?))
    };
    Layout::ALL.iter().enumerate().filter_map(size).collect()
}

struct Words {
    dictionary: Dictionary,
    steps: Recorder<BuildStep>,
    /// For each state of the trie, the minimal state that it becomes.
    images: OnceCell<Vec<u32>>,
    sizes: Option<Vec<LayoutSummary>>,
    chosen: Option<arrays::Chosen>,
    tally: Option<lookup::Tally>,
}

impl Workbench for Words {
    fn show(&mut self, context: &mut Context) -> Result<Screen, Failure> {
        let (document, dictionary) = (context.document, &self.dictionary);
        let layouts = self.sizes.get_or_insert_with(|| sizes(dictionary, context.host)).clone();
        let mut screen = Screen { layouts, ..Screen::default() };
        let wanted = document.option("layout").map_or(Ok(DEFAULT_LAYOUT), layout_named)?;
        let chosen = match self.chosen.take().filter(|it| it.packed.layout() == wanted) {
            Some(chosen) => chosen,
            // The picker must stay on the screen, or there would be no way back.
            None => arrays::Chosen::new(dictionary, wanted).or_else(|failure| {
                screen.problems.extend(failure.errors.into_iter().map(Problem::warning));
                arrays::Chosen::new(dictionary, DEFAULT_LAYOUT)
            })?,
        };
        let layout = chosen.packed.layout();
        let tally = lookup::answer(dictionary, &chosen.packed, self.tally, context, &mut screen);

        let states = |count| labels::count(count, "state");
        let (rows, groups) =
            (dictionary.automaton(layout).state_count(), dictionary.groups().count());
        screen.stages = vec![
            Stage::new(
                "blocks",
                "Automaton array",
                labels::count(dictionary.list().words().len(), "key"),
            ),
            Stage::new("dfa", "Trie", states(dictionary.trie_states())),
            Stage::new("minimal", "Minimal", states(dictionary.minimal().state_count())),
            Stage::new(
                "table",
                "Table",
                format!("{} × {}", crate::with_commas(rows), crate::with_commas(groups)),
            ),
            Stage::new("packed", "Packed", labels::bytes(summary(&chosen.packed).bytes)),
            Stage::new("run", "Lookup", format!("{} found", crate::with_commas(tally.found))),
        ];
        let known = screen.stages.iter().any(|stage| stage.id == document.stage);
        screen.stage = if known { document.stage.clone() } else { "minimal".to_owned() };
        match screen.stage.as_str() {
            "blocks" => blocks::show(dictionary.list(), context, &mut screen),
            "dfa" => self.show_trie(context, &mut screen),
            "table" => table::show(dictionary, layout, context, &mut screen),
            "packed" => packed::show(dictionary, &chosen, context, &mut screen),
            "run" => lookup::show(dictionary, &chosen, context, &mut screen),
            _ => self.show_merging(context, &mut screen),
        }
        screen.layout = layout.name().to_owned();
        screen.layout_note = packed::note(layout);
        let dense = layout.scheme() == Scheme::Dense;
        screen.downloads = vec![
            Download::new("c", "Recogniser in C"),
            Download::new("rust", "Recogniser in Rust"),
            Download::new(if dense { "masm" } else { MASM_OF_ANY_LAYOUT }, "Dense table in MASM"),
        ];
        (self.chosen, self.tally) = (Some(chosen), Some(tally));
        Ok(screen)
    }

    fn contest<'a>(
        &'a mut self,
        document: &'a Document,
        input: &'a [u8],
        names: &[String],
    ) -> Result<Contest<'a>, Failure> {
        contest::new(&self.dictionary, document, input, names)
    }

    fn download(&mut self, document: &Document, id: &str, main: bool) -> Result<File, Failure> {
        let chosen = document.option("layout").map(layout_named).transpose()?;
        let (language, layout) = match (id, Language::from_name(id)) {
            (MASM_OF_ANY_LAYOUT, _) if chosen.is_some_and(Layout::holds_trie) => {
                (Language::Masm, Layout::DENSE_TRIE)
            }
            (MASM_OF_ANY_LAYOUT, _) => (Language::Masm, Layout::DENSE),
            (_, Some(Language::Masm)) => (Language::Masm, chosen.unwrap_or(Layout::DENSE)),
            (_, Some(language)) => (language, chosen.unwrap_or(DEFAULT_LAYOUT)),
            _ => Err(Problem::new("source", format!("a word list cannot be written as {id}")))?,
        };
        let text = recogniser(&self.dictionary, &pack(&self.dictionary, layout)?, language, main);
        let only_dense =
            "MASM is written as the thesis's table; choose the layout dense or dense+trie";
        let text = text.ok_or_else(|| Problem::new("layout", only_dense))?;
        Ok(File { name: format!("words.{}", language.extension()), text })
    }
}
