//! The whole walk from a source to its packed tables, with what each stage left behind.

use super::splits::Splits;
use crate::built::Built;
use crate::recipe::Recipe;
use crate::sources::regex::{QuestionAlphabet, Source, parse_options};
use crate::views::elimination::Elimination;
use crate::views::steps::Replayed;
use crate::views::tables::{Tables, chosen_layout, fallback_warning};
use crate::{Document, Failure, File, Host, Problem, choice, jflap, keys};
use basecheck_core::automaton::{self, Automaton};
use basecheck_core::dfa::{self, Determinised, Machine, Operation, StateId, SubsetStep};
use basecheck_core::emit::code::Language;
use basecheck_core::emit::scanner;
use basecheck_core::regex::Options;
use basecheck_core::{Limits, Silent};
use std::cell::OnceCell;

pub(super) struct Build {
    pub options: Options,
    pub source: Source,
    pub determinised: Determinised,
    /// The source's DFA after the document's operation, if it has one.
    pub product: Option<Machine>,
    /// The minimal DFA before its classes are merged.
    pub minimised: Machine,
    /// Where each state of [`Self::unminimised`] went.
    pub state_of: Vec<StateId>,
    pub tables: Tables,
    /// The second source of the operation.
    pub operand: Option<Source>,
    pub alphabet: QuestionAlphabet,
    /// The warning that the operation has no second source.
    pub omission: Option<Problem>,
    pub traces: Traces,
}

/// Each is recorded when its stage is first opened.
#[derive(Default)]
pub(super) struct Traces {
    pub subsets: Replayed<SubsetStep>,
    pub hopcroft: OnceCell<Splits>,
    pub elimination: OnceCell<Elimination>,
}

/// What the option `operation` makes of the source's DFA.
enum Construction {
    None,
    Complement,
    Product(Operation, Box<Source>),
}

impl Construction {
    fn read(recipe: &Recipe, options: &Options) -> Result<Built<Self>, Failure> {
        let operation = match recipe.option(keys::OPERATION).unwrap_or("compare") {
            "compare" => return Ok(Built::without_warnings(Self::None)),
            "complement" => return Ok(Built::without_warnings(Self::Complement)),
            "intersection" => Operation::Intersection,
            "difference" => Operation::Difference,
            "union" => Operation::Union,
            other => {
                let names = ["compare", "intersection", "union", "difference", "complement"];
                return Err(choice::unknown("a regex", keys::OPERATION, other, &names).into());
            }
        };
        let text = recipe.option(keys::OTHER).unwrap_or_default();
        let other = Source::read(keys::OTHER, text, options)?;
        Ok(other.map(|other| Self::Product(operation, Box::new(other))))
    }
}

impl Build {
    pub(super) fn new(recipe: &Recipe, host: &mut dyn Host) -> Result<Built<Self>, Failure> {
        let options = parse_options(recipe)?;
        let source = Source::of_recipe("source", recipe)?;
        let construction = Construction::read(recipe, &options)?;
        let both = source.zip(construction);
        let build =
            both.try_map(|(source, construction)| Self::of(source, construction, options, host))?;
        let has_no_other = recipe.option(keys::OTHER).is_none_or(|text| text.trim().is_empty());
        let build = build.map(|build| {
            let omission = (build.operand.is_some() && has_no_other).then(empty_operand);
            Self { omission, ..build }
        });
        Ok(build.with_warnings(|build| Vec::from_iter(build.guess_in_operation())))
    }

    /// The warning that the operation's result depends on a guessed alphabet.
    fn guess_in_operation(&self) -> Option<Problem> {
        self.product.as_ref()?;
        match self.operand {
            None => self.alphabet.is_guessed.then(|| self.alphabet.warning("the complement")),
            Some(_) => self.alphabet.bounds_sigma.then(|| self.alphabet.warning("the operation")),
        }
    }

    /// The source, and the operation's second one.
    pub(super) fn sources(&self) -> Vec<&Source> {
        [&self.source].into_iter().chain(&self.operand).collect()
    }

