//! What a person says that actions do, in place of what the file's code seems to say.
//!
//! ```text
//! 12: return IDENTIFIER;
//! start: BEGIN(HEADER);
//! <COMMENT><<EOF>>: return UNCLOSED;
//! ```

use super::action::{Action, Assumed, Caveat, Definitions, Reader, Returns};
use super::c_tokens::c_tokens;
use super::specification::{EndRule, Site, Specification};
use crate::table::{Switch, Trail};
use crate::{Diagnostic, LimitExceeded, Span};
use rustc_hash::FxHashMap;
use std::fmt;

const MOST_BYTES: usize = 65_536;
const START: &str = "start";
const END_OF_FILE: &str = "<<EOF>>";

/// Why a line is no assumption.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AssumptionError {
    /// It does not begin with a rule and a colon.
    NoSite,
    /// There is no such rule among this many.
    NoSuchRule(usize),
    /// It names a start condition that the file does not declare.
    UnknownCondition,
    /// The action does more than can be followed.
    NotPlain,
    /// It has a `yyless` where there is no match, or one with trailing context.
    CannotCut,
    /// There is too much text.
    Limit(LimitExceeded),
}

impl fmt::Display for AssumptionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoSite => f.write_str(
                "expected a rule's number, a colon and an action, as in `12: return NAME;`",
            ),
            Self::NoSuchRule(0) => f.write_str("the lexer has no rules"),
            Self::NoSuchRule(count) => write!(
                f,
                "the rules are numbered from 1 to {count}; give a rule's number, not its line"
            ),
            Self::UnknownCondition => f.write_str("the lexer has no such start condition"),
            Self::NotPlain => f.write_str(
                "expected a plain action, such as `return NAME;`, `BEGIN(NAME);`, \
                 `yy_push_state(NAME);`, `yy_pop_state();`, `yyless(1);`, or `;` to skip",
            ),
            Self::CannotCut => {
                f.write_str("`yyless` is followed only in a rule with no trailing context")
            }
            Self::Limit(limit) => limit.fmt(f),
        }
    }
}

impl Specification {
    /// Replaces actions by those of `text`, which has `N: ACTION` on each line. Of two lines for
    /// one rule, the later counts. The spans of errors are in `text`.
    pub fn assume(&mut self, text: &str) -> Result<(), Vec<Diagnostic<AssumptionError>>> {
        LimitExceeded::check(text.len(), MOST_BYTES, "bytes of assumptions")
            .map_err(|limit| vec![Diagnostic::new(AssumptionError::Limit(limit), 0..0)])?;
        let names = self.conditions.iter().map(|condition| condition.name.as_str());
        let conditions: FxHashMap<&str, usize> = names.zip(0..).collect();
        let mut assumptions = Vec::new();
        let mut errors = Vec::new();
        let mut line_start = 0;
        for line in text.split_inclusive('\n') {
            let span = trimmed(text, line_start..line_start + line.len());
            line_start += line.len();
            if span.is_empty() {
                continue;
            }
            match self.assumption(text, span, &conditions) {
                Ok(assumption) => assumptions.push(assumption),
                Err(error) => errors.push(error),
            }
        }
        if !errors.is_empty() {
            return Err(errors);
        }
        for (site, action) in assumptions {
            self.replace_action(site, action);
        }
        Ok(())
    }

    /// The line that assumes what a site's action most likely does, if it returns `returns`.
    pub fn likely_assumption(&self, site: Site, returns: &Returns) -> String {
        let name = |condition: usize| &self.conditions[condition].name;
        let mut statements = Vec::new();
        if let Some(action) = self.action(site) {
            match action.keeps {
                _ if !self.can_be_cut(site) => {}
                Trail::FixedHead(length) => statements.push(format!("yyless({length});")),
                Trail::FixedTail(length) => statements.push(format!("yyless(yyleng - {length});")),
                _ => {}
            }
            let switches = action.switches.iter().chain(&action.possible_switch);
            statements.extend(switches.map(|switch| match *switch {
                Switch::Begin(next) => format!("BEGIN({});", name(next)),
                Switch::Push(next) => format!("yy_push_state({});", name(next)),
                Switch::Pop => "yy_pop_state();".to_owned(),
            }));
        }
        statements.push(match returns {
            Returns::Nothing if statements.is_empty() => ";".to_owned(),
            Returns::Nothing => String::new(),
            Returns::Name(token) => format!("return {token};"),
            Returns::FirstByte => "return yytext[0];".to_owned(),
            Returns::Unknown => "return ?;".to_owned(),
            Returns::End => "yyterminate();".to_owned(),
            Returns::Exit => "exit(1);".to_owned(),
        });
        let label = match site {
            Site::Start => START.to_owned(),
            Site::Rule(number) => number.to_string(),
            Site::End(condition) => format!("<{}>{END_OF_FILE}", name(condition)),
        };
        format!("{label}: {}", statements.join(" ").trim_end())
    }

