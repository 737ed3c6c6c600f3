//! The lookup that the Packed stage works gives the table's own answer, from the cells on screen.

use crate::show;
use basecheck_core::dfa::{self, DEAD, Machine};
use basecheck_core::grammar::{self, Sets};
use basecheck_core::lexer::{self, Lexer, SourceEncoding};
use basecheck_core::lr::{self, Action, Automaton, Method};
use basecheck_core::words::{self, Dictionary, WordList};
use basecheck_core::{Limits, Silent, regex, table};
use basecheck_engine::screen::{Arrays, Body, Line, Look};
use basecheck_engine::{Document, Page, Session};
use fastrand::Rng;

fn packed(page: Page, source: &str, layout: &str) -> Document {
    Document::new(page, source).with_stage("packed").with_option("layout", layout)
}

fn arrays(session: &mut Session, document: &Document) -> Arrays {
    let mut bodies = show(session, document).panels.into_iter().map(|panel| panel.body);
    bodies.find_map(|body| if let Body::Arrays(it) = body { Some(it) } else { None }).unwrap()
}

fn text(line: &Line) -> String {
    line.iter().map(|piece| piece.text.as_str()).collect()
}

/// Each step's sum, without its remark.
fn sums(arrays: &Arrays) -> Vec<&str> {
    let firsts = arrays.explanation.iter().map(|line| &line[0]);
    firsts.filter(|piece| piece.look == Look::Code).map(|piece| piece.text.as_str()).collect()
}

/// `4 × 9 + 3`, or `None` if it has a letter.
fn value_of(sum: &str) -> Option<i64> {
    let product =
        |term: &str| term.split(" × ").map(|it| it.parse::<i64>().ok()).product::<Option<i64>>();
    sum.replace(" − ", " + -1 × ").split(" + ").map(product).sum()
}

/// The sentence that ends a lookup, whose sums must add up and whose cells must be those drawn.
fn answer(session: &mut Session, document: &Document, state: usize, symbol: &str) -> String {
    let document = document.clone().with_option("lookup", format!("{state} {symbol}"));
    let arrays = arrays(session, &document);
    for sum in sums(&arrays) {
        let sides: Vec<&str> = sum.rsplitn(3, " = ").collect();
        assert!(value_of(sides[1]).is_none_or(|it| Some(it) == value_of(sides[0])), "{sum}");
        let Some((name, index)) = sides[1].strip_suffix(']').and_then(|it| it.split_once('['))
        else {
            continue;
        };
        let array = arrays.arrays.iter().find(|array| array.name == name.to_lowercase());
        let place = index.parse::<usize>().ok().and_then(|it| it.checked_sub(arrays.window.start));
        if let Some(cell) = array.zip(place).and_then(|(array, place)| array.cells.get(place)) {
            assert!(cell.text == sides[0] || cell.text.starts_with('•'), "{sum} in {document:?}");
        }
    }
    text(arrays.explanation.last().unwrap())
}

fn moving(state: usize, target: Option<u32>) -> String {
    match target {
        Some(target) => format!("So state {state} moves to state {target}."),
        None => format!("So state {state} has no move: it goes to the dead state."),
    }
}

fn random_pattern(random: &mut Rng) -> String {
    let atoms = ["a", "b", "c", "[a-d]", "[a-z]", "[0-9]", "[^a]", "(ab|d)"];
    let mut piece =
        || format!("{}{}", atoms[random.usize(..8)], ["", "", "", "+", "?"][random.usize(..5)]);
    format!("{}{}{}z", piece(), piece(), piece())
}

fn assert_moves_agree(page: Page, source: &str, machine: &Machine, random: &mut Rng) {
    let mut session = Session::default();
    for layout in table::Layout::ALL {
        let document = packed(page, source, layout.name());
        for _ in 0..12 {
            let state = random.usize(..machine.dfa.state_count());
            let symbol = char::from(random.choice(*b"abcdqz7 !").unwrap());
            let target = Some(machine.next(state as u32, symbol.into())).filter(|&it| it != DEAD);
            let worked = answer(&mut session, &document, state, &symbol.to_string());
            assert_eq!(worked, moving(state, target), "“{symbol}” in {document:?}");
        }
    }
}

#[test]
fn a_worked_move_is_the_machines_own_in_every_layout() {
    let mut random = Rng::with_seed(17);
    for _ in 0..4 {
        let patterns: Vec<String> = (0..3).map(|_| random_pattern(&mut random)).collect();
        let pattern = patterns.join("|") + "|é";
        let ast = regex::parse(&pattern, &Default::default()).unwrap();
        let machine = dfa::compile(&ast, &Limits::default()).unwrap();
        assert_moves_agree(Page::Regex, &pattern, &machine, &mut random);

        let source = format!("%%\n{} ;\n[a-z]+ ;\n", patterns.join(" ;\n"));
        let specification = lexer::read(&source, SourceEncoding::Utf8).unwrap();
        let lexer = Lexer::new(&specification, &Limits::default()).unwrap();
        assert_moves_agree(Page::Lexer, &source, &lexer.machine, &mut random);
    }
}

