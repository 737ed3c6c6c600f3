//! The LL(1) table as the packed arrays that the parser reads.

use super::super::View;
use crate::screen::{Arrays, Body, Cell, Comb, Line, Panel, Tooth};
use crate::selection::Selection;
use crate::views::packing::{self, PackedRows};
use crate::views::{labels, lines};
use basecheck_core::grammar::{Grammar, Ll1Parser, SymbolId};
use basecheck_core::pack::ArrayId;

const ID: &str = "ll1-arrays";
const SHOWN_ARRAYS: [ArrayId; 2] = [ArrayId::Rule, ArrayId::Check];

/// `lit` is the nonterminal and the token of the cell that a parse reads.
pub(super) fn panel(view: &View, parser: &Ll1Parser, lit: Option<(SymbolId, SymbolId)>) -> Panel {
    let rows = Rows { grammar: &view.build.grammar, parser };
    let looked_up = view.focus.cell.and_then(|index| rows.cell_at(index)).or(lit);
    let focus = looked_up.map(|(nonterminal, token)| parser.probe(nonterminal, token).0);
    let explanation = match looked_up {
        Some((nonterminal, token)) => rows.lookup(nonterminal, token),
        None => vec![lines::aside("Click a cell to see its lookup."), rows.sizes()],
    };
    let arrays = packing::finished(&rows, view.context.window(ID), focus);
    let size = labels::bytes(parser.image().bytes());
    Panel::new(ID, "Packed table", Body::Arrays(Arrays { explanation, ..arrays }))
        .with_note(format!("{size}, {}", packing::occupancy_note(&rows)))
}

/// A row for each nonterminal, from the left side of rule 0.
struct Rows<'a> {
    grammar: &'a Grammar,
    parser: &'a Ll1Parser,
}

impl Rows<'_> {
    fn read(&self, array: ArrayId, index: usize) -> usize {
        self.parser.image()[array].get(index)
    }

    fn nonterminal(&self, row: usize) -> SymbolId {
        self.grammar.nonterminals().start + row as SymbolId
    }

    /// The cell of the table that lies at an index.
    fn cell_at(&self, index: usize) -> Option<(SymbolId, SymbolId)> {
        let row = (index < self.length()).then(|| self.owner(index))??;
        Some((self.nonterminal(row), (index - self.read(ArrayId::Base, row)) as SymbolId))
    }

    /// What a value of the array `rule` stands for.
    fn meaning(&self, code: usize) -> String {
        let rule_count = self.grammar.rules().len();
        let rule = self.grammar.rule_text((code % rule_count) as u32);
        match code / rule_count {
            0 => rule,
            1 => format!("{rule}, preferred in a conflict"),
            _ => "a conflict".to_owned(),
        }
    }

    fn sizes(&self) -> Line {
        let arrays = self.parser.image().arrays();
        let sizes = arrays.map(|it| format!("{} {}×{}", it.name(), it.len(), it.width()));
        lines::aside(format!("Cells × bytes: {}.", labels::joined(sizes, ", ", usize::MAX)))
    }

    fn lookup(&self, nonterminal: SymbolId, token: SymbolId) -> Vec<Line> {
        let row = (nonterminal - self.nonterminal(0)) as usize;
        let (index, is_there) = self.parser.probe(nonterminal, token);
        let (name, token_name) = (self.grammar.name(nonterminal), self.grammar.name(token));
        let base = self.read(ArrayId::Base, row);
        let mut text = vec![
            lines::heading(format!("{name} is row {row}, and {token_name} is column {token}")),
            lines::code(format!("Base[{row}] + {token} = {base} + {token} = {index}")),
        ];
        if is_there {
            let code = self.read(ArrayId::Rule, index);
            text.push(lines::code(format!("Check[{index}] = {row} ✓")));
            text.push(lines::code(format!("Rule[{index}] = {code}: {}", self.meaning(code))));
        } else {
            text.push(lines::code(format!("Check[{index}] ≠ {row}: a syntax error")));
        }
        text
    }
}

impl PackedRows for Rows<'_> {
    fn length(&self) -> usize {
        self.parser.image()[ArrayId::Check].len()
    }

    fn array_names(&self) -> Vec<String> {
        SHOWN_ARRAYS.iter().map(|array| array.name().to_owned()).collect()
    }

    fn side_names(&self) -> Vec<String> {
        vec![ArrayId::Base.name().to_owned()]
    }

    fn row_count(&self) -> usize {
        self.grammar.nonterminals().len()
    }

    fn comb(&self, row: usize) -> Option<Comb> {
        let (nonterminal, tone) = (self.nonterminal(row), row as u32);
        let tooth = |token: SymbolId| {
            let (index, is_there) = self.parser.probe(nonterminal, token);
            let cell = is_there.then(|| Cell::new(self.grammar.name(token)))?;
            Some(Tooth {
                column: token as isize,
                cell: cell.tone(tone).pick(Selection::Cell(index)),
            })
        };
        let teeth: Vec<Tooth> = self.grammar.terminals().filter_map(tooth).collect();
        let base = self.read(ArrayId::Base, row);
        Some(Comb {
            label: Cell::new(self.grammar.name(nonterminal)).tone(tone).title(format!("row {row}")),
            side: vec![Cell::new(base).tone(tone)],
            base: base as isize,
            width: teeth.last()?.column as usize + 1,
            teeth,
            ..Comb::default()
        })
    }

    fn owner(&self, index: usize) -> Option<usize> {
        Some(self.read(ArrayId::Check, index)).filter(|&owner| owner < self.row_count())
    }

    fn cell(&self, array: usize, index: usize) -> Cell {
        let Some(owner) = self.owner(index) else { return Cell::hole() };
        let meaning = self.meaning(self.read(ArrayId::Rule, index));
        Cell::new(self.read(SHOWN_ARRAYS[array], index)).tone(owner as u32).title(meaning)
    }
}
