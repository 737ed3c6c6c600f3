//! Alternatives with operators → plain rules and their helpers.

use super::alternative::{Alternative, Alternatives, Group, Piece, Repeat};
use crate::Span;
use crate::grammar::builder::{Class, GrammarBuilder};
use crate::grammar::context_free::{Rule, SymbolId};
use rustc_hash::FxHashMap;

/// What follows a group is copied into each of its choices. More symbols than this get a helper.
const LONGEST_COPIED: usize = 8;
/// The most characters of a nonterminal's name that its helpers repeat.
const LONGEST_STEM: usize = 60;

#[derive(Clone, Copy)]
enum Item {
    Symbol(SymbolId),
    /// By its position among the helpers of one alternative.
    Helper(usize),
}

/// A right side, from its last symbol to its first.
type Reversed = Vec<Item>;

struct Helper {
    suffix: &'static str,
    operator: Span,
    choices: Vec<Reversed>,
    /// How many pieces stand before its group, which orders the helpers.
    position: usize,
}

/// A group whose closing bracket has been passed, but not yet its opening one.
struct Frame<'a> {
    group: &'a Group,
    after_group: Reversed,
    /// The helper that a repetition goes back to.
    repetition: Option<usize>,
    /// From the last to the first.
    choices: Vec<Reversed>,
}

/// Rewrites one alternative from right to left, so that what follows a piece is known at it.
#[derive(Default)]
struct Rewriter {
    helpers: Vec<Helper>,
    /// How many pieces are still to the left.
    position: usize,
}

/// Adds the alternatives as rules. A nonterminal's helpers come straight after its own rules.
pub(in crate::grammar) fn add_rules(builder: &mut GrammarBuilder, alternatives: &Alternatives) {
    let mut names = Names::default();
    for definition in alternatives.list.chunk_by(|a, b| a.rule.lhs == b.rule.lhs) {
        let mut helper_rules = Vec::new();
        for alternative in definition {
            if builder.has_too_many_symbols() {
                return;
            }
            add_alternative(builder, alternative, &mut names, &mut helper_rules);
        }
        builder.rules.append(&mut helper_rules);
    }
}

fn add_alternative(
    builder: &mut GrammarBuilder,
    alternative: &Alternative,
    names: &mut Names,
    helper_rules: &mut Vec<Rule>,
) {
    let host = &alternative.rule;
    let mut rewriter = Rewriter::default();
    let own_side = rewriter.rewrite(&alternative.pieces);
    let helpers = rewriter.helpers;

    let mut order: Vec<usize> = (0..helpers.len()).rev().collect();
    order.sort_by_key(|&helper| helpers[helper].position);
    let mut symbols = vec![0; helpers.len()];
    for &helper in &order {
        symbols[helper] = names.new_symbol(builder, host, &helpers[helper]);
    }
    let spell = |reversed: &Reversed| {
        let symbol = |item: &Item| match *item {
            Item::Symbol(symbol) => symbol,
            Item::Helper(helper) => symbols[helper],
        };
        reversed.iter().rev().map(symbol).collect()
    };
    builder.rules.push(Rule { rhs: spell(&own_side), ..host.clone() });
    for helper in order {
        let Helper { operator, choices, .. } = &helpers[helper];
        for choice in choices {
            let (lhs, span) = (symbols[helper], operator.clone());
            helper_rules.push(Rule { lhs, rhs: spell(choice), span, ..host.clone() });
        }
    }
}

impl Rewriter {
    fn rewrite(&mut self, pieces: &[Piece]) -> Reversed {
        let mut frames: Vec<Frame> = Vec::new();
        let mut tail = Reversed::new();
        for (position, piece) in pieces.iter().enumerate().rev() {
            self.position = position;
            match piece {
                Piece::Symbol(symbol) => tail.push(Item::Symbol(*symbol)),
                Piece::Close(group) => {
                    let frame = self.enter(group, tail);
                    tail = frame.after_choice();
                    frames.push(frame);
                }
                Piece::Bar => {
                    let frame = frames.last_mut().expect("a bar stands in a group");
                    frame.choices.push(tail);
                    tail = frame.after_choice();
                }
                Piece::Open => {
                    let mut frame = frames.pop().expect("a reader closes every group");
                    frame.choices.push(tail);
                    tail = self.leave(frame);
                }
            }
        }
        tail
    }