/// With precedences, so that some entries are errors of their own.
fn random_grammar(random: &mut Rng) -> String {
    let symbols = ["'a'", "'b'", "'c'", "'<'", "s", "t", "u"];
    let mut source =
        "%nonassoc '<'\n%left 'a'\n%%\ns: s '<' s | t u ;\nt: 'a' ;\nu: 'b' ;\n".to_owned();
    for _ in 0..4 {
        let right: Vec<&str> = (0..random.usize(..4)).map(|_| symbols[random.usize(..7)]).collect();
        source += &format!("{}: {} ;\n", symbols[random.usize(4..7)], right.join(" "));
    }
    source
}

#[test]
fn a_worked_action_or_goto_is_the_tables_own_in_every_layout() {
    let (mut random, limits, mut session) =
        (Rng::with_seed(17), Limits::default(), Session::default());
    let sources = (0..6).map(|_| random_grammar(&mut random));
    for source in sources.chain(["E -> E + T | T\nT -> ( E ) | id".to_owned()]) {
        let grammar = grammar::read(&source).unwrap().grammar;
        let sets = Sets::new(&grammar, &limits, &mut Silent).unwrap();
        let automaton =
            Automaton::new(&grammar, &sets, Method::Lalr, &limits, &mut Silent).unwrap();
        let table = lr::Table::new(&grammar, &automaton, None, &limits).unwrap();
        let expected = |state: u32, symbol: u32| {
            if !grammar.is_terminal(symbol) {
                let goto = table.goto(state, symbol).map(|to| format!("the goto is state {to}."));
                return goto.unwrap_or("keep no answer".to_owned());
            }
            let is_refused = table.settled_by_precedence(state).contains(&symbol);
            let action = match table.action(state, symbol) {
                Action::Error if !is_refused => table.default_action(state),
                action => action,
            };
            match action {
                Action::Shift(to) => format!("shift to state {to}."),
                Action::Reduce(rule) => format!("reduce by rule {rule},"),
                Action::Accept => "will accept.".to_owned(),
                Action::Error => "will report a syntax error.".to_owned(),
            }
        };
        for layout in lr::Layout::ALL {
            let document = packed(Page::Grammar, &source, layout.name());
            for state in 0..table.state_count() {
                for symbol in 0..grammar.symbols().len() as u32 {
                    let worked = answer(&mut session, &document, state, grammar.name(symbol));
                    let expected = expected(state as u32, symbol);
                    assert!(
                        worked.contains(&expected),
                        "{state} {symbol}: {worked} in {document:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn a_worked_move_is_the_dictionarys_own_in_every_layout() {
    let (mut random, mut session) = (Rng::with_seed(17), Session::default());
    let mut word = || (0..random.usize(1..5)).map(|_| random.char('a'..='d')).collect::<String>();
    let source = Vec::from_iter((0..12).map(|_| word())).join("\n");
    let dictionary = Dictionary::new(WordList::read(&source).unwrap(), &mut Silent).unwrap();
    for &layout in words::Layout::ALL {
        let (document, automaton) =
            (packed(Page::Words, &source, layout.name()), dictionary.automaton(layout));
        for state in automaton.states() {
            let mut ask = |symbol: &str| answer(&mut session, &document, state as usize, symbol);
            for character in "abcdx".chars() {
                let expected = moving(state as usize, automaton.next(state, character));
                assert_eq!(ask(&character.to_string()), expected, "{}", layout.name());
            }
            assert_eq!(ask("end").contains("is a word"), automaton.accepts(state));
        }
    }
}

fn every_layout_of_every_page() -> Vec<Document> {
    let sources = [
        (Page::Regex, "for|if|int?|[a-z]+1"),
        (Page::Lexer, "%%\nif ;\n[a-z]+ ;\n"),
        (Page::Grammar, "E -> E + T | T\nT -> ( E ) | id"),
        (Page::Words, "tap\ntaps\ntop"),
    ];
    let in_each_layout = |(page, source)| {
        let layouts = show(&mut Session::default(), &Document::new(page, source)).layouts;
        layouts.into_iter().map(move |layout| packed(page, source, &layout.name))
    };
    sources.into_iter().flat_map(in_each_layout).collect()
}

fn press(session: &mut Session, document: &mut Document, label: &str) {
    let buttons = arrays(session, document).lookup.unwrap().buttons;
    document.options.extend(buttons.into_iter().find(|it| it.label == label).unwrap().options);
}

#[test]
fn every_layout_opens_with_a_lookup_worked_and_offers_a_miss() {
    let mut session = Session::default();
    for mut document in every_layout_of_every_page() {
        let opening = arrays(&mut session, &document);
        let lookup = opening.lookup.as_ref().unwrap();
        let lit: Vec<_> =
            lookup.maps[0].entries.iter().filter(|it| it.0.look == Look::Active).collect();
        let cell = lookup.cell.unwrap() - opening.window.start;
        assert!(
            opening.arrays.iter().any(|it| it.cells[cell].look == Look::Active),
            "{document:?}"
        );
        assert!(
            sums(&opening)[1].ends_with(&format!(" = {}", lit[0].1))
                || document.option("layout") == Some("aoe")
        );
        assert!(lookup.legend.len() >= 2);

        press(&mut session, &mut document, "Show a miss");
        let miss =
            Vec::from_iter(arrays(&mut session, &document).explanation.iter().map(text)).concat();
        assert!(["a miss", "no move", "error"].iter().any(|it| miss.contains(it)), "{miss}");
    }
}

#[test]
fn a_persons_own_lookup_is_checked_step_by_step() {
    let mut session = Session::default();
    for mut document in every_layout_of_every_page() {
        press(&mut session, &mut document, "Try one yourself");
        let mut solved = document.clone();
        press(&mut session, &mut solved, "Show the answer");
        let solved = arrays(&mut session, &solved);
        for (done, sum) in sums(&solved).into_iter().enumerate() {
            let shown = arrays(&mut session, &document);
            assert_eq!(sums(&shown).len(), done + 1, "no step is given away in {document:?}");
            let answer_box = shown.explanation[done][1].edits.clone().unwrap();
            let mut give = |answer: &str| {
                let answers = answer_box.rewrite(document.option("practice").unwrap(), answer);
                document.options.insert("practice".to_owned(), answers);
                text(&arrays(&mut session, &document).explanation[done])
            };
            assert!(give("987654").contains('✗'));
            assert!(give(sum.rsplit(" = ").next().unwrap()).contains('✓'), "{sum}");
        }
    }
}

#[test]
fn an_exercise_ends_with_the_state_that_the_move_leads_to() {
    let document = packed(Page::Regex, "ab", "graph+classes").with_option("lookup", "0 a");
    let answers = |last: &str| {
        let lines = ["3", "1", "4", "1", "1", last].into_iter().zip(1..);
        let lines: Vec<_> =
            lines.map(|(it, number)| format!("graph+classes {number}: {it}")).collect();
        let shown = arrays(
            &mut Session::default(),
            &document.clone().with_option("practice", lines.join("\n")),
        );
        text(shown.explanation.last().unwrap())
    };
    assert_eq!(answers("State 1"), "Every step is right.");
    assert!(answers("3").starts_with("Not quite."));
}

#[test]
fn a_state_or_a_symbol_that_does_not_exist_is_named() {
    let first_line = |page, source, question| {
        let document = packed(page, source, "dense").with_option("lookup", question);
        text(&arrays(&mut Session::default(), &document).explanation[0])
    };
    assert_eq!(
        first_line(Page::Regex, "ab", "7 a"),
        "There is no state “7”: they run from 0 to 2."
    );
    assert_eq!(first_line(Page::Lexer, "A a", "0 é"), "This table has no symbol “é”.");
    assert_eq!(first_line(Page::Grammar, "S -> a", "0 b"), "This table has no symbol “b”.");
}

#[test]
fn the_last_step_of_a_long_packing_is_the_finished_arrays() {
    let c11 = |page: Page| page.examples().into_iter().find(|it| it.title == "C11").unwrap();
    let mut random = Rng::with_seed(17);
    let mut word = || (0..6).map(|_| random.lowercase()).collect::<String>();
    let words: Vec<String> = (0..600).map(|_| word()).collect();
    let documents = [
        packed(Page::Grammar, &c11(Page::Grammar).document.source, "bison"),
        packed(Page::Words, &words.join("\n"), "johnson"),
        packed(Page::Regex, &words.join("|"), "full-speed+classes"),
    ];
    let mut session = Session::default();
    for mut document in documents {
        let bar = show(&mut session, &document).transport.unwrap();
        assert!(bar.count == bar.total && bar.count > 3_100, "{bar:?}");
        let finished = arrays(&mut session, &document).occupancy;
        document.step = Some(bar.count - 1);
        assert_eq!(arrays(&mut session, &document).occupancy, finished);
        document.step = Some(bar.count / 2);
        assert_ne!(arrays(&mut session, &document).occupancy, finished);
    }
}
