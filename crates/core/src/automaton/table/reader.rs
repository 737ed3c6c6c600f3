//! Reads the rows under one choice of delimiter and header.

use super::cells::{Cell, Delimiter};
use super::moves;
use super::names::{self, Column, Marks};
use crate::alphabet::SymbolSet;
use crate::automaton::text::{check_size, range_budget};
use crate::automaton::{Automaton, ErrorKind, WarningKind};
use crate::dfa::StateId;
use crate::limits::Budget;
use crate::{Diagnostic, LimitExceeded, Limits, Span};
use rustc_hash::FxHashMap;

/// These head the column of states, though each could be a symbol.
const SHORT_CORNERS: [&str; 7] = ["δ", "Δ", "∂", "Q", "q", "\\", "/"];
/// A wrong choice of header gives an error in every cell, and is given up early.
const MOST_ERRORS: usize = 200;

/// States that a line beside the table marks.
pub(super) struct Declaration {
    pub marks: Marks,
    pub states: Cell,
}

pub(super) struct Row {
    pub marks: Marks,
    pub name: Cell,
    /// Marks may have columns of their own before it.
    name_column: usize,
    pub cells: Vec<Cell>,
}

/// What came of one choice.
#[derive(Default)]
pub(super) struct Attempt {
    pub automaton: Automaton,
    pub errors: Vec<Diagnostic<ErrorKind>>,
    pub warnings: Vec<Diagnostic<WarningKind>>,
    /// Whether most of the states in its cells have a row.
    pub names_its_rows: bool,
    pub has_start_mark: bool,
    /// As `p a q` may, where `p` could be a state.
    pub header_may_be_move: bool,
    /// By the members of each name, with commas between them.
    numbers: FxHashMap<String, StateId>,
    known_targets: usize,
    unknown_targets: usize,
    source_length: usize,
}

impl Attempt {
    pub(super) fn new(
        source: &str,
        delimiter: Delimiter,
        header: &[Cell],
        lines: &[Span],
        declarations: &[Declaration],
        limits: &Limits,
    ) -> Self {
        let mut attempt = Self { source_length: source.len(), ..Self::default() };
        let rows = || lines.iter().filter_map(|line| Row::new(source, delimiter, line.clone()));
        if moves::is_header(header) {
            attempt.read_moves(&mut rows(), limits);
        } else {
            attempt.read_grid(delimiter, header, rows(), limits);
        }
        for Declaration { marks, states } in declarations {
            for state in attempt.targets(states) {
                attempt.mark(state, *marks);
            }
        }
        attempt.check_marks();
        attempt
    }

    pub(super) fn has_given_up(&self) -> bool {
        self.errors.len() > MOST_ERRORS
    }

    /// The rows are gone through twice, so that no more than one is ever held.
    fn read_grid(
        &mut self,
        delimiter: Delimiter,
        header: &[Cell],
        rows: impl Iterator<Item = Row> + Clone,
        limits: &Limits,
    ) {
        let mut name_column = 0;
        let mut widest = 0;
        for row in rows.clone() {
            name_column = name_column.max(row.name_column);
            widest = widest.max(row.cells.len());
            let earlier_states = self.numbers.len();
            self.state_named(&row.name, row.marks);
            if self.numbers.len() == earlier_states {
                self.error(ErrorKind::SecondRow(row.name.text), &row.name.span);
            }
            if self.has_given_up() {
                return;
            }
        }
        let headings = headings(header, delimiter, name_column, widest);
        self.header_may_be_move = headings.len() < header.len() && !is_corner(&header[0].text);
        let columns = self.columns(headings);
        let mut ranges = range_budget(limits);
        for row in rows {
            // With only space between cells, nothing shows which one is left out.
            let is_short =
                delimiter == Delimiter::Space && (1..columns.len()).contains(&row.cells.len());
            let is_long = row.cells.iter().skip(columns.len()).any(|cell| !cell.text.is_empty());
            if is_short || is_long {
                self.error(ErrorKind::RowWidth(columns.len()), &row.name.span);
            } else if let Err(limit) = self.add_moves(&row, &columns, limits, &mut ranges) {
                self.error(ErrorKind::Limit(limit), &row.name.span);
                break;
            }
            if self.has_given_up() {
                break;
            }
        }
        self.names_its_rows = self.known_targets > self.unknown_targets;
    }

