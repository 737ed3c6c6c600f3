//! Questions about the language: a comparison, an exercise, a test list, the shortest strings.

use super::build::Build;
use super::commands::{Strings, difference};
use crate::screen::{Body, Cell, Line, Look, Mark, Panel, Screen, Verdict};
use crate::sources::regex::Source;
use crate::views::Context;
use crate::views::grid::listing;
use crate::views::labels;
use crate::{Document, Problem, keys};
use basecheck_core::dfa::Witness;

const STRINGS_LISTED: usize = 12;

/// The options that the answers depend on, beyond those of the build.
pub(super) const KEYS: [&str; 3] = [keys::ANSWER, keys::ACCEPT, keys::REJECT];

/// Cache between screens, as a comparison builds a second DFA.
#[derive(Default)]
pub(super) struct Checked {
    figure: String,
    findings: Vec<Line>,
    tests: Vec<Vec<Cell>>,
    verdicts: Vec<Verdict>,
    marks: Vec<Mark>,
    problems: Vec<Problem>,
}

impl Checked {
    pub(super) fn new(build: &Build, document: &Document) -> Self {
        let mut checked = Self { figure: "strings".to_owned(), ..Self::default() };
        checked.run_tests(build, document, keys::ACCEPT, true);
        checked.run_tests(build, document, keys::REJECT, false);
        if let Some(other) = document.option(keys::OTHER).filter(|_| build.product.is_none()) {
            checked.compare(build, keys::OTHER, other);
        }
        if let Some(answer) = document.option(keys::ANSWER) {
            checked.compare(build, keys::ANSWER, answer);
        }
        checked
    }

    pub(super) fn figure(&self) -> &str {
        &self.figure
    }

    pub(super) fn mark(&self, context: &Context, screen: &mut Screen) {
        screen.verdicts.extend_from_slice(&self.verdicts);
        for key in [keys::ACCEPT, keys::REJECT] {
            let marks = self.marks.iter().filter(|mark| mark.field == key);
            screen.marks.extend(context.in_view(key).keep(marks, |it| it.start..it.end).cloned());
        }
        screen.problems.extend_from_slice(&self.problems);
    }

    pub(super) fn show(&self, build: &Build, context: &Context, screen: &mut Screen) {
        if !self.findings.is_empty() {
            screen.panels.push(Panel::notes("comparison", "Comparison", self.findings.clone()));
        }
        let machine = build.tables.machine();
        let alphabet = labels::set(&build.alphabet, machine.alphabet.universe());
        let body = match Strings::of(build, STRINGS_LISTED) {
            Ok(Strings { accepted, rejected, .. }) => {
                let cell = |list: &[String], row: usize| match list.get(row) {
                    Some(text) => Cell::new(labels::quoted(text)),
                    None if row == list.len() => {
                        Cell::new(if row == 0 { "none" } else { "no more" }).look(Look::Muted)
                    }
                    None => Cell::default(),
                };
                let row =
                    |row| vec![Cell::new(row + 1), cell(&accepted, row), cell(&rejected, row)];
                let rows: Vec<_> = (0..STRINGS_LISTED).map(row).collect();
                Body::Grid(listing(
                    &["", "accepted", "rejected"],
                    &rows,
                    None,
                    context.window("strings"),
                ))
            }
            Err(limit) => {
                Body::Notes(vec![vec![Cell::new(format!("None are listed, as {limit}."))]])
            }
        };
        screen.panels.push(
            Panel::new("strings", "Shortest strings", body)
                .with_note(format!("over the alphabet {alphabet}")),
        );
        if !self.tests.is_empty() {
            let grid = listing(
                &["", "string", "should be", "is"],
                &self.tests,
                None,
                context.window("tests"),
            );
            screen.panels.push(Panel::new("tests", "Test list", Body::Grid(grid)).beside());
        }
    }

    /// Each line of an option is a string, and `ε` is the empty one.
    fn run_tests(&mut self, build: &Build, document: &Document, key: &str, expected: bool) {
        let outcome = |accepted| if accepted { "accepted" } else { "rejected" };
        let (mut offset, mut count, mut passed) = (0, 0, 0);
        for line in document.option(key).unwrap_or_default().split('\n') {
            let span = offset..offset + line.len();
            offset = span.end + 1;
            if line.is_empty() {
                continue;
            }
            let text = if ["ε", "ϵ", "λ"].contains(&line) { "" } else { line };
            let accepted = build.tables.machine().accepts(text.chars());
            let (tick, look) =
                if accepted == expected { ("✓", Look::Good) } else { ("✗", Look::Bad) };
            count += 1;
            passed += usize::from(accepted == expected);
            let title = format!("{tick} {}", outcome(accepted));
            self.marks.push(Mark { look, title, ..Mark::new(key, span) });
            if count <= Mark::MOST {
                let texts = [tick, &labels::quoted(text), outcome(expected), outcome(accepted)];
                self.tests.push(
                    texts
                        .map(Cell::new)
                        .into_iter()
                        .enumerate()
                        .map(|(at, it)| it.look_if(at == 0, look))
                        .collect(),
                );
            }
        }
        if count > 0 {
            let (tick, look) =
                if passed == count { ("✓", Look::Good) } else { ("✗", Look::Bad) };
            self.verdicts.push(Verdict::new(key, format!("{tick} {passed} of {count} pass"), look));
        }
    }

    /// An error in the second source leaves the first one's stages to be seen.
    fn compare(&mut self, build: &Build, field: &'static str, text: &str) {
        let compared = Source::read(field, text, &build.options).and_then(|other| {
            let other = other.pass_warnings_to(&mut self.problems);
            difference(&build.source, build.tables.machine(), &other, &build.options)
        });
        let witness = match compared {
            Ok(witness) => witness,
            Err(failure) => {
                return self.problems.extend([failure.errors, failure.warnings].concat());
            }
        };
        let look = if witness.is_none() { Look::Good } else { Look::Bad };
        let (figure, verdict, finding) =
            if field == keys::ANSWER { marking(witness) } else { comparison(witness) };
        self.figure = figure.to_owned();
        self.verdicts.push(Verdict::new(
            if field == keys::ANSWER { "source" } else { field },
            verdict,
            look,
        ));
        self.findings.push(vec![Cell::new(finding).look(look)]);
    }
}

fn comparison(witness: Option<Witness>) -> (&'static str, String, String) {
    let Some(Witness { text, first_accepts, .. }) = witness else {
        return (
            "equivalent",
            "✓ equivalent".to_owned(),
            "The two are equivalent: they accept the same strings.".to_owned(),
        );
    };
    let text = labels::quoted(&text);
    let (accepts, rejects) = if first_accepts { ("first", "second") } else { ("second", "first") };
    let finding = format!(
        "They differ. The {accepts} accepts {text} and the {rejects} does not; no shorter string tells them apart."
    );
    ("different", format!("✗ only the {accepts} accepts {text}"), finding)
}

fn marking(witness: Option<Witness>) -> (&'static str, String, String) {
    let Some(Witness { text, first_accepts, .. }) = witness else {
        return (
            "correct",
            "✓ correct".to_owned(),
            "Correct: your answer accepts just the strings that the teacher's does.".to_owned(),
        );
    };
    let text = labels::quoted(&text);
    let (does, should) = if first_accepts { ("accepts", "reject") } else { ("rejects", "accept") };
    let finding = format!(
        "Not yet. Your answer {does} {text}, which it should {should}. It is right on every shorter string."
    );
    ("not yet", format!("✗ should {should} {text}"), finding)
}
