//! An action or a goto, found by reading a layout's arrays as the parser does.

use super::super::build::Build;
use super::super::conflicts::action_text;
use super::short;
use crate::views::worked::{Question, Step, Worked};
use basecheck_core::grammar::SymbolId;
use basecheck_core::lr::{Action, Layout, Packed, RowOwner};
use basecheck_core::pack::ArrayId;

/// The key of the pair that ends a list.
const ANY_KEY: i64 = -1;

pub(super) fn work(build: &Build, packed: &Packed, question: Question) -> Worked {
    let (state, symbol) = (question.state as u32, question.symbol as SymbolId);
    let (grammar, table) = (&build.grammar, &build.table);
    let (name, is_goto) = (grammar.name(symbol), !grammar.is_terminal(symbol));
    let mut walk = Walk { build, packed, state, symbol, is_goto, steps: Vec::new() };
    let action = if is_goto && table.goto(state, symbol).is_none() { None } else { walk.action() };

    let action_hint = "Type it as the ACTION table does: s5, r2, acc or err.";
    let outcome = match action {
        None => Step::fact("answer", "none", "A parser never asks this. Type “none”.").remark(
            format!("No parse comes to state {state} with {name}, so the arrays keep no answer."),
        ),
        Some(Action::Shift(to)) if is_goto => Step::fact("goto", to, "Give the state's number.")
            .also_spelled(format!("g{to}"))
            .remark(format!("So the goto is state {to}.")),
        Some(action) => {
            let is_late = action != Action::Error && table.action(state, symbol) == Action::Error;
            let caveat = match is_late {
                true => " The full table has an error here, which is found before the next shift.",
                false => "",
            };
            Step::fact("action", short(action), action_hint)
                .also_spelled(in_a_word(action))
                .remark(format!("So the parser will {}.{caveat}", action_text(grammar, action)))
        }
    };
    Worked {
        heading: format!("State {state} on {name}"),
        steps: walk.steps,
        outcome: Some(outcome),
    }
}

fn in_a_word(action: Action) -> String {
    match action {
        Action::Error => "error".to_owned(),
        Action::Shift(state) => format!("shift {state}"),
        Action::Reduce(rule) => format!("reduce {rule}"),
        Action::Accept => "accept".to_owned(),
    }
}

struct Walk<'a> {
    build: &'a Build,
    packed: &'a Packed,
    state: u32,
    symbol: SymbolId,
    is_goto: bool,
    steps: Vec<Step>,
}

