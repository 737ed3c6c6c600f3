//! The page's stages, and what is kept between two pictures.

use super::editor_text::EditorText;
use super::names::SetNames;
use super::run::RunStage;
use super::sample::Sample;
use super::subsets::{self, SubsetsStage};
use super::{StageId, benchmark, false_hits};
use crate::bench::Benchmark;
use crate::cache::Cache;
use crate::pages::{Opened, Stages, Workbench};
use crate::recipe::Recipe;
use crate::screen::{Body, Look, Panel, Screen};
use crate::selection::Selection;
use crate::sources::encoded::{chosen_encoding, chosen_scope, encoded};
use crate::sources::regex::{read_pattern_only, sets_beyond_ascii};
use crate::sources::repertoire::{PlacedSet, lacking};
use crate::views::Context;
use crate::views::automaton::{dfa_drawing, transition_table};
use crate::views::labels;
use crate::views::tables::{Tables, chosen_layout};
use crate::{Failure, Host, Problem, keys};
use basecheck_core::alphabet::Universe;
use basecheck_core::dfa::StateId;
use basecheck_core::encoding::Pattern;
use basecheck_core::encoding::{Encoding, Scope};
use basecheck_core::nfa::thompson;
use basecheck_core::regex::Options;
use basecheck_core::table::Layout;
use basecheck_core::{LimitExceeded, Limits, Silent, Span};
use std::cell::OnceCell;

pub(super) fn open(recipe: &Recipe, _: &mut dyn Host) -> Opened {
    let options = Options::default().ignoring_case(recipe.is_on(keys::IGNORE_CASE));
    read_pattern_only(recipe, &options)?.try_map(|ast| -> Result<Box<dyn Workbench>, Failure> {
        let limits = Limits::default();
        let nfa = thompson(&ast, Universe::Characters, &limits, &mut Silent)?;
        let pattern = Pattern::new(&nfa, &limits)?;
        let names = SetNames::new(&recipe.source, &ast);
        let automata = Automata { pattern, names, subsets: OnDemand(None), bytes: OnDemand(None) };
        Ok(Box::new(Encodings {
            automata,
            searched: Cache::default(),
            editor_text: Cache::default(),
            sets: sets_beyond_ascii(&ast),
            lacking: Cache::default(),
        }))
    })
}

struct Encodings {
    automata: Automata,
    /// By the input's version.
    searched: Cache<(u64, Encoding, Scope), Searched>,
    /// By the same, and the bytes that the editor holds.
    editor_text: Cache<(u64, Encoding, Scope, Span), EditorText>,
    sets: Vec<PlacedSet>,
    /// Warnings of those sets that the encoding lacks.
    lacking: Cache<Encoding, Vec<Problem>>,
}

/// The pattern in each of its forms.
pub(super) struct Automata {
    pub pattern: Pattern,
    names: SetNames,
    subsets: OnDemand<SubsetsStage>,
    bytes: OnDemand<Tables>,
}

/// What was found in one version of the input.
struct Searched {
    sample: Sample,
    run: RunStage,
    subsets_path: OnceCell<Vec<StateId>>,
}

/// A whole DFA, which this page does not need until its tab is open. Until then it gets only
/// enough effort to keep typing quick. With it, whether that was the full effort.
struct OnDemand<T>(Option<(Result<T, LimitExceeded>, bool)>);

impl<T> OnDemand<T> {
    fn get(
        &mut self,
        is_needed: bool,
        build: impl FnOnce(&Limits) -> Result<T, LimitExceeded>,
    ) -> Result<&T, LimitExceeded> {
        self.0.take_if(|(built, was_needed)| built.is_err() && is_needed && !*was_needed);
        let (built, _) = self.0.get_or_insert_with(|| {
            let mut limits = Limits::default();
            if !is_needed {
                (limits.dfa_states, limits.subset_work) = (3_000, 1_000_000);
            }
            (build(&limits), is_needed)
        });
        built.as_ref().map_err(|limit| *limit)
    }
}

impl Automata {
    pub(super) fn byte_tables(&mut self, is_needed: bool) -> Result<&Tables, LimitExceeded> {
        self.bytes.get(is_needed, |limits| self.pattern.byte_machine(limits).map(Tables::new))
    }

    fn search(
        &self,
        encoding: Encoding,
        scope: Scope,
        context: &Context,
    ) -> Result<Searched, Failure> {
        let text = encoded(context.input, context.input_is_file, encoding)?;
        let sample = Sample::new(&self.pattern, encoding, scope, &text)?;
        let run = RunStage::new(&self.pattern, &sample)?;
        Ok(Searched { sample, run, subsets_path: OnceCell::new() })
    }

