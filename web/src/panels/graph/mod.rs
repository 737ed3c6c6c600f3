//! An automaton or a tree, to pan and zoom. The engine draws it and Graphviz places it.

mod camera;
mod focus;
mod table;

use super::browser;
use super::scroll::use_viewport;
use basecheck_engine::export::{Drawing, Element};
use basecheck_engine::screen::{Graph, Look};
use camera::{Camera, Controls, Scene};
use std::rc::Rc;
use yew::prelude::*;
use yew::virtual_dom::VTag;

const FIT: &str = "Fit it all";

/// The height in ems under which a graph is too small to follow.
pub fn least_height(graph: &Graph) -> f64 {
    let boxes = graph.nodes.iter().any(|node| !node.lines.is_empty());
    match graph.nodes.len() {
        _ if boxes => 20.0,
        0..=4 => 11.0,
        _ => 14.0,
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub graph: Rc<Graph>,
    pub title: AttrValue,
    pub on_waiting: Callback<i32>,
}

/// A graph with its geometry.
#[derive(Clone, PartialEq)]
struct Drawn {
    graph: Rc<Graph>,
    drawing: Rc<Drawing>,
    /// Counts the shapes that were drawn. It stays the same while only looks change.
    shape: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    Waiting,
    Ready,
    Failed,
}

/// Has a graph laid out. Meanwhile it gives the one before, so that typing does not flicker.
#[hook]
fn use_drawn(graph: &Rc<Graph>, on_waiting: &Callback<i32>) -> (Option<Drawn>, Progress) {
    let request = use_memo(graph.clone(), |graph| Drawing::request(graph));
    let answered = use_state(|| None::<Rc<String>>);
    let is_answered = answered.as_ref() == Some(&request);
    let drawing = use_memo((request.clone(), is_answered), |(request, _)| {
        browser::known_layout(request).as_deref().and_then(Drawing::read).map(Rc::new)
    });
    let progress = match *drawing {
        Some(_) => Progress::Ready,
        None if is_answered => Progress::Failed,
        None => Progress::Waiting,
    };

    let waiting_for = (progress == Progress::Waiting).then_some(request);
    let (set_answered, on_waiting) = (answered.setter(), on_waiting.clone());
    use_effect_with(waiting_for, move |waiting_for| {
        let task = waiting_for.clone().map(|request| {
            on_waiting.emit(1);
            browser::lay_out(&request.clone(), move |_| set_answered.set(Some(request.clone())))
        });
        move || task.into_iter().for_each(|_| on_waiting.emit(-1))
    });

    let last = use_mut_ref(|| None::<Drawn>);
    let mut last = last.borrow_mut();
    if let Some(drawing) = (*drawing).clone() {
        let shape = last.as_ref().map_or(0, |it| it.shape + usize::from(it.drawing != drawing));
        *last = Some(Drawn { graph: graph.clone(), drawing, shape });
    }
    (last.clone().filter(|_| progress != Progress::Failed), progress)
}

impl Drawn {
    /// Where something is happening.
    fn lit_point(&self) -> Option<(f32, f32)> {
        let Graph { nodes, edges, .. } = &*self.graph;
        let with = |look| nodes.iter().position(|node| node.label.look == look);
        let entered = || edges.iter().find(|edge| edge.look == Look::Active).map(|edge| edge.to);
        self.drawing.centre_of(with(Look::Active).or_else(entered).or_else(|| with(Look::Related))?)
    }

    /// Where to look when not all of it can be seen: at what is happening, or else at the start.
    fn point_of_interest(&self) -> Option<(f32, f32)> {
        let start = self.graph.nodes.iter().position(|node| node.start);
        self.lit_point().or_else(|| self.drawing.centre_of(start.unwrap_or(0)))
    }
}

#[component]
pub fn GraphView(Props { graph, title, on_waiting }: &Props) -> Html {
    let focus = focus::use_focus(graph);
    let graph = &focus.graph;
    let (drawn, progress) = use_drawn(graph, on_waiting);
    let canvas = use_node_ref();
    let viewport = use_viewport(&canvas);
    let picture = use_memo(drawn.clone(), |drawn| {
        drawn.as_ref().map(|it| mount(it.drawing.picture(&it.graph)))
    });
    let transitions =
        use_memo((graph.clone(), title.clone()), |(graph, title)| table::of(graph, title));

    let shape = drawn.as_ref().map_or(0, |drawn| drawn.shape);
    let bounds = drawn.as_ref().map_or([0.0, 0.0, 1.0, 1.0], |it| it.drawing.bounds(&it.graph));
    let scene = Scene::new(bounds, viewport);
    // A person's own view lasts as long as the shape that it was chosen for.
    let chosen = use_state_eq(|| None::<(usize, Camera)>);
    let own = chosen.filter(|&(of, _)| of == shape).map(|(_, camera)| camera);
    let camera =
        own.unwrap_or_else(|| scene.opening(drawn.as_ref().and_then(Drawn::point_of_interest)));
    let set = Callback::from(move |camera| chosen.set(Some((shape, camera))));
    // A person's own zoom stays, but the view still follows the steps.
    use_effect_with(drawn.as_ref().and_then(Drawn::lit_point), {
        let set = set.clone();
        move |&lit| {
            if let Some((camera, point)) = own.zip(lit) {
                set.emit(scene.revealing(camera, point));
            }
        }
    });
    let controls = Controls { scene, camera, canvas: canvas.clone(), set };
    let dragging = camera::use_gestures(controls.clone());

    let is_cropped = drawn.is_some() && viewport.is_measured() && scene.is_cropped(camera);
    let button = |label: &'static str, icon: &'static str, camera: Camera| {
        html! {
            <button type="button" aria-label={label} title={format!("{label} (Ctrl and the wheel also zoom)")} onclick={controls.set.reform(move |_| camera)}>
                <svg viewBox="0 0 16 16" aria-hidden="true"><path d={icon} /></svg>
                if label == FIT && is_cropped {
                    <span>{FIT}</span>
                }
            </button>
        }
    };
    let class = classes!(
        "graph",
        (progress == Progress::Waiting).then_some("waiting"),
        own.is_some().then_some("steered"),
        dragging.then_some("dragging"),
    );
    html! {
        <div {class} onclick={&focus.onclick}>
            <div
                class="graph-canvas"
                ref={canvas}
                role="group"
                aria-label={format!("{title}: arrows pan, plus and minus zoom, 0 fits, Enter goes in")}
                tabindex="0"
                data-keys="pan"
            >
                <svg>
                    if viewport.is_measured() {
                        <g key={shape} class="camera" ~style={scene.transform(camera)}>{for (*picture).clone()}</g>
                    }
                </svg>
            </div>
            <div class="graph-zoom">
                {button("Zoom out", "M3.5 8h9", scene.zoomed(camera, 1.0 / Camera::STEP, (0.0, 0.0)))}
                {button("Zoom in", "M3.5 8h9M8 3.5v9", scene.zoomed(camera, Camera::STEP, (0.0, 0.0)))}
                {button(FIT, "M3 6V3h3M10 3h3v3M13 10v3h-3M6 13H3v-3", scene.fitted())}
            </div>
            {focus.controls.clone()}
            if progress == Progress::Failed {
                <div class="graph-table card" role="group" aria-label={title} tabindex="0">
                    <p role="status">{"This graph could not be laid out in time, so here it is as a table."}</p>
                    {(*transitions).clone()}
                </div>
            } else {
                <div class="visually-hidden">{(*transitions).clone()}</div>
            }
        </div>
    }
}

/// The engine's elements as Yew's. They nest four deep, whatever the graph.
fn mount(element: Element) -> Html {
    let mut tag = VTag::new(element.name);
    for (name, value) in element.attributes {
        tag.add_attribute(name, value);
    }
    if !element.text.is_empty() {
        tag.add_child(element.text.into());
    }
    tag.add_children(element.children.into_iter().map(mount));
    tag.into()
}
