//! The formula's solutions over two counters, and each engine's steps against the input's length.

use super::formula::too_large;
use super::study::{SETS_STEPS, Study, VM_STEPS};
use crate::screen::{Body, Cell, Look, Panel, Plot, Point, Screen, Series};
use crate::{Document, Problem, keys};
use basecheck_core::counting::{Budget, Engine, Matcher, Undecided};
use std::collections::{BTreeSet, VecDeque};
use std::ops::Range;

/// The values along an axis of the solutions.
const NARROWEST: u64 = 9;
const WIDEST: u64 = 33;
const MOST_POINTS: usize = 5_000;
/// How many prefixes of the string are run.
const MOST_LENGTHS: usize = 40;

/// The values that the string can leave in the counters, with the empty loops taken a few times.
/// A loop is followed no further than `wanted`.
pub(super) fn reachable(study: &Study, wanted: impl Fn(&[u64]) -> bool) -> Vec<Vec<u64>> {
    let mut pending: VecDeque<_> =
        study.reached.iter().map(|(end, _)| (end.counts.clone(), &end.periods)).collect();
    let (mut seen, mut points) = (BTreeSet::new(), Vec::new());
    while let Some((counts, periods)) = pending.pop_front().filter(|_| points.len() < MOST_POINTS) {
        if wanted(&counts) && seen.insert((counts.clone(), periods)) {
            let plus = |period: &Vec<u64>| counts.iter().zip(period).map(|(a, b)| a + b).collect();
            pending.extend(periods.iter().map(|period| (plus(period), periods)));
            points.push(counts);
        }
    }
    points
}

pub(super) fn solutions(
    matcher: &mut Matcher,
    study: &Study,
    document: &Document,
    screen: &mut Screen,
) {
    let counters = matcher.counters().to_vec();
    if counters.is_empty() {
        let line = vec![
            Cell::new("There is nothing to plot until the pattern has a counter, such as "),
            Cell::code("{x}"),
        ];
        return screen.panels.push(Panel::notes("solutions", "Solutions", vec![line]));
    }
    let across = axis(keys::ACROSS, &counters, document, screen).unwrap_or(0);
    let up = axis(keys::UP, &counters, document, screen).filter(|&up| up != across);
    let up = up.or((0..counters.len()).find(|&other| other != across));
    let axes: Vec<usize> = [across].into_iter().chain(up).collect();
    let relation = match matcher.constraint().projection(&axes) {
        Ok(relation) => relation,
        Err(error) => return too_large(&error, document, screen),
    };

    let (xs, ys) = (window(study, across), up.map_or(0..1, |up| window(study, up)));
    let place = |counts: &[u64]| (counts[across], up.map_or(0, |up| counts[up]));
    let is_solution = |&(x, y): &(u64, u64)| {
        let mut counts = vec![y; counters.len()];
        counts[across] = x;
        relation.contains(&counts)
    };
    let solutions =
        xs.clone().flat_map(|x| ys.clone().map(move |y| (x, y))).filter(is_solution).collect();
    let (mut good, mut bad) = (BTreeSet::new(), BTreeSet::new());
    for counts in reachable(study, |counts| place(counts).0 < xs.end && place(counts).1 < ys.end) {
        if place(&counts).0 >= xs.start && place(&counts).1 >= ys.start {
            if matcher.constraint().holds(&counts) { &mut good } else { &mut bad }
                .insert(place(&counts));
        }
    }
    let series = |name: &str, look, places: BTreeSet<(u64, u64)>| {
        let points =
            places.into_iter().map(|(x, y)| Point { x: x as f64, y: y as f64, ..Point::default() });
        Series { name: name.to_owned(), look, points: points.collect(), joined: false }
    };
    let plot = Plot {
        x_label: counters[across].clone(),
        y_label: up.map(|up| counters[up].clone()).unwrap_or_default(),
        series: vec![
            series("solutions of the formula", Look::Muted, solutions),
            series("reached, and fails", Look::Bad, &bad - &good),
            series("reached, and holds", Look::Good, good),
        ],
        ..Plot::default()
    };
    let mut note = format!("{} from {} to {}", counters[across], xs.start, xs.end - 1);
    note.extend(up.map(|up| format!(", {} from {} to {}", counters[up], ys.start, ys.end - 1)));
    if counters.len() > 2 {
        note += ", for some values of the other counters";
    }
    let title = format!("Solutions, and what {} reaches", study.quoted());
    screen.panels.push(Panel::new("solutions", title, Body::Plot(plot)).with_note(note));
}

/// The counter that an option names.
fn axis(key: &str, counters: &[String], document: &Document, screen: &mut Screen) -> Option<usize> {
    let text = document.option(key).filter(|text| !text.trim().is_empty())?;
    let counter = counters.iter().position(|name| name == text.trim());
    if counter.is_none() {
        let message = format!("unknown counter; the pattern counts `{}`", counters.join("`, `"));
        screen.problems.push(Problem::at(key, text, 0..text.len(), message).warning());
    }
    counter
}

/// From 0 to a little past what the string reaches, or around its best point if that is far out.
fn window(study: &Study, counter: usize) -> Range<u64> {
    let highest = study.reached.iter().map(|(end, _)| end.counts[counter]).max().unwrap_or(0);
    let best = study
        .reached
        .iter()
        .max_by_key(|(_, holds)| *holds)
        .map_or(0, |(end, _)| end.counts[counter]);
    let start = if highest < WIDEST { 0 } else { best.saturating_sub(WIDEST / 2) };
    start..start + (highest + 3).clamp(NARROWEST, WIDEST)
}

pub(super) fn growth(matcher: &mut Matcher, study: &Study, screen: &mut Screen) {
    let length = study.characters().count();
    let offsets = study.characters().map(|unit| unit.start).chain([study.text.len()]).enumerate();
    let stride = length.div_ceil(MOST_LENGTHS).max(1);
    let prefixes: Vec<_> =
        offsets.filter(|&(count, _)| count % stride == 0 || count == length).collect();
    let mut series = |name: &str, engine, limit| {
        let mut points = Vec::new();
        let mut left = 3 * limit;
        for &(count, end) in &prefixes {
            let mut budget = Budget::steps(usize::min(limit, left));
            let answer = matcher.whole(engine, &study.text[..end], &mut budget);
            let gave_up = !matches!(answer, Ok(_) | Err(Undecided::EmptyLoop(_)));
            if gave_up && left < limit {
                break;
            }
            let label = if gave_up { "gives up".to_owned() } else { String::new() };
            points.push(Point { x: count as f64, y: budget.spent().max(1) as f64, label });
            left = if gave_up { break } else { left - budget.spent() };
        }
        Series { name: name.to_owned(), joined: true, points, ..Series::default() }
    };
    let plot = Plot {
        x_label: "characters".to_owned(),
        y_label: "operations".to_owned(),
        y_log: true,
        series: vec![
            series("backtracking VM", Engine::Vm, VM_STEPS),
            series("sets", Engine::Sets, SETS_STEPS),
        ],
        ..Plot::default()
    };
    let note = "an operation is an instruction of the VM, or a configuration that is moved or made";
    let title = format!("Work to decide each prefix of {}", study.quoted());
    screen.panels.push(Panel::new("growth", title, Body::Plot(plot)).with_note(note));
}
