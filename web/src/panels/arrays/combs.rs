//! The rows of the table, each in a lane of its own at its offset, and the gutter that names them.

use super::{Ruler, indexed, width_for};
use crate::panels::cell;
use basecheck_engine::screen::{Arrays, Comb, Look};
use std::ops::Range;
use std::rc::Rc;
use yew::prelude::*;

/// A spine is drawn this many cells beyond the window, however wide its row is.
const SPINE_MARGIN: isize = 300;

fn is_in_hand(comb: &Comb) -> bool {
    matches!(comb.look, Look::Active | Look::Bad | Look::Good)
}

/// The indices under a comb's teeth that have this look.
fn indices(comb: &Comb, wanted: impl Fn(Look) -> bool) -> impl Iterator<Item = usize> {
    let teeth = comb.teeth.iter().filter(move |tooth| wanted(tooth.cell.look));
    teeth.filter_map(|tooth| usize::try_from(comb.base + tooth.column).ok())
}

/// How far right any tooth stands. A comb that is being tried may reach past the arrays' end.
pub(super) fn reach(arrays: &Arrays) -> usize {
    let combs = arrays.combs.iter().filter(|comb| is_in_hand(comb));
    combs.flat_map(|comb| indices(comb, |_| true)).max().map_or(0, |last| last + 1)
}

/// The selected cell, or else the one that the worked lookup has come to.
pub(super) fn focus(arrays: &Arrays) -> Option<usize> {
    arrays.focus.or(arrays.lookup.as_ref().and_then(|lookup| lookup.cell))
}

/// The indices and the id of the comb that must be in view.
pub(super) fn interest(arrays: &Arrays) -> (Option<Range<usize>>, Option<usize>) {
    let comb = arrays.combs.iter().find(|it| is_in_hand(it) || it.label.look == Look::Active);
    let first_tooth = || indices(comb?, |look| look != Look::Muted).next();
    (focus(arrays).or_else(first_tooth).map(|index| index..index + 1), comb.map(|comb| comb.id))
}

/// Whether the rows are so many that only some were sent.
pub(super) fn are_a_sample(arrays: &Arrays) -> bool {
    !arrays.combs.is_empty() && arrays.combs.len() < arrays.row_count
}

/// Of a sample, only the combs that are lit or have a tooth in view: the other lanes would be blank.
pub(super) fn in_view(arrays: &Rc<Arrays>, visible: &Range<usize>) -> Rc<Arrays> {
    if !are_a_sample(arrays) {
        return arrays.clone();
    }
    let mut fewer = (**arrays).clone();
    fewer.combs.retain(|comb| {
        let is_lit = comb.look != Look::Plain || comb.label.look != Look::Plain;
        is_lit || indices(comb, |look| look != Look::Muted).any(|index| visible.contains(&index))
    });
    // The others come and go as the arrays scroll, and must not push it out of view.
    let (_, wanted) = interest(arrays);
    if let Some(lane) = fewer.combs.iter().position(|comb| Some(comb.id) == wanted) {
        fewer.combs[..=lane].rotate_right(1);
    }
    fewer.into()
}

/// The width of the column of states, and of each side array.
pub(super) fn gutter_columns(arrays: &Arrays) -> Vec<f64> {
    let sides = arrays.side_names.iter().enumerate().map(|(side, name)| {
        let cells = arrays.combs.iter().filter_map(|comb| comb.side.get(side));
        width_for(
            cells,
            (name.chars().count() * 3 / 4).max(arrays.length.to_string().len()).max(3),
            12,
        )
    });
    let sides: Vec<f64> = sides.collect();
    // The arrays' names stand under these columns, and must fit too.
    let longest_name = arrays.arrays.iter().map(|array| array.name.len()).max().unwrap_or(0);
    let for_names = longest_name as f64 * cell::CHARACTER + 0.5 - sides.iter().sum::<f64>();
    let states =
        width_for(arrays.combs.iter().map(|comb| &comb.label), 3, 14).max(for_names) + 0.25;
    std::iter::once(states).chain(sides).collect()
}

pub(super) fn gutter(arrays: &Arrays, widths: &[f64]) -> Html {
    let style = |column: usize| format!("width:{}em", widths[column]);
    let states = arrays.combs.iter().map(|comb| {
        let class = if is_in_hand(comb) { "slot in-hand" } else { "slot" };
        let mut label = cell::tile("div", class, &comb.label);
        label.key = Some(comb.id.into());
        Html::from(label)
    });
    let sides = arrays.side_names.iter().enumerate().map(|(side, name)| {
        let cells = arrays.combs.iter().filter_map(|it| Some(indexed(name, it.id, it.side.get(side)?)));
        html! {
            <div data-array={name.clone()} role="group" aria-label={name.clone()} ~style={style(side + 1)}>
                {for cells}
            </div>
        }
    });
    html! { <><div class="arrays-states" ~style={style(0)}>{for states}</div>{for sides}</> }
}

/// A comb moves as one piece, so that a new base is a slide.
pub(super) fn comb(comb: &Comb, ruler: Ruler, window: &Range<usize>) -> Html {
    let ems = |columns: isize| columns as f64 * ruler.pitch;
    let first = (window.start as isize - SPINE_MARGIN - comb.base).max(0);
    let last = (window.end as isize + SPINE_MARGIN - comb.base).min(comb.width as isize);
    let spine = format!("left:{}em;width:{}em", ems(first), ems((last - first).max(0)));
    let teeth = comb.teeth.iter().map(|tooth| {
        let length = tooth.cell.text.chars().count() as f64;
        let crowded = length * cell::CHARACTER + 0.5 > ruler.pitch;
        let mut element = cell::tile(
            "div",
            if crowded { "slot tooth crowded" } else { "slot tooth" },
            &tooth.cell,
        );
        if crowded && tooth.cell.title.is_empty() {
            element.add_attribute("title", tooth.cell.text.clone());
        }
        element.add_property("style", format!("left:{}em", ems(tooth.column)));
        element.key = Some(tooth.column.into());
        Html::from(element)
    });
    let class = classes!(
        "comb",
        cell::look_class(comb.look),
        cell::tone_class(comb.label.tone),
        is_in_hand(comb).then_some("in-hand"),
    );
    html! {
        <div
            key={format!("{} {}", comb.id, ruler.origin)}
            {class}
            data-comb={comb.id.to_string()}
            data-tone={comb.label.tone.map(|tone| tone.to_string())}
            role="group"
            aria-hidden={(comb.look == Look::Hidden).then_some("true")}
            aria-label={format!("Row {} at {}", comb.label.text, comb.base)}
            ~style={format!("translate:{}em", ruler.offset(comb.base))}
        >
            <div class="comb-spine" ~style={spine} />
            <>{for teeth}</>
        </div>
    }
}
