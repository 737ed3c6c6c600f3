//! Any step of building the minimal DFA, by building it again.

use crate::views::steps::{self, Replay};
use basecheck_core::words::{BuildStep, Dictionary};
use std::cell::RefCell;

/// So many steps are kept from one building.
const PAGE: usize = 4_096;

pub(super) struct MergingSteps {
    pub count: usize,
    page: RefCell<Option<Page>>,
}

struct Page {
    first: usize,
    /// The last addition of a word before this page, if there was one, and then the page's steps.
    steps: Vec<BuildStep>,
    /// How many of `steps` come before the page.
    earlier: usize,
}

fn is_addition(step: &BuildStep) -> bool {
    matches!(step, BuildStep::Added { .. })
}

impl MergingSteps {
    pub(super) fn new(count: usize) -> Self {
        Self { count, page: RefCell::new(None) }
    }

    /// The step with this number, which must exist, and the latest addition of a word up to it.
    pub(super) fn at(
        &self,
        number: usize,
        dictionary: &Dictionary,
    ) -> (BuildStep, Option<BuildStep>) {
        let first = number / PAGE * PAGE;
        let mut page = self.page.borrow_mut();
        page.take_if(|page| page.first != first);
        let page = page.get_or_insert_with(|| Page::new(first, dictionary));
        let so_far = &page.steps[..=page.earlier + number - first];
        (so_far[so_far.len() - 1].clone(), so_far.iter().rfind(|it| is_addition(it)).cloned())
    }
}

impl Page {
    fn new(first: usize, dictionary: &Dictionary) -> Self {
        let (mut addition, mut own) = (None, Vec::new());
        let build = |observer: &mut Replay<BuildStep>| {
            // It fitted the limits when it was built.
            let _ = Dictionary::new(dictionary.list().clone(), observer);
        };
        steps::replay(0..first + PAGE, build, |number, step| {
            if number >= first {
                own.push(step);
            } else if is_addition(&step) {
                addition = Some(step);
            }
        });
        let earlier = usize::from(addition.is_some());
        Self { first, steps: addition.into_iter().chain(own).collect(), earlier }
    }
}
