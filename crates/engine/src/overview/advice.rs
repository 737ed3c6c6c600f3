//! Which layout to take, from the sizes alone. Only the benchmark can tell speeds.

use crate::LayoutSummary;
use crate::screen::Screen;
use crate::views::labels;

/// A layout that takes fewer reads for a move is worth this much more room.
const WORTH_FOR_FEWER_READS: f64 = 1.15;

pub(crate) struct Advice {
    pub layout: String,
    pub sentence: String,
}

impl Advice {
    /// `candidates` are the layouts worth taking, those with the fewest reads for a move first.
    pub(crate) fn new(screen: &Screen, candidates: &[&str]) -> Self {
        let measured = |name: &str| {
            screen.layouts.iter().find(|layout| layout.name == name && layout.bytes > 0)
        };
        let candidates: Vec<_> = candidates.iter().filter_map(|name| measured(name)).collect();
        let smallest = candidates.iter().copied().min_by_key(|layout| layout.bytes);
        let (Some(smallest), Some(shown)) = (smallest, measured(&screen.layout)) else {
            let sentence = format!("Keep `{}`: no better layout is in the limits.", screen.layout);
            return Self { layout: screen.layout.clone(), sentence };
        };
        let is_small_enough = |it: &&LayoutSummary| ratio(it, smallest) <= WORTH_FOR_FEWER_READS;
        let best = candidates.into_iter().find(is_small_enough).unwrap_or(smallest);
        Self { layout: best.name.clone(), sentence: sentence(best, smallest, shown) }
    }
}

fn ratio(layout: &LayoutSummary, to: &LayoutSummary) -> f64 {
    layout.bytes as f64 / to.bytes as f64
}

fn sentence(best: &LayoutSummary, smallest: &LayoutSummary, shown: &LayoutSummary) -> String {
    let (name, size) = (&best.name, labels::bytes(best.bytes));
    let times = ratio(shown, best);
    if best.name == shown.name && best.name == smallest.name {
        format!("Keep `{name}`: at {size}, it is the smallest of those that need no search.")
    } else if best.name == shown.name {
        let (times, smallest) = (ratio(best, smallest), &smallest.name);
        format!("Keep `{name}`: it is {times:.2} times the size of `{smallest}`, and reads less.")
    } else if times > 1.0 {
        format!("Take `{name}`, at {size}: `{}` is {times:.2} times its size.", shown.name)
    } else {
        let (times, shown) = (1.0 / times, &shown.name);
        format!("Take `{name}`: it is {times:.2} times the size of `{shown}`, and reads less.")
    }
}