    fn assumption(
        &self,
        text: &str,
        line: Span,
        conditions: &FxHashMap<&str, usize>,
    ) -> Result<(Site, Action), Diagnostic<AssumptionError>> {
        let Some(colon) = text[line.clone()].find(':').map(|at| line.start + at) else {
            return Err(Diagnostic::new(AssumptionError::NoSite, line));
        };
        let label = trimmed(text, line.start..colon);
        let site = self.site(&text[label.clone()], conditions).map_err(|error| {
            let place = if label.is_empty() { line.clone() } else { label.clone() };
            self.with_rule_on_line(Diagnostic::new(error, place), text)
        })?;
        let span = trimmed(text, colon + 1..line.end);
        let mut action = plain_action(&as_c(&text[span.clone()]), site, conditions)
            .map_err(|error| Diagnostic::new(error, span.clone()))?;
        if action.keeps != Trail::None && !self.can_be_cut(site) {
            return Err(Diagnostic::new(AssumptionError::CannotCut, span));
        }
        action.assumed = Some(Assumed { text: text[span.clone()].to_owned(), span });
        Ok((site, action))
    }

    fn can_be_cut(&self, site: Site) -> bool {
        let Site::Rule(number) = site else { return false };
        self.rule(number).is_some_and(|rule| rule.pattern.tail.is_none())
    }

    fn site(
        &self,
        label: &str,
        conditions: &FxHashMap<&str, usize>,
    ) -> Result<Site, AssumptionError> {
        if let Some(prefix) = label.strip_suffix(END_OF_FILE) {
            let name = if prefix.is_empty() { "INITIAL" } else { prefix.trim_matches(['<', '>']) };
            let condition = conditions.get(name).ok_or(AssumptionError::UnknownCondition)?;
            return Ok(Site::End(*condition));
        }
        match label.parse() {
            Ok(number) if self.rule(number).is_some() => Ok(Site::Rule(number)),
            Ok(_) => Err(AssumptionError::NoSuchRule(self.rules.len())),
            Err(_) if label == START => Ok(Site::Start),
            Err(_) => Err(AssumptionError::NoSite),
        }
    }

    /// A number that is no rule's may be the line of one.
    fn with_rule_on_line(
        &self,
        error: Diagnostic<AssumptionError>,
        text: &str,
    ) -> Diagnostic<AssumptionError> {
        let line = text[error.span.clone()].parse::<usize>().ok();
        let index = line.and_then(|line| self.rules.binary_search_by_key(&line, |it| it.line).ok());
        let Some(number) = index.map(|index| (index + 1).to_string()) else { return error };
        let span = error.span.clone();
        error.with_mend(format!("Write {number}, the rule on that line"), [(span, number)])
    }

    fn replace_action(&mut self, site: Site, action: Action) {
        match site {
            Site::Start => {
                self.first_condition = action.last_begin().unwrap_or(0);
                self.start.on_entry = None;
                self.start.action = action;
            }
            Site::Rule(number) => self.rules[number as usize - 1].action = action,
            Site::End(condition) => {
                let (span, line) =
                    self.end_rule(condition).map_or((0..0, 1), |it| (it.span.clone(), it.line));
                for rule in &mut self.end_rules {
                    rule.conditions.retain(|&other| other != condition);
                }
                let conditions = vec![condition];
                self.end_rules.push(EndRule { span, line, conditions, action, code: None });
            }
        }
    }
}

fn plain_action(
    code: &str,
    site: Site,
    conditions: &FxHashMap<&str, usize>,
) -> Result<Action, AssumptionError> {
    let mut reader = Reader::new(conditions, Definitions::default());
    let mut action = reader.read_plain(code).ok_or(AssumptionError::NotPlain)?;
    let is_branch = |token: &&str| matches!(*token, "if" | "switch" | "for" | "while");
    // The table cuts every match of the rule in the same way.
    if action.keeps != Trail::None && !c_tokens(code).iter().any(is_branch) {
        action.caveats.retain(|caveat| *caveat != Caveat::Uses("yyless".to_owned()));
    }
    let is_computed = action.possible_returns().any(|returns| *returns == Returns::Unknown);
    let stacks_at_start =
        site == Site::Start && action.switches.iter().any(|it| !matches!(it, Switch::Begin(_)));
    match action.caveats.first() {
        Some(Caveat::Computed(_)) => Err(AssumptionError::UnknownCondition),
        Some(_) => Err(AssumptionError::NotPlain),
        None if action.doubt.is_some() || stacks_at_start => Err(AssumptionError::NotPlain),
        None if is_computed && !code.contains("return ?") => Err(AssumptionError::NotPlain),
        None => Ok(action),
    }
}

/// An action may also be written as the list of rules shows it: `push COMMENT, return OPEN`.
fn as_c(action: &str) -> String {
    let statement = |part: &str| match part.split_whitespace().collect::<Vec<_>>()[..] {
        ["skip"] => Some(String::new()),
        ["begin", name] => Some(format!("BEGIN({name});")),
        ["push", name] => Some(format!("yy_push_state({name});")),
        ["pop"] => Some("yy_pop_state();".to_owned()),
        ["end"] => Some("yyterminate();".to_owned()),
        ["exit"] => Some("exit(1);".to_owned()),
        ["return", "a", "computed", "token"] => Some("return ?;".to_owned()),
        ["return", ..] => Some(format!("{part};")),
        _ => None,
    };
    let parts = action.trim_end_matches(';').split(", ");
    parts.map(statement).collect::<Option<String>>().unwrap_or_else(|| action.to_owned())
}

/// Without white space or a byte order mark at either end.
fn trimmed(text: &str, span: Span) -> Span {
    let is_blank = |it: char| it.is_whitespace() || it == '\u{FEFF}';
    let start = span.end - text[span.clone()].trim_start_matches(is_blank).len();
    start..start + text[span].trim_matches(is_blank).len()
}
