//! A plausible input, made by walking the automaton.

use super::automaton::Lexer;
use super::witness::readable_classes;
use crate::dfa::{Accept, DEAD, StateId};
use crate::table::Switch;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

const LINE_LENGTH: usize = 36;

/// The shortest readable ways from one start to each rule.
#[derive(Default)]
struct Routes {
    /// For each state reached, the state and the class before it.
    before: FxHashMap<StateId, (StateId, usize)>,
    /// For each rule that can win, the nearest state in which it does.
    goals: Vec<StateId>,
    /// The goals on whose way there is a loop: names, numbers and strings, which text is full of.
    open_goals: Vec<StateId>,
}

struct Walker<'a> {
    lexer: &'a Lexer,
    /// The classes that have printable bytes, each with those that read best.
    classes: Vec<(usize, Vec<u8>)>,
    random: u64,
    text: String,
}

impl Lexer {
    /// About `bytes` of ASCII in which the rules take turns. It is the same every time.
    pub fn sample_input(&self, bytes: usize) -> String {
        let choices = |(class, best): (usize, u8)| {
            let alike = |byte: &u8| match best {
                b'a'..=b'z' => byte.is_ascii_lowercase(),
                b'A'..=b'Z' => byte.is_ascii_uppercase(),
                b'0'..=b'9' => byte.is_ascii_digit(),
                _ => *byte == best,
            };
            let members = self.machine.alphabet.members(class);
            let printable = (b' '..=b'~').chain(*b"\n\t").filter(|&it| members.contains(it.into()));
            Some((class, printable.filter(alike).collect::<Vec<_>>())).filter(|it| !it.1.is_empty())
        };
        let classes = readable_classes(&self.machine).into_iter().filter_map(choices).collect();
        let mut walker = Walker { lexer: self, classes, random: 1, text: String::new() };
        walker.write(bytes);
        walker.text
    }
}

