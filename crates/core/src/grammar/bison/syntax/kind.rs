//! The kinds of node in a Bison file's tree.

/// What a node of a [`BisonFile`](crate::grammar::BisonFile) is. Those up to `Epilogue` hold other
/// nodes, and the rest are pieces. `Whitespace`, `Comment`, `Ignored` and `Error` may stand anywhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BisonKind {
    /// The root: each `Prologue`, `Declaration` and `Rule`, the first `Separator`, and an `Epilogue`.
    File,
    /// `%{ … %}`: `Code` between two `Delimiter`s.
    Prologue,
    /// `{ … }`, in the same way.
    CodeBlock,
    /// A `Directive` and its arguments, such as the `Identifier` and the `CodeBlock` of
    /// `%code requires { … }`. In a list of symbols, a `Tag` types each `Symbol` after it.
    Declaration,
    /// An `Identifier`, a `Character` or a `String`. In a declaration, its `Number` and its `Alias`
    /// may follow; in a rule, its `Reference`.
    Symbol,
    /// What a `%define` gives its variable: an `Identifier`, a `String`, a `Number` or a `CodeBlock`.
    Value,
    /// The left side's `Symbol`, and each `Alternative`. With no `Symbol`, it has the last left side.
    Rule,
    /// A `Colon` or a `Bar`, then each `Symbol`, `MidRuleAction` and `Modifier`, and an `Action`.
    Alternative,
    /// `%prec`, `%dprec`, `%merge`, `%expect`, `%expect-rr` or `%empty` in a rule: a `Directive`,
    /// and its `Symbol`, `Number` or `Tag`.
    Modifier,
    /// A `CodeBlock`, perhaps after a `Tag` or a `Predicate`, and perhaps before a `Reference`.
    Action,
    /// An action that a symbol or another action follows. It becomes an empty rule.
    MidRuleAction,
    /// The second `Separator`, and the `Code` after it.
    Epilogue,
    /// `%%`.
    Separator,
    /// `%token`.
    Directive,
    /// `expr`, or `api.pure`.
    Identifier,
    /// `'+'`.
    Character,
    /// `"+"`, or `_("+")`.
    String,
    /// The string that `%token` gives a token as its second name.
    Alias,
    /// `258`, or `0x102`.
    Number,
    /// `<type>`.
    Tag,
    /// `[name]`.
    Reference,
    /// `%?`, which makes its action a semantic predicate.
    Predicate,
    /// `{`, `}`, `%{` or `%}`.
    Delimiter,
    /// Code in any language, which Bison copies.
    Code,
    /// `:`.
    Colon,
    /// `|`.
    Bar,
    /// `;`.
    Semicolon,
    /// `=`, which old files write before a value or an action.
    Equals,
    /// `/* … */` or `// …`.
    Comment,
    /// Blanks and line ends.
    Whitespace,
    /// Text with no effect, such as a comma or a `#line`.
    Ignored,
    /// Text that is no token, or a node of the tokens that were skipped after an error.
    Error,
}

impl BisonKind {
    /// Whether the parser looks past a token of this kind.
    pub(super) fn is_trivia(self) -> bool {
        matches!(
            self,
            Self::Whitespace | Self::Comment | Self::Ignored | Self::Error | Self::Predicate
        )
    }
}
