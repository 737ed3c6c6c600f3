//! Questions about the language: a comparison, an exercise, a test list, the shortest strings.

use super::build::Build;
use super::commands::{Strings, difference};
use super::exercise;
use crate::screen::{Body, Cell, Line, Look, Mark, Panel, Screen, Verdict};
use crate::sources::regex::{QuestionAlphabet, Source};
use crate::views::Context;
use crate::views::grid::listing;
use crate::views::labels;
use crate::{Document, Failure, Problem, Severity, keys};
use basecheck_core::dfa::Witness;
use basecheck_core::regex::Syntax;

const STRINGS_LISTED: usize = 12;

/// The options that the answers depend on, beyond those of the build.
pub(super) const KEYS: [&str; 6] = [
    keys::ANSWER,
    keys::ANSWER_SYNTAX,
    keys::ANSWER_IGNORE_CASE,
    keys::EXERCISE,
    keys::ACCEPT,
    keys::REJECT,
];

/// Cache between screens, as a comparison builds a second DFA.
#[derive(Default)]
pub(super) struct Checked {
    figure: String,
    findings: Vec<Line>,
    tests: Vec<Vec<Cell>>,
    verdicts: Vec<Verdict>,
    marks: Vec<Mark>,
    problems: Vec<Problem>,
    omissions: Vec<Problem>,
}

