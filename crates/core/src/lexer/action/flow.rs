//! C's statements as steps with forward jumps. A loop's body runs once or not at all.

use super::effects::Returns;
use super::guard::Guard;
use super::statement::{Step, Steps};
use crate::lexer::c_tokens::{bracketed_length, is_name, unwrapped};

/// A statement that waits for the one inside it to end. Each number is the index of a jump.
enum Open {
    Block,
    Then(usize),
    Else(usize),
    Loop,
    Do,
    Switch,
}

/// A loop or a `switch`.
#[derive(Default)]
struct Breakable<'t, 'a> {
    /// The jumps to its end.
    exits: Vec<usize>,
    /// What a `switch` looks at.
    subject: Option<&'t [&'a str]>,
    /// The jump that is taken while no `case` has fitted.
    to_next_case: Option<usize>,
    /// The branch of a `default`, while no `case` has followed it.
    default: Option<usize>,
}

struct Flow<'t, 'a> {
    rest: &'t [&'a str],
    steps: Steps<'t, 'a>,
    open: Vec<Open>,
    breakables: Vec<Breakable<'t, 'a>>,
    /// The indices of the loops among them.
    loops: Vec<usize>,
}

/// The last step is always a `Return`.
pub(super) fn steps<'t, 'a>(tokens: &'t [&'a str], steps: Steps<'t, 'a>) -> Vec<Step> {
    let mut flow =
        Flow { rest: tokens, steps, open: Vec::new(), breakables: Vec::new(), loops: Vec::new() };
    while !flow.rest.is_empty() {
        flow.statement();
    }
    while !flow.open.is_empty() {
        flow.close_block();
    }
    flow.steps.add(Step::Return(Returns::Nothing));
    flow.steps.list
}

