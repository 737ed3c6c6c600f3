//! Points and lines on two axes, with a legend.

mod labels;
mod scale;

use super::cell::{CHARACTER, look_class};
use super::scroll::use_viewport;
use basecheck_engine::screen::{Look, Plot, Point, Series};
use labels::Area;
use scale::Scale;
use std::rc::Rc;
use yew::prelude::*;

type Spot = (f64, f64);

/// The picture's units in an em, so that it grows with the font.
const EM: f64 = 14.0;
const LABEL_SIZE: f64 = 11.5;
/// Left, top, right and bottom.
const MARGINS: [f64; 4] = [62.0, 8.0, 18.0, 44.0];
/// A line through more points than this has no markers.
const MOST_MARKED: usize = 60;
/// A circle, a square, a triangle, a diamond and a cross.
const MARKERS: [&str; 5] = [
    "m-4.5,0a4.5,4.5 0 1 0 9,0a4.5,4.5 0 1 0 -9,0",
    "m-4,-4h8v8h-8z",
    "m0,-5.5l5,9h-10z",
    "m0,-5.5l5.5,5.5l-5.5,5.5l-5.5,-5.5z",
    "m-1.7,-5h3.4v3.3h3.3v3.4h-3.3v3.3h-3.4v-3.3h-3.3v-3.4h3.3z",
];

#[derive(Properties, PartialEq)]
pub struct Props {
    pub plot: Rc<Plot>,
    pub title: AttrValue,
}

/// The axes and the rectangle between them.
struct Axes {
    x: Scale,
    y: Scale,
    frame: Area,
}

impl Axes {
    fn new(plot: &Plot, (width, height): Spot) -> Self {
        let [left, top, right, bottom] = MARGINS;
        let size = ((width - left - right).max(1.0), (height - top - bottom).max(1.0));
        let points = || plot.series.iter().flat_map(|series| &series.points);
        Self {
            x: Scale::new(points().map(|point| point.x), plot.x_log, (size.0 / 70.0) as usize),
            y: Scale::new(points().map(|point| point.y), plot.y_log, (size.1 / 36.0) as usize),
            frame: Area { middle: (left + size.0 / 2.0, top + size.1 / 2.0), size },
        }
    }

    fn across(&self, x: f64) -> f64 {
        (MARGINS[0] + self.x.fraction(x) * self.frame.size.0).round()
    }

    fn down(&self, y: f64) -> f64 {
        (MARGINS[1] + (1.0 - self.y.fraction(y)) * self.frame.size.1).round()
    }

    fn spot(&self, point: &Point) -> Spot {
        (self.across(point.x), self.down(point.y))
    }

    fn draw(&self, plot: &Plot) -> Html {
        let [left, top, ..] = MARGINS;
        let Area { middle, size: (width, height) } = self.frame;
        let (xs, ys) = (self.x.ticks.iter().copied(), self.y.ticks.iter().copied());
        let upright = xs.clone().map(|x| format!("M{},{top}v{height}", self.across(x)));
        let level = ys.clone().map(|y| format!("M{left},{}h{width}", self.down(y)));
        let bottom = top + height;
        let name = |label: &str, log| format!("{label}{}", if log { " (log scale)" } else { "" });
        html! {
            <g class="plot-axes">
                <path class="plot-grid" d={upright.chain(level).collect::<String>()} />
                <path class="plot-frame" d={format!("M{left},{top}v{height}h{width}")} />
                <>{for xs.map(|x| text((self.across(x), bottom + 12.0), "middle", scale::short(x)))}</>
                <>{for ys.map(|y| text((left - 7.0, self.down(y)), "end", scale::short(y)))}</>
                <g class="plot-name">{text((middle.0, bottom + 31.0), "middle", name(&plot.x_label, plot.x_log))}</g>
                <g class="plot-name" transform="rotate(-90)">
                    {text((-middle.1, 12.0), "middle", name(&plot.y_label, plot.y_log))}
                </g>
            </g>
        }
    }
}

fn text((x, y): Spot, anchor: &'static str, text: String) -> Html {
    html! { <text x={x.to_string()} y={y.to_string()} text-anchor={anchor}>{text}</text> }
}

fn series_class(index: usize, series: &Series) -> Classes {
    classes!("series", super::hue_class(index as u32), look_class(series.look))
}

