//! How far a change reaches.

/// What a change makes stale. Each level includes all of those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Invalidates {
    /// The same picture is only drawn another way.
    Nothing,
    /// What was clicked during one step. Taking a step reaches this far.
    Step,
    /// The place in a stage: its step and its scrolling. Opening another stage reaches this far.
    Stage,
    /// Even a selection that lives across stages.
    Selection,
    /// The benchmark's results. A new input reaches this far.
    Benchmark,
    /// The build. A new source reaches this far.
    Build,
}