    /// The figure on a stage's tab.
    fn figure(
        &mut self,
        stage: StageId,
        wanted: StageId,
        searched: &Searched,
        layout: Layout,
    ) -> String {
        let states = |count| labels::count(count, "state");
        let needs_bytes = matches!(wanted, StageId::ByteDfa | StageId::Packed);
        let figure = match stage {
            StageId::Bytes => Some(searched.sample.false_hit_figure()),
            StageId::Nfa => Some(states(self.pattern.state_count())),
            StageId::Subsets => {
                let build = |limits: &Limits| SubsetsStage::new(&self.pattern, limits);
                let built = self.subsets.get(wanted == StageId::Subsets, build).ok();
                built.map(|it| states(it.subsets.state_count()))
            }
            StageId::Lazy => Some(searched.run.figure()),
            StageId::ByteDfa => {
                let tables = self.byte_tables(needs_bytes).ok();
                tables.map(|it| states(it.machine().dfa.state_count()))
            }
            StageId::Packed => {
                let table = self.byte_tables(needs_bytes).ok().and_then(|it| it.table(layout).ok());
                table.map(|it| labels::bytes(it.bytes()))
            }
        };
        figure.unwrap_or_else(|| "large".to_owned())
    }

    fn show_stage(
        &mut self,
        stage: StageId,
        searched: &Searched,
        context: &Context,
        screen: &mut Screen,
    ) -> Result<(), Failure> {
        let selected = context.document.selected(Selection::State);
        match stage {
            StageId::Nfa => {
                let mut drawing =
                    subsets::nfa_drawing(&self.pattern, &self.names, selected.as_slice());
                selected.inspect(|&state| drawing.mark_node(state, Look::Active));
                screen
                    .panels
                    .push(drawing.roomy().panel("nfa", "The NFA, without ε-moves").subject());
            }
            StageId::Subsets => {
                match self.subsets.get(true, |it| SubsetsStage::new(&self.pattern, it)) {
                    Ok(stage) => {
                        let path =
                            searched.subsets_path.get_or_init(|| stage.path(&searched.sample));
                        stage.show(
                            &self.pattern,
                            &self.names,
                            (&searched.sample, path),
                            context,
                            screen,
                        )
                    }
                    Err(limit) => screen.panels.push(too_large(limit)),
                }
            }
            StageId::Lazy => {
                searched.run.show(&self.pattern, &self.names, &searched.sample, context, screen)?
            }
            StageId::ByteDfa | StageId::Packed => match self.byte_tables(true) {
                Ok(tables) if stage == StageId::Packed => tables.show_packed(context, screen)?,
                Ok(tables) => {
                    let mut drawing = dfa_drawing(tables.machine(), selected.as_slice(), None);
                    selected.inspect(|&state| drawing.mark_node(state, Look::Active));
                    let focus = selected.map(|state| (state as StateId, None));
                    let table = transition_table(tables.machine(), focus, context.window("table"));
                    screen.panels = vec![
                        drawing
                            .panel("minimal", "The minimal DFA over the bytes of UTF-8")
                            .subject(),
                        Panel::new("table", "Its moves, by class of bytes", Body::Grid(table)),
                    ];
                }
                Err(limit) => screen.panels.push(too_large(limit)),
            },
            StageId::Bytes => false_hits::show(&self.pattern, &searched.sample, context, screen),
        }
        Ok(())
    }
}

fn too_large(limit: LimitExceeded) -> Panel {
    let text =
        format!("Built whole, {limit}. The lazy engine needs no whole DFA, and found the matches.");
    Panel::message("limit", "Too large to build", text)
}

impl Workbench for Encodings {
    fn show(&mut self, context: &mut Context) -> Result<Screen, Failure> {
        let (automata, document) = (&mut self.automata, context.document);
        let (encoding, scope) = (chosen_encoding(document)?, chosen_scope(document));
        let search = || automata.search(encoding, scope, context);
        let lacking =
            self.lacking.get(encoding, || lacking(&document.source, &self.sets, encoding));
        let searched = self.searched.try_get((context.input_version, encoding, scope), search);
        let searched =
            searched.map_err(|failure| Failure { warnings: lacking.clone(), ..failure })?;
        let mut screen = Screen {
            verdicts: vec![searched.sample.verdict()],
            problems: lacking.clone(),
            ..Screen::default()
        };
        let held = (context.input_version, encoding, scope, context.held_bytes());
        let decode = || EditorText::new(&automata.pattern, &searched.sample, context);
        self.editor_text.try_get(held, decode)?.show(context, &mut screen);
        let (wanted, layout) = (StageId::wanted(document), chosen_layout(document)?);
        let figure = |stage| Some(automata.figure(stage, wanted, searched, layout));
        let stage = StageId::open(&mut screen, document, figure);
        automata.show_stage(stage, searched, context, &mut screen)?;
        Ok(screen)
    }

    fn benchmark<'a>(
        &'a mut self,
        context: &Context<'a>,
        names: &[String],
    ) -> Result<Benchmark<'a>, Failure> {
        let encoding = chosen_encoding(context.document)?;
        let text = encoded(context.input, context.input_is_file, encoding)?;
        benchmark::benchmark(&mut self.automata, context.document, &text, names)
    }
}
