//! Printing a list as it is found, so that none of it has to be kept.

use super::{InputArguments, Progress, Stop, Terminal};
use basecheck_engine::{Failure, Report};
use serde::Serialize;
use std::cell::RefCell;
use std::io::{self, IsTerminal, Read, Write};

/// Standard output while a list is printed.
pub struct Listing {
    state: RefCell<State>,
    /// The JSON field that holds the list. `None` prints for a person.
    field: Option<&'static str>,
}

struct State {
    output: Box<dyn Write>,
    items: usize,
    failed: Option<io::Error>,
}

impl Listing {
    /// Prints `item` as JSON, or lets `for_a_person` print it, given how many came before.
    pub fn item(
        &self,
        item: &impl Serialize,
        for_a_person: impl FnOnce(&mut dyn Write, usize) -> io::Result<()>,
    ) {
        let State { output, items, failed } = &mut *self.state.borrow_mut();
        if failed.is_some() {
            return;
        }
        let written = match self.field {
            Some(field) => match items {
                0 => write!(output, "{{\"{field}\":["),
                _ => output.write_all(b","),
            }
            .and_then(|()| Ok(serde_json::to_writer(output, item)?)),
            None => for_a_person(output, *items),
        };
        *items += 1;
        *failed = written.err();
    }
}

/// Shows what was found before waiting for more input, and stops when nobody is reading.
struct Paced<'a> {
    input: Box<dyn Read + 'a>,
    listing: &'a Listing,
    progress: Option<Progress>,
    read: u64,
    size: Option<u64>,
}

impl Read for Paced<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let State { output, failed, .. } = &mut *self.listing.state.borrow_mut();
        *failed = failed.take().or_else(|| output.flush().err());
        let length = if failed.is_some() { 0 } else { self.input.read(buffer)? };
        self.read += length as u64;
        if let Some(progress) = &self.progress {
            let task = format!("Reading the input: {} MB", self.read / 1_000_000);
            progress.report(&task, self.size.map(|size| self.read as f64 / size.max(1) as f64));
        }
        Ok(length)
    }
}

impl Terminal {
    /// Runs `work` on the input as a stream. With `--json`, the items that it lists become `field`
    /// of the one object that is printed, and its report gives the other fields. With no `field`
    /// it must list nothing.
    pub fn stream<R: Report + Serialize>(
        &mut self,
        input: &InputArguments,
        field: Option<&'static str>,
        work: impl FnOnce(&mut dyn Read, &Listing) -> Result<R, Failure>,
    ) -> Result<R, Stop> {
        let state = State { output: Box::new(self.output()), items: 0, failed: None };
        let listing = Listing { state: RefCell::new(state), field: field.filter(|_| self.json) };
        // A spinner would be drawn over a list that a person is reading or typing for.
        let is_watched = field.is_some() && io::stdout().is_terminal();
        let is_typed = !input.is_given() && io::stdin().is_terminal();
        let progress = (!is_watched && !is_typed).then(Progress::new);
        let (size, input) = (input.size(), self.open_input(input)?);
        let outcome =
            work(&mut Paced { input, listing: &listing, progress, read: 0, size }, &listing);
        let State { mut output, items, failed } = listing.state.into_inner();
        failed.map_or(Ok(()), Err)?;

        if self.json && (items > 0 || outcome.is_ok()) {
            let rest = match &outcome {
                Ok(report) => serde_json::to_string(report),
                Err(failure) => serde_json::to_string(failure),
            };
            let rest = rest.map_err(io::Error::from)?;
            match (field, items) {
                (None, _) => writeln!(output, "{rest}")?,
                (Some(field), 0) => writeln!(output, "{{\"{field}\":[],{}", &rest[1..])?,
                (Some(_), _) => writeln!(output, "],{}", &rest[1..])?,
            }
            // The one object is out, with any errors in it.
            self.json = outcome.is_ok();
        }
        output.flush()?;
        let report = outcome?;
        self.show_reading(&report);
        Ok(report)
    }
}
