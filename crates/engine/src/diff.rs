//! Before and after: the command `diff`, and the build that a page has pinned.

pub use crate::changes::{Change, Counts, DiffReport, Difference, LayoutChange, Subject};

use crate::cache::Cache;
use crate::changes;
use crate::pages::{Open, Workbench};
use crate::recipe::Recipe;
use crate::screen::Screen;
use crate::views::Context;
use crate::{Document, Failure, Host, Invalidates, Page, Problem, keys, text};
use std::collections::BTreeMap;

/// The field of a [`Problem`] in the old version.
pub const OLD: &str = "old";

/// Compares two grammars or two lexers. Only the new one's warnings are passed on.
///
/// ```
/// use basecheck_engine::{Document, Page, Unattended, diff};
///
/// let old = Document::new(Page::Grammar, "E -> E + n | n");
/// let new = Document::new(Page::Grammar, "E -> E + E | n");
/// assert_eq!(diff::compare(&old, &new, &mut Unattended)?.conflicts_added, 1);
/// # Ok::<(), basecheck_engine::Failure>(())
/// ```
pub fn compare(old: &Document, new: &Document, host: &mut dyn Host) -> Result<DiffReport, Failure> {
    if old.page != new.page || !new.page.can_pin() {
        let (old, new) = (old.page.name(), new.page.name());
        let message = format!(
            "only two grammars or two lexers can be compared; these are of the kinds {old} and {new}"
        );
        return Err(Problem::new("source", message).into());
    }
    let old_build = build_old(old, old.page.opener(), host)?;
    text::check_size("source", new.source.len())?;
    new.page.opener()(&new.page.recipe(new), host)?.report(|new_build| {
        let versions = old_build.version().zip(new_build.version());
        let (before, after) = versions.expect("a page that can be pinned has versions");
        let layouts = changes::layout_changes(&*before, &*after, &after.layout_names(), host);
        Ok(DiffReport {
            layouts,
            ..changes::compare([&*before, &*after], [&old.source, &new.source])
        })
    })
}

/// Its errors are in the field [`OLD`]. Its warnings are dropped, as the new version may have mended them.
fn build_old(
    old: &Document,
    open: Open,
    host: &mut dyn Host,
) -> Result<Box<dyn Workbench>, Failure> {
    text::check_size(OLD, old.source.len())?;
    let in_old = |mut error: Problem| {
        if error.field == "source" {
            OLD.clone_into(&mut error.field);
        }
        error
    };
    let built = open(&old.page.recipe(old), host)
        .map_err(|failure| Vec::from_iter(failure.errors.into_iter().map(in_old)))?;
    Ok(built.pass_warnings_to(&mut Vec::new()))
}

impl Page {
    /// Whether two of its builds can be compared.
    pub fn can_pin(self) -> bool {
        matches!(self, Self::Grammar | Self::Lexer)
    }
}

impl Document {
    /// The options that pin this build, so that every later screen tells what has changed since.
    pub fn pin(&self) -> [(&'static str, String); 2] {
        let mut options = self.options.clone();
        options.retain(|key, _| self.page.invalidated_by(key) == Invalidates::Build);
        let options = serde_json::to_string(&options).ok().filter(|_| !options.is_empty());
        [(keys::PINNED, self.source.clone()), (keys::PINNED_OPTIONS, options.unwrap_or_default())]
    }

    /// The document that was pinned, if one was.
    pub fn pinned(&self) -> Option<Self> {
        let source = self.option(keys::PINNED).filter(|_| self.page.can_pin())?;
        let options: Option<BTreeMap<String, String>> =
            self.option(keys::PINNED_OPTIONS).and_then(|it| serde_json::from_str(it).ok());
        Some(Self { options: options.unwrap_or_default(), ..Self::new(self.page, source) })
    }
}

/// What a session keeps, so that an edit costs one build and not two.
#[derive(Default)]
pub(crate) struct Pinned {
    build: Cache<Document, Result<Box<dyn Workbench>, Failure>>,
    report: Cache<(Document, Recipe), DiffReport>,
}

impl Pinned {
    /// Adds the changes since the pinned build to a screen of `workbench`, which `open` built.
    pub(crate) fn show(
        &mut self,
        open: Open,
        workbench: &dyn Workbench,
        context: &mut Context,
        screen: &mut Screen,
    ) {
        let document = context.document;
        let Some((new, pinned)) = workbench.version().zip(document.pinned()) else {
            *self = Self::default();
            return;
        };
        let build = || build_old(&pinned, open, context.host);
        let old = match self.build.get(pinned.clone(), build) {
            Ok(build) => build.version().expect("it was built by the same page"),
            Err(failure) => {
                let Problem { message, line, .. } = &failure.errors[0];
                let message = format!(
                    "the pinned source cannot be compared, as on its line {line}: {message}"
                );
                screen.problems.push(Problem::new(keys::PINNED, message).warning());
                return;
            }
        };
        let report = self.report.get((pinned.clone(), document.page.recipe(document)), || {
            changes::compare([&*old, &*new], [&pinned.source, &document.source])
        });
        // The layouts of a huge lexer are measured only once they are chosen.
        let measured = screen.layouts.iter().filter(|layout| !layout.arrays.is_empty());
        let names: Vec<&str> = measured.map(|layout| layout.name.as_str()).collect();
        if !report.layouts.iter().map(|layout| &layout.name).eq(&names) {
            report.layouts = changes::layout_changes(&*old, &*new, &names, context.host);
        }
        changes::show(report, context, screen);
    }
}
