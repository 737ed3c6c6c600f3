//! A parse that recovers from its errors, move by move.

mod history;
mod words;

pub(crate) use history::History;

use super::super::input::SyntaxError;
use super::super::parsed::Parsed;
use super::super::recovered::Recovered;
use super::{View, derivation, table};
use crate::screen::{Body, Cell, Look, Mark, Panel, Screen, Tape, TapeCell, TapeRow};
use crate::views::{labels, lines, steps};
use crate::{Failure, with_commas};
use basecheck_core::grammar::{END, Grammar, SymbolId};
use basecheck_core::lr::RecoveryStep;
use history::Move;

/// How many symbols of the stack, and of the input, are shown.
const SYMBOLS_ON_TAPE: usize = 40;
const SYMBOLS_IN_A_ROW: usize = 5;

/// The parse at one of its moves.
struct Shown<'a, 'request> {
    view: &'a View<'a, 'request>,
    grammar: &'a Grammar,
    parsed: &'a Parsed,
    recovered: &'a Recovered,
    history: &'a History,
    /// `None` for the finished parse.
    step: Option<usize>,
}

/// A parse whose recovery had something to do.
fn eventful(parsed: &Result<Parsed, Failure>) -> Option<(&Parsed, &Recovered)> {
    let parsed = parsed.as_ref().ok()?;
    Some((parsed, parsed.recovered.as_ref().filter(|it| it.is_eventful)?))
}

/// If not, the parse is an ordinary one, and is shown as such.
pub(crate) fn is_needed(parsed: &Result<Parsed, Failure>) -> bool {
    eventful(parsed).is_some()
}

/// Adds to what the screen says of the first error.
pub(crate) fn judge_input(parsed: &Result<Parsed, Failure>, screen: &mut Screen) {
    let Some((parsed, recovered)) = eventful(parsed) else { return };
    let verdict = screen.verdicts.iter_mut().find(|verdict| verdict.field == "input");
    if let Some((verdict, summary)) = verdict.zip(recovered.summary()) {
        verdict.text = parsed.qualify(&summary);
    }
    for SyntaxError { problem, .. } in recovered.errors.iter().skip(1) {
        let mark = Mark::new("input", problem.start..problem.end);
        screen.marks.push(Mark { look: Look::Bad, title: problem.message.clone(), ..mark });
        screen.rejections.push(problem.clone());
    }
}

pub(crate) fn show(
    view: &View,
    parsed: &Result<Parsed, Failure>,
    kept: &mut Option<History>,
    screen: &mut Screen,
) {
    let Some((parsed, recovered)) = eventful(parsed) else { return };
    let (document, grammar) = (view.context.document, &view.build.grammar);
    let history =
        &*kept.get_or_insert_with(|| History::new(view.build, &view.packing.packed, parsed));
    let step = steps::current(document, history.moves.len());
    let shown = Shown { view, grammar, parsed, recovered, history, step };
    let current = history.moves[step.unwrap_or(history.moves.len() - 1)];

    screen.panels.push(shown.tape(current));
    screen.panels.push(shown.moves().subject());
    screen.panels.extend(shown.tree().map(Panel::beside));
    screen.panels.push(shown.errors(current).folded());
    screen.panels.push(shown.action_table(current).folded().beside());
    if step.is_some() {
        let span = parsed.sentence.span_at(current.position);
        screen.marks.push(Mark { look: Look::Active, ..Mark::new("input", span) });
        if let Some(
            RecoveryStep::Reduce(rule, _)
            | RecoveryStep::Run(rule, _)
            | RecoveryStep::Guess(rule, _),
        ) = current.step
        {
            view.mark_rule(rule, screen);
        }
    }
    let sentence = match step {
        Some(step) => shown.sentence(step),
        None => format!(
            "The parser {}.",
            recovered.summary().as_deref().unwrap_or("accepted the input")
        ),
    };
    screen.transport = steps::transport(document, history.moves.len(), sentence);
}

impl Shown<'_, '_> {
    fn input_from(&self, position: usize) -> impl Iterator<Item = SymbolId> {
        self.parsed.sentence.terminals[position..].iter().copied().chain([END])
    }

    fn lookahead(&self, made: Move) -> SymbolId {
        self.input_from(made.position).next().unwrap_or(END)
    }

    fn state(&self, made: Move) -> u32 {
        self.history.nodes[made.top].state
    }

