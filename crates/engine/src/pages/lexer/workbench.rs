//! A built lexer, and the stages that it is shown in.

use super::choice::{Automaton, Choice};
use super::construction::{Construction, View};
use super::rules::Rules;
use super::tokens::{Tokens, stop_of_scan};
use super::version::LexerVersion;
use super::{StageId, automaton, stuck};
use crate::bench::Benchmark;
use crate::cache::Cache;
use crate::changes::Version;
use crate::overview::{self, Overview, of_dfa::Dfa};
use crate::pages::{Stages, Workbench};
use crate::screen::{Download, Look, Screen, Verdict};
use crate::sources::lexer::Source;
use crate::views::labels;
use crate::views::tables::{self, Tables};
use crate::views::{Context, InView};
use crate::{Document, Failure, File, Problem, SizesReport, choice, with_commas};
use basecheck_core::emit::code::Language;
use basecheck_core::emit::scanner;
use basecheck_core::table::Layout;
use std::cell::OnceCell;

/// How much input is made up to be read, and how much to race on. A short text repeated would be
/// learnt by the processor's branch predictor.
const SAMPLE_BYTES: usize = 300;
const BENCHMARK_BYTES: usize = 1_000_000;

pub(super) struct LexerWorkbench {
    source: Source,
    rules: Rules,
    tables: Tables,
    overview: Overview,
    sample: OnceCell<String>,
    benchmark_sample: OnceCell<String>,
    /// By the input's version.
    tokens: Cache<(u64, InView), Tokens>,
    /// By the chosen rule.
    construction: Cache<Option<usize>, Construction>,
}

impl LexerWorkbench {
    pub(super) fn new(source: Source) -> Self {
        let rules = Rules::new(&source);
        let effects = source.scan_rules();
        let conditions = source.specification.conditions.iter().map(|it| it.name.clone()).collect();
        let tables = Tables::for_lexer(source.lexer.machine.clone(), effects)
            .with_names(rules.names.clone(), conditions);
        Self {
            rules,
            tables,
            source,
            overview: Overview::default(),
            sample: OnceCell::new(),
            benchmark_sample: OnceCell::new(),
            tokens: Cache::default(),
            construction: Cache::default(),
        }
    }

    fn show_automaton(
        &mut self,
        automaton: Automaton,
        context: &Context,
        screen: &mut Screen,
    ) -> Result<(), Failure> {
        let (source, rules) = (&self.source, &self.rules);
        let choice = Choice::new(source, context.document, automaton);
        if matches!(automaton, Automaton::Minimal) && choice.rule.is_none() {
            screen.panels = automaton::graph(source, rules, choice, context);
            return Ok(());
        }
        let construction =
            self.construction.try_get(choice.rule, || Construction::new(source, choice.rule))?;
        Ok(View { source, rules, construction, choice }.show(automaton, context, screen)?)
    }
}

