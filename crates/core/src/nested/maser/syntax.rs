//! The third automaton: Maser's syntax as a visibly pushdown automaton.
//!
//! As in the thesis, what a call pushes is the name of a state to come back to. What may follow an
//! `END` depends on how its block began, which is after the push, so the states for statements are
//! made once for each kind of body.

use super::lexer::{SYMBOLS, symbol};
use crate::Limits;
use crate::dfa::StateId;
use crate::nested::{Kind, Move, Parts, Spelling, State, Symbol, Vpa};
use std::collections::BTreeMap;

/// Outside any block; forms 2 and 5; forms 3 and 4; form 6; forms 7 to 9.
const BODIES: [&str; 5] = ["top", "plain", "if", "enum", "function"];

pub(super) fn automaton() -> Vpa {
    let mut syntax = Syntax::default();
    syntax.state("top.statement").accepting = true;
    BODIES.into_iter().for_each(|body| syntax.body(body));
    syntax.headers();
    syntax.arrays();
    syntax.brackets();
    syntax.finish()
}

#[derive(Default)]
struct Syntax {
    parts: Parts,
    /// By state, then by symbol and what is popped.
    moves: Vec<BTreeMap<(usize, Option<usize>), Move>>,
    /// For each state, those whose moves it has too, where it has none of its own.
    likes: Vec<Vec<usize>>,
    /// The states after an operand, to which a bracket can come back.
    operands: Vec<String>,
}

impl Syntax {
    fn body(&mut self, body: &str) {
        let at = |place: &str| format!("{body}.{place}");
        let statement = &at("statement");
        self.on(statement, ";", statement);
        self.on(statement, "PRINT", &at("value"));
        self.expression(&at("value"), &at("value-end"));
        self.like(&at("value-end"), statement);
        self.on(statement, "name", &at("name"));
        self.on(&at("name"), "=", &at("assign"));
        self.call(&at("assign"), "(", "array", &at("value-end"));
        self.like(&at("assign"), &at("value"));
        if body != "top" {
            self.on(statement, "EXIT", statement);
            self.on(&at("open"), "LOCAL", &at("local"));
            self.like(&at("open"), statement);
            self.names(&at("local"), &at("local-end"), statement);
        }

        self.call(statement, "BLOCK", "block", statement);
        for (inner, form) in [("plain", 2), ("if", 3), ("enum", 6)] {
            self.back(&format!("{inner}.statement"), "END", statement, &at(&format!("form{form}")));
        }
        self.on(&at("form3"), "LOOP", &at("form4"));
        self.on(&at("form2"), "LOOP", &at("form5"));
        self.on(&at("name"), "->", &at("arrow"));
        self.function(&at("arrow"), &at("form7"));
        // A name after END is the result, unless it turns out to begin a statement.
        self.on(&at("form7"), "name", &at("result"));
        self.like(&at("result"), &at("name"));
        self.like(&at("result"), statement);
        self.back("blocks.result", ")", &at("value-end"), &at("form8"));
        self.back("default.result", ")", &at("value-end"), &at("form9"));
        for form in 2..=9 {
            let state = &at(&format!("form{form}"));
            self.state(state).action = Some(format!("form {form}"));
            self.like(state, &at(if form == 5 { "value" } else { "statement" }));
        }
    }

    /// What can follow `BLOCK`. A name there may begin a statement, or be a condition or a parameter.
    fn headers(&mut self) {
        self.on("block", "ENUM", "items");
        self.on("block", "name", "block.name");
        self.like("block", "plain.open");
        self.like("block", "condition");
        self.like("block.name", "plain.name");
        self.like("block.name", "condition-end");
        for (header, body) in [("condition", "if.open"), ("items", "enum.open")] {
            self.expression(header, &format!("{header}-end"));
            self.like(&format!("{header}-end"), body);
        }

        self.on("function", "PARAMS", "params");
        self.like("function", "function.open");
        self.on("params", "name", "params.name");
        self.like("params", "function.open");
        self.like("params.name", "function.name");
        self.like("params.name", "param-end");
        self.names("param", "param-end", "function.open");
    }

    /// What can follow `name = (`: blocks (form 8), cases (form 9), or a list of values.
    fn arrays(&mut self) {
        self.expression("array.value", "array.value-end");
        self.like("array.value-end", "list-end");
        self.on("array.value-end", "->", "cases.arrow");
        for like in ["blocks", "array.value", "empty"] {
            self.like("array", like);
        }
        self.expression("cases.value", "cases.key");
        self.like("cases", "cases.value");
        self.on("cases.key", "->", "cases.arrow");

        // After its END, each block may name a result. Only the default must be the last.
        let parts = [("blocks", "blocks"), ("cases.arrow", "cases"), ("cases", "default")];
        for (before, part) in parts {
            let (closed, result) = (&format!("{part}.closed"), &format!("{part}.result"));
            self.function(before, closed);
            self.on(closed, "name", result);
            self.like(closed, result);
        }
        self.on("blocks.result", ",", "blocks");
        self.on("cases.result", ",", "cases");
        self.like("cases.result", "default.result");
    }

