//! Which dialect a source is in, told from its text alone.

use super::bison::{BisonFile, BisonKind};
use super::builder::Reading;
use super::context_free::Notation;
use super::dialect::Dialect;
use super::error::{Error, Warning};
use super::tools::{antlr, cup, menhir, ply, yacc_like};
use super::{arrow, fence};
use crate::{Diagnostic, Span};

type Outcome = Result<Reading, Vec<Diagnostic<Error>>>;

const JISON_DIRECTIVES: [&str; 3] = ["%lex", "%ebnf", "%options"];
const GRMTOOLS_DIRECTIVES: [&str; 7] = [
    "%grmtools",
    "%actiontype",
    "%avoid_insert",
    "%epp",
    "%expect-unused",
    "%parse-generics",
    "%implicit_tokens",
];
const JAVASCRIPT_SIGNS: [&str; 7] = ["yy.", "var ", "===", "{{", "$$ = [", "-> $", "return $"];
const C_SIGNS: [&str; 5] = ["$$", "%union", "#include", "%define", "%code"];

/// Reads a grammar in whichever [`Dialect`] it is written. The reading says which that was.
pub fn read(source: &str) -> Result<Reading, Vec<Diagnostic<Error>>> {
    let source = &*fence::blank_outside(source);
    match declared_dialect(source) {
        Some(dialect) => read_unfenced(source, dialect),
        None if Notation::of(source) == Notation::Bison => read_yacc_family(source),
        None => arrow::read(source, None).finish(),
    }
}

/// Reads a grammar in this dialect, whatever it looks like.
///
/// ```
/// use basecheck_core::grammar::{Dialect, read_as};
///
/// let reading = read_as("list -> { item }", Dialect::Ebnf).unwrap();
/// assert_eq!(reading.grammar.rule_text(2), "list_rep → item list_rep");
/// ```
pub fn read_as(source: &str, dialect: Dialect) -> Result<Reading, Vec<Diagnostic<Error>>> {
    read_unfenced(&fence::blank_outside(source), dialect)
}

/// Whether the source bears a mark that only a parser generator's file, or its listing, has.
#[doc(hidden)]
pub fn is_from_a_tool(source: &str) -> bool {
    declared_dialect(source).is_some()
}

/// The source without the Markdown that it was pasted with. Every place in it stays the same.
#[doc(hidden)]
pub fn unfenced(source: &str) -> std::borrow::Cow<'_, str> {
    fence::blank_outside(source)
}

fn read_unfenced(source: &str, dialect: Dialect) -> Outcome {
    match dialect {
        Dialect::Plain | Dialect::Ebnf => arrow::read(source, Some(dialect)).finish(),
        Dialect::Bison => BisonFile::parse(source).grammar(),
        Dialect::Menhir => menhir::read(source).finish(),
        Dialect::Jison | Dialect::Grmtools => yacc_like::read(source, dialect).finish(),
        Dialect::Cup => cup::read(source).finish(),
        Dialect::Antlr => antlr::read(source).finish(),
        Dialect::Ply => ply::read(source).finish(),
    }
}

/// The tool whose keywords the source has.
fn declared_dialect(source: &str) -> Option<Dialect> {
    let declarations = source.split_once("%%").map(|it| it.0);
    let declares = |directives: &[&str]| {
        let is_in_directive = |it: char| it.is_ascii_alphabetic() || "%_-".contains(it);
        let lines = declarations.unwrap_or_default().lines();
        let lines = lines.map(|line| line.trim_start_matches(['\u{feff}', ' ', '\t']));
        let mut firsts = lines.filter_map(|line| line.split(|it| !is_in_directive(it)).next());
        firsts.any(|first| directives.contains(&first))
    };
    if antlr::is_recognised(source) {
        Some(Dialect::Antlr)
    } else if ply::is_recognised(source) {
        Some(Dialect::Ply)
    } else if declares(&JISON_DIRECTIVES) {
        Some(Dialect::Jison)
    } else if declares(&GRMTOOLS_DIRECTIVES) {
        Some(Dialect::Grmtools)
    } else if cup::is_recognised(source) && !source.lines().any(|line| line.starts_with("%%")) {
        Some(Dialect::Cup)
    } else {
        None
    }
}

