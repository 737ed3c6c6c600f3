//! All that a build is allowed to read.

use crate::Document;

/// A source with the options that are declared to invalidate its build. A build is given this in
/// place of the document, so equal recipes give equal builds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Recipe {
    pub source: String,
    options: Vec<(&'static str, Option<String>)>,
}

impl Recipe {
    pub(crate) fn new(document: &Document, keys: impl IntoIterator<Item = &'static str>) -> Self {
        let options = keys.into_iter().map(|key| (key, document.option(key).map(str::to_owned)));
        Self { source: document.source.clone(), options: options.collect() }
    }

    /// As [`Document::option`]. Asking for an undeclared option fails every test that builds.
    pub(crate) fn option(&self, key: &str) -> Option<&str> {
        let entry = self.options.iter().find(|(declared, _)| *declared == key);
        debug_assert!(entry.is_some(), "`{key}` is not declared to invalidate the build");
        entry?.1.as_deref()
    }

    pub(crate) fn is_on(&self, key: &str) -> bool {
        self.option(key) == Some("on")
    }
}

#[cfg(all(test, debug_assertions))]
mod tests {
    use super::*;
    use crate::keys;

    #[test]
    #[should_panic(expected = "`layout` is not declared")]
    fn a_build_cannot_read_an_undeclared_option() {
        Recipe::new(&Document::default(), [keys::SYNTAX]).option(keys::LAYOUT);
    }
}
