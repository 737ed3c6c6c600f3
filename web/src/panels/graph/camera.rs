//! What part of a drawing is seen, and the gestures and keys that change that.

use crate::panels::scroll::Viewport;
use gloo_events::{EventListener, EventListenerOptions};
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

type Pair = (f64, f64);

/// The font size at which a drawing is life size.
const USUAL_EM: f64 = 14.0;
/// Below this, a label has too few pixels to be read.
const LEAST_LEGIBLE_SCALE: f64 = 0.45;
/// A pointer that moves less than this many pixels is clicking.
const DRAG_THRESHOLD: f64 = 4.0;

/// The point of the drawing that is in the middle of the canvas, and the scale.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    centre: Pair,
    scale: f64,
}

impl Camera {
    /// What one press zooms by.
    pub const STEP: f64 = 1.35;
}

/// A drawing on a canvas.
#[derive(Clone, Copy)]
pub struct Scene {
    /// The drawing's top left corner and size.
    corner: Pair,
    size: Pair,
    /// The canvas's size, in pixels.
    canvas: Pair,
    life_size: f64,
}

impl Scene {
    pub fn new(bounds: [f32; 4], viewport: Viewport) -> Self {
        let [left, top, width, height] = bounds.map(f64::from);
        let em = viewport.em.max(1.0);
        let canvas = ((viewport.width * em).max(1.0), (viewport.height * em).max(1.0));
        Self { corner: (left, top), size: (width, height), canvas, life_size: em / USUAL_EM }
    }

    pub fn fitted(&self) -> Camera {
        let scale = (self.canvas.0 / self.size.0).min(self.canvas.1 / self.size.1);
        let centre = (self.corner.0 + self.size.0 / 2.0, self.corner.1 + self.size.1 / 2.0);
        Camera { centre, scale: scale.min(1.5 * self.life_size) }
    }

    /// The whole drawing if its labels can then be read, and otherwise the part around a point.
    pub fn opening(&self, interest: Option<(f32, f32)>) -> Camera {
        let fitted = self.fitted();
        let Some((x, y)) = interest.filter(|_| fitted.scale < LEAST_LEGIBLE_SCALE) else {
            return fitted;
        };
        let scale = 0.72 * self.life_size;
        // No more paper than need be is left empty.
        let within = |at: f32, start: f64, length: f64, canvas: f64| {
            let half = (canvas / scale).min(length) / 2.0;
            f64::from(at).min(start + length - half).max(start + half)
        };
        let x = within(x, self.corner.0, self.size.0, self.canvas.0);
        Camera { centre: (x, within(y, self.corner.1, self.size.1, self.canvas.1)), scale }
    }

    /// The same camera, or one of its scale on a point that it does not show well.
    pub fn revealing(&self, camera: Camera, point: (f32, f32)) -> Camera {
        /// The part of the canvas, either side of its middle, in which a node is seen whole.
        const CLEAR: f64 = 0.38;
        let point = (f64::from(point.0), f64::from(point.1));
        let is_clear = (point.0 - camera.centre.0).abs() * camera.scale < CLEAR * self.canvas.0
            && (point.1 - camera.centre.1).abs() * camera.scale < CLEAR * self.canvas.1;
        if is_clear || camera == self.fitted() {
            camera
        } else {
            Camera { centre: point, ..camera }
        }
    }

    /// Whether some of the drawing does not fit at the camera's scale.
    pub fn is_cropped(&self, camera: Camera) -> bool {
        camera.scale * self.size.0 > 1.05 * self.canvas.0
            || camera.scale * self.size.1 > 1.05 * self.canvas.1
    }

    /// With the picture moved by some pixels, but never out of sight.
    fn panned(&self, Camera { centre, scale }: Camera, by: Pair) -> Camera {
        let x = (centre.0 - by.0 / scale).clamp(self.corner.0, self.corner.0 + self.size.0);
        let y = (centre.1 - by.1 / scale).clamp(self.corner.1, self.corner.1 + self.size.1);
        Camera { centre: (x, y), scale }
    }

    /// Zoomed about a point that is given in pixels from the middle of the canvas.
    pub fn zoomed(&self, camera: Camera, factor: f64, about: Pair) -> Camera {
        let scale = (camera.scale * factor).clamp(self.fitted().scale / 2.0, 5.0 * self.life_size);
        let slip = 1.0 - scale / camera.scale;
        self.panned(Camera { scale, ..camera }, (about.0 * slip, about.1 * slip))
    }

    pub fn transform(&self, Camera { centre, scale }: Camera) -> String {
        let x = self.canvas.0 / 2.0 - centre.0 * scale;
        let y = self.canvas.1 / 2.0 - centre.1 * scale;
        format!("transform:translate({x:.1}px,{y:.1}px) scale({scale:.4})")
    }
}

/// What a gesture acts on.
#[derive(Clone)]
pub struct Controls {
    pub scene: Scene,
    pub camera: Camera,
    pub canvas: NodeRef,
    pub set: Callback<Camera>,
}

/// The pointers that are down, each with where it last was.
#[derive(Default)]
struct Touches {
    pointers: Vec<(i32, Pair)>,
    dragging: bool,
}