/// Bison comes first, unless the actions are OCaml's. Another tool takes what Bison refuses only
/// if the file shows its signs, so that a slip in a Bison file is still reported as one.
fn read_yacc_family(source: &str) -> Outcome {
    let file = BisonFile::parse(source);
    let may_be_ocaml = !C_SIGNS.iter().any(|sign| source.contains(sign));
    let has_entry_point = source.contains("%start") && source.contains('<');
    let actions = Actions::of(&file);
    let bars = leading_bars(&file);
    let has_ocaml_actions = actions.expressions > actions.statements
        || actions.statements == 0 && actions.missing == 0 && !bars.is_empty();
    if may_be_ocaml && has_entry_point && has_ocaml_actions {
        return read_unfenced(source, Dialect::Menhir);
    }
    let errors = match file.grammar() {
        Ok(mut reading) => {
            let is_a_habit = bars.len() > 1 && 2 * bars.len() > actions.rules;
            let reads_well =
                || read_unfenced(source, Dialect::Menhir).is_ok_and(|it| it.warnings.is_empty());
            if may_be_ocaml && actions.statements == 0 && is_a_habit && reads_well() {
                reading.warnings.push(Diagnostic::new(Warning::MayBeLeadingBar, bars[0].clone()));
                reading.warnings.sort_by_key(|warning| warning.span.start);
            }
            return Ok(reading);
        }
        Err(errors) => errors,
    };
    if has_typed_rules(source) {
        return read_unfenced(source, Dialect::Grmtools);
    }
    if has_menhir_keywords(source) {
        return read_unfenced(source, Dialect::Menhir);
    }
    let is_javascript =
        JAVASCRIPT_SIGNS.iter().any(|sign| source.contains(sign)) && !source.contains("#include");
    let others = [(Dialect::Menhir, has_entry_point), (Dialect::Jison, is_javascript)];
    let mut plausible = others.into_iter().filter(|it| it.1);
    plausible.find_map(|(dialect, _)| read_unfenced(source, dialect).ok()).ok_or(errors)
}

/// How the rules' actions look.
#[derive(Default)]
struct Actions {
    /// Those that end in `;`, as C's do.
    statements: usize,
    /// Those that end as OCaml's do, in neither `;` nor `}` nor a comment of C's.
    expressions: usize,
    /// Rules whose last alternative has no action, which ocamlyacc does not allow.
    missing: usize,
    rules: usize,
}

impl Actions {
    fn of(file: &BisonFile) -> Self {
        let mut actions = Self::default();
        for rule in file.tree().root().children().filter(|node| node.kind() == BisonKind::Rule) {
            let last = rule.children().filter(|it| it.kind() == BisonKind::Alternative).last();
            actions.rules += 1;
            actions.missing +=
                usize::from(last.and_then(|it| it.child(BisonKind::Action)).is_none());
            for code in rule.pieces().filter(|piece| piece.kind() == BisonKind::Code) {
                match code.text().trim_end().chars().next_back() {
                    Some(';') => actions.statements += 1,
                    None | Some('}' | '/') => {}
                    Some(_) => actions.expressions += 1,
                }
            }
        }
        actions
    }
}

/// Each `|` that has only white space between it and a `:`.
fn leading_bars(file: &BisonFile) -> Vec<Span> {
    let mut bars = Vec::new();
    let mut follows_colon = false;
    for piece in file.tree().root().pieces().filter(|it| it.kind() != BisonKind::Whitespace) {
        if follows_colon && piece.kind() == BisonKind::Bar {
            bars.push(piece.span());
        }
        follows_colon = piece.kind() == BisonKind::Colon;
    }
    bars
}

/// Whether a line after the `%%` begins `Name -> Type:`, with no rule of Yacc's before it.
fn has_typed_rules(source: &str) -> bool {
    let rules = source.split_once("%%").unwrap_or_default().1;
    for line in rules.lines() {
        let after_name =
            line.trim_start().trim_start_matches(|it: char| it.is_alphanumeric() || it == '_');
        let has_name = after_name.len() < line.trim_start().len();
        if after_name.trim_start().starts_with(':') {
            return false;
        } else if has_name && after_name.trim_start().starts_with("->") {
            return after_name.contains(':');
        }
    }
    false
}

fn has_menhir_keywords(source: &str) -> bool {
    const KEYWORDS: [&str; 6] = ["%inline", "%public", "%start <", "%start<", "%parameter", "(* "];
    let mut lines = source.lines().map(str::trim_start);
    lines.any(|line| KEYWORDS.iter().any(|keyword| line.starts_with(keyword)))
}
