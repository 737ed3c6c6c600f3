//! How an algorithm reports its steps, so that teaching needs no second copy of it.

/// Hears the steps of an algorithm.
pub trait Observer<Step> {
    /// Takes a step. It comes as a closure, so that a step nobody keeps is never made.
    fn step(&mut self, make: impl FnOnce() -> Step);

    /// Takes `count` steps, which calls of `make` give in turn. One that keeps no more of them
    /// need not take them one by one.
    #[doc(hidden)]
    fn several_steps(&mut self, count: usize, mut make: impl FnMut() -> Step) {
        for _ in 0..count {
            self.step(&mut make);
        }
    }
}

/// Hears nothing, and compiles to nothing.
#[derive(Clone, Copy, Debug, Default)]
pub struct Silent;

impl<Step> Observer<Step> for Silent {
    #[inline(always)]
    fn step(&mut self, _: impl FnOnce() -> Step) {}

    #[inline(always)]
    fn several_steps(&mut self, _: usize, _: impl FnMut() -> Step) {}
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
    #[inline]
    fn step(&mut self, make: impl FnOnce() -> Step) {
        self.total += 1;
        if self.steps.len() < self.capacity {
            self.steps.push(make());
        }
    }

    #[inline]
    fn several_steps(&mut self, count: usize, make: impl FnMut() -> Step) {
        self.total += count;
        let room = self.capacity - self.steps.len();
        if room > 0 {
            self.steps.extend(std::iter::repeat_with(make).take(count.min(room)));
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

    #[inline(always)]
    fn several_steps(&mut self, count: usize, mut make: impl FnMut() -> Part) {
        self.0.several_steps(count, || (self.1)(make()));
    }
}
