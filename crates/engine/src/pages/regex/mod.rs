//! The regex page and its commands.
//!
//! A command takes a [`Document`] whose source is a pattern or an automaton. `docs/regexes.md`
//! lists its options.

mod build;
mod classes;
mod commands;
mod coursework;
mod examples;
mod form;
mod matches;
mod minimal;
mod nfa;
mod pairs;
mod subsets;

pub use crate::matching::{find, shown};
pub use commands::{EquivReport, RegexReport, Strings, describe, equiv, strings};
pub(super) use examples::examples;
pub(super) use form::form;

use super::Workbench;
use crate::bench::Benchmark;
use crate::cache::Cache;
use crate::screen::{Download, Screen, Stage};
use crate::views::Context;
use crate::views::{elimination, labels};
use crate::{Document, Failure, File, Host};
use build::Build;
use coursework::Checked;
use matches::Found;

pub(super) const BUILD_OPTIONS: &[&str] =
    &["syntax", "ignore-case", "alphabet", "operation", "other"];

pub(crate) fn open(
    document: &Document,
    host: &mut dyn Host,
) -> Result<Box<dyn Workbench>, Failure> {
    let build = Build::new(document, host)?;
    Ok(Box::new(Page { build, matches: Cache::default(), coursework: Cache::default() }))
}

struct Page {
    build: Build,
    /// By the input's version, and whether all of it must match.
    matches: Cache<(u64, bool), Found>,
    coursework: Cache<[String; 3], Checked>,
}

fn stages(build: &Build, packed_bytes: usize, found: &Found, checked: &Checked) -> Vec<Stage> {
    let Build { source, determinised, product, tables, .. } = build;
    let states = |count| labels::count(count, "state");
    let minimal = &tables.machine().dfa;
    let shape =
        format!("{} × {}", crate::with_commas(minimal.state_count()), minimal.class_count());
    let mut stages = vec![
        Stage::new("nfa", "NFA", states(source.nfa.state_count())),
        Stage::new("dfa", "DFA", states(determinised.machine.dfa.state_count())),
    ];
    stages.extend(
        product.iter().map(|it| Stage::new("product", "Product", states(it.dfa.state_count()))),
    );
    stages.extend([
        Stage::new("minimal", "Minimal", states(minimal.state_count())),
        Stage::new("table", "Table", shape),
        Stage::new("packed", "Packed", labels::bytes(packed_bytes)),
        Stage::new("run", "Run", found.figure()),
        Stage::new("language", "Language", checked.figure()),
        Stage::new("regex", "Back to", "a regex"),
    ]);
    stages
}

impl Workbench for Page {
    fn show(&mut self, context: &mut Context) -> Result<Screen, Failure> {
        let (build, document) = (&self.build, context.document);
        let mut screen = Screen { problems: build.warnings.clone(), ..Screen::default() };
        let whole = document.is_on("whole");
        let found = self
            .matches
            .try_get((context.input_version, whole), || Found::new(build, whole, context))?;
        let asked = coursework::KEYS.map(|key| document.option(key).unwrap_or_default().to_owned());
        let checked = self.coursework.get(asked, || Checked::new(build, document));
        found.mark(&mut screen);
        checked.mark(&mut screen);

        let table = build.tables.show_picker(document, &mut screen)?;
        screen.open(stages(build, table.bytes(), found, checked), &document.stage, "packed");

        match screen.stage.as_str() {
            "nfa" => nfa::show(build, context, &mut screen),
            "dfa" => subsets::show(build, context, &mut screen),
            "product" => minimal::show_product(build, context, &mut screen),
            "minimal" if document.is_on("pairs") => pairs::show(build, context, &mut screen),
            "minimal" => minimal::show(build, context, &mut screen),
            "table" => classes::show(build, context, &mut screen),
            "run" => build.tables.show_run(context, context.input, &mut screen)?,
            "language" => checked.show(build, context, &mut screen),
            "regex" => {
                elimination::show(&build.automaton(), build.options.syntax, context, &mut screen)
            }
            _ => build.tables.show_packed(context, &mut screen)?,
        }
        screen.downloads = [
            ("c", "Matcher in C"),
            ("rust", "Matcher in Rust"),
            ("jff", "Minimal DFA for JFLAP"),
            ("automaton", "Minimal DFA as text"),
        ]
        .map(|(id, label)| Download::new(id, label))
        .into();
        Ok(screen)
    }

    fn benchmark<'a>(
        &'a mut self,
        context: &Context<'a>,
        names: &[String],
    ) -> Result<Benchmark<'a>, Failure> {
        self.build.tables.benchmark(context.input, names)
    }

    fn download(&mut self, document: &Document, id: &str, main: bool) -> Result<File, Failure> {
        self.build.write(document, id, main)
    }
}
