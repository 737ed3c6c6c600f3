//! Packed arrays under the rows that interlock in them.
//!
//! Three bands share one scroller: the indices, a lane for each comb, and the arrays. The first
//! and last stay in view, as does the gutter at their left.

mod combs;
mod lookup;
mod map;
mod symbols;

use super::cell::{self, CHARACTER};
use super::scroll::{Axis, covers, touched, use_following, use_viewport, widened};
use crate::prose::array_name;
use basecheck_engine::screen::{ArrayRow, Arrays, Cell, Look, Window};
use lookup::Explanation;
use map::Map;
use std::ops::Range;
use std::rc::Rc;
use symbols::Symbols;
use yew::prelude::*;

/// Heights, which the style sheet gets as variables.
const RULER: f64 = 1.75;
/// Lanes close up to let every comb be seen, and spread to fill the room.
const LANES: Range<f64> = 1.5..2.25;

const ARRAY_ROW: f64 = 2.4;
/// The space around the arrays.
const PADDING: f64 = 1.0;

/// A lane's height where there is room, and nothing to fill.
const USUAL_LANE: f64 = 1.75;
const SCROLL_BAR: f64 = 0.9;
/// Below this height the type is smaller, as in the close-up under an overview.
const SHORT: f64 = 16.0;

/// The least height that will do, and the height at which nothing is cramped.
pub fn heights(arrays: &Arrays) -> (f64, f64) {
    // Of many rows only some are sent, and their number must not make the panel jump about.
    const USUAL_OF_MANY: usize = 12;
    const SYMBOL_MAP: f64 = 3.0;
    /// An explanation's line, with its share of those that wrap.
    const LINE: f64 = 1.9;
    let lanes = if combs::are_a_sample(arrays) { USUAL_OF_MANY } else { arrays.combs.len() } as f64;
    let map_and_scroll_bar = if arrays.length > 24 { 2.4 } else { 0.4 };
    let symbol_map = if arrays.lookup.is_some() { SYMBOL_MAP } else { 0.0 };
    let fixed = RULER + store_height(arrays) + map_and_scroll_bar + symbol_map;
    let explanation: f64 = if arrays.explanation.is_empty() { 0.0 } else { 16.0 };
    let with_legend =
        arrays.lookup.as_ref().map_or(0.0, |it| explanation + it.legend.len() as f64 * LINE);
    let most = explanation.max(with_legend).max(fixed + lanes * 2.0);
    (explanation.max(fixed + lanes.min(8.0) * LANES.start), most)
}

fn store_height(arrays: &Arrays) -> f64 {
    arrays.arrays.len() as f64 * ARRAY_ROW + PADDING
}

/// The width of a slot that holds the longest of these, in quarters so that slots add up exactly.
fn width_for<'a>(cells: impl Iterator<Item = &'a Cell>, least: usize, most: usize) -> f64 {
    let longest = cells.map(|cell| cell.text.chars().count()).max().unwrap_or(0);
    ((longest.max(least).min(most) as f64 * CHARACTER + 0.7) * 4.0).ceil() / 4.0
}

/// Where indices fall across the sheet.
#[derive(Clone, Copy)]
struct Ruler {
    /// The width of a cell.
    pitch: f64,
    /// The index that offsets are taken from. Far along, it keeps them small enough to be exact.
    origin: isize,
}

impl Ruler {
    fn offset(&self, index: isize) -> f64 {
        (index - self.origin) as f64 * self.pitch
    }

