//! How much of the stage each panel asks for. `web/scripts/figures/fit.ts` shares out the height.

use super::{arrays, graph, grid};
use basecheck_engine::screen::{Body, Graph, Panel};

/// The room that a panel's body can use, in ems.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Room {
    /// It gives up a little of this where that saves the stage from scrolling.
    pub least: f64,
    /// More height would be empty.
    pub most: f64,
    /// Its share of the stage's spare height; 0 for a body that is as high as its content.
    pub share: u32,
    /// Its share of the width of its row.
    pub breadth: f64,
}

impl Room {
    /// The subject's share of the spare height, which is twice the most that another panel has.
    const SUBJECT_SHARE: u32 = 180;
    /// How much wider a panel is for being the subject.
    const SUBJECT_BREADTH: f64 = 1.4;

    pub fn of(panel: &Panel) -> Self {
        let mut room = Self::of_body(&panel.body);
        if panel.subject && room.share > 0 {
            room.share = Self::SUBJECT_SHARE;
            room.breadth *= Self::SUBJECT_BREADTH;
        }
        room
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    fn of_body(body: &Body) -> Self {
        let ((least, most), share, breadth) = match body {
            Body::Graph(graph) => {
                let breadth = (26.0 + graph.nodes.len() as f64).min(42.0);
                (
                    (graph::least_height(graph), 100.0),
                    30,
                    if graph.tree { tree_breadth(graph) } else { breadth },
                )
            }
            Body::Grid(grid) => {
                ((11.0, grid::height(grid)), 40, (grid::width(grid) + 2.0).clamp(18.0, 48.0))
            }
            Body::Arrays(arrays) => (arrays::heights(arrays), 90, 50.0),
            Body::Overview(overview) => super::overview::room(overview),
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

    pub fn style(self) -> String {
        format!("--breadth:{};--least:{}em;--natural:{}em", self.breadth, self.least, self.most)
    }
}

/// A tree is as wide as its leaves. The steps are coarse, so that few clicks move a border.
fn tree_breadth(tree: &Graph) -> f64 {
    const FEW_CHARACTERS: usize = 16;
    let is_leaf = |&index: &usize| tree.edges.iter().all(|edge| edge.from != index);
    let leaves = (0..tree.nodes.len()).filter(is_leaf).map(|index| &tree.nodes[index]);
    let characters: usize = leaves.map(|leaf| leaf.label.text.chars().count()).sum();
    if characters <= FEW_CHARACTERS { 20.0 } else { 56.0 }
}
