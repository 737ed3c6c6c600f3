//! A built word list, and the stages that it is shown in.

use super::answers::Answers;
use super::block_map::BlockMap;
use super::merging::Images;
use super::merging_steps::MergingSteps;
use super::overview::WordTable;
use super::{
    StageId, arrays, benchmark, blocks, build, layout_named, lookup, pack, packed, sizes, summary,
    table,
};
use crate::bench::Benchmark;
use crate::cache::Cache;
use crate::overview::{self, Overview};
use crate::pages::{Opened, Stages, Workbench};
use crate::recipe::Recipe;
use crate::screen::{Download, Screen};
use crate::views::Context;
use crate::views::labels;
use crate::{
    Document, Failure, File, Host, LayoutSummary, Problem, SizesReport, choice, keys, with_commas,
};
use basecheck_core::Recorder;
use basecheck_core::emit::code::Language;
use basecheck_core::emit::recogniser::recogniser;
use basecheck_core::words::{Dictionary, Layout, Scheme};
use std::cell::OnceCell;

const DEFAULT_LAYOUT: Layout = Layout::GRAPH;
/// The download of MASM from whichever automaton the chosen layout holds.
const MASM_OF_ANY_LAYOUT: &str = "masm-dense";

pub(super) fn open(recipe: &Recipe, host: &mut dyn Host) -> Opened {
    let mut steps = Recorder::new(0);
    let dictionary = build(&recipe.source, recipe.option(keys::READ_AS), &mut steps, host)?;
    Ok(dictionary.map(|dictionary| -> Box<dyn Workbench> {
        Box::new(Words {
            dictionary,
            steps: MergingSteps::new(steps.total()),
            images: OnceCell::new(),
            block_map: None,
            sizes: None,
            chosen: None,
            overview: Overview::default(),
            tally: Cache::default(),
            answers: Cache::default(),
        })
    }))
}

pub(super) struct Words {
    pub dictionary: Dictionary,
    pub steps: MergingSteps,
    pub images: OnceCell<Images>,
    block_map: Option<BlockMap>,
    sizes: Option<Vec<LayoutSummary>>,
    chosen: Option<arrays::Chosen>,
    overview: Overview,
    /// By the input's version.
    tally: Cache<u64, lookup::Tally>,
    /// By the input's version.
    answers: Cache<u64, Answers>,
}

