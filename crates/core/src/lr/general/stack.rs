//! The graph-structured stack. Each path from a top down to the start state is one LR stack.
//!
//! It grows out of an ordinary stack, whose frames become vertices only as reductions reach them.

use super::forest::Node;
use crate::lr::parse::FrameStack;

pub(super) type VertexId = u32;
pub(super) type EdgeId = u32;

/// A state on one or more stacks.
struct Vertex {
    state: u32,
    /// The newest of its edges.
    first_edge: Option<EdgeId>,
    /// Its depth in the ordinary stack, if it is one of those frames.
    depth: Option<u32>,
    /// Whether it is known that more than one path leads down from it.
    is_known_to_fork: bool,
}

/// From a state to the one below it.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub below: VertexId,
    /// The trees of the symbol between the two. A token has none, nor has what the LR driver made.
    pub label: Option<Node>,
    /// The next older edge of the same vertex.
    pub next: Option<EdgeId>,
}

/// The only stack that is left.
pub(super) struct Path {
    /// How deep in the ordinary stack it begins.
    pub depth: usize,
    /// The vertices above that, the top first, each with the label of its edge.
    pub above: Vec<(VertexId, Option<Node>)>,
}

#[derive(Default)]
pub(super) struct GraphStack {
    vertices: Vec<Vertex>,
    edges: Vec<Edge>,
}

impl GraphStack {
    /// Starts again from the top of an ordinary stack, and returns that vertex.
    pub(super) fn restart(&mut self, frames: &FrameStack, depth: usize) -> VertexId {
        self.vertices.clear();
        self.edges.clear();
        self.add_frame(frames, depth as u32)
    }

    fn add_frame(&mut self, frames: &FrameStack, depth: u32) -> VertexId {
        let vertex = self.add_vertex(frames.at(depth as usize).state as usize);
        self.vertices[vertex as usize].depth = Some(depth);
        vertex
    }

    pub(super) fn add_vertex(&mut self, state: usize) -> VertexId {
        let state = state as u32;
        self.vertices.push(Vertex {
            state,
            first_edge: None,
            depth: None,
            is_known_to_fork: false,
        });
        self.vertices.len() as VertexId - 1
    }

    pub(super) fn add_edge(
        &mut self,
        from: VertexId,
        below: VertexId,
        label: Option<Node>,
    ) -> EdgeId {
        let edge = self.edges.len() as EdgeId;
        let next = self.vertices[from as usize].first_edge.replace(edge);
        self.edges.push(Edge { below, label, next });
        edge
    }

    pub(super) fn vertex_count(&self) -> usize {
        self.vertices.len()
    }

    pub(super) fn edge_count(&self) -> usize {
        self.edges.len()
    }

    pub(super) fn state(&self, vertex: VertexId) -> usize {
        self.vertices[vertex as usize].state as usize
    }

    pub(super) fn edge(&self, edge: EdgeId) -> Edge {
        self.edges[edge as usize]
    }

    /// A vertex's newest edge. A frame gets its one edge here, when it is first asked for.
    pub(super) fn first_edge(&mut self, vertex: VertexId, frames: &FrameStack) -> Option<EdgeId> {
        match self.vertices[vertex as usize] {
            Vertex { first_edge: None, depth: Some(depth @ 1..), .. } => {
                let below = self.add_frame(frames, depth - 1);
                Some(self.add_edge(vertex, below, None))
            }
            Vertex { first_edge, .. } => first_edge,
        }
    }

    /// Fills `path`, if only one leads down from `top`. No vertex on the way may gain an edge later.
    pub(super) fn find_only_path(&mut self, top: VertexId, path: &mut Path) -> bool {
        path.above.clear();
        let mut current = top;
        loop {
            let vertex = &self.vertices[current as usize];
            if let Some(depth) = vertex.depth {
                path.depth = depth as usize;
                return true;
            }
            match vertex.first_edge.map(|edge| self.edge(edge)) {
                Some(Edge { below, label, next: None }) if !vertex.is_known_to_fork => {
                    path.above.push((current, label));
                    current = below;
                }
                _ => break,
            }
        }
        // The next search stops at these, so that no vertex is walked over twice.
        for &(vertex, _) in &path.above {
            self.vertices[vertex as usize].is_known_to_fork = true;
        }
        false
    }
}
