//! A flex file, built, with everything that there is to say about it.

pub(crate) mod guesses;
pub(crate) mod watch;
pub(crate) mod wording;

use crate::built::Built;
use crate::choice::{self, choose};
use crate::form::{Control, Editor};
use crate::recipe::Recipe;
use crate::views::labels;
use crate::{Document, Failure, Host, Problem, keys};
use basecheck_core::Limits;
use basecheck_core::lexer::{FlexFile, Lexer, Notation, SourceEncoding, Specification};
use basecheck_core::table::{Layout, Rule, Table};

/// The `(name, label)` of each notation.
pub(crate) const READINGS: [(&str, &str); 2] = [("flex", "flex"), ("short", "the short form")];
const NOTATIONS: [Notation; 2] = [Notation::Flex, Notation::Short];

pub(crate) struct Source {
    field: &'static str,
    pub text: String,
    pub notation: Notation,
    /// The option `assume`.
    pub assumptions: String,
    pub follows_actions: bool,
    pub specification: Specification,
    pub lexer: Lexer,
}

/// What the options say about how to read a lexer.
#[derive(Default)]
struct Settings<'a> {
    encoding: SourceEncoding,
    notation: Option<Notation>,
    assumptions: &'a str,
    condition: Option<&'a str>,
    ignores_actions: bool,
}

/// The editor of the option `assume`.
pub(crate) fn assumptions_control() -> Control {
    let placeholder = "A rule's number and its action on each line:  12: return NAME;";
    Control::text(keys::ASSUME, Editor::plain("Assumptions", placeholder, 3))
        .in_fold("Say what an action does")
}

impl Source {
    /// Its warnings are the likely mistakes. Which [caveats](Self::caveats) matter depends on use.
    pub(crate) fn of(recipe: &Recipe, host: &mut dyn Host) -> Result<Built<Self>, Failure> {
        let encodings = [("utf8", SourceEncoding::Utf8), ("latin1", SourceEncoding::Latin1)];
        let encoding = recipe.option(keys::ENCODING).unwrap_or("utf8");
        let notations = READINGS.iter().map(|(name, _)| *name).zip(NOTATIONS);
        let notation = |name| choose("a lexer", keys::READ_AS, name, notations);
        let settings = Settings {
            encoding: choose("a lexer", keys::ENCODING, encoding, encodings)?,
            notation: recipe.option(keys::READ_AS).map(notation).transpose()?,
            assumptions: recipe.option(keys::ASSUME).unwrap_or_default(),
            condition: recipe.option(keys::CONDITION),
            ignores_actions: recipe.is_on(keys::NO_ACTIONS),
        };
        host.progress("Building the automaton", None);
        let built = Self::new("source", &recipe.source, &settings)?;
        let notation = settings.notation.unwrap_or(Notation::of(&recipe.source));
        let (name, label) = READINGS[usize::from(notation == Notation::Short)];
        Ok(built.read_as(name, |source| format!("{label}: {}", source.summary())))
    }

    /// As [`Self::of`], for a result that holds for any input, and so has every caveat.
    pub(crate) fn with_all_caveats(
        recipe: &Recipe,
        host: &mut dyn Host,
    ) -> Result<Built<Self>, Failure> {
        Ok(Self::of(recipe, host)?.with_warnings(Self::caveats))
    }

    fn new(field: &'static str, text: &str, settings: &Settings) -> Result<Built<Self>, Failure> {
        crate::text::check_size(field, text.len())?;
        let notation = settings.notation.unwrap_or(Notation::of(text));
        let mut specification = FlexFile::parse_as(text, settings.encoding, notation)
            .specification()
            .map_err(|errors| Problem::all(field, text, &errors))?;
        settings.apply(&mut specification)?;
        let lexer = Lexer::new(&specification, &Limits::default())
            .map_err(|limit| Problem::new(field, limit))?;
        let mut mistakes = [&specification.warnings[..], &lexer.warnings].concat();
        mistakes.sort_by_key(|warning| warning.span.start);
        let warnings = Problem::all(field, text, &mistakes).into_iter().map(Problem::warning);
        let source = Self {
            field,
            text: text.to_owned(),
            notation,
            assumptions: settings.assumptions.to_owned(),
            follows_actions: !settings.ignores_actions,
            specification,
            lexer,
        };
        Ok(Built::new(source, warnings.collect()))
    }

    fn summary(&self) -> String {
        let rules = labels::count(self.specification.rules.len(), "rule");
        match self.specification.conditions.len() {
            1 => rules,
            count => format!("{rules}, {}", labels::count(count, "start condition")),
        }
    }

    /// What a scan needs of each rule.
    pub(crate) fn scan_rules(&self) -> Vec<Rule> {
        let mut rules = self.lexer.rules.clone();
        if !self.follows_actions {
            rules.iter_mut().for_each(|rule| rule.switches.clear());
        }
        rules
    }
}

impl Settings<'_> {
    fn apply(&self, specification: &mut Specification) -> Result<(), Failure> {
        if self.ignores_actions {
            specification.first_condition = 0;
        } else {
            let assumed = specification.assume(self.assumptions);
            assumed.map_err(|errors| Problem::all(keys::ASSUME, self.assumptions, &errors))?;
        }
        if let Some(wanted) = self.condition {
            const MOST_LISTED: usize = 40;
            let names: Vec<&str> = specification.conditions.iter().map(|it| &*it.name).collect();
            let listed = &names[..names.len().min(MOST_LISTED)];
            let unknown = || choice::unknown("this lexer", keys::CONDITION, wanted, listed);
            specification.first_condition =
                names.iter().position(|&name| name == wanted).ok_or_else(unknown)?;
        }
        Ok(())
    }
}

/// A lexer that feeds a parser.
pub(crate) struct Tokenizer {
    pub source: Source,
    pub table: Table,
}

impl Tokenizer {
    /// Builds the option `lexer` of a grammar's document, if it has one.
    pub(crate) fn of(document: &Document) -> Option<Result<Built<Self>, Failure>> {
        let text = document.option(keys::LEXER)?;
        let assumptions = document.option(keys::ASSUME).unwrap_or_default();
        Some(Self::new(text, &Settings { assumptions, ..Settings::default() }))
    }

    fn new(text: &str, settings: &Settings) -> Result<Built<Self>, Failure> {
        Source::new(keys::LEXER, text, settings)?.try_map(|source| {
            let Lexer { machine, rules, .. } = &source.lexer;
            let table = Table::for_lexer(machine, rules, Layout::DENSE_CLASSES)
                .map_err(|limit| Problem::new(keys::LEXER, limit))?;
            Ok(Self { source, table })
        })
    }
}
