//! What an array is for.

/// Declares each id beside its name, so that the two cannot fall out of step.
macro_rules! array_ids {
    ($($(#[$attribute:meta])* $id:ident = $name:literal,)*) => {
        /// What an array is for. Its [name](Self::name) is what the page, JSON and generated code
        /// call it.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum ArrayId {
            $($(#[$attribute])* $id,)*
        }

        impl ArrayId {
            pub(super) const ALL: &[Self] = &[$(Self::$id),*];

            /// Such as `next`.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$id => $name,)*
                }
            }
        }
    };
}

array_ids! {
    /// That of an array made by `Default`, which no image has.
    #[default]
    Unnamed = "",
    /// The column of each byte.
    Classes = "classes",
    /// Where each range of characters beyond ASCII begins.
    RangeStart = "range_start",
    /// The column of each of those ranges.
    RangeColumn = "range_column",
    /// The meta class of each column.
    Meta = "meta",
    /// Where each row begins.
    Base = "base",
    /// What answers for the entries that a row does not store.
    Default = "default",
    /// Where each entry leads.
    Next = "next",
    /// Whose entry each cell is.
    Check = "check",
    /// What each state accepts.
    Accept = "accept",
    /// A dictionary's column for each character, in blocks.
    Group = "group",
    /// The block of each page of Unicode.
    Page = "page",
    /// A dictionary's moves in full.
    Table = "table",
    /// How many words can be finished from each state.
    Total = "total",
    /// How many words each move passes over.
    Skip = "skip",
    /// Next and Check of a search's tuned layout, side by side in each cell.
    Cells = "cells",
    /// How many bytes each word of a search has.
    Length = "length",
    /// The next word that ends where each word does.
    Shorter = "shorter",
    /// The word of each hit that waits for a failure link to be taken.
    Word = "word",
    /// How many bytes lie between that hit and the one before it.
    Gap = "gap",
    /// The one before it.
    Earlier = "earlier",
    /// The letters beyond ASCII that a search rewrites, to ignore their case.
    FoldFrom = "fold_from",
    /// What each of them becomes.
    FoldTo = "fold_to",
    /// What each call of a pushdown automaton pushes.
    Push = "push",
    /// The left side of each rule, counted from the first nonterminal.
    RuleLhs = "rule_lhs",
    /// How many symbols each rule's right side has.
    RuleLength = "rule_length",
    /// An LR parser's shifts and reductions.
    Action = "action",
    /// Its gotos in full.
    Goto = "goto",
    /// Where each nonterminal's gotos begin.
    GotoBase = "goto_base",
    /// Each nonterminal's most frequent goto.
    DefaultGoto = "default_goto",
    /// Where each state's list of actions begins.
    ActionList = "action_list",
    /// Where each nonterminal's list of gotos begins.
    GotoList = "goto_list",
    /// The symbol or state of each pair in those lists.
    Key = "key",
    /// The action or goto of each pair.
    Value = "value",
    /// The rule that each cell of an LL(1) table predicts.
    Rule = "rule",
    /// Where each rule's right side begins in `right_sides`, and where the last one ends.
    RuleStart = "rule_start",
    /// The symbols of every right side, one after another.
    RightSides = "right_sides",
}

impl ArrayId {
    /// The id with this name.
    pub(crate) fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|&id| id != Self::Unnamed && id.name() == name)
    }
}
