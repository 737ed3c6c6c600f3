//! Precedence declarations that would resolve a conflict. Each is checked by building the table again.

use crate::grammar::{self, Dialect, END, Grammar, Notation, RuleId, Sets, SymbolId, Warning};
use crate::lr::{Action, Automaton, Conflict, Method, StateId, Table};
use crate::{Limits, Silent, Span};
use rustc_hash::{FxHashMap, FxHashSet};

/// An edit that resolves a conflict, and leaves every other cell's action and every rule in use.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PrecedenceMend {
    /// What it adds, a line or a `%prec` each: `%left +`.
    pub declarations: Vec<String>,
    /// In order, each with the text that goes there.
    pub edits: Vec<(Span, String)>,
    /// Whether the shift then wins, and not the reduction.
    pub shifts: bool,
    /// How many cells no longer have a conflict.
    pub removed: usize,
}

/// One for the shift and one for the reduction, where there is one. `grammar` must be `source` read
/// as `dialect`, and `table` must be built from it by `method`. It builds up to four more tables.
pub fn precedence_mends(
    (source, dialect): (&str, Dialect),
    grammar: &Grammar,
    (table, method): (&Table, Method),
    conflict: &Conflict,
) -> Vec<PrecedenceMend> {
    let (true, &[rule]) = (conflict.shifts, &conflict.rules[..]) else { return Vec::new() };
    let Some(editor) = Editor::new(source, dialect, grammar) else { return Vec::new() };
    let checked = |mut mend: PrecedenceMend| {
        let (new_grammar, new_table) = rebuild(&edited(source, &mend.edits), dialect, method)?;
        if unused_rules(&new_grammar, &new_table) > unused_rules(grammar, table) {
            return None;
        }
        let (old, new) = ((grammar, table), (&new_grammar, &new_table));
        mend.removed = conflicts_removed(old, new, conflict, mend.shifts)?;
        Some(mend)
    };
    let first_that_holds = |shifts| {
        let by_own_token = editor.by_own_token(rule, conflict.token, shifts).and_then(checked);
        by_own_token.or_else(|| checked(editor.by_new_name(rule, conflict.token, shifts)?))
    };
    [true, false].into_iter().filter_map(first_that_holds).collect()
}

/// Writes declarations into one source.
struct Editor<'a> {
    source: &'a str,
    grammar: &'a Grammar,
    /// The directive that gives a level and no more.
    level: &'static str,
    /// Where a line binds less tightly than all the others, and where more.
    lowest: usize,
    highest: usize,
}

/// A name in a declaration, and whether it has a precedence already.
type Operand<'a> = (&'a str, bool);

impl<'a> Editor<'a> {
    fn new(source: &'a str, dialect: Dialect, grammar: &'a Grammar) -> Option<Self> {
        const DIRECTIVES: [&str; 4] = ["%left", "%right", "%nonassoc", "%precedence"];
        let level = match dialect {
            Dialect::Plain | Dialect::Ebnf | Dialect::Bison => "%precedence",
            Dialect::Menhir | Dialect::Jison | Dialect::Grmtools => "%nonassoc",
            Dialect::Cup | Dialect::Antlr | Dialect::Ply => return None,
        };
        let mut lowest = None;
        let mut highest = 0;
        let mut start = 0;
        for line in source.split_inclusive('\n') {
            let text = line.trim_start();
            if grammar.notation() == Notation::Bison && text.starts_with("%%") {
                highest = start;
                break;
            }
            if DIRECTIVES.iter().any(|directive| text.starts_with(directive)) {
                lowest.get_or_insert(start);
                highest = start + line.len();
            }
            start += line.len();
        }
        Some(Self { source, grammar, level, lowest: lowest.unwrap_or(highest), highest })
    }

    fn operand(&self, token: SymbolId) -> Option<Operand<'a>> {
        let symbol = &self.grammar.symbols()[token as usize];
        (token != END).then_some((&symbol.name, symbol.precedence.is_some()))
    }

    /// By the token that the rule takes its precedence from.
    fn by_own_token(&self, rule: RuleId, token: SymbolId, shifts: bool) -> Option<PrecedenceMend> {
        let own = self.grammar.rule(rule).precedence_of?;
        if own != token {
            return self.ordering(self.operand(own)?, self.operand(token)?, shifts);
        }
        let (name, false) = self.operand(token)? else { return None };
        let directive = if shifts { "%right" } else { "%left" };
        Some(self.adding(self.highest, vec![format!("{directive} {name}")], shifts))
    }

    /// By a `%prec` with a name that only this rule has.
    fn by_new_name(&self, rule: RuleId, token: SymbolId, shifts: bool) -> Option<PrecedenceMend> {
        let definition = self.grammar.rule(rule);
        let stem =
            self.grammar.name(definition.lhs).replace(|it: char| !it.is_ascii_alphanumeric(), "_");
        let name = format!("PREC_{}_{rule}", stem.to_uppercase());
        let mut mend = self.ordering((&name, false), self.operand(token)?, shifts)?;
        let end = definition.span.end;
        mend.declarations.push(format!("%prec {name}"));
        mend.edits.push((end..end, format!(" %prec {name}")));
        mend.edits.sort_by_key(|(span, _)| span.start);
        Some(mend)
    }

    /// The shift wins if the token binds tighter than the rule.
    fn ordering(&self, rule: Operand, token: Operand, shifts: bool) -> Option<PrecedenceMend> {
        let (looser, tighter) = if shifts { (rule, token) } else { (token, rule) };
        let (place, names) = match (looser, tighter) {
            ((looser, false), (tighter, false)) => (self.highest, vec![looser, tighter]),
            ((looser, false), (_, true)) => (self.lowest, vec![looser]),
            ((_, true), (tighter, false)) => (self.highest, vec![tighter]),
            ((_, true), (_, true)) => return None,
        };
        let lines = names.iter().map(|name| format!("{} {name}", self.level)).collect();
        Some(self.adding(place, lines, shifts))
    }

    fn adding(&self, place: usize, declarations: Vec<String>, shifts: bool) -> PrecedenceMend {
        let line_end = if self.source.contains("\r\n") { "\r\n" } else { "\n" };
        let mut text = declarations.join(line_end) + line_end;
        if place > 0 && !self.source[..place].ends_with('\n') {
            text.insert_str(0, line_end);
        }
        PrecedenceMend { declarations, edits: vec![(place..place, text)], shifts, removed: 0 }
    }
}

