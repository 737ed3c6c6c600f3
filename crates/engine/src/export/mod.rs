//! Panels as figures and tables for slides and papers.

use crate::screen::{Body, Screen};
use crate::{Failure, File, Problem};

/// The formats that [`crate::Session::export`] writes for a panel, as `(format, label)`.
pub fn formats(_: &Body) -> &'static [(&'static str, &'static str)] {
    &[]
}

pub(crate) fn panel(_: &Screen, _: &str, format: &str) -> Result<File, Failure> {
    Err(Problem::new("format", format!("unknown format {format}")).into())
}
