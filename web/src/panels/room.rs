//! How much of the stage each panel gets.

use super::{arrays, graph, grid};
use basecheck_engine::screen::Body;

/// The room that a panel's body can use, in ems.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Room {
    /// It gives up a little of this where that saves the stage from scrolling.
    least: f64,
    /// More height would be empty.
    most: f64,
    /// Its share of the stage's spare height; 0 for a body that is as high as its content.
    share: u32,
    /// Its share of the width of its row.
    breadth: f64,
}

impl Room {
    /// The heading and the borders.
    const FRAME: f64 = 3.2;

    #[deny(clippy::wildcard_enum_match_arm)]
    pub fn of(body: &Body) -> Self {
        let ((least, most), share, breadth) = match body {
            Body::Graph(graph) => {
                let breadth = (26.0 + graph.nodes.len() as f64).min(42.0);
                (
                    (graph::least_height(graph), 100.0),
                    30,
                    if graph.tree { breadth * 0.7 } else { breadth },
                )
            }
            Body::Grid(grid) => {
                ((11.0, grid::height(grid)), 40, (grid::width(grid) + 2.0).clamp(18.0, 48.0))
            }
            Body::Arrays(arrays) => (arrays::heights(arrays), 90, 50.0),
            Body::Plot(_) => ((17.0, 34.0), 30, 30.0),
            Body::Notes(_) => ((0.0, 0.0), 0, 20.0),
            Body::Tape(_) => ((0.0, 0.0), 0, 30.0),
            _ => ((0.0, 0.0), 0, 20.0),
        };
        Self { least: least.min(most), most, share, breadth }
    }

    pub fn max(self, other: Self) -> Self {
        Self {
            least: self.least.max(other.least),
            most: self.most.max(other.most),
            share: self.share.max(other.share),
            breadth: self.breadth.max(other.breadth),
        }
    }

    pub fn row_style(self) -> String {
        match self.share {
            0 => String::new(),
            // What has most claim to spare height is also the last to give any up.
            share => {
                let (least, most) = (self.least + Self::FRAME, self.most + Self::FRAME);
                format!("flex:{share} {} {least}em;--most:{most}em", 270 / share)
            }
        }
    }

    pub fn panel_style(self) -> String {
        format!("--breadth:{};--least:{}em;--natural:{}em", self.breadth, self.least, self.most)
    }
}