impl Checked {
    pub(super) fn new(build: &Build, document: &Document) -> Self {
        let mut checked = Self { figure: "strings".to_owned(), ..Self::default() };
        if !exercise::is_unanswered(document) {
            checked.run_tests(build, document, keys::ACCEPT, true);
            checked.run_tests(build, document, keys::REJECT, false);
        }
        let given = |key| document.option(key).filter(|text| !text.trim().is_empty());
        // An error in a second source leaves the first one's stages to be seen.
        if let Some(other) = given(keys::OTHER).filter(|_| build.product.is_none())
            && let Err(failure) = checked.compare(build, other)
        {
            checked.problems.extend([failure.errors, failure.warnings].concat());
        }
        match given(keys::ANSWER) {
            Some(reference) => checked.check_exercise(build, document, reference),
            None if document.is_on(keys::EXERCISE) => {
                checked.omissions.push(exercise::missing_reference());
            }
            None => {}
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
        screen.omissions.extend_from_slice(&self.omissions);
    }

    /// What the comparison and the exercise came to, if there is either.
    pub(super) fn findings_panel(&self) -> Option<Panel> {
        let panel = Panel::notes("comparison", "Comparison", self.findings.clone());
        (!self.findings.is_empty()).then_some(panel)
    }

    pub(super) fn show(&self, build: &Build, context: &Context, screen: &mut Screen) {
        screen.panels.extend(self.findings_panel());
        if exercise::is_unanswered(context.document) {
            let empty_string = if build.options.syntax == Syntax::Textbook { "ε" } else { "()" };
            let text = format!(
                "Type a regex or an automaton as your answer. \
                 The empty string is written {empty_string}."
            );
            return screen.panels.push(Panel::message("strings", "Not answered yet", text));
        }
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
        screen
            .panels
            .push(Panel::new("strings", "Shortest strings", body).with_note(build.alphabet.note()));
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

    fn compare(&mut self, build: &Build, text: &str) -> Result<(), Failure> {
        let other = Source::read(keys::OTHER, text, &build.options)?;
        let other = other.pass_warnings_to(&mut self.problems);
        let alphabet =
            QuestionAlphabet::of(&[&build.source, &other], build.options.alphabet.as_ref());
        let witness = difference(&build.source, build.tables.machine(), &other, &alphabet)?;
        self.problems.extend(alphabet.bounds_sigma.then(|| alphabet.warning("the comparison")));
        self.report(keys::OTHER, comparison(witness), &alphabet);
        Ok(())
    }

    /// Only the teacher is told what is odd about the reference.
    fn check_exercise(&mut self, build: &Build, document: &Document, reference: &str) {
        let mut for_teacher = Vec::new();
        let is_student = document.is_on(keys::EXERCISE);
        if let Err(failure) = self.mark_answer(build, document, reference, &mut for_teacher) {
            for_teacher.extend([failure.errors, failure.warnings].concat());
            self.figure = "not marked".to_owned();
            self.verdicts.push(Verdict::new("source", "not marked", Look::Plain));
        }
        let is_broken = |it: &Problem| it.severity == Severity::Error && it.field == keys::ANSWER;
        if !is_student {
            self.problems.extend(for_teacher);
        } else if for_teacher.iter().any(is_broken) {
            self.problems.push(exercise::broken_reference());
        } else {
            let errors = for_teacher.into_iter().filter(|it| it.severity == Severity::Error);
            self.problems.extend(errors);
        }
    }

    fn mark_answer(
        &mut self,
        build: &Build,
        document: &Document,
        reference: &str,
        warnings: &mut Vec<Problem>,
    ) -> Result<(), Failure> {
        let reference = exercise::read_reference(build, document, reference)?;
        let reference = reference.pass_warnings_to(warnings);
        let alphabet = exercise::alphabet(build, &reference);
        warnings.extend(alphabet.bounds_sigma.then(|| alphabet.warning("the marking")));
        if exercise::is_unanswered(document) {
            self.figure = "no answer yet".to_owned();
            return Ok(());
        }
        let witness = difference(&build.source, build.tables.machine(), &reference, &alphabet)?;
        self.report("source", marking(witness), &alphabet);
        Ok(())
    }

    fn report(&mut self, field: &str, outcome: Outcome, alphabet: &QuestionAlphabet) {
        self.figure = outcome.figure.to_owned();
        self.verdicts.push(Verdict::new(field, outcome.verdict, outcome.look));
        let mut finding = vec![Cell::new(outcome.finding).look(outcome.look)];
        if alphabet.bounds_sigma {
            let name = alphabet.name();
            self.verdicts.push(Verdict::new(field, format!("over {name}"), Look::Plain));
            finding.push(Cell::new(format!(
                " That is over the alphabet {name}, a guess, as none is declared."
            )));
        }
        self.findings.push(finding);
    }
}

/// A comparison's result, as it is told in the strip, beside a field and in a sentence.
struct Outcome {
    figure: &'static str,
    verdict: String,
    finding: String,
    look: Look,
}

impl Outcome {
    fn same(figure: &'static str, finding: &str) -> Self {
        Self {
            figure,
            verdict: format!("✓ {figure}"),
            finding: finding.to_owned(),
            look: Look::Good,
        }
    }
}

fn comparison(witness: Option<Witness>) -> Outcome {
    let Some(Witness { text, first_accepts, .. }) = witness else {
        return Outcome::same(
            "equivalent",
            "The two are equivalent: they accept the same strings.",
        );
    };
    let text = labels::quoted(&text);
    let (accepts, rejects) = if first_accepts { ("first", "second") } else { ("second", "first") };
    let finding = format!(
        "They differ. The {accepts} accepts {text} and the {rejects} does not; no shorter string tells them apart."
    );
    let verdict = format!("✗ only the {accepts} accepts {text}");
    Outcome { figure: "different", verdict, finding, look: Look::Bad }
}

fn marking(witness: Option<Witness>) -> Outcome {
    let Some(Witness { text, first_accepts, .. }) = witness else {
        let finding = "Correct: your answer accepts just the strings that the teacher's does.";
        return Outcome::same("correct", finding);
    };
    let text = labels::quoted(&text);
    let (does, should) = if first_accepts { ("accepts", "reject") } else { ("rejects", "accept") };
    let finding = format!(
        "Not yet. Your answer {does} {text}, which it should {should}. It is right on every shorter string."
    );
    Outcome {
        figure: "not yet",
        verdict: format!("✗ should {should} {text}"),
        finding,
        look: Look::Bad,
    }
}
