//! A build carries its warnings, and every result made from it has them.

use crate::{Failure, Problem};
use serde::{Deserialize, Serialize};

/// What there is to say about how a source was read. Every [`Report`] has these fields.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reading {
    /// Why a result may not be the one that was meant.
    pub warnings: Vec<Problem>,
}

/// A result that was made from a source.
pub trait Report {
    /// How its source was read.
    fn reading(&self) -> Reading;
}

/// What [`Built::report`] can return.
pub(crate) trait TakesReading {
    /// Puts the build's warnings before the result's own.
    fn take_reading(&mut self, reading: &Reading);
}

/// Makes a [`Report`] of each struct that has the fields of a [`Reading`].
macro_rules! impl_report {
    ($($report:ty),+) => {$(
        impl $crate::Report for $report {
            fn reading(&self) -> $crate::Reading {
                $crate::Reading { warnings: self.warnings.clone() }
            }
        }

        impl $crate::built::TakesReading for $report {
            fn take_reading(&mut self, reading: &$crate::Reading) {
                let $crate::Reading { warnings } = reading;
                self.warnings = [&warnings[..], &self.warnings].concat();
            }
        }
    )+};
}
pub(crate) use impl_report;

impl_report!(Reading, Failure);

/// Something built from a source. It is private, so that every way to it passes its warnings on.
pub(crate) struct Built<T> {
    value: T,
    reading: Reading,
}

impl<T> Built<T> {
    pub(crate) fn new(value: T, warnings: Vec<Problem>) -> Self {
        Self { value, reading: Reading { warnings } }
    }

    pub(crate) fn without_warnings(value: T) -> Self {
        Self::new(value, Vec::new())
    }

    pub(crate) fn with_warnings(mut self, more: impl FnOnce(&T) -> Vec<Problem>) -> Self {
        self.reading.warnings.extend(more(&self.value));
        self
    }

    /// Both builds, with the warnings of both.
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
