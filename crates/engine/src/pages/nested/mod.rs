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

pub(super) use examples::examples;
pub(super) use form::form;
pub(crate) use form::{is_automaton, is_recognised};
pub use report::{MaserReport, NestingError, VpaReport, maser, vpa};

use super::Workbench;
use crate::cache::Cache;
use crate::screen::{Screen, Stage};
use crate::views::Context;
use crate::views::{dictionary, labels};
use crate::{Document, Failure, Host, Problem};
use basecheck_core::Limits;
use basecheck_core::nested::Vpa;
use basecheck_core::nested::maser::Checker;
use form::Language;
use run::Trace;

pub(super) const BUILD_OPTIONS: &[&str] = &["language"];

pub(super) fn open(document: &Document, _: &mut dyn Host) -> Result<Box<dyn Workbench>, Failure> {
    let source = &document.source;
    Ok(match Language::of(document) {
        Language::Automaton => Box::new(Written { vpa: read(source)?, trace: Cache::default() }),
        Language::Maser => {
            let checker = Checker::new();
            Box::new(Maser { trace: Trace::of_maser(&checker, source)?, checker })
        }
        Language::Regex => Box::new(regex::Parsed::new(source)),
    })
}

fn read(source: &str) -> Result<Vpa, Failure> {
    Ok(Vpa::read(source, &Limits::default()).map_err(|it| Problem::all("source", source, &it))?)
}

/// A person's own automaton.
struct Written {
    vpa: Vpa,
    /// By the input's version.
    trace: Cache<u64, Trace>,
}

impl Workbench for Written {
    fn show(&mut self, context: &mut Context) -> Result<Screen, Failure> {
        let run = || Trace::of_text(&self.vpa, &String::from_utf8_lossy(context.input));
        Ok(show(&self.vpa, self.trace.try_get(context.input_version, run)?, context))
    }
}

struct Maser {
    checker: Checker,
    trace: Trace,
}

impl Workbench for Maser {
    fn show(&mut self, context: &mut Context) -> Result<Screen, Failure> {
        let mut screen = show(self.checker.vpa(), &self.trace, context);
        let keywords = self.checker.keywords();
        let figure = labels::count(keywords.minimal().state_count(), "state");
        screen.stages.insert(0, Stage::new("keywords", "Keywords", figure));
        if context.document.stage == "keywords" {
            let panel = dictionary::minimal_panel(keywords, context.document)
                .with_note("the lexer's dictionary automaton; a keyword's number is its token");
            (screen.stage, screen.panels, screen.transport) =
                ("keywords".into(), vec![panel], None);
        }
        Ok(screen)
    }
}

fn show(vpa: &Vpa, trace: &Trace, context: &Context) -> Screen {
    let moves: usize = (0..vpa.states().len()).map(|it| vpa.moves(it as u32).len()).sum();
    let stages = vec![
        Stage::new("dfa", "Automaton", labels::count(vpa.states().len(), "state")),
        Stage::new("table", "Tables", labels::count(moves, "move")),
        Stage::new("packed", "Packed", labels::bytes(report::summary(vpa).bytes)),
        Stage::new("run", "Run", &trace.verdict.text),
    ];
    let mut screen = Screen::default();
    screen.open(stages, &context.document.stage, "run");
    screen.verdicts.push(trace.verdict.clone());
    screen.problems.clone_from(&trace.problems);
    screen.marks.clone_from(&trace.marks);
    match screen.stage.as_str() {
        "dfa" => automaton::show(vpa, context, &mut screen),
        "table" => automaton::show_tables(vpa, context, &mut screen),
        "packed" => packed::show(vpa, context, &mut screen),
        _ => trace.show(vpa, context, &mut screen),
    }
    screen
}