    /// Finds or adds a state, and marks it.
    pub(super) fn state_named(&mut self, name: &Cell, marks: Marks) -> StateId {
        let key = names::members(&name.text).join(",");
        let known = self.numbers.get(&key).copied();
        let state =
            known.unwrap_or_else(|| self.automaton.add_state(&name.text, name.span.clone()));
        self.numbers.insert(key, state);
        self.has_start_mark |= marks.start;
        self.mark(state, marks);
        state
    }

    fn mark(&mut self, state: StateId, marks: Marks) {
        if marks.start {
            self.automaton.set_start(state);
        }
        if marks.accepting {
            self.automaton.set_accepting(state);
        }
    }

    /// The meaning of each heading. Their symbols are the alphabet.
    fn columns(&mut self, headings: &[Cell]) -> Vec<Column> {
        let mut columns = Vec::new();
        let mut ranges = Vec::new();
        for heading in headings {
            let column = Column::of(&heading.text);
            match &column {
                Some(Column::Moves(Some(symbols))) => ranges.extend(symbols.ranges()),
                Some(_) => {}
                None => self.error(ErrorKind::LongSymbol(heading.text.clone()), &heading.span),
            }
            columns.push(column.unwrap_or(Column::Notes));
        }
        let alphabet = SymbolSet::from_ranges(ranges);
        let has_epsilon = columns.iter().any(|column| matches!(column, Column::Moves(None)));
        let has_letters_up_to_e = alphabet.contains('d'.into()) || alphabet.contains('.'.into());
        let stand_in = headings.iter().find(|it| matches!(it.text.as_str(), "e" | "E" | "$" | "^"));
        if let Some(Cell { text, span }) = stand_in.filter(|_| !has_epsilon && !has_letters_up_to_e)
        {
            let warning = Diagnostic::new(WarningKind::LikeEpsilon(text.clone()), span.clone());
            self.warnings.push(warning.with_mend("Write ε", [(span.clone(), "ε".to_owned())]));
        }
        self.automaton.alphabet = Some(alphabet).filter(|all| !all.is_empty());
        columns
    }

    fn add_moves(
        &mut self,
        row: &Row,
        columns: &[Column],
        limits: &Limits,
        ranges: &mut Budget,
    ) -> Result<(), LimitExceeded> {
        let from = self.state_named(&row.name, row.marks);
        for (cell, column) in row.cells.iter().zip(columns) {
            match column {
                Column::Moves(symbols) => {
                    for to in self.targets(cell) {
                        ranges.spend(symbols.as_ref().map_or(0, |set| set.ranges().len()))?;
                        self.automaton.add_move(from, symbols.clone(), to);
                    }
                }
                Column::Notes => {}
                Column::Start | Column::Accepting => match names::answer(&cell.text) {
                    Some(false) => {}
                    Some(true) if matches!(column, Column::Start) => self.automaton.set_start(from),
                    Some(true) => self.automaton.set_accepting(from),
                    None => self.error(ErrorKind::NotYesOrNo, &cell.span),
                },
            }
        }
        check_size(&self.automaton, limits)
    }

    /// The states in a cell. After the subset construction, `{p, q}` is the name of one row.
    fn targets(&mut self, cell: &Cell) -> Vec<StateId> {
        let members = names::members(Marks::default().take(&cell.text));
        if let Some(&state) = self.numbers.get(&members.join(",")).filter(|_| !cell.text.is_empty())
        {
            self.known_targets += 1;
            return vec![state];
        }
        let mut targets = Vec::new();
        for member in &members {
            let name = Marks::default().take(member);
            if let Some(&state) = self.numbers.get(name) {
                self.known_targets += 1;
                targets.push(state);
            } else if !names::is_no_state(name) {
                self.unknown_targets += 1;
                self.errors.push(self.no_row(name, cell));
            }
        }
        targets
    }

