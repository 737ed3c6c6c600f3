//! Guided lessons: a few documents in a row, each with a few sentences.

use crate::Document;

/// A lesson.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lesson {
    /// Its name in the menu.
    pub title: &'static str,
    /// In order.
    pub slides: Vec<Slide>,
}

/// One stop of a [`Lesson`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Slide {
    /// What to look at, and what to try.
    pub text: &'static str,
    /// What it opens.
    pub document: Document,
}

/// Every lesson, in the order of a course.
pub fn all() -> Vec<Lesson> {
    Vec::new()
}
