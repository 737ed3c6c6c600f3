//! A built word list, and the stages that it is shown in.

use super::answers::Answers;
use super::block_map::BlockMap;
use super::merging::Images;
use super::merging_steps::MergingSteps;
use super::overview::WordTable;
use super::search::{self, Search};
use super::{
    StageId, arrays, benchmark, blocks, build, completion, layout_named, lookup, pack, packed,
    sizes, summary, table,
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
use basecheck_core::search::{Layout as SearchLayout, Options};
use basecheck_core::words::{Dictionary, Layout, Scheme, WordList};
use std::cell::OnceCell;

const DEFAULT_LAYOUT: Layout = Layout::GRAPH;
/// The download of MASM from whichever automaton the chosen layout holds.
const MASM_OF_ANY_LAYOUT: &str = "masm-dense";
/// Stands between a download's language and its layout, where the option does not name that.
const IN_LAYOUT: &str = "-in-";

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
            search: Cache::default(),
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
    search: Cache<Options, Search>,
}

impl Words {
    /// The search with the document's options, which is built when it is first needed.
    fn search(&mut self, document: &Document) -> Result<(&mut Search, &WordList), Failure> {
        let list = self.dictionary.list();
        Ok((self.search.try_get(search::options(document), || Search::new(list, document))?, list))
    }
}

/// The stages share one picker, so the option may name a layout that only a search has.
fn shown_layout(document: &Document) -> Result<Layout, Failure> {
    let name = document.option(keys::LAYOUT).filter(|&name| name != SearchLayout::Tuned.name());
    name.map_or(Ok(DEFAULT_LAYOUT), layout_named)
}

/// The downloads of a program in the layout that is shown.
fn downloads(program: &str, shown: &str, is_implied: bool) -> Vec<Download> {
    let suffix = if is_implied { String::new() } else { format!("{IN_LAYOUT}{shown}") };
    let download = |(id, language): (&str, &str)| {
        Download::new(&format!("{id}{suffix}"), &format!("{program} in {language}"))
    };
    [("c", "C"), ("rust", "Rust")].map(download).into()
}

impl Workbench for Words {
    fn show(&mut self, context: &mut Context) -> Result<Screen, Failure> {
        let document = context.document;
        let searched = match search::is_asked_for(document) {
            true => {
                let (search, list) = self.search(document)?;
                Some(search.show(list, context)?)
            }
            false => None,
        };
        let dictionary = &self.dictionary;
        let layouts = self.sizes.get_or_insert_with(|| sizes(dictionary, context.host)).clone();
        let mut screen = Screen { layouts, ..Screen::default() };
        let wanted = shown_layout(document)?;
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
                StageId::Search => {
                    searched.as_ref().map_or("in a text", |(_, figure)| figure).to_owned()
                }
            })
        });
        if let Some((searched, _)) = searched {
            self.chosen = Some(chosen);
            let downloads = downloads("Search", &searched.layout, false);
            return Ok(Screen {
                stages: screen.stages,
                stage: screen.stage,
                downloads,
                ..searched
            });
        }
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
            StageId::Search => {}
        }
        let follows_input = stage == StageId::Lookup;
        completion::show(dictionary, &chosen.packed, follows_input, context, &mut screen);
        screen.layout_note = packed::note(layout);
        let dense = layout.scheme() == Scheme::Dense;
        let masm = if dense { "masm" } else { MASM_OF_ANY_LAYOUT };
        let is_implied = document.option(keys::LAYOUT) != Some(SearchLayout::Tuned.name());
        screen.downloads = downloads("Recogniser", layout.name(), is_implied);
        screen.downloads.push(Download::new(masm, "Dense table in MASM"));
        self.chosen = Some(chosen);
        Ok(screen)
    }

    fn benchmark<'a>(
        &'a mut self,
        context: &Context<'a>,
        names: &[String],
    ) -> Result<Benchmark<'a>, Failure> {
        if search::is_asked_for(context.document) {
            let (search, list) = self.search(context.document)?;
            return search.benchmark(list, context, names);
        }
        benchmark::new(&self.dictionary, context, names)
    }

    fn sizes(&mut self, context: &mut Context) -> Result<SizesReport, Failure> {
        if search::is_asked_for(context.document) {
            let (search, list) = self.search(context.document)?;
            return search.sizes(list, context);
        }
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
        let (id, layout) = match id.split_once(IN_LAYOUT) {
            Some((language, layout)) => (language, Some(layout)),
            None => (id, document.option(keys::LAYOUT)),
        };
        if search::is_asked_for(document) {
            let (search, list) = self.search(document)?;
            return search.download(list, id, layout, main);
        }
        let chosen = match id {
            MASM_OF_ANY_LAYOUT => Some(shown_layout(document)?),
            _ => layout.map(layout_named).transpose()?,
        };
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
