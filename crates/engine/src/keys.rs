//! The keys of a document's [options](crate::Document::options).

/// Strings that should match, one on each line.
pub const ACCEPT: &str = "accept";
/// The counter on the horizontal axis of the solutions.
pub const ACROSS: &str = "across";
/// The only symbols that there are.
pub const ALPHABET: &str = "alphabet";
/// An exercise's reference answer.
pub const ANSWER: &str = "answer";
/// `on` or `off`: whether the reference answer ignores case, in place of [`IGNORE_CASE`].
pub const ANSWER_IGNORE_CASE: &str = "answer-ignore-case";
/// The reference answer's syntax, in place of [`SYNTAX`].
pub const ANSWER_SYNTAX: &str = "answer-syntax";
/// What a lexer's actions do, with `N: ACTION` on each line.
pub const ASSUME: &str = "assume";
/// Whether arrays that do not fit on a screen are shown without their overview.
pub const CLOSE_UP: &str = "close-up";
/// The start condition that a scan begins in.
pub const CONDITION: &str = "condition";
/// Whether graphs draw the dead state.
pub const DEAD: &str = "dead";
/// The encoding of the input, or of a flex file's patterns.
pub const ENCODING: &str = "encoding";
/// The engine that `match` runs.
pub const ENGINE: &str = "engine";
/// Whether the page is in the student's view.
pub const EXERCISE: &str = "exercise";
/// A state or a symbol to look for.
pub const FIND: &str = "find";
/// Whether a letter stands for all of its cases.
pub const IGNORE_CASE: &str = "ignore-case";
/// Whether a name that spells a keyword is parsed as that terminal.
pub const KEYWORDS: &str = "keywords";
/// What a source on the nested page is written in.
pub const LANGUAGE: &str = "language";
/// The layout of the tables.
pub const LAYOUT: &str = "layout";
/// A flex file that cuts a parser's input into tokens.
pub const LEXER: &str = "lexer";
/// What the Items stage shows of lookaheads: `merged` states, or the `steps` that find them.
pub const LOOKAHEADS: &str = "lookaheads";
/// The lookup that the packed arrays work: a state's number, a space and a symbol.
pub const LOOKUP: &str = "lookup";
/// How an LR table finds its lookaheads.
pub const METHOD: &str = "method";
/// Whether a scan stays in `INITIAL`.
pub const NO_ACTIONS: &str = "no-actions";
/// Whether a grammar's report leaves out the search for its conflicts' sentences.
pub const NO_COUNTEREXAMPLES: &str = "no-counterexamples";
/// Whether an LR table has no default reductions.
pub const NO_DEFAULTS: &str = "no-defaults";
/// The number of a word to give back.
pub const NUMBER: &str = "number";
/// Whether `match` may leave out each match's text.
pub const OFFSETS_ONLY: &str = "offsets-only";
/// What is done with the source and [`OTHER`].
pub const OPERATION: &str = "operation";
/// A second regex or automaton.
pub const OTHER: &str = "other";
/// Whether a search of a text finds every hit, and not only the leftmost-longest.
pub const OVERLAPPING: &str = "overlapping";
/// Whether arrays that fit on a screen are shown with their overview.
pub const OVERVIEW: &str = "overview";
/// Whether minimisation is shown by table filling.
pub const PAIRS: &str = "pairs";
/// How a person has arranged the panels. Every page has it, and only the browser reads it.
pub const PANELS: &str = "panels";
/// Which parser a grammar's input goes through.
pub const PARSER: &str = "parser";
/// The source that a grammar or a lexer is compared with.
pub const PINNED: &str = "pinned";
/// The options that [`PINNED`] was built with, as a JSON object.
pub const PINNED_OPTIONS: &str = "pinned-options";
/// A person's own answers to the steps of [`LOOKUP`].
pub const PRACTICE: &str = "practice";
/// Whether the LL(1) stage has a bar to step through its parse.
pub const PREDICT: &str = "predict";
/// The beginning of the words to list.
pub const PREFIX: &str = "prefix";
/// What to take the source for, in place of telling it from the text.
pub const READ_AS: &str = "read-as";
/// Whether the overview counts how often the input reads each cell.
pub const READS: &str = "reads";
/// Strings that should not match, one on each line.
pub const REJECT: &str = "reject";
/// The names of a grammar's rewrites, in order, with commas between them.
pub const REWRITE: &str = "rewrite";
/// Whether a grammar's report lists its rules, and a lexer's gives whole patterns.
pub const RULES: &str = "rules";
/// How many of its shortest sentences a grammar's report lists.
pub const SENTENCES: &str = "sentences";
/// Whether a grammar's report lists nullable, FIRST and FOLLOW.
pub const SETS: &str = "sets";
/// Whether a search's steps leave out the making of its failure links.
pub const SKIP_LINKS: &str = "skip-links";
/// The state that a grammar's report gives in full.
pub const STATE: &str = "state";
/// `standard` or `textbook`.
pub const SYNTAX: &str = "syntax";
/// An exercise's question.
pub const TASK: &str = "task";
/// The first of an ambiguous sentence's trees that is drawn, from 1.
pub const TREE: &str = "tree";
/// Whether a parse tree is drawn with nothing folded.
pub const UNFOLD: &str = "unfold";
/// The counter on the vertical axis of the solutions.
pub const UP: &str = "up";
/// A formula over a pattern's counters.
pub const WHERE: &str = "where";
/// Whether the entire input must match.
pub const WHOLE: &str = "whole";
/// A token whose place among the lookaheads of [`STATE`] a grammar's report explains.
pub const WHY: &str = "why";