impl Walker<'_> {
    fn write(&mut self, bytes: usize) {
        // Each start costs a search of the automaton.
        const MOST_STARTS: usize = 64;
        let mut routes: FxHashMap<StateId, Routes> = FxHashMap::default();
        let mut condition = self.lexer.rules[0].first_condition;
        let (mut stack, mut line_start) = (Vec::new(), 0);
        while self.text.len() < bytes && routes.len() < MOST_STARTS {
            let start = self.start(condition);
            let routes = routes.entry(start).or_insert_with(|| self.routes(start));
            let common = !routes.open_goals.is_empty() && self.below(5) < 2;
            let goals = if common { &routes.open_goals } else { &routes.goals };
            if goals.is_empty() {
                break;
            }
            let goal = goals[self.below(goals.len())];
            let rule = self.token(routes, start, goal);
            for &switch in &self.lexer.rules[rule as usize].switches {
                condition = switch.apply(condition, &mut stack);
            }
            // A comment to the end of the line would swallow the tokens after it.
            let takes = |byte: u8| self.lexer.machine.next(goal, byte.into()) != DEAD;
            let line_is_full =
                self.text.len() - line_start > LINE_LENGTH || takes(b' ') && !takes(b'\n');
            if line_is_full && self.separate(condition, b'\n') || self.text.ends_with('\n') {
                line_start = self.text.len();
            } else if !self.text.ends_with(' ') {
                self.separate(condition, b' ');
            }
        }
        if self.text.is_empty() {
            self.text.push_str("Some text for the default rule.");
        }
        if !self.text.ends_with('\n') {
            self.separate(condition, b'\n');
        }
    }

    fn start(&self, condition: usize) -> StateId {
        self.lexer.start(condition, self.text.is_empty() || self.text.ends_with('\n'))
    }

    /// Writes a blank if a plain rule takes it here.
    fn separate(&mut self, condition: usize, blank: u8) -> bool {
        let machine = &self.lexer.machine;
        let rule = machine.dfa.accept(machine.next(self.start(condition), blank.into()));
        let is_taken = rule != 0 && self.lexer.rules[rule as usize].is_plain();
        if is_taken {
            self.text.push(blank.into());
        }
        is_taken
    }

    /// Writes the way to `goal`, lingering in its loops, and returns the rule that it is for.
    fn token(&mut self, routes: &Routes, start: StateId, goal: StateId) -> Accept {
        let mut path = vec![routes.before[&goal]];
        while let Some(&(state, _)) = path.last().filter(|step| step.0 != start) {
            path.push(routes.before[&state]);
        }
        for (from, class) in path.into_iter().rev() {
            self.write_byte(class);
            let state = self.lexer.machine.dfa.next(from, self.classes[class].0);
            let loops = self.loops(state);
            for _ in 0..if loops.is_empty() { 0 } else { self.below(6) } {
                let class = loops[self.below(loops.len())];
                self.write_byte(class);
            }
        }
        self.lexer.machine.dfa.accept(goal)
    }

    /// The positions in `classes` on which a state stays: lowercase letters, else digits.
    fn loops(&self, state: StateId) -> Vec<usize> {
        let stays = |kind: fn(&u8) -> bool| {
            let classes = self.classes.iter().enumerate().filter(|(_, it)| kind(&it.1[0]));
            let staying =
                classes.filter(|(_, it)| self.lexer.machine.dfa.next(state, it.0) == state);
            Some(staying.map(|(position, _)| position).collect::<Vec<_>>())
                .filter(|it| !it.is_empty())
        };
        stays(u8::is_ascii_lowercase)
            .or_else(|| stays(u8::is_ascii_alphanumeric))
            .unwrap_or_default()
    }

    fn write_byte(&mut self, class: usize) {
        let choice = self.below(self.classes[class].1.len());
        self.text.push(self.classes[class].1[choice].into());
    }

    fn routes(&self, start: StateId) -> Routes {
        let dfa = &self.lexer.machine.dfa;
        let mut routes = Routes::default();
        let mut nearest = BTreeMap::new();
        let mut pending = vec![(start, false)];
        let mut at = 0;
        while let Some(&(state, looped)) = pending.get(at) {
            for (position, &(class, _)) in self.classes.iter().enumerate() {
                let to = dfa.next(state, class);
                if to != DEAD && !routes.before.contains_key(&to) {
                    routes.before.insert(to, (state, position));
                    let looped = looped || !self.loops(to).is_empty();
                    pending.push((to, looped));
                    let best = nearest.entry(dfa.accept(to)).or_insert((to, looped, 0_usize));
                    best.2 += 1;
                    if looped && !best.1 {
                        (best.0, best.1) = (to, looped);
                    }
                }
            }
            at += 1;
        }
        for (rule, (goal, looped, states)) in nearest {
            if rule != 0 && self.has_way_back(rule) {
                routes.goals.push(goal);
                // The rule for names also wins on the way to each keyword, and is the commonest.
                let weight = if looped { states.isqrt() } else { 0 };
                routes.open_goals.extend(std::iter::repeat_n(goal, weight));
            }
        }
        routes
    }

    /// Whether a rule stays in its condition, or enters one that a short token leaves.
    fn has_way_back(&self, rule: Accept) -> bool {
        let (Some(&Switch::Begin(to @ 1..)) | Some(&Switch::Push(to @ 1..))) =
            self.lexer.rules[rule as usize].switches.last()
        else {
            return true;
        };
        let dfa = &self.lexer.machine.dfa;
        let mut states = vec![self.lexer.start(to, false)];
        (0..3).any(|_| {
            let moves = states.iter().flat_map(|&it| self.classes.iter().map(move |on| (it, on.0)));
            states = moves.map(|(state, class)| dfa.next(state, class)).collect();
            states.sort_unstable();
            states.dedup();
            states.iter().any(|&it| !self.lexer.rules[dfa.accept(it) as usize].switches.is_empty())
        })
    }

    /// A random number, by Knuth's linear congruence.
    fn below(&mut self, bound: usize) -> usize {
        self.random = self.random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.random >> 33) as usize % bound
    }
}