impl Workbench for Words {
    fn show(&mut self, context: &mut Context) -> Result<Screen, Failure> {
        let (document, dictionary) = (context.document, &self.dictionary);
        let layouts = self.sizes.get_or_insert_with(|| sizes(dictionary, context.host)).clone();
        let mut screen = Screen { layouts, ..Screen::default() };
        let wanted = document.option(keys::LAYOUT).map_or(Ok(DEFAULT_LAYOUT), layout_named)?;
        let chosen = match self.chosen.take().filter(|it| it.packed.layout() == wanted) {
            Some(chosen) => chosen,
            // The picker must stay on the screen, or there would be no way back.
            None => arrays::Chosen::new(dictionary, wanted).or_else(|failure| {
                screen.problems.extend(failure.errors.into_iter().map(Problem::warning));
                arrays::Chosen::new(dictionary, DEFAULT_LAYOUT)
            })?,
        };
        let layout = chosen.packed.layout();
        screen.layout = layout.name().to_owned();
        let tally =
            lookup::answer(dictionary, &chosen.packed, &mut self.tally, context, &mut screen);

        let states = |count| labels::count(count, "state");
        let (rows, groups) =
            (dictionary.automaton(layout).state_count(), dictionary.groups().count());
        let stage = StageId::open(&mut screen, document, |stage| {
            Some(match stage {
                StageId::Array => labels::count(dictionary.list().words().len(), "key"),
                StageId::Trie => states(dictionary.trie_states()),
                StageId::Minimal => states(dictionary.minimal().state_count()),
                StageId::Table => format!("{} × {}", with_commas(rows), with_commas(groups)),
                StageId::Packed => labels::bytes(summary(&chosen.packed).bytes),
                StageId::Lookup => format!("{} found", with_commas(tally.found)),
            })
        });
        let looked_up = lookup::looked_up(dictionary.list(), tally, context);
        match stage {
            StageId::Array => {
                let map = self.block_map.get_or_insert_with(|| BlockMap::new(dictionary.list()));
                blocks::show(dictionary.list(), map, looked_up, context, &mut screen);
            }
            StageId::Trie => self.show_trie(looked_up, context, &mut screen),
            StageId::Table => table::show(dictionary, layout, context, &mut screen),
            StageId::Packed => {
                packed::show(dictionary, &chosen, context, &mut screen);
                let (layouts, source) = (&screen.layouts.clone(), &document.source);
                let table = WordTable { dictionary, packed: &chosen.packed, layouts, source };
                self.overview.show(&table, context, &mut screen);
            }
            StageId::Lookup => {
                let index = || Answers::new(dictionary, lookup::input(dictionary.list(), context));
                let answers = self.answers.get(context.input_version, index);
                lookup::show(dictionary, &chosen, answers, context, &mut screen);
            }
            StageId::Minimal => self.show_merging(looked_up, context, &mut screen),
        }
        screen.layout_note = packed::note(layout);
        let dense = layout.scheme() == Scheme::Dense;
        screen.downloads = vec![
            Download::new("c", "Recogniser in C"),
            Download::new("rust", "Recogniser in Rust"),
            Download::new(if dense { "masm" } else { MASM_OF_ANY_LAYOUT }, "Dense table in MASM"),
        ];
        self.chosen = Some(chosen);
        Ok(screen)
    }

    fn benchmark<'a>(
        &'a mut self,
        context: &Context<'a>,
        names: &[String],
    ) -> Result<Benchmark<'a>, Failure> {
        benchmark::new(&self.dictionary, context, names)
    }

    fn sizes(&mut self, context: &mut Context) -> Result<SizesReport, Failure> {
        let (dictionary, source) = (&self.dictionary, &context.document.source);
        let layout =
            context.document.option(keys::LAYOUT).map_or(Ok(DEFAULT_LAYOUT), layout_named)?;
        let packed = &pack(dictionary, layout)?;
        let layouts = sizes(dictionary, context.host);
        let screen = Screen { layouts, layout: layout.name().to_owned(), ..Screen::default() };
        let table = WordTable { dictionary, packed, layouts: &screen.layouts, source };
        Ok(overview::sizes(&table, &screen))
    }

    fn download(&mut self, document: &Document, id: &str, main: bool) -> Result<File, Failure> {
        let chosen = document.option(keys::LAYOUT).map(layout_named).transpose()?;
        let (language, layout) = match (id, Language::from_name(id)) {
            (MASM_OF_ANY_LAYOUT, _) if chosen.is_some_and(Layout::holds_trie) => {
                (Language::Masm, Layout::DENSE_TRIE)
            }
            (MASM_OF_ANY_LAYOUT, _) => (Language::Masm, Layout::DENSE),
            (_, Some(Language::Masm)) => (Language::Masm, chosen.unwrap_or(Layout::DENSE)),
            (_, Some(language)) => (language, chosen.unwrap_or(DEFAULT_LAYOUT)),
            _ => Err(choice::unknown("a word list", "output", id, &["c", "rust", "masm"]))?,
        };
        let text = recogniser(&self.dictionary, &pack(&self.dictionary, layout)?, language, main);
        let only_dense =
            "MASM is written as the thesis's table; choose the layout dense or dense+trie";
        let text = text.ok_or_else(|| Problem::new(keys::LAYOUT, only_dense))?;
        Ok(File::new(format!("words.{}", language.extension()), text))
    }
}