impl Controls {
    /// A point of the window, in pixels from the middle of the canvas.
    fn off_centre(&self, (x, y): Pair) -> Pair {
        let Some(canvas) = self.canvas.cast::<Element>() else { return (0.0, 0.0) };
        let (middle_x, middle_y) = middle(&canvas);
        (x - middle_x, y - middle_y)
    }

    /// The camera after an event, if the event moves it.
    fn after(&self, event: &Event, touches: &mut Touches) -> Option<Camera> {
        let Self { scene, camera, .. } = *self;
        match event.type_().as_str() {
            "keydown" => self.after_key(event.dyn_ref()?),
            // A plain wheel scrolls the page. A pinch on a touchpad comes with Control.
            "wheel" => {
                let wheel =
                    event.dyn_ref::<WheelEvent>().filter(|it| it.ctrl_key() || it.meta_key())?;
                let factor = (-wheel.delta_y().clamp(-25.0, 25.0) / 100.0).exp();
                Some(scene.zoomed(camera, factor, self.off_centre(position(wheel))))
            }
            // A node that the keyboard reaches comes into view.
            "focusin" => {
                let (x, y) = self.off_centre(middle(&event.target_dyn_into()?));
                let outside = x.abs() > scene.canvas.0 * 0.46 || y.abs() > scene.canvas.1 * 0.46;
                (outside && touches.pointers.is_empty()).then(|| scene.panned(camera, (-x, -y)))
            }
            kind => self.after_pointer(kind, event.dyn_ref()?, touches),
        }
    }

    fn after_key(&self, event: &KeyboardEvent) -> Option<Camera> {
        const STRIDE: f64 = 80.0;
        let Self { scene, camera, .. } = *self;
        if event.ctrl_key() || event.meta_key() || event.alt_key() {
            return None;
        }
        Some(match event.key().as_str() {
            "ArrowLeft" => scene.panned(camera, (STRIDE, 0.0)),
            "ArrowRight" => scene.panned(camera, (-STRIDE, 0.0)),
            "ArrowUp" => scene.panned(camera, (0.0, STRIDE)),
            "ArrowDown" => scene.panned(camera, (0.0, -STRIDE)),
            "+" | "=" => scene.zoomed(camera, Camera::STEP, (0.0, 0.0)),
            "-" => scene.zoomed(camera, 1.0 / Camera::STEP, (0.0, 0.0)),
            "0" => scene.fitted(),
            _ => return None,
        })
    }

    fn after_pointer(
        &self,
        kind: &str,
        event: &PointerEvent,
        touches: &mut Touches,
    ) -> Option<Camera> {
        let (id, now) = (event.pointer_id(), position(event));
        if kind != "pointermove" || event.buttons() == 0 {
            touches.pointers.retain(|&(other, _)| other != id);
            touches
                .pointers
                .extend((kind == "pointerdown" && event.button() == 0).then_some((id, now)));
            touches.dragging &= !touches.pointers.is_empty();
            return None;
        }
        let index = touches.pointers.iter().position(|&(other, _)| other == id)?;
        let before = touches.pointers[index].1;
        if !touches.dragging && distance(before, now) < DRAG_THRESHOLD {
            return None;
        }
        touches.dragging = true;
        touches.pointers[index].1 = now;
        // Once captured, the pointer's release is no click on a node.
        let _ = self.canvas.cast::<Element>()?.set_pointer_capture(id);
        Some(match touches.pointers.iter().find(|&&(other, _)| other != id) {
            Some(&(_, anchor)) => {
                let factor = distance(anchor, now) / distance(anchor, before).max(1.0);
                self.scene.zoomed(self.camera, factor, self.off_centre(anchor))
            }
            None => self.scene.panned(self.camera, (now.0 - before.0, now.1 - before.1)),
        })
    }
}

fn position(event: &MouseEvent) -> Pair {
    (f64::from(event.client_x()), f64::from(event.client_y()))
}

fn middle(element: &Element) -> Pair {
    let area = element.get_bounding_client_rect();
    (area.x() + area.width() / 2.0, area.y() + area.height() / 2.0)
}

fn distance(from: Pair, to: Pair) -> f64 {
    (to.0 - from.0).hypot(to.1 - from.1)
}

/// Lets dragging, pinching, the wheel and keys steer the camera. Returns whether a drag is on.
#[hook]
pub fn use_gestures(controls: Controls) -> bool {
    const EVENTS: [&str; 7] =
        ["keydown", "wheel", "focusin", "pointerdown", "pointermove", "pointerup", "pointercancel"];
    let dragging = use_state_eq(|| false);
    let latest = use_mut_ref(|| controls.clone());
    let set_dragging = dragging.setter();
    latest.replace(controls.clone());
    use_effect_with(controls.canvas, move |canvas| {
        let touches = Rc::new(RefCell::new(Touches::default()));
        let listen = move |event: &Event| {
            let controls = latest.borrow().clone();
            let camera = controls.after(event, &mut touches.borrow_mut());
            if let Some(camera) = camera {
                event.prevent_default();
                latest.borrow_mut().camera = camera;
                controls.set.emit(camera);
            }
            let now = touches.borrow().dragging;
            set_dragging.set(now);
        };
        let options = EventListenerOptions::enable_prevent_default();
        let listeners = canvas.get().map(|canvas| {
            EVENTS
                .map(|kind| EventListener::new_with_options(&canvas, kind, options, listen.clone()))
        });
        move || drop(listeners)
    });
    *dragging
}
