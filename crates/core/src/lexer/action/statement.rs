//! The steps of an action, and those that one statement with no others inside it comes to.

use super::definitions::Definitions;
use super::effects::{Caveat, Doubt, Returns};
use super::guard::{Facts, Guard};
use super::primitive::{Primitive, exits, primitive};
use super::value::{self, LONGEST_VALUE, Variables, is_assignment};
use crate::lexer::c_tokens::{integer, is_capitals, is_name, separated, unwrapped};
use crate::table::{Switch, Trail};

/// Each guard may be tried on every match. Those after so many count as not known.
const MOST_GUARDS: usize = 1_000;

/// Every jump goes forwards, to the step with that index.
#[derive(Debug)]
pub(super) enum Step {
    /// Goes on if the guard holds. With no guard, it may go either way.
    Branch {
        guard: Option<Guard>,
        otherwise: usize,
    },
    Jump(usize),
    /// With the primitive that makes it.
    Switch(Switch, String),
    /// A `yyless` that leaves this much of the match.
    Keep(Trail),
    /// A switch to a computed condition, and the likeliest one.
    Computed(String, Option<Switch>),
    Caveat(Caveat),
    /// A call that may return or stop the program, and the token that it seems to be given.
    Suspect(Doubt, Option<Returns>),
    /// A statement that changes nothing for the scanner.
    Other,
    Return(Returns),
}

/// The steps so far, and what is known after them.
pub(super) struct Steps<'t, 'a> {
    pub list: Vec<Step>,
    pub facts: Facts<'t>,
    definitions: &'t Definitions<'t>,
    variables: Variables<'t, 'a>,
    guards: usize,
    /// The start condition that a variable most likely holds.
    likely_condition: Option<usize>,
    /// Whether this is under a `case` that is spelt as the subject of its `switch` is.
    pub is_in_likely_case: bool,
}

