//! The regex page and its commands.
//!
//! A command takes a [`Document`] whose source is a pattern or an automaton. `docs/regexes.md`
//! lists its options.

mod build;
mod classes;
mod commands;
mod coursework;
mod examples;
mod find;
mod form;
mod hints;
mod matches;
mod minimal;
mod nfa;
mod pairs;
pub(super) mod source;
mod subsets;

pub use commands::{EquivReport, RegexReport, Strings, describe, equiv, strings};
pub(super) use examples::examples;
pub use find::{find, shown};
pub(super) use form::form;

use super::{Context, Workbench};
use crate::bench::Contest;
use crate::screen::{Download, Screen, Stage};
use crate::views::tables::chosen_layout;
use crate::views::{elimination, labels};
use crate::{Document, Failure, File, Host};
use build::Build;

pub(super) const BUILD_OPTIONS: &[&str] =
    &["syntax", "ignore-case", "alphabet", "operation", "other"];

pub(crate) fn open(
    document: &Document,
    host: &mut dyn Host,
) -> Result<Box<dyn Workbench>, Failure> {
    let build = Build::new(document, host)?;
    Ok(Box::new(Page { build, matches: None, coursework: None }))
}

struct Page {
    build: Build,
    matches: Option<matches::Found>,
    coursework: Option<coursework::Checked>,
}

impl Page {
    fn stages(&self, document: &Document) -> Result<Vec<Stage>, Failure> {
        let Build { source, determinised, product, tables, .. } = &self.build;
        let states = |count| labels::count(count, "state");
        let minimal = &tables.machine().dfa;
        let shape =
            format!("{} × {}", crate::with_commas(minimal.state_count()), minimal.class_count());
        let packed =
            tables.table(chosen_layout(document)?).map(|table| labels::bytes(table.bytes()));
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
            Stage::new("packed", "Packed", packed.unwrap_or_else(|_| "too large".to_owned())),
            Stage::new(
                "run",
                "Run",
                self.matches.as_ref().map_or("no input".to_owned(), |it| it.figure()),
            ),
            Stage::new(
                "language",
                "Language",
                self.coursework.as_ref().map_or("", |it| it.figure()),
            ),
            Stage::new("regex", "Back to", "a regex"),
        ]);
        Ok(stages)
    }
}

impl Workbench for Page {
    fn show(&mut self, context: &mut Context) -> Result<Screen, Failure> {
        let (build, document) = (&self.build, context.document);
        let mut screen = Screen { problems: build.warnings.clone(), ..Screen::default() };
        let found = matches::Found::current(self.matches.take(), build, context)?;
        let checked = coursework::Checked::current(self.coursework.take(), build, document);
        found.mark(&mut screen);
        checked.mark(&mut screen);

        build.tables.show_picker(document, &mut screen)?;

        screen.stage = document.stage.clone();
        match document.stage.as_str() {
            "nfa" => nfa::show(build, context, &mut screen),
            "dfa" => subsets::show(build, context, &mut screen),
            "product" if build.product.is_some() => {
                minimal::show_product(build, context, &mut screen)
            }
            "minimal" if document.is_on("pairs") => pairs::show(build, context, &mut screen),
            "minimal" => minimal::show(build, context, &mut screen),
            "table" => classes::show(build, context, &mut screen),
            "run" => build.tables.show_run(context, context.input, &mut screen)?,
            "language" => checked.show(build, context, &mut screen),
            "regex" => {
                elimination::show(&build.automaton(), build.options.syntax, context, &mut screen)
            }
            _ => {
                screen.stage = "packed".to_owned();
                build.tables.show_packed(context, &mut screen)?;
            }
        }
        (self.matches, self.coursework) = (Some(found), Some(checked));
        screen.stages = self.stages(document)?;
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

    fn contest<'a>(
        &'a mut self,
        _: &'a Document,
        input: &'a [u8],
        names: &[String],
    ) -> Result<Contest<'a>, Failure> {
        self.build.tables.contest(input, names)
    }

    fn download(&mut self, document: &Document, id: &str, main: bool) -> Result<File, Failure> {
        self.build.write(document, id, main)
    }
}
