//! The names of the layouts, and what each is made of.

use std::fmt;

/// How a layout finds a move. `docs/layouts.md` gives each lookup exactly.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// Base, Default, Next and Check, where Check holds the row's owner.
    Johnson,
    /// The graph double array: a state is its base, and Check holds the column.
    Graph,
    /// The whole table, row after row.
    Dense,
    /// As [`Self::Graph`], with no defaults.
    FullSpeed,
    /// Full rows, in which the end of one token is fused with the start of the next.
    Tuned,
    /// As [`Self::Tuned`], with most rows stored as their differences from a full one.
    TunedSmall,
}

impl Family {
    /// Whether it stores the fused machine.
    pub(crate) fn is_fused(self) -> bool {
        matches!(self, Self::Tuned | Self::TunedSmall)
    }
}

/// A way to store a transition table.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Layout {
    name: &'static str,
    alias: Option<&'static str>,
    family: Family,
    features: u8,
}

const CLASSES: u8 = 1;
const META: u8 = 2;
const ALIGNED: u8 = 4;

impl Layout {
    /// flex's `-C`.
    pub const JOHNSON: Self = Self::flex("johnson", "C", Family::Johnson, 0);
    /// flex's `-Ce`.
    pub const JOHNSON_CLASSES: Self = Self::flex("johnson+classes", "Ce", Family::Johnson, CLASSES);
    /// flex's `-Cem`, its default.
    pub const JOHNSON_CLASSES_META: Self =
        Self::flex("johnson+classes+meta", "Cem", Family::Johnson, CLASSES | META);
    /// Maeda and Mizushima's `-Cn`.
    pub const GRAPH: Self = Self::flex("graph", "Cn", Family::Graph, 0);
    /// Maeda and Mizushima's `-Cne`.
    pub const GRAPH_CLASSES: Self = Self::flex("graph+classes", "Cne", Family::Graph, CLASSES);
    /// Maeda and Mizushima's `-Cnem`.
    pub const GRAPH_CLASSES_META: Self =
        Self::flex("graph+classes+meta", "Cnem", Family::Graph, CLASSES | META);
    /// flex's `-Cf`.
    pub const DENSE: Self = Self::flex("dense", "Cf", Family::Dense, 0);
    /// flex's `-Cfe`.
    pub const DENSE_CLASSES: Self = Self::flex("dense+classes", "Cfe", Family::Dense, CLASSES);

    /// Our fastest, at the price of full rows.
    pub const TUNED: Self = Self::ours("tuned", Family::Tuned);
    /// Our fastest within the size of flex's `-Cem`.
    pub const TUNED_SMALL: Self = Self::ours("tuned+small", Family::TunedSmall);

    /// Every layout, in the order of the picker.
    pub const ALL: &[Self] = &[
        Self::JOHNSON,
        Self::JOHNSON_CLASSES,
        Self::flex("johnson+meta", "Cm", Family::Johnson, META),
        Self::JOHNSON_CLASSES_META,
        Self::GRAPH,
        Self::GRAPH_CLASSES,
        Self::flex("graph+meta", "Cnm", Family::Graph, META),
        Self::GRAPH_CLASSES_META,
        Self::DENSE,
        Self::DENSE_CLASSES,
        Self::flex("dense+aligned", "Cfa", Family::Dense, ALIGNED),
        Self::flex("full-speed", "CF", Family::FullSpeed, 0),
        Self::flex("full-speed+classes", "CFe", Family::FullSpeed, CLASSES),
        Self::flex("full-speed+aligned", "CFa", Family::FullSpeed, ALIGNED),
        Self::TUNED,
        Self::TUNED_SMALL,
    ];

    const fn ours(name: &'static str, family: Family) -> Self {
        Self { name, alias: None, family, features: CLASSES }
    }

    const fn flex(name: &'static str, flag: &'static str, family: Family, features: u8) -> Self {
        Self { name, alias: Some(flag), family, features }
    }

    /// The layout with this name or alias.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|layout| layout.name == name || layout.alias == Some(name))
    }

    /// The layout of another family with the same classes and meta classes.
    pub fn in_family(self, family: Family) -> Option<Self> {
        Self::ALL.iter().copied().find(|it| it.family == family && it.features == self.features)
    }

    /// Such as `graph+classes`.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// flex's flag without its dash, such as `Cem`.
    pub fn alias(self) -> Option<&'static str> {
        self.alias
    }

    /// How it finds a move.
    pub fn family(self) -> Family {
        self.family
    }

    /// Whether a class map turns each byte into its column.
    pub fn has_classes(self) -> bool {
        self.features & CLASSES != 0
    }

    /// Whether rows may default to templates, whose columns are meta classes.
    pub fn has_meta(self) -> bool {
        self.features & META != 0
    }

    /// Whether cells take four bytes even where fewer would do.
    pub fn is_aligned(self) -> bool {
        self.features & ALIGNED != 0
    }
}

impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}

impl fmt::Debug for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}