impl Walk<'_> {
    /// A goto is a shift. `None` for a state that the layout leaves out.
    fn action(&mut self) -> Option<Action> {
        match self.packed.layout() {
            Layout::Dense => self.in_dense(),
            Layout::Lists => self.in_lists(),
            Layout::Bison => self.in_bison(),
            _ => self.in_double_array(),
        }
    }

    fn rule_count(&self) -> i64 {
        self.build.grammar.rules().len() as i64
    }

    /// The row that holds the entry, if there is one.
    fn row(&self) -> Option<usize> {
        self.packed.rows().iter().position(|row| match &row.owner {
            RowOwner::Actions(states) => !self.is_goto && states.contains(&self.state),
            RowOwner::Gotos(states) => self.is_goto && states.contains(&self.state),
            owner => *owner == RowOwner::GotosOn(self.symbol),
        })
    }

    /// The step that reads a cell of the packed arrays, and its value, unless it lies outside them.
    fn cell(&self, array: ArrayId, index: i64) -> Option<(Step, i64)> {
        let index = usize::try_from(index).ok()?;
        let value = self.packed.image()[array].value(index)?;
        Some((Step::reading(array.name(), array, index, value), value))
    }

    /// Reads an array that has a cell for each state, or in a goto for each nonterminal.
    fn side(&mut self, array: ArrayId, index: i64, remark: &str) -> Option<i64> {
        let (_, value) = self.cell(array, index)?;
        let panel = if self.is_goto { "By symbol" } else { "By state" };
        let hint = format!("Find it in the panel “{panel}”.");
        let step = Step::fact(format!("{}[{index}]", array.name()), value, hint);
        self.steps.push(step.remark(remark).in_row(self.row()));
        Some(value)
    }

    fn number_symbol(&mut self) -> i64 {
        let (code, name) = (self.packed.code(self.symbol), self.build.grammar.name(self.symbol));
        let step = Step::fact("a", code, format!("Find {name} in the map Symbols."));
        self.steps.push(step.remark(format!("the number of {name}")));
        code.into()
    }

    fn number_nonterminal(&mut self, code: i64) -> i64 {
        let terminals = self.build.grammar.terminal_count() as i64;
        let working = format!("{code} − {terminals}");
        let step = Step::sum(format!("n = a − {terminals}"), working, code - terminals);
        self.steps.push(step.remark("among the nonterminals"));
        code - terminals
    }

    /// Gives `s`, and then the symbol's number among those of its kind.
    fn number_both(&mut self) -> (i64, i64) {
        let step = Step::fact("s", self.state, "Here s is the state's own number.");
        self.steps.push(step.remark("the state's number"));
        let code = self.number_symbol();
        (self.state.into(), if self.is_goto { self.number_nonterminal(code) } else { code })
    }

    /// Whether Check has `wanted` at an index, which may lie outside the arrays.
    fn check(&mut self, index: i64, letter: &str, wanted: i64) -> bool {
        let Some((step, _)) = self.cell(ArrayId::Check, index) else {
            let sum = self.steps.pop();
            self.steps.extend(sum.map(|sum| sum.remark("outside the arrays: a miss")));
            return false;
        };
        let step = step.compared_with(letter, wanted as usize);
        let is_hit = step.is_hit();
        self.steps.push(step);
        is_hit
    }

    /// The action that reduces by a rule's number, where 0 and the rule count have their own meanings.
    fn reduction(&self, rule: i64) -> Action {
        match rule {
            _ if rule == self.rule_count() => Action::Accept,
            _ if (1..self.rule_count()).contains(&rule) => Action::Reduce(rule as u32),
            _ => Action::Error,
        }
    }

    /// Reads a cell that is positive to shift and negative to reduce.
    fn signed(&mut self, array: ArrayId, index: i64) -> Option<Action> {
        let (step, value) = self.cell(array, index)?;
        let action = if value > 0 { Action::Shift(value as u32) } else { self.reduction(-value) };
        self.steps.push(step.found().remark(meaning(action)));
        Some(action)
    }

    fn in_dense(&mut self) -> Option<Action> {
        let grammar = &self.build.grammar;
        let (array, letter, width) = match self.is_goto {
            true => (ArrayId::Goto, 'n', grammar.nonterminals().len() as i64),
            false => (ArrayId::Action, 'a', grammar.terminal_count() as i64),
        };
        let (state, column) = self.number_both();
        let (index, working) = (state * width + column, format!("{state} × {width} + {column}"));
        let step = Step::sum(format!("i = s × {width} + {letter}"), working, index);
        self.steps.push(step.in_row(state as usize));
        self.signed(array, index)
    }

    fn in_lists(&mut self) -> Option<Action> {
        let (state, column) = self.number_both();
        let (array, list, letter, wanted) = match self.is_goto {
            true => (ArrayId::GotoList, column, "s", state),
            false => (ArrayId::ActionList, state, "a", column),
        };
        let start = self.side(array, list, "where its list starts")?;
        let keys = &self.packed.image()[ArrayId::Key];
        let ends_search = |key: i64| key == wanted || key == ANY_KEY;
        let index = (start..).find(|&it| keys.value(it as usize).is_none_or(ends_search))?;
        let rule = format!("the first cell from {start} whose key is {letter} or −1");
        self.steps.push(Step::fact("i", index, format!("Find {rule}.")).remark(rule));
        let (step, key) = self.cell(ArrayId::Key, index)?;
        let step = step.compared_with(letter, wanted as usize);
        self.steps.push(if key == ANY_KEY {
            step.remark("a miss: the list's default")
        } else {
            step
        });
        self.signed(ArrayId::Value, index)
    }

    fn in_bison(&mut self) -> Option<Action> {
        let (state, column) = self.number_both();
        let (bases, row, formula, letter, key) = match self.is_goto {
            true => (ArrayId::GotoBase, column, "i = goto_base[n] + s", "s", state),
            false => (ArrayId::Base, state, "i = base[s] + a", "a", column),
        };
        let base = self.side(bases, row, "where its row starts")?;
        self.steps.push(Step::sum(formula, format!("{base} + {key}"), base + key));
        if self.check(base + key, letter, key) {
            self.signed(ArrayId::Action, base + key)
        } else if self.is_goto {
            let target = self.side(ArrayId::DefaultGoto, column, "the most frequent goto")?;
            Some(Action::Shift(target as u32))
        } else {
            let remark = format!("a rule; 0 is an error, and {} accepts", self.rule_count());
            let rule = self.side(ArrayId::Default, state, &remark)?;
            Some(self.reduction(rule))
        }
    }

    fn in_double_array(&mut self) -> Option<Action> {
        let (state, own_cell) = (self.state, self.packed.unified_cell(self.state)? as i64);
        let hint = format!("Find the cell whose Kind is {state}, or look in the panel “By state”.");
        let step =
            Step::fact("x", own_cell, hint).remark(format!("the cell that is state {state}"));
        self.steps.push(step.in_row(self.row()));
        let code = self.number_symbol();
        let (holder, formula, remark) = match self.is_goto {
            true => (own_cell + 1, "t = base[x + 1] + 2a", "where its gotos start"),
            false => (own_cell, "t = base[x] + 2a", "where its actions start"),
        };
        let (step, base) = self.cell(ArrayId::Base, holder)?;
        self.steps.push(step.remark(remark));
        let index = base + 2 * code;
        self.steps.push(Step::sum(formula, format!("{base} + 2 × {code}"), index));
        if self.check(index, "a", code) {
            self.by_kind(index)
        } else if self.is_goto {
            let nonterminal = self.number_nonterminal(code);
            let step = Step::sum("x = 2n", format!("2 × {nonterminal}"), 2 * nonterminal);
            self.enter(step, 2 * nonterminal, "the default goto")
        } else {
            let (step, value) = self.cell(ArrayId::Check, own_cell + 1)?;
            let action = self.reduction(-value);
            self.steps.push(step.remark(match action {
                Action::Error => "the cell after x is not negative: no default".to_owned(),
                _ => format!("the cell after x has its default, negated: {}", short(action)),
            }));
            Some(action)
        }
    }

    /// In the double array, a cell's Base says what kind of cell it is.
    fn by_kind(&mut self, index: i64) -> Option<Action> {
        let (step, kind) = self.cell(ArrayId::Base, index)?;
        let (step, error) = (step.found(), self.rule_count() + 1);
        if kind >= 0 {
            return self.enter(step, index, "not negative, so cell t is the next state itself");
        }
        if -kind > error {
            self.steps.push(step.remark(format!("below −{error}, so it points at another cell")));
            let formula = format!("x = −base[t] − {error}");
            let step = Step::sum(formula, format!("{} − {error}", -kind), -kind - error);
            return self.enter(step, -kind - error, "that cell is the next state");
        }
        let action = self.reduction(-kind);
        self.steps.push(step.remark(if -kind == error { "an error" } else { meaning(action) }));
        Some(action)
    }

    /// Ends with a step that finds the cell of the next state.
    fn enter(&mut self, step: Step, cell: i64, remark: &str) -> Option<Action> {
        self.steps.push(step.remark(remark));
        self.packed.unified_state(cell as usize).map(Action::Shift)
    }
}

/// What the sign of a cell says.
fn meaning(action: Action) -> &'static str {
    match action {
        Action::Error => "zero: an error",
        Action::Shift(_) => "positive: a state",
        Action::Reduce(_) => "negative: a rule",
        Action::Accept => "one past the last rule, negated: accept",
    }
}
