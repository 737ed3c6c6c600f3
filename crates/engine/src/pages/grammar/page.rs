//! The page: its strip of stages, and what is kept between requests.

use super::build::{Build, Packing};
use super::parsed::Parsed;
use super::views::{self, Focus, View};
use crate::bench::Benchmark;
use crate::cache::Cache;
use crate::pages::Workbench;
use crate::screen::{Download, Look, Mark, Screen, Stage, Verdict};
use crate::sources::lexer::Tokenizer;
use crate::views::Context;
use crate::views::labels;
use crate::{Document, Failure, File, choice};
use basecheck_core::emit::code::Language;
use basecheck_core::emit::parser;
use basecheck_core::lr::Layout;

fn lexer_text(document: &Document) -> &str {
    document.option("lexer").unwrap_or_default()
}

fn tokenizer(text: &str) -> Option<Result<Tokenizer, Failure>> {
    (!text.trim().is_empty()).then(|| Tokenizer::new("lexer", text))
}

pub(super) struct GrammarPage {
    build: Build,
    /// By its text.
    lexer: Cache<String, Option<Result<Tokenizer, Failure>>>,
    /// By the input's version and the lexer's text.
    parsed: Cache<(u64, String), Result<Parsed, Failure>>,
    /// The last search and selection, and whether the search is the newer.
    attention: (String, String, bool),
}

impl GrammarPage {
    pub(super) fn new(build: Build) -> Self {
        Self {
            build,
            lexer: Cache::default(),
            parsed: Cache::default(),
            attention: Default::default(),
        }
    }

    /// What was searched for or clicked, whichever happened last.
    fn focus(&mut self, document: &Document, screen: &mut Screen) -> Focus {
        let query = document.option("find").unwrap_or_default().trim();
        let (old_query, old_selection, searching) = &self.attention;
        let searching = *old_selection == document.selection && (*searching || old_query != query);
        self.attention = (query.to_owned(), document.selection.clone(), searching);
        let found = Focus::found(&self.build, query);
        if !query.is_empty() {
            let (text, look) = match found.describe(&self.build) {
                Some(text) => (text, Look::Plain),
                None => ("no such state or symbol".to_owned(), Look::Bad),
            };
            screen.verdicts.push(Verdict::new("find", text, look));
        }
        let selected = Focus::selected(&self.build, document);
        if (searching && found != Focus::default()) || selected == Focus::default() {
            found
        } else {
            selected
        }
    }
}

impl Workbench for GrammarPage {
    fn show(&mut self, context: &mut Context) -> Result<Screen, Failure> {
        let document = context.document;
        let mut screen = Screen { problems: self.build.warnings.clone(), ..Screen::default() };
        screen.layouts = self.build.layouts(context.host, &mut screen.problems);
        let focus = self.focus(document, &mut screen);
        let (build, text) = (&self.build, lexer_text(document));
        let packing = build.chosen(document)?;
        let parsed = &*self.parsed.get((context.input_version, text.to_owned()), || {
            let lexer = self.lexer.get(text.to_owned(), || tokenizer(text));
            Parsed::new(build, &packing.packed, lexer, context.input)
        });
        let layout = packing.packed.layout();
        (screen.layout, screen.layout_note) =
            (layout.name().to_owned(), layout_note(layout).to_owned());
        screen.downloads =
            vec![Download::new("c", "Parser in C"), Download::new("rust", "Parser in Rust")];
        screen.open(stages(build, packing, parsed), &document.stage, "packed");
        screen.verdicts.push(source_verdict(build));
        judge_input(parsed, &mut screen);

        let view = View { build, packing, context, focus };
        match screen.stage.as_str() {
            "sets" => views::sets::show(&view, &mut screen),
            "ll1" => views::ll1::show(&view, &mut screen),
            "dfa" => views::items::show(&view, &mut screen),
            "table" => views::table::show(&view, &mut screen),
            "run" => views::run::show(&view, parsed, &mut screen),
            _ => views::packed::show(&view, &mut screen),
        }
        Ok(screen)
    }

