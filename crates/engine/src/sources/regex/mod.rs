//! A regex, a written automaton or a JFLAP file, as an NFA.

mod alphabet;
mod declared;
mod hints;
mod notation;

pub(crate) use alphabet::QuestionAlphabet;
pub(crate) use notation::{Notation, no_accepting_state, read_pattern_only};

use super::repertoire::{PlacedSet, is_beyond_ascii};
use crate::built::Built;
use crate::choice::choose;
use crate::recipe::Recipe;
use crate::{Failure, Problem, keys, text};
use basecheck_core::alphabet::Universe;
use basecheck_core::automaton::Automaton;
use basecheck_core::dfa::Machine;
use basecheck_core::nfa::{Nfa, thompson};
use basecheck_core::regex::{Ast, NodeKind, Options, Syntax};
use basecheck_core::{LimitExceeded, Limits, Silent};
use declared::read_alphabet;

pub(crate) struct Source {
    pub written: Written,
    pub nfa: Nfa,
    /// The one that was chosen when it was read.
    pub syntax: Syntax,
    field: &'static str,
}

pub(crate) enum Written {
    Pattern(Ast),
    Automaton(Automaton),
}

/// How patterns are to be read.
pub(crate) fn parse_options(recipe: &Recipe) -> Result<Options, Failure> {
    let syntaxes = [("standard", Syntax::Standard), ("textbook", Syntax::Textbook)];
    let syntax = choose(
        "a regex",
        keys::SYNTAX,
        recipe.option(keys::SYNTAX).unwrap_or("standard"),
        syntaxes,
    )?;
    let alphabet = recipe.option(keys::ALPHABET).map(read_alphabet).transpose()?;
    Ok(Options::new(syntax)
        .ignoring_case(recipe.is_on(keys::IGNORE_CASE))
        .with_alphabet(alphabet.flatten()))
}

impl Source {
    /// Reads a recipe's source, whose problems are put in `field`.
    pub(crate) fn of_recipe(field: &'static str, recipe: &Recipe) -> Result<Built<Self>, Failure> {
        let notation = recipe.option(keys::READ_AS).map(Notation::named).transpose()?;
        Self::read_as(field, &recipe.source, notation, &parse_options(recipe)?)
    }

    /// Reads the text of `field`, telling a pattern from an automaton by its content.
    pub(crate) fn read(
        field: &'static str,
        text: &str,
        options: &Options,
    ) -> Result<Built<Self>, Failure> {
        Self::read_as(field, text::without_final_line_breaks(text), None, options)
    }

    fn read_as(
        field: &'static str,
        text: &str,
        notation: Option<Notation>,
        options: &Options,
    ) -> Result<Built<Self>, Failure> {
        text::check_size(field, text.len())?;
        let notation = notation.unwrap_or_else(|| Notation::of(text));
        notation.read(field, text, options)?.try_map(|written| {
            let limits = Limits::default();
            let nfa = match &written {
                Written::Pattern(ast) => thompson(ast, Universe::Characters, &limits, &mut Silent),
                Written::Automaton(automaton) => automaton.to_nfa(&limits),
            };
            let nfa = nfa.map_err(|limit| Problem::new(field, limit))?;
            Ok(Self { written, nfa, syntax: options.syntax, field })
        })
    }

    /// The sets that an encoding may lack. Those of an automaton have no place.
    pub(crate) fn sets_beyond_ascii(&self) -> Vec<PlacedSet> {
        match &self.written {
            Written::Pattern(ast) => sets_beyond_ascii(ast),
            Written::Automaton(_) => {
                let sets = self.nfa.sets().iter().filter(|set| is_beyond_ascii(set));
                sets.map(|set| (0..0, set.clone())).collect()
            }
        }
    }

    pub(crate) fn minimal(&self) -> Result<Machine, Failure> {
        Machine::minimal(&self.nfa, &Limits::default()).map_err(|limit| self.refusal(limit))
    }

    pub(crate) fn refusal(&self, limit: LimitExceeded) -> Failure {
        Problem::new(self.field, limit).into()
    }

    pub(crate) fn automaton(&self) -> Option<&Automaton> {
        match &self.written {
            Written::Automaton(automaton) => Some(automaton),
            Written::Pattern(_) => None,
        }
    }
}

/// The sets of a pattern that an encoding may lack.
pub(crate) fn sets_beyond_ascii(ast: &Ast) -> Vec<PlacedSet> {
    let sets = ast.nodes().iter().filter_map(|node| match &node.kind {
        NodeKind::Set(set) if is_beyond_ascii(set) => Some((node.span.clone(), set.clone())),
        _ => None,
    });
    sets.collect()
}
