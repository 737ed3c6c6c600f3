//! The search itself, a byte at a time, on the arrays of any layout.

use super::plain::{Dense, Graph, Johnson, Plain};
use super::tuned::Tuned;
use super::{Layout, Packed};
use crate::search::Hit;
use crate::search::outputs::Report;
use crate::{Observer, Silent};

/// A move or a failure link.
#[derive(Clone, Copy)]
pub(super) struct Way {
    pub target: usize,
    /// If not, there is no accept value to read. Only `tuned` knows that beforehand.
    pub may_report: bool,
}

impl Way {
    #[inline(always)]
    pub(super) fn to(target: usize) -> Self {
        Self { target, may_report: true }
    }
}

/// A layout's arrays. States are named as the arrays name them.
pub(super) trait Rows: Copy {
    /// Where a state's own row leads on a class.
    fn probe(self, state: usize, class: usize) -> Option<Way>;

    /// Of a state other than the root.
    fn failure(self, state: usize) -> Way;

    fn accept(self, state: usize) -> u32;
}

/// A step of a search. A state is its base in `graph` and `tuned`, and otherwise its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SearchStep {
    /// A byte was read. The root stays where it is on a byte that begins no word.
    Moved {
        /// The state that read it.
        from: usize,
        /// The next state.
        to: usize,
        /// The byte's offset.
        position: usize,
        /// The byte's class.
        class: usize,
    },
    /// A state had no move, and its failure link was taken.
    Failed {
        /// The state without the move.
        from: usize,
        /// Its failure link.
        to: usize,
        /// The offset of the byte that is still to be read, or the length of the text.
        position: usize,
        /// That byte's class, unless the text has ended.
        class: Option<usize>,
    },
    /// The step before this one found a word.
    Found(Hit),
}

/// How far a search has come.
#[derive(Clone, Copy, Debug)]
pub(in crate::search) struct Head {
    pub state: usize,
    /// How many bytes have been read.
    pub position: usize,
}

/// Hears a walk's reports, and perhaps its steps.
pub(super) trait Listener {
    fn step(&mut self, make: impl FnOnce() -> SearchStep);
    fn report(&mut self, report: Report);
}

impl Listener for Vec<Report> {
    #[inline(always)]
    fn step(&mut self, _: impl FnOnce() -> SearchStep) {}

    #[inline(always)]
    fn report(&mut self, report: Report) {
        self.push(report);
    }
}

impl Listener for Silent {
    #[inline(always)]
    fn step(&mut self, _: impl FnOnce() -> SearchStep) {}

    #[inline(always)]
    fn report(&mut self, _: Report) {}
}

struct Tracer<'a, O> {
    packed: &'a Packed,
    observer: &'a mut O,
}

impl<O: Observer<SearchStep>> Listener for Tracer<'_, O> {
    fn step(&mut self, make: impl FnOnce() -> SearchStep) {
        self.observer.step(make);
    }

    fn report(&mut self, report: Report) {
        let found = |hit| self.observer.step(|| SearchStep::Found(hit));
        self.packed.outputs.each_hit(report, &mut Vec::new(), found);
    }
}

impl Packed {
    /// Searches a whole text, and tells every step.
    pub fn trace(&self, text: &[u8], observer: &mut impl Observer<SearchStep>) {
        let mut folded = text.to_vec();
        self.folding.apply(&mut folded);
        let tracer = &mut Tracer { packed: self, observer };
        self.walk(&mut self.start(), &folded, true, tracer);
    }

    pub(in crate::search) fn start(&self) -> Head {
        Head { state: self.root, position: 0 }
    }

    /// Reports the hits that the end of the text settles.
    pub(in crate::search) fn end(&self, head: &mut Head, reports: &mut Vec<Report>) {
        self.walk(head, &[], true, reports);
    }

    /// Reads on through a piece of the text, whose case is folded.
    pub(super) fn walk(
        &self,
        head: &mut Head,
        piece: &[u8],
        is_last: bool,
        listener: &mut impl Listener,
    ) {
        let plain = Plain::new(self);
        match self.layout {
            Layout::Dense => self.walk_rows(Dense(plain), head, piece, is_last, listener),
            Layout::Johnson => self.walk_rows(Johnson(plain), head, piece, is_last, listener),
            Layout::Graph => self.walk_rows(Graph(plain), head, piece, is_last, listener),
            Layout::Tuned => self.walk_rows(Tuned::new(self), head, piece, is_last, listener),
        }
    }

    /// A move goes one level deeper and a failure at least one back, so there are no more failures
    /// than bytes.
    #[inline(always)]
    pub(super) fn walk_rows(
        &self,
        rows: impl Rows,
        head: &mut Head,
        piece: &[u8],
        is_last: bool,
        listener: &mut impl Listener,
    ) {
        let classes = self.classes();
        let Head { mut state, mut position } = *head;
        for &byte in piece {
            let class = usize::from(classes[usize::from(byte)]);
            let Way { target, may_report } = loop {
                match rows.probe(state, class) {
                    Some(way) => break way,
                    None if state == self.root => break Way::to(state),
                    None => {
                        state = self.fail(rows, Head { state, position }, Some(class), listener)
                    }
                }
            };
            listener.step(|| SearchStep::Moved { from: state, to: target, position, class });
            state = target;
            position += 1;
            if self.options.overlapping && may_report {
                report(rows, Head { state, position }, listener);
            }
        }
        while is_last && !self.options.overlapping && state != self.root {
            state = self.fail(rows, Head { state, position }, None, listener);
        }
        *head = Head { state, position };
    }

    #[inline(always)]
    fn fail(
        &self,
        rows: impl Rows,
        head: Head,
        class: Option<usize>,
        listener: &mut impl Listener,
    ) -> usize {
        let Way { target: to, may_report } = rows.failure(head.state);
        listener.step(|| SearchStep::Failed {
            from: head.state,
            to,
            position: head.position,
            class,
        });
        if !self.options.overlapping && may_report {
            report(rows, head, listener);
        }
        to
    }
}

#[inline(always)]
fn report(rows: impl Rows, head: Head, listener: &mut impl Listener) {
    let accept = rows.accept(head.state);
    if accept != 0 {
        listener.report(Report { accept, head: head.position });
    }
}