fn edited(source: &str, edits: &[(Span, String)]) -> String {
    let mut text = source.to_owned();
    edits.iter().rev().for_each(|(span, new)| text.replace_range(span.clone(), new));
    text
}

fn rebuild(source: &str, dialect: Dialect, method: Method) -> Option<(Grammar, Table)> {
    let limits = Limits::default();
    let grammar = grammar::read_as(source, dialect).ok()?.grammar;
    let sets = Sets::new(&grammar, &limits, &mut Silent).ok()?;
    let automaton = Automaton::new(&grammar, &sets, method, &limits, &mut Silent).ok()?;
    let table = Table::new(&grammar, &automaton, None, &limits).ok()?;
    Some((grammar, table))
}

fn unused_rules(grammar: &Grammar, table: &Table) -> usize {
    table.warnings(grammar).iter().filter(|it| matches!(it.kind, Warning::NeverReduced(_))).count()
}

/// Walks both tables in step, as a declaration may renumber symbols and states. Gives nothing if
/// `conflict` is not resolved as wanted, or if any other cell has another action.
fn conflicts_removed(
    (old_grammar, old): (&Grammar, &Table),
    (new_grammar, new): (&Grammar, &Table),
    conflict: &Conflict,
    shifts: bool,
) -> Option<usize> {
    let renumbered = new_numbers(old_grammar, new_grammar)?;
    let mut resolved = FxHashSet::default();
    let mut paired = FxHashSet::from_iter([(0, 0)]);
    let mut pending: Vec<(StateId, StateId)> = vec![(0, 0)];
    while let Some((old_state, new_state)) = pending.pop() {
        let mut targets = Vec::new();
        for token in old_grammar.terminals() {
            let new_token = renumbered[token as usize];
            let is_the_cell = (old_state, token) == (conflict.state, conflict.token);
            let wanted = match is_the_cell && !shifts {
                true => Action::Reduce(conflict.rules[0]),
                false => old.action(old_state, token),
            };
            match (wanted, new.action(new_state, new_token)) {
                (Action::Shift(old_to), Action::Shift(new_to)) => targets.push((old_to, new_to)),
                (wanted, action) if wanted == action => {}
                _ => return None,
            }
            match (old.conflict(old_state, token), new.conflict(new_state, new_token)) {
                (Some(_), None) => _ = resolved.insert((old_state, token)),
                (None, Some(_)) => return None,
                (Some(_), Some(_)) if is_the_cell => return None,
                _ => {}
            }
        }
        for &(symbol, old_to) in &old.rows[old_state as usize].gotos {
            targets.push((old_to, new.goto(new_state, renumbered[symbol as usize])?));
        }
        pending.extend(targets.into_iter().filter(|&pair| paired.insert(pair)));
    }
    resolved.contains(&(conflict.state, conflict.token)).then_some(resolved.len())
}

/// By old symbol, unless the edit has changed a rule.
fn new_numbers(old: &Grammar, new: &Grammar) -> Option<Vec<SymbolId>> {
    let key = |grammar: &Grammar, id| (grammar.is_terminal(id), grammar.name(id).to_owned());
    let numbers: FxHashMap<_, _> =
        (0..new.nonterminals().end).map(|id| (key(new, id), id)).collect();
    let symbols = (0..old.nonterminals().end).map(|id| numbers.get(&key(old, id)).copied());
    let renumbered: Vec<SymbolId> = symbols.collect::<Option<_>>()?;
    let is_kept = |(old, new): (&grammar::Rule, &grammar::Rule)| {
        renumbered[old.lhs as usize] == new.lhs
            && old.rhs.iter().map(|&it| renumbered[it as usize]).eq(new.rhs.iter().copied())
    };
    let are_kept =
        old.rules().len() == new.rules().len() && old.rules().iter().zip(new.rules()).all(is_kept);
    are_kept.then_some(renumbered)
}