impl<'t, 'a> Steps<'t, 'a> {
    pub(super) fn new(
        tokens: &'t [&'a str],
        facts: Facts<'t>,
        definitions: &'t Definitions<'t>,
    ) -> Self {
        Self {
            list: Vec::new(),
            facts,
            definitions,
            variables: Variables::of(tokens),
            guards: 0,
            likely_condition: None,
            is_in_likely_case: false,
        }
    }

    /// Adds a step, and returns its index.
    pub(super) fn add(&mut self, step: Step) -> usize {
        self.list.push(step);
        self.list.len() - 1
    }

    /// Adds a jump that is taken unless the guard holds. [`Self::land`] says where to.
    pub(super) fn branch(&mut self, guard: Option<Guard>) -> usize {
        self.guards += 1;
        let step = match guard.as_ref().and_then(Guard::constant) {
            Some(true) => Step::Branch { guard, otherwise: 0 },
            Some(false) => Step::Jump(0),
            None => {
                Step::Branch { guard: guard.filter(|_| self.guards <= MOST_GUARDS), otherwise: 0 }
            }
        };
        self.add(step)
    }

    /// Makes the jump at `index` lead to the step that is added next.
    pub(super) fn land(&mut self, index: usize) {
        let next = self.list.len();
        match &mut self.list[index] {
            Step::Branch { guard: Some(guard), .. } if guard.constant() == Some(true) => {
                self.list[index] = Step::Jump(index + 1);
            }
            Step::Branch { otherwise: target, .. } | Step::Jump(target) => *target = next,
            _ => {}
        }
    }

    /// Adds a step that may or may not be taken.
    pub(super) fn add_perhaps(&mut self, step: Step) {
        let branch = self.branch(None);
        self.add(step);
        self.land(branch);
    }

    /// A statement that is an expression or a declaration.
    pub(super) fn simple(&mut self, tokens: &[&str]) {
        let steps_before = self.list.len();
        self.effects(tokens);
        if self.list.len() == steps_before && !tokens.is_empty() {
            let step = self.suspect(tokens).unwrap_or(Step::Other);
            self.add(step);
        }
        if let [.., "=", name] = tokens {
            let is_likelier = self.likely_condition.is_none() || self.is_in_likely_case;
            let condition = self.facts.conditions.get(name).copied().filter(|_| is_likelier);
            self.likely_condition = condition.or(self.likely_condition);
        }
        if may_change_text(tokens) {
            self.facts.knows_text = false;
        }
    }

    /// `return` and these tokens.
    pub(super) fn returning(&mut self, tokens: &[&str]) {
        self.effects(tokens);
        if tokens.len() > LONGEST_VALUE {
            self.add(Step::Return(Returns::Unknown));
            return;
        }
        let mut value = value::deciding_part(tokens);
        while let Some([condition, then, otherwise]) = conditional(value) {
            let branch = self.branch(Guard::read(condition, &self.facts));
            self.return_value(then);
            self.land(branch);
            value = unwrapped(otherwise);
        }
        self.return_value(value);
    }

    fn return_value(&mut self, tokens: &[&str]) {
        let mut token = value::token(tokens, &self.variables);
        if let Some(wrapped) = value::wrapped_token(tokens).filter(|_| token == Returns::Unknown) {
            self.add_perhaps(Step::Return(Returns::Unknown));
            token = wrapped;
        }
        self.add(Step::Return(token));
    }

    /// What working out an expression does to the scanner.
    pub(super) fn effects(&mut self, tokens: &[&str]) {
        let mut is_conditional = false;
        for (at, &token) in tokens.iter().enumerate() {
            is_conditional |= matches!(token, "?" | "&&" | "||");
            let Some(step) = self.effect(tokens, at) else { continue };
            // What follows may no longer see the match, or the condition that it was made in.
            self.facts.knows_condition = false;
            self.facts.knows_text &= matches!(step, Step::Switch(..) | Step::Computed(..));
            if is_conditional {
                self.add_perhaps(step);
            } else {
                self.add(step);
            }
            match token {
                "yyless" => self.list.extend(kept(&tokens[at + 1..]).map(Step::Keep)),
                "REJECT" => self.add_perhaps(Step::Return(Returns::Nothing)),
                _ => {}
            }
        }
    }

    fn effect(&self, tokens: &[&str], at: usize) -> Option<Step> {
        let token = tokens[at];
        let name = || token.to_owned();
        let switch = |make: fn(usize) -> Switch| match self.condition(&tokens[at + 1..]) {
            Some(condition) => Step::Switch(make(condition), name()),
            None => Step::Computed(name(), self.likely_condition.map(make)),
        };
        let is_member = matches!(tokens[..at], [.., "." | "->"]);
        let is_call = tokens.get(at + 1) == Some(&"(") && !is_member;
        Some(match primitive(tokens, at) {
            Some(Primitive::Begin) => switch(Switch::Begin),
            Some(Primitive::Push) => switch(Switch::Push),
            Some(Primitive::Pop) => Step::Switch(Switch::Pop, name()),
            Some(Primitive::Input) => Step::Caveat(Caveat::Uses(name())),
            None if is_call && token == "yyterminate" => Step::Return(Returns::End),
            None if is_call && exits(token) => Step::Return(Returns::Exit),
            None => {
                let cause = self.definitions.steers_with(token)?;
                Step::Caveat(Caveat::Calls(name(), cause.to_owned()))
            }
        })
    }

    /// The condition in `(X)`, `X;` or `(X, scanner)`.
    fn condition(&self, tokens: &[&str]) -> Option<usize> {
        let conditions = self.facts.conditions;
        let opened = tokens.iter().take_while(|&&token| token == "(").count();
        let ([name] | [name, ")" | ",", ..]) = tokens[opened..] else { return None };
        let number = name.parse().ok().filter(|&number| number < conditions.len());
        number.or(conditions.get(name).copied())
    }

    /// A call that reports an error, or that looks like a macro from another file.
    fn suspect(&self, tokens: &[&str]) -> Option<Step> {
        let ([name] | [name, "(", ..]) = *tokens else { return None };
        let function = self.definitions.functions.get(name);
        let lowercase = name.to_ascii_lowercase();
        let sounds_fatal = ["error", "fatal", "panic"].iter().any(|it| lowercase.contains(it));
        let body = function.iter().flat_map(|it| &it.body);
        if sounds_fatal || body.take(LONGEST_VALUE).any(|token| exits(token)) {
            return Some(Step::Suspect(Doubt::ReportsError(name.to_owned()), None));
        }
        let is_known = function.is_some() || HARMLESS.contains(&name);
        if is_known || !is_name(name) {
            return None;
        }
        let first_argument = tokens.get(2).filter(|_| matches!(tokens.get(3), Some(&(")" | ","))));
        if let Some(&condition) = first_argument.and_then(|it| self.facts.conditions.get(it)) {
            return Some(Step::Computed(name.to_owned(), Some(Switch::Begin(condition))));
        }
        let token = value::wrapped_token(tokens);
        let is_macro = is_capitals(name) || matches!(token, Some(Returns::Name(_)));
        let doubt = Doubt::Undefined(name.to_owned());
        is_macro.then_some(Step::Suspect(doubt, token))
    }
}

/// What flex and C define, and that only writes.
const HARMLESS: [&str; 7] = ["ECHO", "printf", "putchar", "putc", "fputc", "puts", "output"];

/// The three parts of `a ? b : c`.
fn conditional<'t, 'a>(tokens: &'t [&'a str]) -> Option<[&'t [&'a str]; 3]> {
    let condition = separated(tokens, "?")[0];
    let rest = tokens.get(condition.len() + 1..)?;
    let then = separated(rest, ":")[0];
    let otherwise = rest.get(then.len() + 1..)?;
    (separated(then, "?").len() == 1).then_some([condition, then, otherwise])
}

/// What `yyless` keeps, given `(2)` or `(yyleng - 1)`.
fn kept(arguments: &[&str]) -> Option<Trail> {
    let length = |token| usize::try_from(integer(token)?).ok();
    match *arguments {
        ["(", head, ")", ..] => length(head).map(Trail::FixedHead),
        ["(", "yyleng", "-", tail, ")", ..] => length(tail).map(Trail::FixedTail),
        _ => None,
    }
}

/// Whether a statement writes to `yytext` or `yyleng`, or hands the text to what could.
fn may_change_text(tokens: &[&str]) -> bool {
    let assigns = tokens.iter().any(|token| is_assignment(token));
    match tokens {
        ["yytext" | "yyleng", ..] | ["*" | "++" | "--", "yytext" | "yyleng", ..] => assigns,
        [function, "(", "yytext", ")" | ",", ..] => !HARMLESS.contains(function),
        _ => tokens.windows(2).any(|pair| pair == ["=", "yytext"]) && !tokens.contains(&"["),
    }
}