    fn no_row(&self, name: &str, cell: &Cell) -> Diagnostic<ErrorKind> {
        let error = Diagnostic::new(ErrorKind::NoRow(name.to_owned()), cell.span.clone());
        let end = self.source_length;
        match self.as_set(name).filter(|_| cell.text.trim_matches(['{', '}']) == name) {
            Some(set) => error.with_mend(format!("Write {set}"), [(cell.span.clone(), set)]),
            None => error.with_mend("Add its row", [(end..end, format!("\n{name}\n"))]),
        }
    }

    /// `{q0,q1}` for `q0q1`, if each part has a row.
    fn as_set(&self, name: &str) -> Option<String> {
        const LONGEST_PART: usize = 8;
        let mut parts = Vec::new();
        let mut rest = name;
        while !rest.is_empty() {
            let mut prefixes = (1..=LONGEST_PART).rev().filter_map(|length| rest.get(..length));
            let part = prefixes.find(|&part| self.numbers.contains_key(part))?;
            parts.push(part);
            rest = &rest[part.len()..];
        }
        Some(format!("{{{}}}", parts.join(",")))
    }

    fn check_marks(&mut self) {
        let states = &self.automaton.states;
        let Some(first) = states.first().map(|state| state.span.clone()) else {
            return self.error(ErrorKind::NoHeader, &(0..0));
        };
        if !states.iter().any(|state| state.accepting) {
            self.warnings.push(Diagnostic::new(WarningKind::NoAcceptingMark, first.clone()));
        }
        if !states.iter().any(|state| state.start) {
            let warning = Diagnostic::new(WarningKind::NoStartMark, first.clone());
            let arrow = (first.start..first.start, "→".to_owned());
            self.warnings.push(warning.with_mend("Mark it with →", [arrow]));
            self.automaton.set_start(0);
        }
    }

    pub(super) fn error(&mut self, kind: ErrorKind, span: &Span) {
        self.errors.push(Diagnostic::new(kind, span.clone()));
    }
}

impl Row {
    /// A line that has only marks, or nothing to be seen, is none.
    fn new(source: &str, delimiter: Delimiter, line: Span) -> Option<Self> {
        let mut marks = Marks::default();
        let mut cells = delimiter.cells(source, line).into_iter().enumerate();
        let (name_column, name) = cells.find_map(|(column, cell)| {
            let text = marks.take(&cell.text).to_owned();
            (!text.is_empty()).then_some((column, Cell { text, ..cell }))
        })?;
        // Brackets stand for the circle that is drawn round an accepting state.
        let is_circled = name.text.starts_with('(') && name.text.ends_with(')');
        marks.accepting |= is_circled && !name.text.contains(',');
        let mut cells: Vec<Cell> = cells.map(|(_, cell)| cell).collect();
        if delimiter == Delimiter::Space {
            let is_mark = |cell: &&Cell| marks.take(&cell.text).is_empty();
            let marks_after_name = cells.iter().take_while(is_mark).count();
            cells.drain(..marks_after_name);
        }
        Some(Self { marks, name, name_column, cells })
    }
}

fn is_corner(text: &str) -> bool {
    matches!(text, "" | "δ" | "Δ" | "∂") || text.to_ascii_lowercase().starts_with("state")
}

/// The cells of the header that stand over a row's targets. The corner before them may be missing.
fn headings(header: &[Cell], delimiter: Delimiter, name_column: usize, widest: usize) -> &[Cell] {
    let length = header.iter().rposition(|cell| !cell.text.is_empty()).map_or(0, |last| last + 1);
    let is_heading = |cell: &Cell| {
        !SHORT_CORNERS.contains(&cell.text.as_str())
            && matches!(Column::of(&cell.text), Some(Column::Moves(_)))
    };
    let first_heading = header.iter().position(is_heading).unwrap_or(length);
    let first = match delimiter {
        // A capital such as `M` may name the automaton.
        Delimiter::Space if length - first_heading == widest + 1 => {
            first_heading + usize::from(header[first_heading].text.starts_with(char::is_uppercase))
        }
        Delimiter::Space => first_heading,
        _ if first_heading <= name_column && header.len() - first_heading <= widest => {
            first_heading
        }
        _ => name_column + 1,
    };
    &header[first.min(length)..length]
}
