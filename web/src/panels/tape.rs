//! Aligned rows of cells, under arcs and a head.

use super::cell;
use super::scroll::{Axis, use_viewport};
use basecheck_engine::screen::Tape;
use std::rc::Rc;
use web_sys::HtmlElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub tape: Rc<Tape>,
    pub title: AttrValue,
}

/// The grid line at the left of a column. A column is two tracks, so that a line runs down its
/// middle for arcs to stand on. The rows' headings come first.
fn line(column: usize) -> usize {
    2 + 2 * column
}

#[component]
pub fn TapeView(Props { tape, title }: &Props) -> Html {
    let (scroller, head) = (use_node_ref(), use_node_ref());
    let viewport = use_viewport(&scroller);
    {
        let (scroller, head) = (scroller.clone(), head.clone());
        use_effect_with((tape.clone(), viewport.width), move |_| {
            let measured = viewport.is_measured();
            let Some(head) = head.cast::<HtmlElement>().filter(|_| measured) else { return };
            let at = f64::from(head.offset_left()) / viewport.em;
            let axis = Axis {
                total: at + 2.0 * viewport.width,
                seen: viewport.width,
                scrolled: viewport.left,
            };
            // The headings cover the left, and the next few cells are of interest.
            let span = (at - viewport.width / 3.0).max(0.0)..at + viewport.width / 4.0;
            viewport.scroll(&scroller, axis.revealing(span), None);
        });
    }

    let tallest = tape.arcs.iter().map(|arc| arc.height).max().unwrap_or(0);
    let rise = (6.0 / tallest.max(1) as f64).min(0.9);
    let arcs = tape.arcs.iter().map(|arc| {
        let (from, to) = (line(arc.from) + 1, line(arc.to) + 1);
        let style = format!("grid-column:{from}/{to};height:{}em", 0.3 + arc.height as f64 * rise);
        html! { <div class={classes!("tape-arc", cell::look_class(arc.look))} ~style={style} /> }
    });
    let rows = tape.rows.iter().zip(2..).map(|(row, track)| {
        let mut column = 0;
        let cells = row.cells.iter().map(|it| {
            let mut element = cell::tile("div", "slot", &it.cell);
            let (from, to) = (line(column), line(column + it.span.max(1)));
            element.add_property("style", format!("grid-area:{track}/{from}/auto/{to}"));
            element.add_attribute("role", "cell");
            column += it.span.max(1);
            Html::from(element)
        });
        let cells: Html = cells.collect();
        html! {
            <div class="tape-row" role="row">
                <div class="tape-label" role="rowheader" ~style={format!("grid-row:{track}")}>{&row.label}</div>
                {cells}
            </div>
        }
    });
    html! {
        <div class="tape scroller" ref={scroller} role="group" aria-label={title} tabindex="0" data-keys="scroll">
            <div class="tape-sheet" role="table" aria-label={title}>
                <>{for arcs}</>
                if let Some(column) = tape.head {
                    <div
                        class="tape-head"
                        ref={head}
                        ~style={format!("grid-area:2/{}/span {}/span 2", line(column), tape.rows.len().max(1))}
                    />
                }
                <>{for rows}</>
            </div>
        </div>
    }
}
