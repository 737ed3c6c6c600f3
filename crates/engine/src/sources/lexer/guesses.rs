//! What is said where an action could only be guessed at, and how a person settles it.

use super::{Source, wording};
use crate::views::labels;
use crate::{Mend, Problem, keys};
use basecheck_core::Span;
use basecheck_core::lexer::{Caveat, Doubt, Returns, Site};
use serde::{Deserialize, Serialize};
use std::fmt::Display;

/// Each warning costs a reading of the source, to find its line.
pub(crate) const MOST_GUESSES: usize = 500;

/// A place in a lexer where basecheck had to guess at the token or the start condition.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Guess {
    /// The rule's number. An `<<EOF>>` rule and the code outside the rules have none.
    pub rule: Option<u32>,
    /// Where it stands in the lexer, from 1.
    pub line: usize,
    /// An assumption that would settle it, as `--assume` takes it.
    pub assume: String,
}

impl Guess {
    /// `rule 3 (line 12)`, or the first few of several. `None` if there is no guess.
    pub fn in_words(guesses: &[Self]) -> Option<String> {
        const MOST_NAMED: usize = 3;
        let name = |guess: &Self| match guess.rule {
            Some(rule) => format!("rule {rule} (line {})", guess.line),
            None => format!("the lexer's line {}", guess.line),
        };
        let mut names: Vec<String> = guesses.iter().take(MOST_NAMED).map(name).collect();
        if guesses.len() > MOST_NAMED {
            names.push(format!("{} more", guesses.len() - MOST_NAMED));
        }
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        (!names.is_empty()).then(|| labels::in_words(&names, "and"))
    }

    /// The end of a verdict: `, on a guess at rule 3 (line 12)`, or nothing.
    pub fn as_clause(guesses: &[Self]) -> String {
        Self::in_words(guesses).map(|it| format!(", on a guess at {it}")).unwrap_or_default()
    }
}

impl Source {
    /// `rule 3`, or what else a message calls a site.
    pub(crate) fn name_of(&self, site: Site) -> String {
        match site {
            Site::Rule(number) => format!("rule {number}"),
            Site::End(condition) => {
                format!("the `<<EOF>>` rule of {}", self.specification.conditions[condition].name)
            }
            _ => "the code outside the rules".to_owned(),
        }
    }

    fn span_of(&self, site: Site) -> Span {
        let specification = &self.specification;
        let span = match site {
            Site::Rule(number) => specification.rule(number).map(|rule| &rule.span),
            Site::End(condition) => specification.end_rule(condition).map(|rule| &rule.span),
            _ => Some(&specification.start.span),
        };
        span.cloned().unwrap_or_default()
    }

    /// A warning at a site, whose name begins the message.
    pub(crate) fn warning(&self, site: Site, predicate: impl Display) -> Problem {
        let message = format!("{} {predicate}", self.name_of(site));
        Problem::at(self.field, &self.text, self.span_of(site), message).warning()
    }

    /// The mend that assumes what a site likely does, if it returns `returns`.
    pub(crate) fn assuming(&self, site: Site, returns: &Returns) -> Mend {
        let line = self.specification.likely_assumption(site, returns);
        let label = match line.split_once(": ") {
            Some((_, ";")) | None => "Assume that this changes nothing".to_owned(),
            Some((_, action)) => format!("Assume {}", action.trim_end_matches(';')),
        };
        let all = format!("{}\n{line}", self.assumptions.trim_end());
        Mend::setting(label, keys::ASSUME, all.trim_start())
    }

    /// A guess at a site, and its warning, which offers to assume that it returns `likely`.
    pub(crate) fn guess(&self, site: Site, why: &str, likely: &Returns) -> (Guess, Problem) {
        let warning = self.warning(site, why).with_mend(self.assuming(site, likely));
        let rule = if let Site::Rule(number) = site { Some(number) } else { None };
        let assume = self.specification.likely_assumption(site, likely);
        (Guess { rule, line: warning.line, assume }, warning)
    }

    /// What a site's action does that the scan does not follow, as the rest of a sentence.
    pub(crate) fn caveat(&self, site: Site) -> Option<String> {
        let cause = wording::caveats(self.specification.action(site)?)?;
        let when = if site == Site::Start { "" } else { " after it" };
        Some(format!("{cause}, so the real scanner may differ{when}"))
    }

    /// Why it is a guess that a site's action returns `taken`, as the rest of a sentence.
    pub(crate) fn doubt(&self, site: Site, taken: &Returns) -> Option<String> {
        let action = self.specification.action(site)?;
        let doubt = action.doubt.as_ref()?;
        let others = action.possible_returns().filter(|&returns| returns != taken);
        let others = labels::joined(others.map(wording::returns), ", or ", 3);
        let taken = wording::returns(taken);
        Some(match doubt {
            Doubt::ReportsError(_) => format!("{doubt}, so it is a guess that the scan goes on"),
            _ if others.is_empty() => format!("{doubt}, so `{taken}` is a guess"),
            _ => format!("{doubt}, so `{taken}` is a guess; it may also {others}"),
        })
    }

    /// The token to offer as an assumption. A macro that is given a token likely returns it.
    pub(crate) fn likely_token<'a>(&'a self, site: Site, taken: &'a Returns) -> &'a Returns {
        let Some(action) = self.specification.action(site) else { return taken };
        let hides_token = matches!(action.doubt, Some(Doubt::Undefined(_))) || site == Site::Start;
        action.others.first().filter(|_| hides_token && *taken == Returns::Nothing).unwrap_or(taken)
    }

    /// Whether the code outside the rules switches or reads input. That it replaces a part of the
    /// scanner bears only on a scan, and not on the tables.
    pub(crate) fn start_steers(&self) -> bool {
        let caveats = &self.specification.start.action.caveats;
        caveats.iter().any(|caveat| !matches!(caveat, Caveat::Replaces(_)))
    }

    /// A warning on each action after which any scan may differ from the real scanner's.
    pub(crate) fn caveats(&self) -> Vec<Problem> {
        let rules = (1..=self.specification.rules.len() as u32).map(Site::Rule);
        let warning = |site| {
            let returns = &self.specification.action(site)?.returns;
            Some(self.guess(site, &self.caveat(site)?, returns).1)
        };
        let start = self.start_steers().then_some(Site::Start);
        start.into_iter().chain(rules).filter_map(warning).take(MOST_GUESSES).collect()
    }
}
