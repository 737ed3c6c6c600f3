//! The kinds of node in a flex file's tree.

/// What a node of a [`FlexFile`](crate::lexer::FlexFile) is. Those up to `Action` hold other
/// nodes, and the rest are pieces. `Whitespace`, `Comment`, `Ignored` and `Error` may stand anywhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FlexKind {
    /// The root: `DefinitionsSection`, `Separator`, `RulesSection` and `Epilogue`. In the short
    /// form it holds each `Rule` directly.
    File,
    /// All before the first `%%`.
    DefinitionsSection,
    /// `DIGIT [0-9]`: a `Name` and a `Pattern`.
    Definition,
    /// `%s A B`: a `Directive`, and a `Name` for each start condition.
    InclusiveConditions,
    /// `%x A B`, in the same way.
    ExclusiveConditions,
    /// `%option …`: a `Directive`, and each `Option`.
    Options,
    /// `noyywrap` or `prefix="x"`: a `Name`, and perhaps a `Value`.
    Option,
    /// `%top{ … }`: a `Directive` and a `CodeBlock`.
    Top,
    /// `Code` outside any action, with the `Punctuation` around it, such as `%{` and `%}`.
    CodeBlock,
    /// All between the two `%%`: a `RulesPrologue`, then each `Rule`, `Scope` and `CodeBlock`.
    RulesSection,
    /// Each `CodeBlock` and `IndentedCode` before the first rule. They run when `yylex` is entered.
    RulesPrologue,
    /// `<A>{ … }`: any `Conditions`, an `OpenBrace`, rules and scopes, and a `CloseBrace`.
    Scope,
    /// Any `Conditions`, a `Pattern` or `EndOfFile`, and an `Action` or a `Bar`. In the short form,
    /// a `Name` and a `Pattern`.
    Rule,
    /// `<A,B>`: each `Name` or `AllConditions`.
    Conditions,
    /// The second `Separator`, and the `Code` after it.
    Epilogue,
    /// What a rule runs: `Code`, with its braces but without any `%{` `%}`. It may be empty.
    Action,
    /// `%%`.
    Separator,
    /// `%option`, `%x` or `%array`.
    Directive,
    /// Of a definition, a start condition, an option or a token.
    Name,
    /// Of an option, with its quotes.
    Value,
    /// A whole pattern, with its `^` and its trailing context.
    Pattern,
    /// `<<EOF>>`.
    EndOfFile,
    /// The `*` of `<*>`.
    AllConditions,
    /// The action `|`, which stands for that of the next rule.
    Bar,
    /// The `{` of a scope.
    OpenBrace,
    /// The `}` of a scope.
    CloseBrace,
    /// C or C++, which flex copies.
    Code,
    /// One line that is code because it is indented, without the indent. Before the first rule, it
    /// has the rest of a comment that it opens.
    IndentedCode,
    /// `%{`, `%}`, `<`, `,`, `>`, `=`, or a brace of `%top`.
    Punctuation,
    /// One comment, or several in a row.
    Comment,
    /// Blanks and line ends.
    Whitespace,
    /// Text with no effect, such as the rest of the line after `%%`.
    Ignored,
    /// Text that was skipped after an error.
    Error,
}
