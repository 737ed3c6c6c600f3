//! Compiles a pattern for the backtracking machine.

use crate::alphabet::SymbolSet;
use crate::regex::{Ast, NodeId, NodeKind};
use crate::{LimitExceeded, Span};
use std::sync::Arc;

const MOST_INSTRUCTIONS: usize = 2_000_000;

/// An instruction of the backtracking machine.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Instruction {
    /// Goes on, and saves this address, the position and the counters to come back to.
    Fork(usize),
    /// Goes to this address.
    Jump(usize),
    /// Reads one of these characters, or fails.
    Literal(Arc<SymbolSet>),
    /// Adds one to this counter.
    Inc(usize),
    /// Succeeds if the counters satisfy the formula, and otherwise fails.
    Match,
    /// Fails unless at the start of a line.
    LineStart,
    /// Fails unless at the end of a line.
    LineEnd,
}

/// A pattern as instructions. It starts at address 0.
#[derive(Clone, Debug)]
pub struct Program {
    pub(super) instructions: Vec<Instruction>,
    spans: Vec<Span>,
    /// By address: whether it is the `FORK` at the head of a loop whose body may read nothing.
    pub(super) heads_empty_loop: Vec<bool>,
}

impl Program {
    /// The instructions, by address.
    pub fn instructions(&self) -> &[Instruction] {
        &self.instructions
    }

    /// The part of the pattern that an instruction comes from.
    pub fn span(&self, address: usize) -> Span {
        self.spans[address].clone()
    }

    /// Every node's length is known first, so each is written straight to its place.
    pub(in crate::counting) fn new(ast: &Ast) -> Result<Self, LimitExceeded> {
        let (lengths, nullable) = measure(ast);
        let length = lengths[ast.root()].saturating_add(1);
        LimitExceeded::check(length, MOST_INSTRUCTIONS, "VM instructions")?;
        let mut program = Self {
            instructions: vec![Instruction::Match; length],
            spans: vec![0..0; length],
            heads_empty_loop: vec![false; length],
        };
        let mut shared_sets = vec![None; ast.nodes().len()];
        let mut pending = vec![(ast.root(), 0)];
        while let Some((id, mut at)) = pending.pop() {
            let (node, end) = (&ast.nodes()[id], at + lengths[id]);
            let mut write = |at: &mut usize, instruction| {
                program.instructions[*at] = instruction;
                program.spans[*at] = node.span.clone();
                *at += 1;
            };
            let mut place = |at: &mut usize, child: NodeId| {
                pending.extend((lengths[child] > 0).then_some((child, *at)));
                *at += lengths[child];
            };
            match node.kind {
                NodeKind::Empty => {}
                NodeKind::Set(ref set) => {
                    let set = shared_sets[id].get_or_insert_with(|| Arc::new(set.clone()));
                    write(&mut at, Instruction::Literal(set.clone()));
                }
                NodeKind::Counter(counter) => write(&mut at, Instruction::Inc(counter)),
                NodeKind::LineStart => write(&mut at, Instruction::LineStart),
                NodeKind::LineEnd => write(&mut at, Instruction::LineEnd),
                NodeKind::Concat(ref parts) => parts.iter().for_each(|&part| place(&mut at, part)),
                NodeKind::Union(ref parts) => {
                    for &part in &parts[..parts.len() - 1] {
                        let other = at + lengths[part] + 2;
                        write(&mut at, Instruction::Fork(other));
                        place(&mut at, part);
                        write(&mut at, Instruction::Jump(end));
                    }
                    place(&mut at, parts[parts.len() - 1]);
                }
                NodeKind::Repeat { child, min, max } => {
                    (0..min).for_each(|_| place(&mut at, child));
                    let head = at;
                    for _ in 0..max.map_or(1, |max| max - min) {
                        write(&mut at, Instruction::Fork(end));
                        place(&mut at, child);
                    }
                    if max.is_none() {
                        write(&mut at, Instruction::Jump(head));
                        program.heads_empty_loop[head] = nullable[child];
                    }
                }
            }
        }
        Ok(program)
    }
}

/// For each node, how many instructions it takes and whether it may read nothing.
fn measure(ast: &Ast) -> (Vec<usize>, Vec<bool>) {
    let (mut lengths, mut nullable): (Vec<usize>, Vec<bool>) = (Vec::new(), Vec::new());
    for node in ast.nodes() {
        let total = |parts: &[NodeId], extra| {
            parts.iter().map(|&part| lengths[part]).fold(extra, usize::saturating_add)
        };
        let (length, may_be_empty) = match node.kind {
            NodeKind::Empty => (0, true),
            NodeKind::Set(_) => (1, false),
            NodeKind::Counter(_) | NodeKind::LineStart | NodeKind::LineEnd => (1, true),
            NodeKind::Concat(ref parts) => {
                (total(parts, 0), parts.iter().all(|&part| nullable[part]))
            }
            NodeKind::Union(ref parts) => {
                (total(parts, 2 * parts.len() - 2), parts.iter().any(|&part| nullable[part]))
            }
            NodeKind::Repeat { child, min, max } => {
                let (optional, jumps) = max.map_or((1, 1), |max| ((max - min) as usize, 0));
                let copies = lengths[child].saturating_mul(min as usize + optional);
                (copies.saturating_add(optional + jumps), min == 0 || nullable[child])
            }
        };
        lengths.push(length);
        nullable.push(may_be_empty);
    }
    (lengths, nullable)
}
