//! The settings of every job.

use super::{Error, ErrorKind};
use crate::grammar::Dialect;
use crate::lr::Method;
use crate::{Limits, regex, search, words};

/// Makes any job with settings other than the defaults. One that a job has no use for is ignored.
///
/// ```
/// use basecheck_core::Limits;
/// use basecheck_core::facade::{Builder, ErrorKind};
///
/// let mut limits = Limits::default();
/// limits.dfa_states = 100;
/// let builder = Builder::new().layout("dense").limits(limits);
/// assert!(builder.regex("(a|b)*a(a|b){3}").is_ok());
/// let error = builder.regex("(a|b)*a(a|b){9}").unwrap_err();
/// assert_eq!(error.to_string(), "this passes the limit of 100 DFA states");
/// ```
#[derive(Clone, Debug, Default)]
pub struct Builder {
    layout: Option<String>,
    pub(super) limits: Limits,
    pub(super) regex_options: regex::Options,
    pub(super) method: Option<Method>,
    pub(super) list_format: Option<words::Format>,
    pub(super) search_options: search::Options,
    pub(super) dialect: Option<Dialect>,
}

impl Builder {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the layout, by the name that `--layout` takes.
    pub fn layout(self, name: &str) -> Self {
        Self { layout: Some(name.to_owned()), ..self }
    }

    /// Sets how large a construction may grow.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Sets a regex's syntax, alphabet, and whether it ignores case.
    pub fn regex_options(self, regex_options: regex::Options) -> Self {
        Self { regex_options, ..self }
    }

    /// Sets a parser's method. Otherwise it is what the grammar asks for, or LALR(1).
    pub fn method(self, method: Method) -> Self {
        Self { method: Some(method), ..self }
    }

    /// Sets a word list's format. Otherwise it is told from the list.
    pub fn list_format(self, format: words::Format) -> Self {
        Self { list_format: Some(format), ..self }
    }

    /// Sets whether a searcher's hits overlap, and whether it ignores case.
    pub fn search_options(self, search_options: search::Options) -> Self {
        Self { search_options, ..self }
    }

    /// Sets what a parser's grammar is read as. Otherwise that is told from its text.
    pub fn dialect(self, dialect: Dialect) -> Self {
        Self { dialect: Some(dialect), ..self }
    }

    /// The layout that was set, which `from_name` must know, or else `default`.
    pub(super) fn chosen_layout<Layout>(
        &self,
        default: Layout,
        from_name: fn(&str) -> Option<Layout>,
        all_names: impl Iterator<Item = &'static str>,
    ) -> Result<Layout, Error> {
        let Some(name) = &self.layout else { return Ok(default) };
        from_name(name).ok_or_else(|| {
            let choices = all_names.collect::<Vec<_>>().join(", ");
            let text = format!("`{name}` is not one of this table's layouts: {choices}");
            Error::new(ErrorKind::Setting, text)
        })
    }
}
