//! The page: its strip of stages, and what is kept between requests.

use super::StageId;
use super::build::{Build, Packing};
use super::overview::LrTable;
use super::parsed::{Parsed, Parser};
use super::strategy::Strategy;
use super::views::{self, Focus, View};
use crate::bench::Benchmark;
use crate::built::Built;
use crate::cache::Cache;
use crate::changes::Version;
use crate::overview::{self, Overview};
use crate::pages::{Stages, Workbench};
use crate::screen::{Download, Look, Mark, Screen, Verdict};
use crate::sources::lexer::Tokenizer;
use crate::views::Context;
use crate::views::labels;
use crate::{Document, Failure, File, Problem, SizesReport, choice, keys};
use basecheck_core::emit::code::Language;
use basecheck_core::emit::parser;
use basecheck_core::lr::Layout;

/// The strip has no room for so large a number.
const MANY_TREES: usize = 1_000_000;

/// The options that the lexer is built from.
fn lexer_options(document: &Document) -> [String; 2] {
    [keys::LEXER, keys::ASSUME].map(|key| document.option(key).unwrap_or_default().to_owned())
}

fn tokenizer(document: &Document) -> Option<Result<Built<Tokenizer>, Failure>> {
    document.option(keys::LEXER).filter(|text| !text.trim().is_empty())?;
    Tokenizer::of(document)
}

pub(super) struct GrammarPage {
    build: Build,
    /// By its options.
    lexer: Cache<[String; 2], Option<Result<Built<Tokenizer>, Failure>>>,
    parsed: Cache<ParsedFrom, Result<Parsed, Failure>>,
    /// Of that parse.
    kept_parse: views::run::Kept,
    kept_recovery: Option<views::recovery::History>,
    kept_items: views::items::Kept,
    overview: Overview,
    last_request: LastRequest,
}

/// The input's version, the lexer's options, whether keywords are taken, and the parser.
type ParsedFrom = (u64, [String; 2], bool, Strategy);

/// What tells whether a person searched or clicked last.
#[derive(Default)]
struct LastRequest {
    query: String,
    selection: String,
    was_searching: bool,
}

impl GrammarPage {
    pub(super) fn new(build: Build) -> Self {
        Self {
            build,
            lexer: Cache::default(),
            parsed: Cache::default(),
            kept_parse: Default::default(),
            kept_recovery: None,
            kept_items: Default::default(),
            overview: Overview::default(),
            last_request: LastRequest::default(),
        }
    }

    /// What was searched for or clicked, whichever happened last.
    fn focus(&mut self, document: &Document, screen: &mut Screen) -> Focus {
        let query = document.option(keys::FIND).unwrap_or_default().trim();
        let last = &self.last_request;
        let has_clicked = last.selection != document.selection;
        let searching = !has_clicked && (last.was_searching || last.query != query);
        self.last_request = LastRequest {
            query: query.to_owned(),
            selection: document.selection.clone(),
            was_searching: searching,
        };
        let found = Focus::found(&self.build, query);
        if !query.is_empty() {
            let (text, look) = match found.describe(&self.build) {
                Some(text) => (text, Look::Plain),
                None => ("no such state or symbol".to_owned(), Look::Bad),
            };
            screen.verdicts.push(Verdict::new(keys::FIND, text, look));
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
        let mut screen = Screen::default();
        screen.layouts = self.build.layouts(context.host, &mut screen.problems);
        let focus = self.focus(document, &mut screen);
        let build = &self.build;
        let packing = build.chosen(document)?;
        let strategy = Strategy::of(document, build)?;
        let takes_keywords = document.is_on(keys::KEYWORDS);
        let key = (context.input_version, lexer_options(document), takes_keywords, strategy);
        let parsed = &*self.parsed.get(key, || {
            self.kept_parse = Default::default();
            self.kept_recovery = None;
            let lexer = self.lexer.get(lexer_options(document), || tokenizer(document)).as_ref();
            Parser { build, packed: &packing.packed, strategy, lexer, document }
                .parse_or_generate(context.input)
        });
        let layout = packing.packed.layout();
        (screen.layout, screen.layout_note) =
            (layout.name().to_owned(), layout_note(layout).to_owned());
        screen.downloads =
            vec![Download::new("c", "Parser in C"), Download::new("rust", "Parser in Rust")];
        let figure = |stage| Some(figure(stage, build, packing, parsed));
        let stage = StageId::open(&mut screen, document, figure);
        screen.verdicts.push(source_verdict(build));
        judge_input(parsed, &mut screen);
        views::recovery::judge_input(parsed, &mut screen);

        let view = View { build, packing, context, focus };
        match stage {
            StageId::Sets => views::sets::show(&view, &mut screen),
            StageId::Ll1 => views::ll1::show(&view, parsed, false, &mut screen),
            StageId::Rewrite => views::rewrite::show(&view, &mut screen)?,
            StageId::Parse if strategy == Strategy::TopDown => {
                views::ll1::show(&view, parsed, true, &mut screen);
            }
            StageId::Items => views::items::show(&view, &mut self.kept_items, &mut screen)?,
            StageId::Table => views::table::show(&view, &mut screen),
            StageId::Parse if views::recovery::is_needed(parsed) => {
                views::recovery::show(&view, parsed, &mut self.kept_recovery, &mut screen);
            }
            StageId::Parse => views::run::show(&view, parsed, &mut self.kept_parse, &mut screen),
            StageId::Packed => {
                views::packed::show(&view, &mut screen);
                let sentence = parsed.as_ref().map_or(&[][..], |parsed| &parsed.sentence.terminals);
                let table =
                    LrTable { build, packed: &packing.packed, source: &document.source, sentence };
                self.overview.show(&table, context, &mut screen);
            }
        }
        Ok(screen)
    }

    fn benchmark<'a>(
        &'a mut self,
        context: &Context<'a>,
        names: &[String],
    ) -> Result<Benchmark<'a>, Failure> {
        let (input, document) = (context.input, context.document);
        let packed = &self.build.chosen(context.document)?.packed;
        if input.trim_ascii().is_empty() {
            return super::benchmark::benchmark(&self.build, None, names);
        }
        let lexer = self.lexer.get(lexer_options(document), || tokenizer(document)).as_ref();
        match (Parser { build: &self.build, packed, strategy: Strategy::Lr, lexer, document })
            .parse(input, |_| {})?
        {
            Parsed { error: Some(error), warnings, .. } => {
                Err(Failure { warnings, ..error.problem.into() })
            }
            Parsed { sentence, warnings, .. } => {
                let tokens = Some((&sentence.terminals[..], input.len()));
                let benchmark = super::benchmark::benchmark(&self.build, tokens, names)?;
                Ok(Benchmark { warnings, ..benchmark })
            }
        }
    }

    fn sizes(&mut self, context: &mut Context) -> Result<SizesReport, Failure> {
        let (build, mut screen) = (&self.build, Screen::default());
        screen.layouts = build.layouts(context.host, &mut screen.problems);
        let packed = &build.chosen(context.document)?.packed;
        screen.layout = packed.layout().name().to_owned();
        let table = LrTable { build, packed, source: &context.document.source, sentence: &[] };
        Ok(overview::sizes(&table, &screen))
    }

    fn version(&self) -> Option<Box<dyn Version + '_>> {
        Some(Box::new(&self.build))
    }

    fn download(&mut self, document: &Document, id: &str, main: bool) -> Result<File, Failure> {
        let packed = &self.build.chosen(document)?.packed;
        let file = Language::from_name(id).and_then(|language| {
            let text = parser::generate(&self.build.grammar, packed, language, main)?;
            Some(File::new(format!("parser.{}", language.extension()), text))
        });
        let file =
            file.ok_or_else(|| choice::unknown("a grammar", "output", id, &["c", "rust"]))?;
        let no_glr = self.build.table.warning_of_no_glr(&self.build.grammar);
        let no_glr = no_glr.map(|it| Problem::of("source", &document.source, &it).warning());
        Ok(File { warnings: Vec::from_iter(no_glr), ..file })
    }
}

