use super::*;
use crate::scan::{self, RunStep};
use crate::table::Table;
use crate::{Limits, Recorder, lr, table, words};
use fastrand::Rng;

const PATTERN: &str = "^[a-cé-ü]+x|語[0-9]{2}$";
const LEXER: &str = "\
%x STRING
%%
^#.*          ;
if            return IF;
[a-z]+/[ ]*\\( return CALL;
[a-z]+        return NAME;
[0-9]+/\\.\\.   return FROM;
[-+()]        return yytext[0];
\\\"            yy_push_state(STRING);
<STRING>[^\"]+ return text();
<STRING>\\\"    yy_pop_state();
";
/// It has no conditions, so that `tuned+small` does not fall back.
const PLAIN_LEXER: &str = "%%\nif |\nwhile |\nreturn |\n[a-z]+ |\n[0-9]+ return WORD;\n";
const GRAMMAR: &str = "\
%token NAME IF \"if\"
%nonassoc '<'
%left '+'
%%
e: e '+' e | e '<' e | '(' e ')' | NAME | \"if\" e;
";
const WORDS: &str = "top\ntap\tfaucet\ntaps\ntops\nçà\n語\n";
const TEXT: &str = "#a\nif f (12..3+\"x y\") éüx\nabx 語42\n";
const SENTENCE: [&str; 8] = ["(", "NAME", "'+'", "if", "NAME", ")", "<", "NAME"];

/// Loads an image and uses it. Gives what it answered, and its own image.
type Load = fn(&[u8], &[u8]) -> Result<(String, Vec<u8>), Error>;

/// Asks every question that a table can be asked.
fn explained(table: &Table) -> String {
    let mut steps = Recorder::<RunStep>::new(usize::MAX);
    scan::observe_tokens(table, TEXT.as_bytes(), &mut steps);
    let row = |row| (table.base_of(row), table.default_of(row), table.stored_columns(row).count());
    let rows: Vec<_> = (0..table.row_count()).map(row).collect();
    format!("{:?} {rows:?} {}", steps.steps(), table.occupancy())
}

fn load_regex(image: &[u8], text: &[u8]) -> Result<(String, Vec<u8>), Error> {
    let regex = Regex::from_bytes(image)?;
    let found: Vec<_> = regex.matches(text).collect();
    Ok((format!("{found:?} {}", explained(regex.table())), regex.to_bytes()))
}

fn load_lexer(image: &[u8], text: &[u8]) -> Result<(String, Vec<u8>), Error> {
    let lexer = Lexer::from_bytes(image)?;
    let covered: usize = lexer.tokens(text).map(|token| token.text.len()).sum();
    assert_eq!(covered, text.len());
    let found: Vec<_> = lexer.tokens(TEXT).collect();
    Ok((format!("{found:?} {}", explained(lexer.table())), lexer.to_bytes()))
}

fn load_parser(image: &[u8], _: &[u8]) -> Result<(String, Vec<u8>), Error> {
    let parser = Parser::from_bytes(image)?;
    let describe = |rule| (parser.rule_text(rule), parser.rule_length(rule));
    let found: Vec<_> = parser.reductions(SENTENCE).take(99).map(|it| it.map(describe)).collect();
    Ok((format!("{found:?}"), parser.to_bytes()))
}

fn load_dictionary(image: &[u8], _: &[u8]) -> Result<(String, Vec<u8>), Error> {
    let dictionary = Dictionary::from_bytes(image)?;
    let words = ["top", "tap", "taps", "ta", "", "çà", "語", "😀"];
    let found = words.map(|word| (dictionary.number(word), dictionary.attribute(word)));
    Ok((format!("{found:?}"), dictionary.to_bytes()))
}

/// An image of each job in each of its layouts.
fn images() -> Vec<(Vec<u8>, Load)> {
    let mut images: Vec<(Vec<u8>, Load)> = Vec::new();
    for layout in table::Layout::ALL {
        let builder = Builder::new().layout(layout.name());
        images.push((builder.regex(PATTERN).unwrap().to_bytes(), load_regex));
        images.push((builder.lexer(LEXER).unwrap().to_bytes(), load_lexer));
    }
    let small = Builder::new().layout("tuned+small").lexer(PLAIN_LEXER).unwrap();
    assert_eq!(small.table().stored_as(), table::Layout::TUNED_SMALL);
    images.push((small.to_bytes(), load_lexer));
    for layout in lr::Layout::ALL {
        let parser = Builder::new().layout(layout.name()).parser(GRAMMAR).unwrap();
        images.push((parser.to_bytes(), load_parser));
    }
    for layout in words::Layout::ALL {
        let dictionary = Builder::new().layout(layout.name()).dictionary(WORDS).unwrap();
        images.push((dictionary.to_bytes(), load_dictionary));
    }
    images
}

#[test]
fn a_loaded_table_is_the_one_that_was_saved() {
    for layout in table::Layout::ALL {
        let builder = Builder::new().layout(layout.name());
        let regex = builder.regex(PATTERN).unwrap();
        let loaded = Regex::from_bytes(&regex.to_bytes()).unwrap();
        assert_eq!(loaded.table(), regex.table());
        assert!(loaded.matches(TEXT).eq([28..31, 32..37]), "{layout}");

        let lexer = builder.lexer(LEXER).unwrap();
        let loaded = Lexer::from_bytes(&lexer.to_bytes()).unwrap();
        assert_eq!((loaded.table(), loaded.warnings()), (lexer.table(), lexer.warnings()));
        let names: Vec<_> = loaded.tokens(TEXT).filter_map(|token| token.name).collect();
        assert_eq!(names, ["IF", "CALL", "'('", "FROM", "'+'", "')'", "NAME", "NAME"], "{layout}");
    }
    for layout in lr::Layout::ALL {
        let parser = Builder::new().layout(layout.name()).parser(GRAMMAR).unwrap();
        let loaded = Parser::from_bytes(&parser.to_bytes()).unwrap();
        assert_eq!((loaded.image(), loaded.warnings()), (parser.image(), parser.warnings()));
        assert_eq!(loaded.parse(SENTENCE).unwrap(), [4, 4, 5, 1, 3, 4, 2]);
    }
    for layout in words::Layout::ALL {
        let dictionary = Builder::new().layout(layout.name()).dictionary(WORDS).unwrap();
        let loaded = Dictionary::from_bytes(&dictionary.to_bytes()).unwrap();
        assert_eq!((loaded.image(), loaded.word_count()), (dictionary.image(), 6));
        let numbers = ["tap", "tops", "çà", "語", "to"].map(|word| loaded.number(word));
        assert_eq!(numbers, [Some(1), Some(4), Some(5), Some(6), None]);
        assert_eq!((loaded.attribute("tap"), loaded.attribute("top")), (Some("faucet"), None));
    }
}

#[test]
fn a_cut_or_damaged_image_is_refused() {
    let rng = &mut Rng::with_seed(1);
    for (image, load) in images() {
        let refusal = |image: &[u8]| load(image, b"").map(|_| ()).unwrap_err();
        for length in (1..40).chain([rng.usize(40..image.len()), image.len() - 1]) {
            assert!(refusal(&image[..length]).to_string().contains("cut short"), "{length}");
        }
        for _ in 0..40 {
            let mut damaged = image.clone();
            damaged[rng.usize(..image.len())] ^= 1 << rng.u8(..8);
            assert_eq!(refusal(&damaged).kind(), ErrorKind::Image);
        }
    }
}

#[test]
fn a_refusal_names_its_cause() {
    let image = Regex::new("a").unwrap().to_bytes();
    let changed = |at: usize| [&image[..at], &[image[at] + 1], &image[at + 1..]].concat();
    let refusal = |image: &[u8]| Regex::from_bytes(image).unwrap_err().to_string();
    assert_eq!(refusal(b"%%\n"), "these bytes are not a basecheck table image");
    assert_eq!(
        refusal(&changed(8)),
        "the image has format version 2, and this basecheck reads version 1"
    );
    assert_eq!(refusal(&changed(50)), "the image is damaged: its checksum does not match");
    let length = image.len();
    assert_eq!(
        refusal(&image[..99]),
        format!("the image is cut short: it has 99 bytes, and its header says {length}")
    );
    let wrong_kind = Lexer::from_bytes(&image).unwrap_err();
    assert_eq!(wrong_kind.to_string(), "the image holds a regex, not a lexer");
}

/// With its checksum made right again, only the structural checks stand in its way.
#[test]
fn a_forged_image_is_refused_or_runs_without_panic() {
    const HEADER_BYTES: usize = 20;
    let rng = &mut Rng::with_seed(2);
    // Enough to fill the lanes of a tuned table.
    let long_text = TEXT.repeat(500);
    for (image, load) in images() {
        let is_tuned = image.windows(5).any(|name| name == b"tuned");
        let text = if is_tuned { &long_text } else { TEXT };
        let mut verdicts = [0, 0];
        for _ in 0..150 {
            let mut forged = image[..image.len() - 4].to_vec();
            let at = rng.usize(HEADER_BYTES..forged.len());
            let choices = [0, 0xFF, forged[at].wrapping_add(1), forged[at] ^ 0x80, rng.u8(..20)];
            forged[at] = rng.choice(choices).unwrap();
            forged.extend(crc32fast::hash(&forged).to_le_bytes());
            verdicts[usize::from(load(&forged, text.as_bytes()).is_ok())] += 1;
        }
        assert!(verdicts.iter().all(|&count| count > 0), "{verdicts:?}");
        assert!(load(&image, text.as_bytes()).unwrap().1 == image);
    }
}

#[test]
fn errors_have_their_places() {
    let error = Lexer::new("\u{FEFF}%%\né{x} ;\n[a ;\n").unwrap_err();
    let places = error.messages().iter().map(|it| it.place.clone().unwrap());
    let places: Vec<_> = places.map(|it| (it.line, it.column, it.span.start)).collect();
    assert_eq!((error.kind(), places), (ErrorKind::Source, vec![(2, 2, 8), (3, 1, 14)]));
    assert!(Regex::new("a(b").unwrap_err().to_string().starts_with("1:2: "));
    let error = Builder::new().layout("aoe").parser("S -> a").unwrap_err();
    assert_eq!(
        error.to_string(),
        "`aoe` is not one of this table's layouts: dense, lists, bison, double-array"
    );
}

#[test]
fn every_job_keeps_to_the_limits_that_it_is_given() {
    let builder =
        Builder::new().limits(Limits { dfa_states: 3, trie_states: 3, ..Limits::default() });
    for error in [
        builder.regex(PATTERN).unwrap_err(),
        builder.lexer(LEXER).unwrap_err(),
        builder.parser(GRAMMAR).unwrap_err(),
        builder.dictionary(WORDS).unwrap_err(),
    ] {
        assert!(matches!(error.kind(), ErrorKind::Limit(limit) if limit.limit == 3), "{error}");
    }
}

#[test]
fn what_was_guessed_has_a_warning() {
    let warnings = |messages: &[Message]| messages.iter().map(Message::to_string).collect();
    let of_lexer: Vec<_> =
        warnings(Lexer::new("%%\na  yymore();\nb  return f();").unwrap().warnings());
    assert_eq!(
        of_lexer,
        [
            "2:1: rule 1 uses `yymore`, so the real scanner may differ after it",
            "3:1: rule 2 computes what it returns, so its tokens have no name"
        ]
    );
    let of_parser: Vec<_> = warnings(Parser::new("E -> E + E | a").unwrap().warnings());
    assert!(of_parser[0].starts_with("1:6: shift/reduce conflicts: 1, "), "{of_parser:?}");
    assert_eq!(Parser::new("%expect 1\n%%\ne: e '+' e | 'a';").unwrap().warnings(), []);
}

#[test]
fn a_parser_stops_at_the_token_at_fault() {
    let parser = Parser::new("E -> E + id | id").unwrap();
    let refusal = |tokens: &[&str]| {
        let error = parser.parse(tokens).unwrap_err();
        (error.kind(), error.to_string())
    };
    assert_eq!(refusal(&["id", "id"]), (ErrorKind::Input(1), "token 2, `id`: syntax error".into()));
    assert_eq!(refusal(&["id", "+"]).1, "at the end of the input: syntax error");
    assert_eq!(refusal(&["id", "$", "+"]).1, "token 2, `$`: the grammar has no such terminal");
    let all: Vec<_> = parser.reductions(["id", "+", "+"]).map(Result::ok).collect();
    assert_eq!(all, [Some(2), None]);
}

#[test]
fn reductions_come_before_the_input_ends() {
    let parser = Parser::new("L -> L a | a").unwrap();
    let first: Result<Vec<_>, _> = parser.reductions(std::iter::repeat("a")).take(3).collect();
    assert_eq!(first.unwrap(), [2, 1, 1]);
}