    /// The inside of `( … )` and of `[ … ]`.
    fn brackets(&mut self) {
        self.expression("list", "list-end");
        self.on("list-end", ",", "list");
        self.like("round", "list");
        self.like("round", "empty");
        self.expression("index", "index-end");
        for outside in std::mem::take(&mut self.operands) {
            for (inside, close) in [("list-end", ")"), ("empty", ")"), ("index-end", "]")] {
                self.back(inside, close, &outside, &outside);
            }
        }
    }

    /// Operands with operators between them. `wanting` is before an operand, and `having` after.
    fn expression(&mut self, wanting: &str, having: &str) {
        self.on(wanting, "name number string", having);
        self.on(wanting, "- ! LEN NUM", wanting);
        self.call(wanting, "(", "round", having);
        self.on(having, "operator -", wanting);
        self.call(having, "(", "round", having);
        self.call(having, "[", "index", having);
        self.operands.push(having.to_owned());
    }

    /// Names with commas between them, and then whatever `after` takes.
    fn names(&mut self, wanting: &str, having: &str, after: &str) {
        self.on(wanting, "name", having);
        self.on(having, ",", wanting);
        self.like(having, after);
    }

    /// `BLOCK [PARAMS …] … END` between two states.
    fn function(&mut self, before: &str, after: &str) {
        self.call(before, "BLOCK", "function", after);
        self.back("function.statement", "END", after, after);
    }

    fn on(&mut self, from: &str, symbols: &str, to: &str) {
        symbols.split(' ').for_each(|symbol| self.add(from, symbol, None, to));
    }

    fn call(&mut self, from: &str, symbol: &str, to: &str, pushed: &str) {
        self.add(from, symbol, Some(pushed), to);
    }

    fn back(&mut self, from: &str, symbol: &str, popped: &str, to: &str) {
        self.add(from, symbol, Some(popped), to);
    }

    fn like(&mut self, state: &str, other: &str) {
        let (state, other) = (self.number(state), self.number(other));
        self.likes[state].push(other);
    }

    fn add(&mut self, from: &str, name: &str, stack: Option<&str>, to: &str) {
        let (from, symbol, to) = (self.number(from), symbol(name), self.number(to) as StateId);
        let stack = stack.map(|name| {
            let names = &mut self.parts.stack_symbols;
            names.iter().position(|it| it == name).unwrap_or_else(|| {
                names.push(name.to_owned());
                names.len() - 1
            })
        });
        let popped = stack.filter(|_| SYMBOLS[symbol].1 == Kind::Return);
        self.moves[from]
            .insert((symbol, popped), Move { from: from as StateId, symbol, stack, to });
    }

    fn number(&mut self, name: &str) -> usize {
        self.parts.states.iter().position(|it| it.name == name).unwrap_or_else(|| {
            self.parts.states.push(State { name: name.to_owned(), ..State::default() });
            self.moves.push(BTreeMap::new());
            self.likes.push(Vec::new());
            self.parts.states.len() - 1
        })
    }

    fn state(&mut self, name: &str) -> &mut State {
        let number = self.number(name);
        &mut self.parts.states[number]
    }

    /// Gives each state the moves of those that it is like, and keeps the states that are reached.
    fn finish(self) -> Vpa {
        let Self { parts: all, moves, likes, .. } = self;
        let symbol = |&(name, kind): &(&str, Kind)| Symbol {
            spelling: Spelling::Word(name.to_owned()),
            kind,
        };
        let symbols = SYMBOLS.iter().map(symbol).collect();
        let mut parts = Parts { symbols, stack_symbols: all.stack_symbols, ..Parts::default() };
        let mut reached = vec![0];
        while let Some(&old) = reached.get(parts.states.len()) {
            let (from, mut state) = (parts.states.len() as StateId, all.states[old].clone());
            let (mut row, mut pending) = (BTreeMap::new(), vec![old]);
            while let Some(like) = pending.pop() {
                state.accepting |= all.states[like].accepting;
                for (key, taken) in &moves[like] {
                    row.entry(key).or_insert(*taken);
                }
                pending.extend(likes[like].iter().rev());
            }
            for taken in row.into_values() {
                let to =
                    reached.iter().position(|&it| it == taken.to as usize).unwrap_or_else(|| {
                        reached.push(taken.to as usize);
                        reached.len() - 1
                    });
                parts.moves.push(Move { from, to: to as StateId, ..taken });
            }
            parts.states.push(state);
        }
        Vpa::new(parts, &Limits::default()).expect("Maser's tables are within the limits")
    }
}