fn conflict_count(build: &Build) -> usize {
    build.table.shift_reduce() + build.table.reduce_reduce()
}

fn conflicts(count: usize) -> String {
    if count == 0 { "no conflicts".to_owned() } else { labels::count(count, "conflict") }
}

fn figure(
    stage: StageId,
    build: &Build,
    packing: &Packing,
    parsed: &Result<Parsed, Failure>,
) -> String {
    match stage {
        StageId::Sets => labels::count(build.grammar.rules().len() - 1, "rule"),
        StageId::Ll1 => conflicts(build.ll1.conflicts()),
        StageId::Rewrite => views::rewrite::figure(build).to_owned(),
        StageId::Items => labels::count(build.table.state_count(), "state"),
        StageId::Table => conflicts(conflict_count(build)),
        StageId::Packed => labels::bytes(packing.packed.bytes()),
        StageId::Parse => match parsed {
            Ok(Parsed { error: None, trees: Some(trees), .. }) => match trees.at_most(MANY_TREES) {
                MANY_TREES => "many trees".to_owned(),
                count => labels::count(count, "tree"),
            },
            Ok(Parsed { error: None, .. }) => "accepted".to_owned(),
            Ok(_) => "rejected".to_owned(),
            Err(_) => "no sentence".to_owned(),
        },
    }
}

fn source_verdict(build: &Build) -> Verdict {
    let count = conflict_count(build);
    let text = format!("{} in {}", conflicts(count), build.automaton.method().title());
    Verdict::new("source", text, if count == 0 { Look::Good } else { Look::Bad })
}

/// A sentence left over from another grammar is no error in this one, so it is only marked.
fn judge_input(parsed: &Result<Parsed, Failure>, screen: &mut Screen) {
    let (text, look, errors) = match parsed {
        Ok(parsed @ Parsed { sentence, error, guesses, warnings, generated, .. }) => {
            screen.problems.extend_from_slice(warnings);
            screen.generated_input.clone_from(generated);
            let (answer, look, errors) = match error {
                Some(error) => {
                    ("syntax error".to_owned(), Look::Bad, std::slice::from_ref(&error.problem))
                }
                None => {
                    let tokens = labels::count(sentence.terminals.len(), "token");
                    let trees = parsed.trees.as_ref().map(|it| format!(", {}", it.summary()));
                    (
                        format!("accepted, {tokens}{}", trees.unwrap_or_default()),
                        Look::Good,
                        &[][..],
                    )
                }
            };
            let look = if guesses.is_empty() { look } else { Look::Plain };
            (parsed.qualify(&answer), look, errors)
        }
        Err(failure) => {
            screen.problems.extend_from_slice(&failure.warnings);
            ("not parsed".to_owned(), Look::Bad, &failure.errors[..])
        }
    };
    screen.verdicts.push(Verdict::new("input", text, look));
    let syntax_error = parsed.as_ref().ok().and_then(|parsed| parsed.error.as_ref());
    let all_expected = syntax_error.filter(|error| error.names_only_some());
    let all_expected = all_expected.map(|it| format!("\nAll expected: {}", it.expected.join(" ")));
    for error in errors {
        if error.field == "input" {
            let title = error.message.clone() + all_expected.as_deref().unwrap_or_default();
            let mark = Mark::new("input", error.start..error.end);
            screen.marks.push(Mark { look: Look::Bad, title, ..mark });
            screen.rejections.push(error.clone());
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