fn marker(index: usize, (x, y): Spot) -> String {
    format!("M{x},{y}{}", MARKERS[index % MARKERS.len()])
}

fn series(index: usize, series: &Series, axes: &Axes) -> Html {
    let spots = || series.points.iter().map(|point| axes.spot(point));
    let line: String = spots().map(|(x, y)| format!("{x},{y} ")).collect();
    let marked = !series.joined || series.points.len() <= MOST_MARKED;
    html! {
        <g class={series_class(index, series)}>
            if series.joined {
                <polyline points={line} />
            }
            if marked {
                <path d={spots().map(|spot| marker(index, spot)).collect::<String>()} />
            }
        </g>
    }
}

/// The labels of all series. Those of later series, which lie on top, get the best places.
fn point_labels(plot: &Plot, axes: &Axes) -> Html {
    let shown = || plot.series.iter().rev().filter(|series| series.look != Look::Hidden);
    let points = || shown().flat_map(|series| series.points.iter().map(|it| (series.look, it)));
    let labelled: Vec<_> = points().filter(|(_, point)| !point.label.is_empty()).collect();
    let size = |label: &str| (label.chars().count() as f64 * CHARACTER * LABEL_SIZE + 4.0, 14.0);
    let wanted: Vec<_> = labelled.iter().map(|(_, it)| (axes.spot(it), size(&it.label))).collect();
    let spots: Vec<Spot> = points().map(|(_, point)| axes.spot(point)).collect();
    let segments =
        shown().filter(|series| series.joined).flat_map(|series| series.points.windows(2));
    let lines: Vec<Area> =
        segments.flat_map(|ends| labels::along(axes.spot(&ends[0]), axes.spot(&ends[1]))).collect();

    let places = labels::place(&wanted, &spots, &lines, axes.frame);
    let drawn = labelled.iter().zip(places).filter_map(|(&(look, point), area)| {
        let (from, area) = (axes.spot(point), area?);
        let to = area.nearest(from);
        Some(html! {
            <g class={classes!("plot-label", look_class(look))}>
                if (to.0 - from.0).hypot(to.1 - from.1) > 10.0 {
                    <path d={format!("M{},{}L{},{}", from.0, from.1, to.0, to.1)} />
                }
                {text(area.middle, "middle", point.label.clone())}
            </g>
        })
    });
    drawn.collect()
}

/// What a screen reader is told: each series by its ends.
fn description(plot: &Plot, title: &str) -> String {
    let spell = |point: &Point| format!("{} at {}", scale::short(point.y), scale::short(point.x));
    let series = plot.series.iter().filter_map(|series| {
        let (first, last) = (series.points.first()?, series.points.last()?);
        Some(format!(" {}: from {} to {}.", series.name, spell(first), spell(last)))
    });
    format!("{title}: {} against {}.{}", plot.y_label, plot.x_label, series.collect::<String>())
}

#[component]
pub fn PlotView(Props { plot, title }: &Props) -> Html {
    let canvas = use_node_ref();
    let viewport = use_viewport(&canvas);
    let size = ((viewport.width * EM).round(), (viewport.height * EM).round());
    let axes = Axes::new(plot, size);
    let all = || plot.series.iter().enumerate();
    let legend =
        all().filter(|(_, it)| !it.name.is_empty() && !it.points.is_empty()).map(|(index, it)| {
            html! {
                <li>
                    <svg class={series_class(index, it)} viewBox="-12 -7 24 14" aria-hidden="true">
                        if it.joined {
                            <polyline points="-12,0 12,0" />
                        }
                        <path d={marker(index, (0.0, 0.0))} />
                    </svg>
                    {&it.name}
                </li>
            }
        });
    html! {
        <div class="plot">
            <ul class="plot-legend">{for legend}</ul>
            <div class="plot-canvas" ref={canvas}>
                if viewport.is_measured() {
                    <svg viewBox={format!("0 0 {} {}", size.0, size.1)} role="img" aria-label={description(plot, title)}>
                        {axes.draw(plot)}
                        {point_labels(plot, &axes)}
                        <>{for all().map(|(index, it)| series(index, it, &axes))}</>
                    </svg>
                }
            </div>
        </div>
    }
}
