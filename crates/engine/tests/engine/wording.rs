//! The page's sentences name no flag of the command line, and agree with their numbers.

use basecheck_engine::{Document, Page, Session, Unattended, keys};
use serde_json::Value;

/// The fields of a screen or a failure that hold sentences.
const PROSE: [&str; 9] = [
    "sentence",
    "note",
    "title",
    "message",
    "label",
    "figure",
    "text",
    "layout_note",
    "read_as_summary",
];
const PLURAL_VERBS: &str = "are have were do serve come become fit share hold lead go take stand";
/// Words that come before a number which names something, and does not count.
const NAMING: &str = "state rule row column cell base line byte address on to of and from into by \
                      template class keyword round pass step token at word number = + × →";
/// Words that end as plurals do.
const NOT_PLURAL: &str = "is as has was its this class pass less plus";

fn collect<'a>(value: &'a Value, key: &str, texts: &mut Vec<&'a str>) {
    match value {
        Value::String(text) if PROSE.contains(&key) => texts.push(text),
        Value::Array(items) => items.iter().for_each(|item| collect(item, key, texts)),
        Value::Object(fields) => fields.iter().for_each(|(key, it)| collect(it, key, texts)),
        _ => {}
    }
}

fn slip_in(text: &str) -> Option<&'static str> {
    let lowered = text.to_lowercase();
    let words: Vec<&str> = lowered.split_whitespace().collect();
    let word =
        |at: usize| words.get(at).map_or("", |it| it.trim_matches(['.', ',', ';', ':', '(', '`']));
    let is_among = |list: &str, word: &str| list.split_whitespace().any(|it| it == word);
    for at in 0..words.len() {
        let flag = word(at).strip_prefix("--");
        if flag.is_some_and(|name| name.len() > 2 && name.starts_with(char::is_alphabetic)) {
            return Some("a flag");
        }
        let counts_one = words[at] == "1" && (at == 0 || !is_among(NAMING, word(at - 1)));
        let noun = word(at + 1);
        let is_noun = noun.len() > 2 && noun.chars().all(char::is_alphabetic);
        let is_plural = noun.ends_with('s') && !is_among(NOT_PLURAL, noun);
        let has_plural_verb =
            words.get(at + 1) == Some(&noun) && is_among(PLURAL_VERBS, word(at + 2));
        if counts_one && is_noun && (is_plural || has_plural_verb || noun == "are") {
            return Some("a plural");
        }
    }
    None
}

/// The slips in every stage of a document, finished and at its first steps, or in its errors.
fn slips(session: &mut Session, mut document: Document) -> Vec<String> {
    let mut answers = Vec::new();
    let mut show = |document: &Document| {
        let answer = session.show(document, &Default::default(), &mut Unattended);
        answers.push(serde_json::to_value(&answer).unwrap());
        answer.map(|screen| screen.stages).unwrap_or_default()
    };
    for stage in show(&document) {
        for step in [None, Some(0), Some(2)] {
            (document.stage, document.step) = (stage.id.clone(), step);
            show(&document);
        }
    }
    let mut texts = Vec::new();
    answers.iter().for_each(|answer| collect(answer, "", &mut texts));
    texts.iter().filter_map(|text| Some(format!("{}: {text}", slip_in(text)?))).collect()
}

fn assert_no_slip(documents: impl Iterator<Item = Document>) {
    let mut session = Session::default();
    let mut found: Vec<String> = documents.flat_map(|it| slips(&mut session, it)).collect();
    found.sort();
    found.dedup();
    assert!(found.is_empty(), "{}", found.join("\n"));
}

#[test]
fn the_check_finds_slips() {
    assert_eq!(slip_in("which needs --where or a page"), Some("a flag"));
    assert_eq!(slip_in("No two are equal: 1 column serve all."), Some("a plural"));
    assert_eq!(slip_in("It has 1 states."), Some("a plural"));
    assert_eq!(slip_in("State 1 accepts, with 1 move."), None);
}

#[test]
fn no_example_has_a_slip() {
    assert_no_slip(Page::ALL.iter().flat_map(|page| page.examples()).map(|it| it.document));
}

#[test]
fn one_of_everything_is_singular() {
    let sources = [
        (Page::Regex, r"[\s\S]*"),
        (Page::Regex, ""),
        (Page::Regex, "a{1}"),
        (Page::Lexer, "%%\n.|\\n ;\n"),
        (Page::Grammar, "S -> a"),
        (Page::Grammar, "S -> ε"),
        (Page::Words, "a"),
        (Page::Encodings, "a*"),
        (Page::Encodings, "あ"),
        (Page::Counting, "a{x}"),
        (Page::Nested, "start: q\naccept: q\nq a -> q"),
        (Page::Nested, "x{}"),
    ];
    assert_no_slip(sources.into_iter().map(|(page, it)| Document::new(page, it).with_input("a")));
}

#[test]
fn typical_errors_name_no_flag() {
    let lexer = "%%\n[a-z]+ return lookup(yytext);\n";
    let documents = [
        Document::new(Page::Regex, "a{x}"),
        Document::new(Page::Regex, r"(0+1)* \cup ε"),
        Document::new(Page::Regex, "a").with_option(keys::LAYOUT, "none"),
        Document::new(Page::Regex, "(a|b)*a(a|b){20}{"),
        Document::new(Page::Encodings, "a{x}"),
        Document::new(Page::Encodings, "é").with_option(keys::ENCODING, "Shift_JIS"),
        Document::new(Page::Encodings, "a").with_option(keys::ENCODING, "none"),
        Document::new(Page::Counting, "{x}*").with_option(keys::WHERE, "x > 0"),
        Document::new(Page::Counting, "a{x}").with_option(keys::WHERE, "y = 1"),
        Document::new(Page::Lexer, "%x C\n%%\na if (x) BEGIN(C);\n<C>b REJECT;\n").with_input("ab"),
        Document::new(Page::Lexer, "%%\né ;\n{D} ;\n"),
        Document::new(Page::Grammar, "E -> E + E | id").with_input("id + +"),
        Document::new(Page::Grammar, "%token ID\n%%\ns: ID;")
            .with_option(keys::LEXER, lexer)
            .with_input("x"),
        Document::new(Page::Grammar, "%%\ns: missing;"),
        Document::new(Page::Words, "fig 3\nyew\n").with_input("oak"),
        Document::new(Page::Nested, "{ BLOCK @ }"),
    ];
    assert_no_slip(documents.into_iter());
}
