//! The nested page, and the commands `maser` and `vpa`.

mod automaton;
mod examples;
mod form;
mod nesting;
mod packed;
mod regex;
mod report;
mod run;
#[cfg(test)]
mod tests;
mod trace;

use super::{Declaration, Opened, Stages, Workbench, stages};
use crate::built::Built;
use crate::recipe::Recipe;
use crate::selection::StateNumbers;
use crate::sources::regex::no_accepting_state;
use examples::examples;
use form::form;
pub(crate) use form::{is_automaton, is_recognised};
pub use report::{MaserReport, NestingError, VpaReport, maser, vpa};

use crate::cache::Cache;
use crate::screen::Screen;
use crate::views::Context;
use crate::views::{dictionary, labels};
use crate::{Failure, Host, Invalidates, Problem, keys};
use basecheck_core::Limits;
use basecheck_core::nested::Vpa;
use basecheck_core::nested::maser::Checker;
use form::Language;
use trace::{Run, Trace};

/// What a Maser program is read as.
const MASER: &str = "maser";

pub(super) const PAGE: Declaration = Declaration {
    id: "nested",
    options: &[(keys::LANGUAGE, Invalidates::Build)],
    state_numbers: StateNumbers::PerStage,
    form,
    examples,
    open,
};

stages! {
    default = Run;
    Keywords("keywords", "Keywords"),
    Automaton("dfa", "Automaton"),
    Tables("table", "Tables"),
    Packed("packed", "Packed"),
    Run("run", "Run"),
}

fn open(recipe: &Recipe, _: &mut dyn Host) -> Opened {
    let source = &recipe.source;
    Ok(match Language::of(source, recipe.option(keys::LANGUAGE)) {
        Language::Automaton => read(source)?.map(|vpa| -> Box<dyn Workbench> {
            Box::new(Written { vpa, trace: Cache::default() })
        }),
        Language::Maser => {
            let checker = Checker::new();
            let trace = Trace::of(Run { vpa: checker.vpa(), maser: Some(&checker), text: source })?;
            let maser: Box<dyn Workbench> = Box::new(Maser { checker, trace });
            Built::without_warnings(maser).read_as(MASER, |_| "a Maser program".to_owned())
        }
        Language::Regex => {
            let parsed: Box<dyn Workbench> = Box::new(regex::Parsed::new(source));
            Built::without_warnings(parsed).read_as("regex", |_| "a regex".to_owned())
        }
    })
}

fn read(source: &str) -> Result<Built<Vpa>, Failure> {
    let vpa = Vpa::read(source, &Limits::default());
    let vpa = vpa.map_err(|errors| Problem::all("source", source, &errors))?;
    let summary =
        |vpa: &Vpa| format!("a pushdown automaton: {}", labels::count(vpa.states().len(), "state"));
    let states = vpa.states();
    let start = states.get(vpa.start() as usize).map_or("", |state| &state.name);
    let accepts_nothing = !states.iter().any(|state| state.accepting);
    let warning = accepts_nothing.then(|| no_accepting_state("source", source, start)).flatten();
    Ok(Built::new(vpa, Vec::from_iter(warning)).read_as("automaton", summary))
}

/// A person's own automaton.
struct Written {
    vpa: Vpa,
    /// By the input's version.
    trace: Cache<u64, Trace>,
}

impl Workbench for Written {
    fn show(&mut self, context: &mut Context) -> Result<Screen, Failure> {
        let text = String::from_utf8_lossy(context.input);
        let run = Run { vpa: &self.vpa, maser: None, text: &text };
        Ok(show(run, self.trace.try_get(context.input_version, || Trace::of(run))?, context))
    }
}

struct Maser {
    checker: Checker,
    trace: Trace,
}

impl Workbench for Maser {
    fn show(&mut self, context: &mut Context) -> Result<Screen, Failure> {
        let text = &context.document.source;
        let run = Run { vpa: self.checker.vpa(), maser: Some(&self.checker), text };
        Ok(show(run, &self.trace, context))
    }
}

fn show(run: Run, trace: &Trace, context: &Context) -> Screen {
    let (vpa, keywords) = (run.vpa, run.maser.map(Checker::keywords));
    let moves: usize = (0..vpa.states().len()).map(|it| vpa.moves(it as u32).len()).sum();
    let mut screen = Screen::default();
    let stage = StageId::open(&mut screen, context.document, |stage| {
        Some(match stage {
            StageId::Keywords => labels::count(keywords?.minimal().state_count(), "state"),
            StageId::Automaton => labels::count(vpa.states().len(), "state"),
            StageId::Tables => labels::count(moves, "move"),
            StageId::Packed => labels::bytes(report::summary(vpa).bytes),
            StageId::Run => trace.verdict.text.clone(),
        })
    });
    trace.report(run, &mut screen);
    match stage {
        StageId::Keywords => {
            let note = "the lexer's dictionary automaton; a keyword's number is its token";
            let panel = keywords.map(|it| dictionary::minimal_panel(it, context.document));
            screen.panels.extend(panel.map(|panel| panel.with_note(note)));
        }
        StageId::Automaton => automaton::show(vpa, context, &mut screen),
        StageId::Tables => automaton::show_tables(vpa, context, &mut screen),
        StageId::Packed => packed::show(vpa, context, &mut screen),
        StageId::Run => run::show(run, trace, context, &mut screen),
    }
    screen
}
