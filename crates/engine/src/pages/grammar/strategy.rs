//! Which parser runs on the input, and the click that gives it a sentence.

use super::build::Build;
use crate::choice::choose;
use crate::{Document, Mend, Problem, keys};

/// The values of the option `parser`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Strategy {
    /// LR, with every conflict resolved.
    #[default]
    Lr,
    /// GLR, which follows every action of a conflict.
    General,
    /// LL(1), which predicts each rule from the next token.
    TopDown,
    /// LR, which follows `error` rules after a syntax error.
    Recover,
}

impl Strategy {
    /// Each with its name and its label.
    pub(super) const ALL: &[(Self, &str, &str)] = &[
        (Self::Lr, "lr", "LR"),
        (Self::General, "general", "GLR"),
        (Self::TopDown, "top-down", "LL(1)"),
        (Self::Recover, "recover", "Recover"),
    ];

    /// The one that the document names, or else the one that the grammar asks for.
    pub(super) fn of(document: &Document, build: &Build) -> Result<Self, Problem> {
        let Some(name) = document.option(keys::PARSER) else {
            return Ok(if build.grammar.asks_for_glr() { Self::General } else { Self::Lr });
        };
        choose("a grammar", keys::PARSER, name, Self::ALL.iter().map(|it| (it.1, it.0)))
    }

    pub(super) fn name(self) -> &'static str {
        Self::ALL.iter().find(|it| it.0 == self).map_or("", |it| it.1)
    }
}

/// What an error offers where the LR parser's resolved conflicts are at fault.
pub(super) fn by_glr() -> Mend {
    Mend::setting("Parse by GLR", keys::PARSER, Strategy::General.name())
}

const TRIAL: &str = "parse:";

/// The pick, for a cell or an [`Effect::Pick`](crate::screen::Effect::Pick), that parses these
/// names of terminals on `stage`. With no `strategy`, the person's own stays.
pub(super) fn trial(sentence: &str, stage: &str, strategy: Option<Strategy>) -> String {
    format!("{TRIAL}{stage}:{}:{sentence}", strategy.map_or("", Strategy::name))
}

impl Document {
    /// This document with the sentence that a pick offers, if it offers one.
    #[doc(hidden)]
    pub fn with_trial(&self, pick: &str) -> Option<Self> {
        let (stage, rest) = pick.strip_prefix(TRIAL)?.split_once(':')?;
        let (parser, sentence) = rest.split_once(':')?;
        let mut document = self.clone().with_input(sentence).with_stage(stage);
        if !parser.is_empty() {
            document = document.with_option(keys::PARSER, parser);
        }
        // The sentence is names of terminals, and no text for a lexer.
        document.options.remove(keys::LEXER);
        document.options.remove(keys::ASSUME);
        Some(document)
    }
}