    fn span(&self, indices: Range<usize>) -> Range<f64> {
        indices.start as f64 * self.pitch..indices.end as f64 * self.pitch
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub arrays: Rc<Arrays>,
    pub title: AttrValue,
    pub on_window: Callback<Window>,
}

/// The narrowest cell that holds what the arrays have shown so far. It does not shrink as they scroll.
#[hook]
fn use_least_pitch(arrays: &Arrays) -> f64 {
    let widest = use_memo(arrays.length, |_| std::cell::Cell::new(2.0_f64));
    let values = arrays.arrays.iter().flat_map(|array| &array.cells);
    let digits = arrays.length.to_string().len();
    widest.set(widest.get().max(width_for(values, digits, 12)));
    widest.get()
}

/// The most lanes that were in view since the lookup changed, so that scrolling shakes nothing.
#[hook]
fn use_most_lanes(arrays: &Arrays) -> usize {
    let most = use_memo((arrays.length, combs::focus(arrays)), |_| std::cell::Cell::new(1));
    most.set(most.get().max(arrays.combs.len()));
    most.get()
}

/// How much to shrink the type, and the width of a cell. Seeing every comb interlock is worth a
/// smaller type; but arrays that must scroll anyway keep theirs, and a few cells grow.
fn fit(length: usize, least_pitch: f64, gutter: f64, width: f64) -> (f64, f64) {
    const SMALLEST_TYPE: f64 = 0.78;
    let zoom = width / (gutter + length as f64 * least_pitch + 0.6);
    match zoom {
        1.0.. => (
            1.0,
            (((width - gutter - 0.6) / length.max(1) as f64 * 4.0).floor() / 4.0)
                .min(3.5)
                .max(least_pitch),
        ),
        SMALLEST_TYPE.. => (zoom, least_pitch),
        _ => (1.0, least_pitch.max(2.5)),
    }
}

#[component]
pub fn ArraysView(Props { arrays, title, on_window }: &Props) -> Html {
    let scroller = use_node_ref();
    let viewport = use_viewport(&scroller);
    let whole = use_node_ref();
    let height = use_viewport(&whole).height;
    let is_short = arrays.lookup.is_some() && (1.0..SHORT).contains(&height);
    let gutter_columns = combs::gutter_columns(arrays);
    let gutter = gutter_columns.iter().sum::<f64>() + 1.0;
    let (zoom, pitch) = fit(arrays.length, use_least_pitch(arrays), gutter, viewport.width);
    let viewport = viewport.in_type_of(zoom);
    let seen = viewport.width - gutter;
    let extent = arrays.length.max(combs::reach(arrays));
    let ruler = Ruler { pitch, origin: (arrays.window.start / 4096 * 4096) as isize };
    let across = Axis { total: extent as f64 * pitch + 0.5, seen, scrolled: viewport.left };
    let visible = touched(across.visible(), pitch, arrays.length);
    let drawn =
        use_memo((arrays.clone(), visible.clone()), |(all, visible)| combs::in_view(all, visible));
    let arrays: &Rc<Arrays> = &drawn;
    let (lanes, room) = (arrays.combs.len() as f64, viewport.height - RULER - store_height(arrays));
    let wanted =
        RULER + use_most_lanes(arrays) as f64 * USUAL_LANE + store_height(arrays) + SCROLL_BAR;
    let lane =
        (((room - 0.1) / lanes.max(1.0) * 16.0).floor() / 16.0).clamp(LANES.start, LANES.end);
    let down = Axis { total: lanes * lane, seen: room, scrolled: viewport.top };

    let interest = combs::interest(arrays);
    let jumping = use_following(&scroller, viewport, interest.clone(), |first_sight| {
        let (indices, id) = interest;
        let row = arrays.combs.iter().position(|comb| Some(comb.id) == id);
        let indices = indices.or_else(|| first_used(arrays).filter(|_| first_sight));
        let left = indices.and_then(|indices| across.revealing(ruler.span(indices)));
        (left, row.and_then(|row| down.revealing(row as f64 * lane..(row + 1) as f64 * lane)))
    });
    let lacking = !covers(&arrays.window, &widened(&visible, 2, arrays.length));
    let ask = lacking && viewport.is_measured() && !jumping;
    let ask = ask.then(|| widened(&visible, 12, arrays.length));
    let on_window = on_window.clone();
    use_effect_with((ask, arrays.window.clone()), move |(ask, _)| {
        ask.iter().for_each(|indices| on_window.emit(Window::new(0..0, indices.clone())));
    });

    // The bands are rebuilt for new data, and only moved by scrolling.
    let bands = use_memo((arrays.clone(), pitch), |_| bands(arrays, ruler, &gutter_columns));
    let sheet = format!(
        "font-size:{zoom}em;width:{}em;--gutter:{gutter}em;--pitch:{pitch}em;--origin:{}em;\
         --ruler:{RULER}em;--lane:{lane}em;--array-row:{ARRAY_ROW}em",
        gutter + across.track(),
        across.place(ruler.origin as f64 * pitch),
    );
    let on_seek = {
        let scroller = scroller.clone();
        move |part: f64| {
            viewport.scroll(&scroller, Some(across.centring(part * across.total)), None)
        }
    };
    let part =
        across.visible().start / across.total..(across.visible().end / across.total).min(1.0);
    html! {
        <div class={classes!("arrays", is_short.then_some("short"))} ref={whole}>
            <div class="arrays-main">
                if viewport.is_measured() && arrays.length as f64 * pitch > seen {
                    <Map {arrays} {part} {on_seek} />
                }
                <div
                    class="arrays-scroller scroller"
                    ref={scroller}
                    role="group"
                    aria-label={title}
                    tabindex="0"
                    data-keys="scroll"
                    ~style={format!("scroll-padding:{RULER}em 0 {}em {gutter}em;--wanted:{}em", store_height(arrays), wanted * zoom)}
                >
                    <div class="arrays-sheet" ~style={sheet}>{(*bands).clone()}</div>
                </div>
                if let Some(lookup) = &arrays.lookup {
                    <Symbols maps={lookup.maps.clone()} />
                }
            </div>
            if !arrays.explanation.is_empty() {
                <Explanation {arrays} />
            }
        </div>
    }
}

/// The first live move. Without classes, a long run of holes or dead moves may come before it.
fn first_used(arrays: &Arrays) -> Option<Range<usize>> {
    let cells = &arrays.arrays.first()?.cells;
    let index = arrays.window.start
        + cells.iter().position(|cell| !matches!(cell.look, Look::Hole | Look::Muted))?;
    Some(index..index + 1)
}

fn bands(arrays: &Arrays, ruler: Ruler, gutter_columns: &[f64]) -> Html {
    let start = format!("margin-left:{}em", ruler.offset(arrays.window.start as isize));
    let numbers = arrays.window.clone().map(|index| {
        let class = (combs::focus(arrays) == Some(index)).then_some("focused");
        html! { <div key={index} {class}><span>{index}</span></div> }
    });
    let headings = std::iter::once("").chain(arrays.side_names.iter().map(String::as_str));
    let headings = headings.zip(gutter_columns).map(|(name, width)| {
        html! { <div ~style={format!("width:{width}em")}><span>{array_name(name)}</span></div> }
    });
    let beam = combs::focus(arrays).map(|index| {
        let style = format!("translate:{}em", ruler.offset(index as isize));
        html! { <div key={ruler.origin} class="arrays-beam" ~style={style} /> }
    });
    let names = arrays.arrays.iter().map(|array| html! { <div>{array_name(&array.name)}</div> });
    let rows = arrays.arrays.iter().map(|array| array_row(array, &arrays.window, &start));
    html! {
        <>
            <div class="arrays-band arrays-ruler" aria-hidden="true">
                <div class="arrays-gutter">{for headings}</div>
                <div class="arrays-field"><div class="arrays-origin">
                    <div class="arrays-row" ~style={start.as_str()}>{for numbers}</div>
                </div></div>
            </div>
            <div class="arrays-band arrays-lanes">
                <div class="arrays-gutter">{combs::gutter(arrays, gutter_columns)}</div>
                <div class="arrays-field"><div class="arrays-origin">
                    <>{for beam}</>
                    <>{for arrays.combs.iter().map(|comb| combs::comb(comb, ruler, &arrays.window))}</>
                </div></div>
            </div>
            <div class="arrays-band arrays-store">
                <div class="arrays-gutter" aria-hidden="true">{for names}</div>
                <div class="arrays-field"><div class="arrays-origin">{for rows}</div></div>
            </div>
        </>
    }
}

fn array_row(array: &ArrayRow, window: &Range<usize>, style: &str) -> Html {
    let cells = window.clone().zip(&array.cells).map(|(index, it)| indexed(&array.name, index, it));
    html! {
        <div class="arrays-row" data-array={array.name.clone()} role="group" aria-label={array.name.clone()} ~style={style}>
            {for cells}
        </div>
    }
}

/// A cell of a named array.
fn indexed(name: &str, index: usize, content: &Cell) -> Html {
    let mut element = cell::tile("div", "slot", content);
    let empty = content.text.is_empty() || content.look == Look::Hidden;
    let value = if empty { "empty" } else { &content.text };
    element.add_attribute("data-index", index.to_string());
    element.add_attribute("role", if content.pick.is_empty() { "img" } else { "button" });
    element.add_attribute("aria-label", format!("{name}[{index}]: {value}"));
    element.key = Some(index.into());
    element.into()
}