impl<'t, 'a> Flow<'t, 'a> {
    fn take(&mut self, count: usize) -> &'t [&'a str] {
        let (taken, rest) = self.rest.split_at(count);
        self.rest = rest;
        taken
    }

    fn eat(&mut self, token: &str) -> bool {
        let is_next = self.rest.first() == Some(&token);
        self.take(usize::from(is_next));
        is_next
    }

    /// Takes `( … )`, and does what is in it.
    fn head(&mut self) -> &'t [&'a str] {
        let has_head = self.rest.first() == Some(&"(");
        let head = self.take(if has_head { bracketed_length(self.rest) } else { 0 });
        self.steps.effects(head);
        head
    }

    /// Takes tokens up to a `;`, or up to where another statement must begin.
    fn expression(&mut self) -> &'t [&'a str] {
        let mut length = 0;
        while let Some(&token) = self.rest.get(length) {
            let is_initialiser = token == "{" && length > 0 && self.rest[length - 1] == "=";
            if token == "(" || is_initialiser {
                length += bracketed_length(&self.rest[length..]);
            } else if matches!(token, ";" | "{" | "}" | "if" | "else" | "return") {
                break;
            } else {
                length += 1;
            }
        }
        let expression = self.take(length);
        self.eat(";");
        expression
    }

    /// Takes a whole simple statement, or the beginning or the end of a compound one.
    fn statement(&mut self) {
        let whole = self.rest;
        match self.take(1)[0] {
            "{" => self.open.push(Open::Block),
            "}" => self.close_block(),
            "if" | "catch" => {
                let guard = Guard::read(self.head(), &self.steps.facts);
                self.open.push(Open::Then(self.steps.branch(guard)));
            }
            "while" | "for" => {
                // A later round may see a text that an earlier one changed.
                self.steps.facts.knows_text = false;
                self.head();
                let exits = vec![self.steps.branch(None)];
                self.open_loop(Open::Loop, exits);
            }
            "do" => self.open_loop(Open::Do, Vec::new()),
            "switch" => {
                let subject = Some(self.head());
                let to_next_case = Some(self.steps.add(Step::Jump(0)));
                self.breakables.push(Breakable { subject, to_next_case, ..Breakable::default() });
                self.open.push(Open::Switch);
            }
            keyword @ ("case" | "default") => self.label(keyword == "default"),
            keyword @ ("break" | "continue" | "goto" | "return" | "throw") => self.jump(keyword),
            "else" | "try" => {}
            name if is_name(name) && self.eat(":") => {}
            _ => {
                self.rest = whole;
                let expression = self.expression();
                self.steps.simple(expression);
                self.end_statement();
            }
        }
    }

    fn open_loop(&mut self, kind: Open, exits: Vec<usize>) {
        self.loops.push(self.breakables.len());
        self.breakables.push(Breakable { exits, ..Breakable::default() });
        self.open.push(kind);
    }

    fn jump(&mut self, keyword: &str) {
        let expression = self.expression();
        let left = match keyword {
            "break" => self.breakables.len().checked_sub(1),
            "continue" => self.loops.last().copied(),
            _ => None,
        };
        match (keyword, left) {
            (_, Some(left)) => self.breakables[left].exits.push(self.steps.add(Step::Jump(0))),
            ("return", _) => self.steps.returning(expression),
            ("goto", _) => self.steps.add_perhaps(Step::Return(Returns::Unknown)),
            ("throw", _) => self.steps.list.push(Step::Return(Returns::Exit)),
            // An action stands in a `switch` in the scanner's own loop.
            _ => self.steps.list.push(Step::Return(Returns::Nothing)),
        }
        self.end_statement();
    }

    /// What follows `case` or `default`.
    fn label(&mut self, is_default: bool) {
        let colon = self.rest.iter().position(|&token| token == ":");
        let value = self.take(colon.unwrap_or(self.rest.len()));
        self.eat(":");
        let Some(switch) = self.breakables.last_mut() else { return };
        let Some(subject) = switch.subject else { return };
        let steps = &mut self.steps;
        steps.is_in_likely_case = unwrapped(subject) == value;
        let falls_through = steps.add(Step::Jump(0));
        if let Some(jump) = switch.to_next_case {
            steps.land(jump);
        }
        let guard = if is_default { None } else { Guard::case(subject, value, &steps.facts) };
        let branch = steps.branch(guard);
        steps.land(falls_through);
        switch.to_next_case = Some(branch);
        switch.default = is_default.then_some(branch);
    }

    /// At a `}`: ends the innermost block, and whatever in it lacks its statement.
    fn close_block(&mut self) {
        while let Some(open) = self.open.pop() {
            if matches!(open, Open::Block) {
                break;
            }
            self.close(open);
        }
        self.end_statement();
    }

    /// Ends each statement that waited for this one.
    fn end_statement(&mut self) {
        while let Some(open) = self.open.pop_if(|open| !matches!(open, Open::Block)) {
            match open {
                Open::Then(branch) if self.eat("else") => {
                    self.open.push(Open::Else(self.steps.add(Step::Jump(0))));
                    return self.steps.land(branch);
                }
                _ => self.close(open),
            }
        }
    }

    fn close(&mut self, open: Open) {
        if let Open::Then(jump) | Open::Else(jump) = open {
            return self.steps.land(jump);
        }
        let Some(mut closed) = self.breakables.pop() else { return };
        self.loops.pop_if(|index| *index == self.breakables.len());
        match closed.default {
            // A `default` that comes last is always taken once it is reached.
            Some(branch) => self.steps.list[branch] = Step::Jump(branch + 1),
            None => closed.exits.extend(closed.to_next_case),
        }
        for jump in closed.exits {
            self.steps.land(jump);
        }
        if matches!(open, Open::Do) && self.eat("while") {
            self.head();
            self.eat(";");
        }
    }
}

/// The steps that can come straight after the one at `index`.
pub(super) fn successors(steps: &[Step], index: usize) -> impl Iterator<Item = usize> {
    let both = match steps[index] {
        Step::Branch { otherwise, .. } => [Some(index + 1), Some(otherwise)],
        Step::Jump(target) => [Some(target), None],
        Step::Return(_) => [None, None],
        _ => [Some(index + 1), None],
    };
    both.into_iter().flatten()
}

/// For each step, whether some way leads to it.
pub(super) fn reachable(steps: &[Step]) -> Vec<bool> {
    let mut is_reached = vec![false; steps.len()];
    is_reached[0] = true;
    for index in 0..steps.len() {
        if is_reached[index] {
            successors(steps, index).for_each(|next| is_reached[next] = true);
        }
    }
    is_reached
}