    fn of(
        source: Source,
        construction: Construction,
        options: Options,
        host: &mut dyn Host,
    ) -> Result<Self, Failure> {
        let limits = Limits::default();
        host.progress("Building the DFA", None);
        let determinised = dfa::determinise(&source.nfa, &limits, &mut Silent)?;
        let machine = &determinised.machine;
        let declared = options.alphabet.as_ref();
        let mut alphabet = QuestionAlphabet::of(&[&source], declared);
        let (product, operand) = match construction {
            Construction::None => (None, None),
            Construction::Complement => {
                (Some(dfa::complement(machine, &alphabet.symbols, &limits)?), None)
            }
            Construction::Product(operation, other) => {
                alphabet = QuestionAlphabet::of(&[&source, &other], declared);
                let product = dfa::combine(machine, operation, &other.minimal()?, &limits)?;
                (Some(dfa::restrict(&product, &alphabet.symbols, &limits)?), Some(*other))
            }
        };

        host.progress("Minimising", None);
        let unminimised = product.as_ref().unwrap_or(machine);
        let dfa::Minimised { dfa, state_of, .. } = dfa::minimise(&unminimised.dfa, &mut Silent);
        let minimised = Machine::new(dfa, unminimised.alphabet.clone());
        let mut tables = Tables::new(minimised.with_merged_classes(&mut Silent));
        tables.symbols = alphabet.symbols.clone();
        let traces = Traces::default();
        Ok(Self {
            options,
            source,
            determinised,
            product,
            minimised,
            state_of,
            tables,
            operand,
            alphabet,
            omission: None,
            traces,
        })
    }

    /// The DFA that was minimised.
    pub(super) fn unminimised(&self) -> &Machine {
        self.product.as_ref().unwrap_or(&self.determinised.machine)
    }

    /// State elimination, from the person's own automaton or else from the minimal DFA.
    pub(super) fn elimination(&self) -> &Elimination {
        self.traces.elimination.get_or_init(|| {
            let own = self.source.automaton().filter(|_| self.product.is_none()).cloned();
            let automaton = own.unwrap_or_else(|| Automaton::from_machine(self.tables.machine()));
            // The textbook syntax cannot say "any other symbol", so it lists those of the guess.
            let bound = self.alphabet.bounds_sigma.then(|| self.alphabet.symbols.clone());
            let bounded = Options::default().with_alphabet(bound);
            let bounded = automaton.clone().with_options(&bounded, &Limits::default());
            Elimination::new(bounded.unwrap_or(automaton), self.options.syntax)
        })
    }

    /// The result in another form, named as the page's downloads are.
    pub(super) fn write(
        &self,
        document: &Document,
        form: &str,
        main: bool,
    ) -> Result<File, Failure> {
        let minimal = || Automaton::from_machine(self.tables.machine());
        let mut warnings = Vec::from_iter(self.omission.clone());
        let (name, text) = match (form, Language::from_name(form)) {
            ("jff", _) => ("minimal.jff".to_owned(), jflap::write(&minimal())?),
            ("automaton", _) => ("minimal.fa".to_owned(), automaton::write(&minimal())),
            ("regex", _) => {
                if self.alphabet.bounds_sigma && self.product.is_none() {
                    warnings.push(self.alphabet.warning("this regex"));
                }
                let regex = self.elimination().regex.clone()?;
                ("pattern.regex".to_owned(), regex + "\n")
            }
            (_, Some(language @ (Language::C | Language::Rust))) => {
                let table = self.tables.table(chosen_layout(document)?)?;
                let code = scanner::for_regex(&table, &document.source, language, main);
                warnings.extend(fallback_warning(&table));
                warnings.extend(document.is_on(keys::WHOLE).then(matcher_searches));
                (format!("matcher.{}", language.extension()), code.unwrap_or_default())
            }
            _ => {
                let names = ["c", "rust", "jff", "automaton", "regex"];
                return Err(choice::unknown("a regex", "output", form, &names).into());
            }
        };
        Ok(File { warnings, ..File::new(name, text) })
    }
}

fn empty_operand() -> Problem {
    let message = "the second regex is empty, so the operation is with the empty string alone";
    Problem::new(keys::OTHER, message).warning()
}

fn matcher_searches() -> Problem {
    let message = "this matcher searches; the whole input matches if the first match covers it";
    Problem::new(keys::WHOLE, message).warning()
}
