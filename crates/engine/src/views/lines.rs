//! Paragraphs for notes and explanations.

use crate::screen::{Cell, Line, Look};

/// A paragraph that stands by itself.
pub(crate) fn prose(text: impl ToString) -> Line {
    vec![Cell::new(text)]
}

/// A quiet line that introduces the next.
pub(crate) fn aside(text: impl ToString) -> Line {
    vec![Cell::new(text).look(Look::Muted)]
}

pub(crate) fn code(text: impl ToString) -> Line {
    vec![Cell::code(text)]
}

pub(crate) fn heading(text: impl ToString) -> Line {
    vec![Cell::strong(text)]
}

/// A paragraph whose odd parts are data.
pub(crate) fn mixed<const N: usize>(parts: [&str; N]) -> Line {
    let cell = |(index, part): (usize, &str)| Cell::new(part).look_if(index % 2 == 1, Look::Code);
    parts.into_iter().enumerate().filter(|part| !part.1.is_empty()).map(cell).collect()
}
