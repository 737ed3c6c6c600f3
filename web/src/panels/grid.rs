//! A table of any size, under headings that stay in view.

use super::cell::{self, CHARACTER};
use super::cell_box::CellBox;
use super::scroll::{Axis, covers, touched, use_following, use_viewport, widened};
use basecheck_engine::screen::{Cell, Grid, Look, Window};
use std::ops::Range;
use std::rc::Rc;
use yew::prelude::*;

const ROW: f64 = 2.0;
/// Longer text is cut short, and is whole in its tooltip.
const MOST_CHARACTERS: usize = 120;

fn column_width(characters: usize) -> f64 {
    // A whole number of quarters adds up without drift.
    ((characters.min(MOST_CHARACTERS) as f64 * CHARACTER + 1.3).max(3.0) * 4.0).ceil() / 4.0
}

fn heading_width(grid: &Grid) -> f64 {
    column_width(grid.heading_width.max(grid.corner.chars().count()).min(40)) + 0.5
}

/// The width of the whole table.
pub fn width(grid: &Grid) -> f64 {
    heading_width(grid) + grid.widths.iter().copied().map(column_width).sum::<f64>()
}

/// The height of the whole table, with room for a scroll bar.
pub fn height(grid: &Grid) -> f64 {
    (grid.row_count + 1) as f64 * ROW + 1.0
}

/// The left edge of each column, and then the right edge of the last. Spare width goes to the last
/// column of text, or a little to each column of numbers.
fn column_edges(grid: &Grid, spare: f64) -> Vec<f64> {
    let count = grid.widths.len();
    let mut edges = vec![0.0];
    for (column, &characters) in grid.widths.iter().enumerate() {
        let extra = match grid.textual {
            true if column + 1 == count => spare,
            true => 0.0,
            false => (spare / count as f64).min(1.5),
        };
        edges.push(edges[column] + column_width(characters) + extra);
    }
    edges
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub grid: Rc<Grid>,
    pub title: AttrValue,
    pub on_window: Callback<Window>,
}

#[component]
pub fn GridView(Props { grid, title, on_window }: &Props) -> Html {
    let scroller = use_node_ref();
    let viewport = use_viewport(&scroller);
    let spare = (viewport.width - width(grid) - 0.7).max(0.0);
    let edges = use_memo((grid.widths.clone(), spare, grid.textual), |_| column_edges(grid, spare));
    let (row_count, column_count) = (grid.row_count, grid.widths.len());
    let heading = heading_width(grid);
    let across = Axis {
        total: edges[column_count],
        seen: viewport.width - heading,
        scrolled: viewport.left,
    };
    let down =
        Axis { total: row_count as f64 * ROW, seen: viewport.height - ROW, scrolled: viewport.top };

    let column_at = |offset: f64| edges[1..].partition_point(|&right| right <= offset);
    let columns = column_at(across.visible().start)..column_at(across.visible().end) + 1;
    let rows = touched(down.visible(), ROW, row_count);
    let wanted = Window::new(widened(&rows, 32, row_count), widened(&columns, 12, column_count));
    let (rows, columns) = (widened(&rows, 8, row_count), widened(&columns, 4, column_count));

    // In a table that is only partly here, scrolling would bring other lit cells to chase.
    let is_whole = grid.window.rows.len() == row_count && grid.window.columns.len() == column_count;
    let focus = grid.focus.or_else(|| first_lit(grid).filter(|_| is_whole));
    let focus = focus.map(|(row, column)| (row, lit_column(grid, row, column).unwrap_or(column)));
    let jumping = use_following(&scroller, viewport, focus, |_| {
        let (row, column) = focus.unzip();
        let column = column.filter(|&column| column < column_count);
        let left = column.and_then(|column| across.revealing(edges[column]..edges[column + 1]));
        (left, row.and_then(|row| down.revealing(row as f64 * ROW..(row + 1) as f64 * ROW)))
    });
    let have = &grid.window;
    let lacking = !covers(&have.rows, &rows) || !covers(&have.columns, &columns);
    let ask = (lacking && viewport.is_measured() && !jumping).then_some(wanted);
    let on_window = on_window.clone();
    use_effect_with((ask, have.clone()), move |(ask, _)| {
        ask.iter().for_each(|window| on_window.emit(window.clone()));
    });

    let sheet = format!("width:{}em;height:{}em", heading + across.track(), ROW + down.track());
    let table = format!(
        "left:{}em;top:{}em;width:{}em",
        across.place(edges[columns.start]),
        down.place(rows.start as f64 * ROW),
        heading + edges[columns.end] - edges[columns.start],
    );
    let widths = columns.clone().map(|column| edges[column + 1] - edges[column]);
    let widths = std::iter::once(heading).chain(widths);
    html! {
        <div
            class={classes!("grid", "scroller", grid.textual.then_some("textual"))}
            ref={scroller}
            role="group"
            aria-label={title}
            tabindex="0"
            data-keys="scroll"
            ~style={format!("scroll-padding:{ROW}em 0 0 {heading}em")}
        >
            <div class="grid-sheet" ~style={sheet}>
                <table
                    aria-rowcount={(row_count + 1).to_string()}
                    aria-colcount={(column_count + 1).to_string()}
                    ~style={table}
                >
                    <colgroup>{for widths.map(|it| html! { <col ~style={format!("width:{it}em")} /> })}</colgroup>
                    <thead>{heading_row(grid, &columns)}</thead>
                    <tbody>{for rows.map(|row| body_row(grid, row, &columns))}</tbody>
                </table>
            </div>
        </div>
    }
}

