//! A build carries its warnings, and every result made from it has them.

use crate::{Failure, Problem};
use serde::{Deserialize, Serialize};

/// What there is to say about how a source was read.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reading {
    /// Why a result may not be the one that was meant.
    pub warnings: Vec<Problem>,
    /// The name of the notation that the source was read in, such as `ebnf`.
    #[serde(default)]
    pub read_as: String,
    /// That notation and what was found, for a person. Only a screen and a session tell it.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub read_as_summary: String,
}

/// A result that was made from a source.
pub trait Report {
    /// How its source was read.
    fn reading(&self) -> Reading;
}

/// What [`Built::report`] can return.
pub(crate) trait TakesReading {
    /// Puts the build's warnings before the result's own. Where one build is used within another,
    /// as a lexer is by a parser, the outer one's notation stands.
    fn take_reading(&mut self, reading: &Reading);
}

/// Makes a [`Report`] of each struct that has the fields `warnings` and `read_as`.
macro_rules! impl_report {
    ($($report:ty),+) => {$(
        impl $crate::Report for $report {
            fn reading(&self) -> $crate::Reading {
                let read_as = self.read_as.clone();
                $crate::Reading { read_as, ..$crate::Reading::of_warnings(self.warnings.clone()) }
            }
        }

        impl $crate::built::TakesReading for $report {
            fn take_reading(&mut self, reading: &$crate::Reading) {
                self.warnings = [&reading.warnings[..], &self.warnings].concat();
                if !reading.read_as.is_empty() {
                    self.read_as.clone_from(&reading.read_as);
                }
            }
        }
    )+};
}
pub(crate) use impl_report;

impl_report!(Failure);

impl Report for Reading {
    fn reading(&self) -> Reading {
        self.clone()
    }
}

impl TakesReading for Reading {
    fn take_reading(&mut self, reading: &Reading) {
        let warnings = [&reading.warnings[..], &self.warnings].concat();
        if !reading.read_as.is_empty() {
            self.clone_from(reading);
        }
        self.warnings = warnings;
    }
}

/// Something built from a source. It is private, so that every way to it passes its warnings on.
pub(crate) struct Built<T> {
    value: T,
    reading: Reading,
}

impl<T> Built<T> {
    pub(crate) fn new(value: T, warnings: Vec<Problem>) -> Self {
        Self { value, reading: Reading::of_warnings(warnings) }
    }

    pub(crate) fn without_warnings(value: T) -> Self {
        Self::new(value, Vec::new())
    }

    /// Names the notation, as the option `read-as` does, and says what was found in it.
    pub(crate) fn read_as(mut self, name: &str, summary: impl FnOnce(&T) -> String) -> Self {
        self.reading.read_as = name.to_owned();
        self.reading.read_as_summary = summary(&self.value);
        self
    }

    pub(crate) fn with_warnings(mut self, more: impl FnOnce(&T) -> Vec<Problem>) -> Self {
        self.reading.warnings.extend(more(&self.value));
        self
    }

    /// Both builds, with the warnings of both and the notation of this one.
    pub(crate) fn zip<U>(mut self, other: Built<U>) -> Built<(T, U)> {
        self.reading.warnings.extend(other.reading.warnings);
        Built { value: (self.value, other.value), reading: self.reading }
    }

    /// Builds on.
    pub(crate) fn map<U>(self, next: impl FnOnce(T) -> U) -> Built<U> {
        Built { value: next(self.value), reading: self.reading }
    }

    /// Builds on. A failure has the warnings too, as they may explain it.
    pub(crate) fn try_map<U>(
        self,
        next: impl FnOnce(T) -> Result<U, Failure>,
    ) -> Result<Built<U>, Failure> {
        match next(self.value) {
            Ok(value) => Ok(Built { value, reading: self.reading }),
            Err(mut failure) => {
                failure.take_reading(&self.reading);
                Err(failure)
            }
        }
    }

    /// Makes a result or a failure, which gets the warnings.
    pub(crate) fn report<R: TakesReading>(
        &self,
        make: impl FnOnce(&T) -> Result<R, Failure>,
    ) -> Result<R, Failure> {
        self.reading.add_to(make(&self.value))
    }

    /// As [`Self::report`], for a build that caches its work.
    pub(crate) fn report_mut<R: TakesReading>(
        &mut self,
        make: impl FnOnce(&mut T) -> Result<R, Failure>,
    ) -> Result<R, Failure> {
        self.reading.add_to(make(&mut self.value))
    }

    /// For a build that is only a part of a result, whose problems its warnings join.
    pub(crate) fn pass_warnings_to(self, problems: &mut Vec<Problem>) -> T {
        problems.extend(self.reading.warnings);
        self.value
    }
}

impl Reading {
    pub(crate) fn of_warnings(warnings: Vec<Problem>) -> Self {
        Self { warnings, ..Self::default() }
    }

    pub(crate) fn add_to<R: TakesReading>(
        &self,
        mut outcome: Result<R, Failure>,
    ) -> Result<R, Failure> {
        match &mut outcome {
            Ok(report) => report.take_reading(self),
            Err(failure) => failure.take_reading(self),
        }
        outcome
    }
}