    fn benchmark<'a>(
        &'a mut self,
        context: &Context<'a>,
        names: &[String],
    ) -> Result<Benchmark<'a>, Failure> {
        let (input, text) = (context.input, lexer_text(context.document));
        let packed = &self.build.chosen(context.document)?.packed;
        if input.trim_ascii().is_empty() {
            return super::benchmark::benchmark(&self.build, None, names);
        }
        let lexer = self.lexer.get(text.to_owned(), || tokenizer(text));
        match Parsed::new(&self.build, packed, lexer, input)? {
            Parsed { error: Some(error), .. } => Err(error.problem.into()),
            Parsed { sentence, .. } => super::benchmark::benchmark(
                &self.build,
                Some((&sentence.terminals, input.len())),
                names,
            ),
        }
    }

    fn download(&mut self, document: &Document, id: &str, main: bool) -> Result<File, Failure> {
        let packed = &self.build.chosen(document)?.packed;
        let file = Language::from_name(id).and_then(|language| {
            let text = parser::generate(&self.build.grammar, packed, language, main)?;
            Some(File { name: format!("parser.{}", language.extension()), text })
        });
        Ok(file.ok_or_else(|| choice::unknown("a grammar", "output", id, &["c", "rust"]))?)
    }
}

fn conflict_count(build: &Build) -> usize {
    build.table.shift_reduce() + build.table.reduce_reduce()
}

fn conflicts(count: usize) -> String {
    if count == 0 { "no conflicts".to_owned() } else { labels::count(count, "conflict") }
}

fn stages(build: &Build, packing: &Packing, parsed: &Result<Parsed, Failure>) -> Vec<Stage> {
    let run = match parsed {
        Ok(Parsed { error: None, .. }) => "accepted",
        Ok(_) => "rejected",
        Err(_) => "no sentence",
    };
    vec![
        Stage::new("sets", "Sets", labels::count(build.grammar.rules().len() - 1, "rule")),
        Stage::new("ll1", "LL(1)", conflicts(build.ll1.conflicts())),
        Stage::new("dfa", "Items", labels::count(build.table.state_count(), "state")),
        Stage::new("table", "Table", conflicts(conflict_count(build))),
        Stage::new("packed", "Packed", labels::bytes(packing.packed.bytes())),
        Stage::new("run", "Parse", run),
    ]
}

fn source_verdict(build: &Build) -> Verdict {
    let count = conflict_count(build);
    let text = format!("{} in {}", conflicts(count), build.automaton.method().title());
    Verdict::new("source", text, if count == 0 { Look::Good } else { Look::Bad })
}

/// A sentence left over from another grammar is no error in this one, so it is only marked.
fn judge_input(parsed: &Result<Parsed, Failure>, screen: &mut Screen) {
    let (text, look, errors) = match parsed {
        Ok(Parsed { sentence, error, generated }) => {
            screen.problems.extend(sentence.warnings.iter().cloned());
            screen.generated_input.clone_from(generated);
            match error {
                Some(error) => {
                    ("syntax error".to_owned(), Look::Bad, std::slice::from_ref(&error.problem))
                }
                None => {
                    let tokens = labels::count(sentence.terminals.len(), "token");
                    (format!("accepted, {tokens}"), Look::Good, &[][..])
                }
            }
        }
        Err(failure) => ("not parsed".to_owned(), Look::Bad, &failure.errors[..]),
    };
    screen.verdicts.push(Verdict::new("input", text, look));
    for error in errors {
        if error.field == "input" {
            let mark = Mark::new("input", error.start..error.end);
            screen.marks.push(Mark { look: Look::Bad, title: error.message.clone(), ..mark });
        } else {
            screen.problems.push(error.clone());
        }
    }
}

fn layout_note(layout: Layout) -> &'static str {
    match layout {
        Layout::Dense => {
            "A cell for every state and symbol: one read for each move, and mostly empty."
        }
        Layout::Lists => {
            "Each row is a list of pairs that ends in its default. Equal rows are stored once, and \
             a lookup searches from the front."
        }
        Layout::Bison => {
            "Rows drop what their defaults cover and interlock in one array. Check tells whose a \
             cell is, and Action holds the move."
        }
        _ => {
            "There is no Action array: the index of a cell is itself the next state, so most moves \
             need no further read."
        }
    }
}