    fn enter<'a>(&mut self, group: &'a Group, after_group: Reversed) -> Frame<'a> {
        let repeats = matches!(group.repeat, Repeat::Any | Repeat::AtLeastOnce);
        let after_group = if repeats { after_group } else { self.shorten(after_group, group) };
        let repetition = repeats.then(|| self.add_helper("rep", group, Vec::new()));
        Frame { group, after_group, repetition, choices: Vec::new() }
    }

    /// What stands for a group and all that follows it.
    fn leave(&mut self, frame: Frame) -> Reversed {
        let Frame { group, after_group, repetition, mut choices } = frame;
        choices.reverse();
        match (repetition, group.repeat) {
            (Some(repetition), Repeat::AtLeastOnce) => {
                let first_round = self.one_of(choices, group);
                let first_round = self.shorten(first_round, group);
                self.complete(repetition, vec![first_round.clone(), after_group]);
                first_round
            }
            (Some(repetition), _) => {
                choices.push(after_group);
                self.complete(repetition, choices);
                vec![Item::Helper(repetition)]
            }
            (None, Repeat::Optional) => {
                choices.push(after_group);
                vec![Item::Helper(self.add_helper("opt", group, choices))]
            }
            (None, _) => self.one_of(choices, group),
        }
    }

    fn one_of(&mut self, mut choices: Vec<Reversed>, group: &Group) -> Reversed {
        if !group.has_bar {
            return choices.remove(0);
        }
        vec![Item::Helper(self.add_helper("choice", group, choices))]
    }

    /// Makes a sequence short enough to be copied.
    fn shorten(&mut self, sequence: Reversed, group: &Group) -> Reversed {
        if sequence.len() <= LONGEST_COPIED {
            return sequence;
        }
        vec![Item::Helper(self.add_helper("rest", group, vec![sequence]))]
    }

    fn add_helper(&mut self, suffix: &'static str, group: &Group, choices: Vec<Reversed>) -> usize {
        let operator = group.operator.clone();
        self.helpers.push(Helper { suffix, operator, choices, position: self.position });
        self.helpers.len() - 1
    }

    fn complete(&mut self, helper: usize, choices: Vec<Reversed>) {
        self.helpers[helper].choices = choices;
        self.helpers[helper].position = self.position;
    }
}

impl Frame<'_> {
    fn after_choice(&self) -> Reversed {
        match self.repetition {
            Some(repetition) => vec![Item::Helper(repetition)],
            None => self.after_group.clone(),
        }
    }
}

/// How many helpers have each name, before its number.
#[derive(Default)]
struct Names(FxHashMap<String, usize>);

impl Names {
    /// `expr_rep`, then `expr_rep2`. The helper of `<expr>` is `<expr_rep>`.
    fn new_symbol(
        &mut self,
        builder: &mut GrammarBuilder,
        host: &Rule,
        helper: &Helper,
    ) -> SymbolId {
        let host_name = builder.name(host.lhs);
        let open_name = host_name.strip_suffix(['>', '⟩', '〉']).unwrap_or(host_name);
        let bracket = host_name[open_name.len()..].to_owned();
        let stem: String = open_name.chars().take(LONGEST_STEM).collect();
        let stem = format!("{stem}_{}", helper.suffix);
        let count = self.0.entry(stem.clone()).or_default();
        let name = loop {
            *count += 1;
            let number = if *count == 1 { String::new() } else { count.to_string() };
            let name = format!("{stem}{number}{bracket}");
            if !builder.by_name.contains_key(&name) {
                break name;
            }
        };
        let symbol = builder.symbol(&name, &helper.operator);
        let entry = builder.entry(symbol);
        entry.class = Class::Nonterminal;
        entry.symbol.is_helper = true;
        // Helpers of one alternative are then numbered in the order that they were made.
        entry.order = Some(host.span.start);
        symbol
    }
}