    /// The stack and the rest of the input side by side, as they are before the move.
    fn tape(&self, made: Move) -> Panel {
        let (lost, used) = match made.step {
            Some(RecoveryStep::Pop) => (1, 0),
            Some(RecoveryStep::Reduce(rule, _)) => (0, self.grammar.rule(rule).rhs.len()),
            _ => (0, 0),
        };
        let (mut symbols, mut states) = (Vec::new(), Vec::new());
        let mut stack = self.history.stack(made.top).map(|node| &self.history.nodes[node]);
        for (depth, node) in stack.by_ref().take(SYMBOLS_ON_TAPE).enumerate() {
            let symbol = Cell::new(self.grammar.name(node.symbol)).tone(node.state);
            symbols
                .push(symbol.look_if(depth < used, Look::Related).look_if(depth < lost, Look::Bad));
            states.push(Cell::state(node.state));
        }
        let is_cut = stack.next().is_some();
        symbols.push(Cell::new(if is_cut { "…" } else { "" }));
        states.push(if is_cut { Cell::new("…") } else { Cell::state(0) });
        symbols.reverse();
        states.reverse();

        let head = Some(symbols.len());
        let is_refused =
            matches!(made.step, Some(RecoveryStep::Error { .. } | RecoveryStep::Discard));
        let mut input = self.input_from(made.position).map(|it| Cell::new(self.grammar.name(it)));
        symbols.extend(
            input.next().map(|it| it.look(if is_refused { Look::Bad } else { Look::Active })),
        );
        symbols.extend(input.by_ref().take(SYMBOLS_ON_TAPE).map(|it| it.look(Look::Muted)));
        let is_part = is_cut | input.next().inspect(|_| symbols.push(Cell::new("…"))).is_some();
        let row = |label: &str, cells: Vec<Cell>| TapeRow {
            label: label.to_owned(),
            cells: cells.into_iter().map(TapeCell::from).collect(),
        };
        let rows = vec![row("symbols", symbols), row("states", states)];
        let part = if is_part { "the top of the stack and the next tokens" } else { "" }.to_owned();
        Panel::new(
            "stack",
            "Stack and input",
            Body::Tape(Tape { rows, head, part, ..Tape::default() }),
        )
    }

    /// Those that lie ahead of the move are quiet.
    fn errors(&self, made: Move) -> Panel {
        let line = |error: &SyntaxError| {
            let is_ahead = self.step.is_some() && error.position > made.position;
            let text = format!("At {}: {}", error.problem.place(), error.problem.message);
            if is_ahead { lines::aside(text) } else { lines::prose(text) }
        };
        let mut lines: Vec<_> = self.recovered.errors.iter().map(line).collect();
        lines.extend(self.recovered.unlisted().map(lines::aside));
        lines.extend(self.recovered.errors.is_empty().then(|| lines::aside("none")));
        Panel::notes("errors", "Errors", lines)
    }

    fn moves(&self) -> Panel {
        let moves = &self.history.moves;
        let most = if self.view.is_exported("moves") { SYMBOLS_ON_TAPE } else { SYMBOLS_IN_A_ROW };
        let cell = |row: usize, column: usize| {
            let made = moves[row];
            let cell = match column {
                0 => Cell::new(row + 1),
                1 => self.action(made),
                2 => Cell::new(self.stack_text(made, most)),
                _ => Cell::new(labels::joined(
                    self.input_from(made.position).map(|it| self.grammar.name(it)),
                    " ",
                    most,
                )),
            };
            cell.look_if(self.step.is_some_and(|step| row > step), Look::Muted)
                .look_if(self.step == Some(row), Look::Active)
        };
        let first_error =
            || moves.iter().position(|it| matches!(it.step, Some(RecoveryStep::Error { .. })));
        let headings = ["", "action", "stack", "input"];
        let panel = self.view.listing(
            ("moves", "Moves"),
            &headings,
            moves.len(),
            self.step.or_else(first_error),
            cell,
        );
        match self.history.total {
            total if total > moves.len() => panel.with_note(format!(
                "the first {} of {}",
                with_commas(moves.len()),
                with_commas(total)
            )),
            _ => panel,
        }
    }

    /// The symbols on top of the stack.
    fn stack_text(&self, made: Move, most: usize) -> String {
        let mut stack =
            self.history.stack(made.top).map(|it| self.grammar.name(self.history.nodes[it].symbol));
        let mut names: Vec<&str> = stack.by_ref().take(most).collect();
        names.extend(stack.next().map(|_| "…"));
        names.reverse();
        names.join(" ")
    }

    /// It has what was never popped. A node shows once its move is made.
    fn tree(&self) -> Option<Panel> {
        let (tree, made_by) = self.history.tree.as_ref()?;
        let look = |node: usize| match self.step {
            Some(step) if made_by[node] > step => Look::Hidden,
            _ if Some(tree.symbol(node)) == self.grammar.error_token() => Look::Bad,
            _ => Look::Plain,
        };
        let panel = derivation::panel("tree", "Parse tree", self.grammar, tree, &look);
        Some(panel.or_note("of what was kept"))
    }

    fn action_table(&self, made: Move) -> Panel {
        let seeks_error =
            matches!(made.step, Some(RecoveryStep::Pop | RecoveryStep::ShiftError(_)));
        let token =
            self.grammar.error_token().filter(|_| seeks_error).unwrap_or(self.lookahead(made));
        let state = self.state(made);
        let lit = table::Lit { state: Some(state), entry: Some((state, token)), related: None };
        let grid = table::grid(self.view, (Some(state), Some(token)), lit);
        Panel::new("table", "ACTION and GOTO", Body::Grid(grid))
    }
}