impl Workbench for LexerWorkbench {
    fn show(&mut self, context: &mut Context) -> Result<Screen, Failure> {
        let Self { source, rules, tables, .. } = self;
        let generated = (context.input.is_empty() && !context.input_is_file)
            .then(|| self.sample.get_or_init(|| source.lexer.sample_input(SAMPLE_BYTES)));
        let input = generated.map_or(context.input, |text| text.as_bytes());
        let mut screen = Screen::default();
        let table = tables.show_picker(context.document, &mut screen)?;
        let surroundings = context.in_view("input").surroundings();
        let scan = || Tokens::new(source, &table, input, surroundings);
        let tokens = self.tokens.get((context.input_version, surroundings), scan);

        let machine = &source.lexer.machine;
        let rule_count = labels::count(source.specification.rules.len(), "rule");
        let stage = StageId::open(&mut screen, context.document, |stage| {
            Some(match stage {
                StageId::Rules => rule_count.clone(),
                StageId::Nfa => labels::count(source.lexer.nfa_states, "state"),
                StageId::Dfa => labels::count(source.lexer.dfa_states, "state"),
                StageId::Minimal => labels::count(machine.dfa.state_count(), "state"),
                StageId::Table => labels::count(machine.dfa.class_count(), "class"),
                StageId::Packed => labels::bytes(table.bytes()),
                StageId::Run => labels::count(tokens.total(), "token"),
            })
        });
        screen = Screen {
            verdicts: vec![Verdict::new("source", rule_count, Look::Plain), tokens.verdict()],
            marks: rules.marks(source, context),
            generated_input: generated.cloned(),
            downloads: vec![
                Download::new("c", "Scanner in C"),
                Download::new("rust", "Scanner in Rust"),
            ],
            ..screen
        };
        screen.problems.extend_from_slice(&tokens.findings.warnings);
        screen.rejections.extend(tokens.findings.early_end.clone());
        screen.marks.extend(tokens.marks(source, rules, input, context));
        match stage {
            StageId::Nfa => self.show_automaton(Automaton::Nfa, context, &mut screen)?,
            StageId::Dfa => self.show_automaton(Automaton::Dfa, context, &mut screen)?,
            StageId::Minimal => self.show_automaton(Automaton::Minimal, context, &mut screen)?,
            StageId::Table => screen.panels = automaton::table(machine, context),
            StageId::Packed => {
                tables.show_packed(context, &mut screen)?;
                let rules = || super::overview::rules(source);
                let dfa = Dfa { tables, table: &table, rules: Some(&rules), input };
                self.overview.show(&dfa, context, &mut screen);
            }
            StageId::Run => {
                let last_token = tokens.findings.is_cut_short.then(|| tokens.total());
                tables.show_run_up_to(last_token, context, input, &mut screen)?;
            }
            StageId::Rules => {
                screen.panels = vec![
                    rules.table(source, &tokens.counts, context).subject(),
                    rules.findings(source),
                    tokens.list(rules, input, context),
                ];
            }
        }
        Ok(screen)
    }

    fn benchmark<'a>(
        &'a mut self,
        context: &Context<'a>,
        names: &[String],
    ) -> Result<Benchmark<'a>, Failure> {
        let input = context.input;
        let made_up = || {
            self.benchmark_sample.get_or_init(|| self.source.lexer.sample_input(BENCHMARK_BYTES))
        };
        let text = if input.is_empty() { made_up().as_bytes() } else { input };
        let table = self.tables.table(Layout::DENSE_CLASSES).ok();
        let stop = table.as_ref().and_then(|table| stop_of_scan(&self.source, table, text));
        // A text that is made up has every rule in it, and is no one's input to be scanned.
        let raced = &text[..stop.filter(|_| !input.is_empty()).unwrap_or(text.len())];
        if raced.is_empty() && !text.is_empty() {
            let message = "the scan stops at the first byte, so there is nothing to race on";
            return Err(Problem::new("input", message).into());
        }
        let mut benchmark = self.tables.benchmark(raced, names)?;
        if let Some(table) = table {
            benchmark.warnings.extend(stuck::warning(&self.source, &table, raced));
        }
        if raced.len() < text.len() {
            let message = format!(
                "the scan ends at byte {} of {}, so the rest is not raced on",
                with_commas(raced.len()),
                with_commas(text.len())
            );
            benchmark.warnings.push(Problem::new("input", message).warning());
        } else if stop.is_some() {
            benchmark.description += " It goes on past the rules that would end a scan.";
        }
        if input.is_empty() {
            benchmark.description += " No input was given, so it is made up from the rules.";
        }
        Ok(benchmark)
    }

    fn sizes(&mut self, context: &mut Context) -> Result<SizesReport, Failure> {
        let (tables, mut screen) = (&self.tables, Screen::default());
        let table = tables.show_picker(context.document, &mut screen)?;
        screen.problems.extend(tables::fallback_warning(&table));
        let rules = || super::overview::rules(&self.source);
        Ok(overview::sizes(
            &Dfa { tables, table: &table, rules: Some(&rules), input: &[] },
            &screen,
        ))
    }

    fn version(&self) -> Option<Box<dyn Version + '_>> {
        Some(Box::new(LexerVersion::new(&self.source, &self.tables)))
    }

    fn download(&mut self, document: &Document, id: &str, main: bool) -> Result<File, Failure> {
        let table = self.tables.table(tables::chosen_layout(document)?)?;
        let file = Language::from_name(id).and_then(|language| {
            let text = scanner::for_lexer(&table, &self.source.specification, language, main)?;
            let file = File::new(format!("scanner.{}", language.extension()), text);
            Some(File { warnings: Vec::from_iter(tables::fallback_warning(&table)), ..file })
        });
        Ok(file.ok_or_else(|| choice::unknown("a lexer", "output", id, &["c", "rust"]))?)
    }
}
