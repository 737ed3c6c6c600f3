//! A presenter's clicker: a step, and past the last a slide or a stage. Back retraces the way.

use super::{Bookmark, Move, State};
use basecheck_engine::{Document, lessons};
use std::rc::Rc;

/// Where a person is looking.
#[derive(Clone, PartialEq)]
struct Place {
    lesson: Option<Bookmark>,
    stage: String,
    step: Option<usize>,
    selection: String,
    benchmark_is_open: bool,
}

/// The clicks forward that have not been taken back.
#[derive(Clone, Default)]
pub struct Trail {
    /// Where each began, with the document if it led to another.
    starts: Vec<(Place, Option<Rc<Document>>)>,
    /// The visit and the place that the last click led to. A move by any other means ends the trail.
    end: Option<(u64, Place)>,
}

impl Bookmark {
    /// The next slide, in this lesson or the next. The last of all has none.
    pub fn next(self) -> Option<Self> {
        let lessons = lessons::all();
        if self.slide + 1 < lessons.get(self.lesson)?.slides.len() {
            return Some(Self { slide: self.slide + 1, ..self });
        }
        let lesson = self.lesson + 1;
        (lesson < lessons.len()).then_some(Self { lesson, slide: 0 })
    }
}

impl State {
    pub(super) fn click(&mut self, by: isize) {
        self.playing = false;
        let mut trail = Rc::unwrap_or_clone(std::mem::take(&mut self.trail));
        let (visit, start, document) = (self.visit.number, self.place(), self.document.clone());
        if trail.end != Some((visit, start.clone())) {
            trail.starts.clear();
        }
        if by > 0 {
            self.click_forward();
            if self.place() != start {
                trail.starts.push((start, (self.visit.number != visit).then_some(document)));
            }
        } else if let Some((place, document)) = trail.starts.pop() {
            self.return_to(place, document);
        } else {
            self.click_back();
        }
        trail.end = Some((self.visit.number, self.place()));
        self.trail = trail.into();
    }

    fn place(&self) -> Place {
        Place {
            lesson: self.lesson,
            stage: self.document.stage.clone(),
            step: self.document.step,
            selection: self.document.selection.clone(),
            benchmark_is_open: self.benchmark_is_open,
        }
    }

    fn click_forward(&mut self) {
        if self.step_count() > 0 && self.document.step.is_some() {
            self.step(Move::Forward);
        } else if let Some(bookmark) = self.lesson {
            match bookmark.next() {
                Some(next) => self.open_slide(next),
                None => self.lesson = None,
            }
        } else if self.shift_stage(1) {
            self.change().step = Some(0);
        }
    }

    fn click_back(&mut self) {
        if self.step_count() > 0 && self.document.step.is_some_and(|step| step > 0) {
            self.step(Move::Back);
        } else if let Some(bookmark) = self.lesson {
            if let Some(slide) = bookmark.slide.checked_sub(1) {
                self.open_slide(Bookmark { slide, ..bookmark });
            }
        } else {
            self.shift_stage(-1);
        }
    }

    fn return_to(&mut self, place: Place, document: Option<Rc<Document>>) {
        if let Some(document) = document {
            self.open(document);
        }
        if place.stage != self.document.stage {
            self.forget_windows();
        }
        self.lesson = place.lesson;
        self.benchmark_is_open = place.benchmark_is_open && self.benchmark.report().is_some();
        let document = self.change();
        document.stage = place.stage;
        document.step = place.step;
        document.selection = place.selection;
    }
}
