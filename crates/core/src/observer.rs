//! How an algorithm reports its steps, so that teaching needs no second copy of it.

/// Hears the steps of an algorithm.
pub trait Observer<Step> {
    /// Takes a step. It comes as a closure, so that a step nobody keeps is never made.
    fn step(&mut self, make: impl FnOnce() -> Step);
}

/// Hears nothing, and compiles to nothing.
#[derive(Clone, Copy, Debug, Default)]
pub struct Silent;

impl<Step> Observer<Step> for Silent {
    #[inline(always)]
    fn step(&mut self, _: impl FnOnce() -> Step) {}
}

/// Keeps the first steps, and counts them all.
#[derive(Clone, Debug)]
pub struct Recorder<Step> {
    steps: Vec<Step>,
    capacity: usize,
    total: usize,
}

impl<Step> Recorder<Step> {
    /// A recorder that keeps at most `capacity` steps.
    pub fn new(capacity: usize) -> Self {
        Self { steps: Vec::new(), capacity, total: 0 }
    }

    #[cold]
    fn keep(&mut self, make: impl FnOnce() -> Step) {
        self.steps.push(make());
    }

    /// The steps that were kept.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// How many steps there were, kept or not.
    pub fn total(&self) -> usize {
        self.total
    }
}

impl<Step> Observer<Step> for Recorder<Step> {
    // Once it is full, a step must cost no more than the counting.
    #[inline(always)]
    fn step(&mut self, make: impl FnOnce() -> Step) {
        self.total += 1;
        if self.steps.len() < self.capacity {
            self.keep(make);
        }
    }
}

/// Passes on the steps of a part of an algorithm as steps of the whole.
pub(crate) struct Mapped<'a, O, F>(pub &'a mut O, pub F);

impl<Part, Whole, O: Observer<Whole>, F: Fn(Part) -> Whole> Observer<Part> for Mapped<'_, O, F> {
    #[inline(always)]
    fn step(&mut self, make: impl FnOnce() -> Part) {
        self.0.step(|| (self.1)(make()));
    }
}
