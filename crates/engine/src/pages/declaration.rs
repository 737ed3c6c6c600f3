//! What a page says about itself.

use super::Workbench;
use crate::built::Built;
use crate::form::{Example, Form};
use crate::recipe::Recipe;
use crate::screen::{Screen, Stage};
use crate::selection::StateNumbers;
use crate::{Document, Failure, Host, Invalidates};

/// Each page's `mod.rs` has one of these, named `PAGE`, beside its [`stages!`].
pub(super) struct Declaration {
    /// Its name in a route.
    pub id: &'static str,
    /// The key of each option, and what a change to it invalidates.
    pub options: &'static [(&'static str, Invalidates)],
    pub state_numbers: StateNumbers,
    pub form: fn(&Document) -> Form,
    pub examples: fn() -> Vec<Example>,
    pub open: Open,
}

/// Builds a page's source.
pub(crate) type Open = fn(&Recipe, &mut dyn Host) -> Opened;
pub(crate) type Opened = Result<Built<Box<dyn Workbench>>, Failure>;

/// A page's stages, as [`stages!`] declares them.
pub(super) trait Stages: Copy + PartialEq + 'static {
    /// Each with its id and its label, in the order of the strip.
    const ALL: &[(Self, &str, &str)];
    const DEFAULT: Self;

    /// The stage that a document asks for.
    fn wanted(document: &Document) -> Self {
        let named = Self::ALL.iter().find(|(_, id, _)| *id == document.stage);
        named.map_or(Self::DEFAULT, |&(stage, ..)| stage)
    }

    /// Sets the strip, and returns the stage to show. A stage with no `figure` is left out.
    fn open(
        screen: &mut Screen,
        document: &Document,
        mut figure: impl FnMut(Self) -> Option<String>,
    ) -> Self {
        let wanted = Self::wanted(document);
        let mut open = Self::DEFAULT;
        for &(stage, id, label) in Self::ALL {
            let Some(figure) = figure(stage) else { continue };
            screen.stages.push(Stage::new(id, label, figure));
            let is_fallback = stage == Self::DEFAULT && screen.stage.is_empty();
            if stage == wanted || is_fallback {
                open = stage;
                screen.stage = id.to_owned();
            }
        }
        open
    }
}

/// Declares a page's `enum StageId`, from lines of `Variant("id", "Label")`.
macro_rules! stages {
    (default = $default:ident; $($variant:ident($id:literal, $label:literal),)+) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        enum StageId {
            $($variant,)+
        }

        impl $crate::pages::Stages for StageId {
            const ALL: &[(Self, &str, &str)] = &[$((Self::$variant, $id, $label),)+];
            const DEFAULT: Self = Self::$default;
        }
    };
}
pub(super) use stages;
