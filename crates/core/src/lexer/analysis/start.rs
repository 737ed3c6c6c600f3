//! What a file does outside its rules that bears on a scan.

use crate::Span;
use crate::lexer::action::{Caveat, Definitions, Reader, Returns};
use crate::lexer::specification::Start;
use crate::table::Switch;

/// The macro that flex runs before the first scan, and the one that it runs before every action.
const USER_INIT: &str = "YY_USER_INIT";
const USER_ACTION: &str = "YY_USER_ACTION";

/// `prologue` is the code before the first rule, which runs each time that `yylex` is called.
pub(super) fn read<'a>(source: &'a str, prologue: &[Span], reader: &mut Reader<'a, '_>) -> Start {
    let mut code: Vec<&str> = prologue.iter().map(|span| &source[span.clone()]).collect();
    let on_each_call = reader.read(&code);
    let on_entry = on_each_call.last_begin();
    let has_init = reader.definitions.macros.contains_key(USER_INIT);
    if has_init {
        code.splice(0..0, [USER_INIT, ";"]);
    }
    let mut action = reader.read(&code);
    if action.switches.iter().any(|switch| !matches!(switch, Switch::Begin(_))) {
        action.add_caveat(Caveat::Uses("yy_push_state".to_owned()));
    }
    // Code that sets a scanner up is full of macros from elsewhere, which seldom return.
    if action.possible_returns().all(|returns| *returns == Returns::Nothing) {
        action.doubt = None;
    }

    let prologue_acts = !on_each_call.caveats.is_empty() || !on_each_call.others.is_empty();
    let mut cause = (has_init && !prologue_acts).then_some(USER_INIT);
    for (name, caveat) in replaced_parts(&reader.definitions) {
        if action.caveats.is_empty() && action.doubt.is_none() {
            cause = Some(name);
        }
        action.add_caveat(caveat);
    }
    let span = match cause {
        Some(name) => place_of(name, source, &reader.definitions),
        None => prologue.first().map_or(0..0, |span| first_line(source, span)),
    };
    Start { span, action, on_entry }
}

/// The code to read before each rule's own: `YY_USER_ACTION`, if that returns or steers.
pub(super) fn before_each_action(reader: &mut Reader) -> Vec<&'static str> {
    let code = vec![USER_ACTION, ";"];
    let action = reader.read(&code);
    let returns = action.possible_returns().any(|returns| *returns != Returns::Nothing);
    let steers = !action.switches.is_empty() || !action.caveats.is_empty();
    if returns || steers { code } else { Vec::new() }
}

/// The file's definitions that change what the scanner reads, where it starts or what it returns.
fn replaced_parts(definitions: &Definitions) -> Vec<(&'static str, Caveat)> {
    let has_in_body = |function: &str, tokens: &[&str]| {
        let body = definitions.functions.get(function).map_or(&[][..], |it| &it.body);
        body.windows(tokens.len()).any(|window| window == tokens)
    };
    let replaced = [
        ("YY_INPUT", definitions.macros.contains_key("YY_INPUT")),
        ("yylex", definitions.functions.contains_key("yylex")),
        // It has found more input.
        ("yywrap", has_in_body("yywrap", &["return", "0"])),
    ];
    let replaced = replaced.into_iter().filter(|&(_, is_replaced)| is_replaced);
    let mut parts: Vec<_> =
        replaced.map(|(name, _)| (name, Caveat::Replaces(name.to_owned()))).collect();
    let begins_as_usual = has_in_body("main", &["BEGIN", "INITIAL"])
        || has_in_body("main", &["BEGIN", "(", "INITIAL"]);
    if has_in_body("main", &["BEGIN"]) && !begins_as_usual {
        parts.push(("main", Caveat::Calls("main".to_owned(), "BEGIN".to_owned())));
    }
    parts
}

/// Where a macro or a function is defined. Its name there is a slice of the source.
fn place_of(name: &str, source: &str, definitions: &Definitions) -> Span {
    let found =
        definitions.macros.get_key_value(name).or(definitions.functions.get_key_value(name));
    let start = found.map_or(0, |(written, _)| written.as_ptr().addr() - source.as_ptr().addr());
    start..start + name.len()
}

fn first_line(source: &str, code: &Span) -> Span {
    let text = source[code.clone()].trim_start();
    let start = code.end - text.len();
    start..start + text.lines().next().unwrap_or_default().len()
}
