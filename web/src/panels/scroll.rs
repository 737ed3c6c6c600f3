//! Virtual scrolling: only what is near the eye is in the document.

use super::browser;
use std::ops::Range;
use web_sys::Element;
use yew::prelude::*;

/// The visible part of an element, in its own ems.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Viewport {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
    /// Pixels in an em; 0 until the element is measured.
    pub em: f64,
}

impl Viewport {
    pub fn is_measured(&self) -> bool {
        self.width > 0.0 && self.height > 0.0
    }

    /// The same view, in the ems of content whose type is `zoom` times the size.
    pub fn in_type_of(self, zoom: f64) -> Self {
        let [left, top, width, height] =
            [self.left, self.top, self.width, self.height].map(|ems| ems / zoom);
        Self { left, top, width, height, em: self.em * zoom }
    }

    fn is_far(&self, left: Option<f64>, top: Option<f64>) -> bool {
        let far = |to: Option<f64>, from: f64, span| to.is_some_and(|to| (to - from).abs() > span);
        far(left, self.left, self.width) || far(top, self.top, self.height)
    }

    /// Scrolls to a place, gliding if it is near.
    pub fn scroll(&self, element: &NodeRef, left: Option<f64>, top: Option<f64>) {
        let Some(element) = element.cast::<Element>() else { return };
        let options = web_sys::ScrollToOptions::new();
        let pixels = |ems: f64| ems * self.em;
        left.into_iter().for_each(|left| options.set_left(pixels(left)));
        top.into_iter().for_each(|top| options.set_top(pixels(top)));
        // On a geared axis, even a short glide passes thousands of cells.
        let longest = f64::from(element.scroll_width().max(element.scroll_height())) / self.em;
        if self.is_far(left, top) || longest >= Axis::LONGEST {
            options.set_behavior(web_sys::ScrollBehavior::Instant);
        }
        if left.is_some() || top.is_some() {
            element.scroll_to_with_scroll_to_options(&options);
        }
    }
}

#[hook]
pub fn use_viewport(element: &NodeRef) -> Viewport {
    let viewport = use_state_eq(Viewport::default);
    let setter = viewport.setter();
    use_effect_with(element.clone(), move |element| {
        let report = move |left: f64, top: f64, width: f64, height: f64, em: f64| {
            let [left, top, width, height] = [left, top, width, height].map(|pixels| pixels / em);
            setter.set(Viewport { left, top, width, height, em });
        };
        let task = element.cast().map(|element| browser::watch_viewport(&element, report));
        move || drop(task)
    });
    *viewport
}

/// Scrolls to where `destination` says, as `(left, top)`, whenever the thing of `interest` or the
/// element's size changes. `destination` is told whether this is the first time.
///
/// Returns whether a long jump is about to start, when a window for the place being left would be wasted.
#[hook]
pub fn use_following<Interest, Destination>(
    element: &NodeRef,
    viewport: Viewport,
    interest: Interest,
    destination: Destination,
) -> bool
where
    Interest: PartialEq + 'static,
    Destination: FnOnce(bool) -> (Option<f64>, Option<f64>),
{
    let followed = use_mut_ref(|| None);
    let now = Some((interest, viewport.width, viewport.height, viewport.em));
    let is_due = viewport.is_measured() && *followed.borrow() != now;
    let jump = if is_due { destination(followed.borrow().is_none()) } else { (None, None) };
    let element = element.clone();
    // Noted only once done: of two renders in a row, only the second runs its effects.
    use_effect(move || {
        if is_due {
            followed.replace(now);
            // Staying is said too, as a glide to the last thing of interest may be under way.
            viewport.scroll(
                &element,
                jump.0.or(Some(viewport.left)),
                jump.1.or(Some(viewport.top)),
            );
        }
    });
    viewport.is_far(jump.0, jump.1)
}

/// One direction of scrolling, over content that may be longer than a browser lets an element be.
#[derive(Clone, Copy, Debug)]
pub struct Axis {
    /// The length of the content.
    pub total: f64,
    /// How much of it is seen at once.
    pub seen: f64,
    /// Where the scroll bar stands.
    pub scrolled: f64,
}

impl Axis {
    /// Browsers place things exactly up to a few million pixels.
    const LONGEST: f64 = 150_000.0;

    /// The length of the element that stands in for the content.
    pub fn track(&self) -> f64 {
        self.total.min(Self::LONGEST)
    }

    /// How far the content moves for each unit of the scroll bar.
    fn gearing(&self) -> f64 {
        if self.total > Self::LONGEST {
            (self.total - self.seen) / (Self::LONGEST - self.seen)
        } else {
            1.0
        }
    }

    /// The part of the content that is seen.
    pub fn visible(&self) -> Range<f64> {
        let start = (self.scrolled * self.gearing()).min(self.total - self.seen).max(0.0);
        start..start + self.seen
    }

    /// Where on the track to draw what is at `offset` in the content.
    pub fn place(&self, offset: f64) -> f64 {
        offset - self.scrolled * (self.gearing() - 1.0)
    }

    /// Where the scroll bar must stand for `offset` to be in the middle.
    pub fn centring(&self, offset: f64) -> f64 {
        ((offset - self.seen / 2.0) / self.gearing()).min(self.track() - self.seen).max(0.0)
    }

    /// Where the scroll bar must go for `span` to be seen, unless it already is.
    pub fn revealing(&self, span: Range<f64>) -> Option<f64> {
        let visible = self.visible();
        let seen = visible.start <= span.start + 0.1 && span.end <= visible.end + 0.1;
        let middle = span.start + (span.end - span.start).min(self.seen) / 2.0;
        (!seen).then(|| self.centring(middle))
    }
}

/// A range with `margin` more on each side, in whole margins so that it seldom changes.
pub fn widened(range: &Range<usize>, margin: usize, count: usize) -> Range<usize> {
    let end = ((range.end.div_ceil(margin) + 1) * margin).min(count);
    ((range.start / margin).saturating_sub(1) * margin).min(end)..end
}

/// The items of equal size that a stretch of content touches.
pub fn touched(stretch: Range<f64>, size: f64, count: usize) -> Range<usize> {
    ((stretch.start / size) as usize).min(count)..((stretch.end / size).ceil() as usize).min(count)
}

pub fn covers(outer: &Range<usize>, inner: &Range<usize>) -> bool {
    inner.is_empty() || (outer.start <= inner.start && inner.end <= outer.end)
}

#[cfg(test)]
mod tests {
    use super::*;
    use wasm_bindgen_test::wasm_bindgen_test;

    #[wasm_bindgen_test]
    fn content_longer_than_any_element_is_reached_from_end_to_end() {
        let at = |scrolled| Axis { total: 9e6, seen: 60.0, scrolled };
        let end = at(at(0.0).track() - 60.0);
        assert_eq!(at(0.0).visible(), 0.0..60.0);
        assert!((end.visible().end - 9e6).abs() < 1e-3);
        assert!((end.place(end.visible().start) - end.scrolled).abs() < 1e-3);

        let there = at(at(0.0).revealing(5e6..5e6 + 3.0).unwrap());
        assert_eq!(there.revealing(5e6..5e6 + 3.0), None);
    }

    #[wasm_bindgen_test]
    fn a_wider_margin_covers_a_narrower_one() {
        for start in 0..120 {
            let seen = start..start + 7;
            assert!(covers(&widened(&seen, 12, 100), &widened(&seen, 4, 100)), "{seen:?}");
        }
    }
}
