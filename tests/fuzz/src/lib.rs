//! What the fuzz targets share. A reader must not panic or hang, and must place each of its errors
//! in its source. What it accepts goes on through the next stage, under small limits.

use basecheck_core::automaton::Format;
use basecheck_core::regex::{self, Options, Syntax};
use basecheck_core::{Diagnostic, Limits, SyntaxNode, SyntaxTree, dfa};
use basecheck_engine::{Document, Page};
use std::fmt::Display;
use std::path::Path;

/// Starts a target's corpus with what `pick` takes from each example of a page.
pub fn seed(target: &str, page: Page, pick: impl Fn(&Document) -> Option<String>) {
    for (index, example) in page.examples().iter().enumerate() {
        if let Some(text) = pick(&example.document) {
            save_seed(target, &format!("{}-{index}", page.name()), &text);
        }
    }
}

/// Adds one input to a target's corpus.
pub fn save_seed(target: &str, name: &str, input: impl AsRef<[u8]>) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus").join(target);
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join(name), input).unwrap();
}

/// As [`seed`], with every source.
pub fn seed_sources(target: &str, page: Page) {
    seed(target, page, |document| Some(document.source.clone()));
}

/// Small enough that a blow-up costs no time.
pub fn limits() -> Limits {
    let mut limits = Limits::default();
    (limits.nfa_states, limits.dfa_states) = (5_000, 500);
    (limits.subset_work, limits.table_cells) = (200_000, 200_000);
    limits
}

/// A reader's result, once its errors are checked.
pub fn read<T, Kind: Display>(source: &str, result: Result<T, Vec<Diagnostic<Kind>>>) -> Option<T> {
    let errors = match result {
        Ok(read) => return Some(read),
        Err(errors) => errors,
    };
    assert!(!errors.is_empty(), "refused with no error");
    for error in errors {
        let (message, span) = (error.to_string(), error.span);
        assert!(!message.is_empty() && source.get(span.clone()).is_some(), "{span:?}: {message}");
    }
    None
}

/// A tree's pieces must give its source back, whatever errors that has.
pub fn assert_round_trip<Kind: Copy + PartialEq>(source: &str, tree: &SyntaxTree<Kind>) {
    assert_eq!(tree.root().pieces().map(SyntaxNode::text).collect::<String>(), source);
}

/// Each diagnostic, and each edit of its mend, must be inside the source.
pub fn assert_placed<Kind>(source: &str, diagnostics: &[Diagnostic<Kind>]) {
    for diagnostic in diagnostics {
        let edits = diagnostic.mend.iter().flat_map(|mend| &mend.edits).map(|(span, _)| span);
        for span in edits.chain([&diagnostic.span]) {
            assert!(source.get(span.clone()).is_some(), "{span:?}");
        }
    }
}

/// Tells an automaton's format, and reads it in this one.
pub fn written_automaton(source: &str, format: Format) {
    Format::of(source);
    if let Some(found) = read(source, format.read(source, &limits())) {
        assert!(found.automaton.states().iter().any(|state| state.start));
        assert_placed(source, &found.warnings);
    }
}

/// Reads a pattern and builds its DFA. Its length decides the options.
pub fn pattern(source: &str, syntax: Syntax) {
    let mut options = Options::new(syntax).ignoring_case(source.len() % 4 == 1);
    options.counters = source.len() % 4 == 2;
    if let Some(ast) = read(source, regex::parse(source, &options)) {
        let _ = dfa::compile(&ast, &limits());
    }
}

/// Reads a grammar in whichever notation it looks written in.
pub fn grammar(source: &str) {
    read(source, basecheck_core::grammar::read(source));
}

/// Reads a grammar in one notation. Its warnings, and the edits of their mends, must fit it.
pub fn grammar_as(source: &str, dialect: basecheck_core::grammar::Dialect) {
    let Some(reading) = read(source, basecheck_core::grammar::read_as(source, dialect)) else {
        return;
    };
    for warning in reading.warnings {
        let edits = warning.mend.into_iter().flat_map(|mend| mend.edits);
        for span in edits.map(|edit| edit.0).chain([warning.span]) {
            assert!(source.get(span.clone()).is_some(), "{span:?}: {}", warning.kind);
        }
    }
}
