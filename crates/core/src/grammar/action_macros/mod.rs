//! The macros by which a Bison action steers its parser, and whether an action is sure to run them.
//!
//! Actions are never run, so this only reads their C. `{ warn(); yyerrok; }` is sure to run
//! `yyerrok`, and `{ if (mild) yyerrok; }` is not.

use crate::lexer::c_tokens::{c_tokens, directive_tokens};
use rustc_hash::FxHashMap;

/// What an action can ask of the parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ActionMacro {
    /// `yyerrok`: recovery is over, so the next error is reported.
    ErrOk,
    /// `yyclearin`: the lookahead is dropped, if one has been read.
    ClearIn,
    /// `YYERROR`: recovery starts, as after a syntax error.
    Error,
    /// `YYABORT`: the parse fails.
    Abort,
    /// `YYACCEPT`: the parse succeeds.
    Accept,
}

impl ActionMacro {
    /// An image stores a macro as its position here.
    pub(crate) const ALL: [Self; 5] =
        [Self::ErrOk, Self::ClearIn, Self::Error, Self::Abort, Self::Accept];

    /// As an action spells it.
    pub fn name(self) -> &'static str {
        ["yyerrok", "yyclearin", "YYERROR", "YYABORT", "YYACCEPT"][self as usize]
    }

    /// Whether it jumps out of the action.
    pub(crate) fn leaves(self) -> bool {
        matches!(self, Self::Error | Self::Abort | Self::Accept)
    }
}

/// A macro in an action.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct MacroUse {
    pub which: ActionMacro,
    /// Whether it stands outside every condition and loop.
    pub is_sure: bool,
}

/// The names that come to one of the macros: Bison's own, and those that the file `#define`s.
#[derive(Default)]
pub(super) struct Macros<'a>(FxHashMap<&'a str, Vec<MacroUse>>);

impl<'a> Macros<'a> {
    /// Bison's own, unless the file mentions none of them, and so need not be searched.
    pub(super) fn for_file(source: &str) -> Self {
        let mentioned = ActionMacro::ALL.into_iter().filter(|it| source.contains(it.name()));
        Self(
            mentioned
                .map(|which| (which.name(), vec![MacroUse { which, is_sure: true }]))
                .collect(),
        )
    }

    /// Takes in the `#define`s of some code.
    pub(super) fn learn(&mut self, code: &'a str) {
        if self.0.is_empty() {
            return;
        }
        for line in c_tokens(code) {
            if let ["define", name, body @ ..] = &directive_tokens(line)[..] {
                let uses = self.among(body);
                if !uses.is_empty() {
                    self.0.entry(name).or_insert(uses);
                }
            }
        }
    }

    /// The macros of an action in order, each once, up to the first that is sure to leave it.
    pub(super) fn used_in(&self, action: &str) -> Vec<MacroUse> {
        if self.0.is_empty() { Vec::new() } else { self.among(&c_tokens(action)) }
    }

    fn among(&self, tokens: &[&str]) -> Vec<MacroUse> {
        let mut uses: Vec<MacroUse> = Vec::new();
        let mut place = Place::default();
        for token in tokens {
            place.pass(token);
            for inner in self.0.get(token).into_iter().flatten() {
                let is_sure = inner.is_sure && place.is_always_reached();
                match uses.iter_mut().find(|known| known.which == inner.which) {
                    Some(known) if known.is_sure || !is_sure => continue,
                    Some(_) => uses.retain(|known| known.which != inner.which),
                    None => {}
                }
                uses.push(MacroUse { which: inner.which, is_sure });
                if is_sure && inner.which.leaves() {
                    return uses;
                }
            }
        }
        uses
    }
}

/// How far a reading of some C has come.
#[derive(Default)]
struct Place {
    /// Of brackets and braces.
    depth: usize,
    /// The depth of the outermost statement or expression that may skip what comes now.
    condition: Option<usize>,
    /// Whether that is a loop or a `switch`, which keeps a `break` to itself.
    takes_breaks: bool,
    /// How many `#if`s are open.
    preprocessor_depth: usize,
    /// Whether a jump has been passed, which may skip everything after it.
    may_have_jumped: bool,
}

impl Place {
    fn is_always_reached(&self) -> bool {
        self.condition.is_none() && self.preprocessor_depth == 0 && !self.may_have_jumped
    }

    fn pass(&mut self, token: &str) {
        match token {
            "if" | "else" | "for" | "while" | "switch" | "catch" | "?" | "&&" | "||" => {
                if self.condition.is_none() {
                    self.condition = Some(self.depth);
                    self.takes_breaks = matches!(token, "for" | "while" | "switch");
                }
            }
            "goto" => self.may_have_jumped = true,
            "break" => self.may_have_jumped |= !self.takes_breaks,
            "(" | "{" => self.depth += 1,
            ")" | "}" => self.depth = self.depth.saturating_sub(1),
            _ => match directive_tokens(token).first() {
                Some(&("if" | "ifdef" | "ifndef")) => self.preprocessor_depth += 1,
                Some(&"endif") => {
                    self.preprocessor_depth = self.preprocessor_depth.saturating_sub(1)
                }
                _ => {}
            },
        }
        let ends_statement = matches!(token, ";" | "}");
        self.condition
            .take_if(|&mut own| self.depth < own || (self.depth == own && ends_statement));
    }
}

#[cfg(test)]
mod tests;
