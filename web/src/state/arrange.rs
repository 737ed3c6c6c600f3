//! The arrangement of the panels. A link keeps it as an option, but it is no part of the work.

use super::State;
use basecheck_engine::{Document, keys};
use std::rc::Rc;

/// Settings such as `sidebar:420,run.maximised:tree`, which `docs/page.md` lists.
#[derive(Clone, Copy)]
pub struct Arrangement<'a>(pub &'a str);

impl<'a> Arrangement<'a> {
    fn settings(self) -> impl Iterator<Item = (&'a str, &'a str)> {
        self.0.split(',').filter_map(|setting| setting.split_once(':'))
    }

    pub fn get(self, name: &str) -> Option<&'a str> {
        self.settings().find(|setting| setting.0 == name).map(|setting| setting.1)
    }

    /// A size. One that is no positive number counts as unset.
    pub fn size(self, name: &str) -> Option<u16> {
        self.get(name)?.parse().ok().filter(|&size| size > 0)
    }

    /// With the settings of `changes`, of which an empty one is removed.
    fn changed_by(self, changes: Self) -> String {
        let kept = self.settings().filter(|(name, _)| changes.get(name).is_none());
        let new = changes.settings().filter(|(_, value)| !value.is_empty());
        let settings = kept.chain(new).map(|(name, value)| format!("{name}:{value}"));
        settings.collect::<Vec<_>>().join(",")
    }
}

impl State {
    pub fn arrangement(&self) -> Arrangement<'_> {
        Arrangement(self.document.option(keys::PANELS).unwrap_or_default())
    }

    pub(super) fn arrange(&mut self, changes: String) {
        let arrangement = self.arrangement().changed_by(Arrangement(&changes));
        let options = &mut Rc::make_mut(&mut self.document).options;
        if arrangement.is_empty() {
            options.remove(keys::PANELS);
        } else {
            options.insert(keys::PANELS.to_owned(), arrangement);
        }
    }
}

/// A document's options, less the arrangement.
pub(super) fn other_options(document: &Document) -> impl Iterator<Item = (&String, &String)> {
    document.options.iter().filter(|(key, _)| *key != keys::PANELS)
}