/// A list's focus names only a row, by its first column. This is the column that is lit in that row.
fn lit_column(grid: &Grid, row: usize, column: usize) -> Option<usize> {
    if !grid.textual || column > 0 {
        return None;
    }
    let cells = within(&grid.cells, &grid.window.rows, row)?;
    let place = cells.iter().position(|cell| cell.look == Look::Active)?;
    Some(grid.window.columns.start + place)
}

/// The first lit cell of the window, as `(row, column)`.
fn first_lit(grid: &Grid) -> Option<(usize, usize)> {
    grid.window.rows.clone().zip(&grid.cells).find_map(|(row, cells)| {
        let place = cells.iter().position(|cell| cell.look == Look::Active)?;
        Some((row, grid.window.columns.start + place))
    })
}

/// The item for `index`, in a list that starts at the window's start.
fn within<'a, T>(items: &'a [T], window: &Range<usize>, index: usize) -> Option<&'a T> {
    items.get(index.checked_sub(window.start)?)
}

/// A cell of the table, which is blank until its window comes.
fn slot(tag: &'static str, column: usize, content: Option<&Cell>) -> Html {
    let mut element = match content {
        Some(content @ Cell { edits: Some(line), .. }) => {
            let label = format!("{} {}", line.key, line.prefix.trim_end_matches([':', ' ']));
            let mut element = cell::shell(tag, "slot", content);
            element.add_child(
                html! { <CellBox line={(**line).clone()} text={content.text.clone()} {label} /> },
            );
            element
        }
        Some(content) => cell::tile(tag, "slot", content),
        None => cell::tile(tag, "slot pending", &Cell::default()),
    };
    if let Some(long) = content.filter(|it| it.title.is_empty() && it.text.len() > 40) {
        element.add_attribute("title", long.text.clone());
    }
    element.add_attribute("aria-colindex", (column + 1).to_string());
    element.key = Some(column.into());
    element.into()
}

fn heading_row(grid: &Grid, columns: &Range<usize>) -> Html {
    let headings = columns.clone().map(|column| {
        slot("th", column + 1, within(&grid.column_headings, &grid.window.columns, column))
    });
    html! {
        <tr aria-rowindex="1">
            <th class="slot" aria-colindex="1"><span class="tile">{&grid.corner}</span></th>
            <>{for headings}</>
        </tr>
    }
}

fn body_row(grid: &Grid, row: usize, columns: &Range<usize>) -> Html {
    let cells = within(&grid.cells, &grid.window.rows, row).map_or(&[][..], Vec::as_slice);
    let cells =
        columns.clone().map(|it| slot("td", it + 1, within(cells, &grid.window.columns, it)));
    let heading = within(&grid.row_headings, &grid.window.rows, row);
    html! {
        <tr key={row} aria-rowindex={(row + 2).to_string()}>
            {slot("th", 0, heading)}
            {for cells}
        </tr>
    }
}
