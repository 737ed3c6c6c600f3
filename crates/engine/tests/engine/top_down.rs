//! The LL(1) stage, `parse` top-down, the shortest sentences, and sets as the books write them.

use crate::{panel, show};
use basecheck_engine::grammar::{self, ParseReport};
use basecheck_engine::screen::{Body, Cell, Look, Screen};
use basecheck_engine::{Document, Failure, Page, Session, Unattended};

const EXPRESSIONS: &str = include_str!("../../samples/grammar/top-down.grammar");

fn document(source: &str, stage: &str) -> Document {
    Document::new(Page::Grammar, source).with_stage(stage)
}

fn cells<'a>(screen: &'a Screen, id: &str) -> &'a [Vec<Cell>] {
    match &panel(screen, id).body {
        Body::Grid(grid) => &grid.cells,
        Body::Notes(lines) => lines,
        _ => panic!("{id} has no rows"),
    }
}

/// Each row, with `between` between its cells.
pub fn rows(screen: &Screen, id: &str, between: &str) -> Vec<String> {
    let text = |row: &Vec<Cell>| row.iter().map(|it| &*it.text).collect::<Vec<_>>().join(between);
    cells(screen, id).iter().map(text).collect()
}

fn parse(source: &str, parser: &str, input: &str) -> Result<ParseReport, Failure> {
    let document = document(source, "").with_option("parser", parser);
    grammar::parse(&document, input.as_bytes(), &mut Unattended)
}

#[test]
fn sets_have_braces_and_first_has_epsilon() {
    let screen = show(&mut Session::default(), &document(EXPRESSIONS, "sets"));
    let sets = rows(&screen, "first-follow", "  ");
    assert_eq!(sets[1..3], ["no  { (, id }  { ), $ }", "yes  { +, ε }  { ), $ }"]);
    let screen = show(&mut Session::default(), &document("S -> A '}'\nA -> ',' | ε", "sets"));
    assert_eq!(rows(&screen, "first-follow", "  ")[2], "yes  { ',', ε }  { '}' }");
}

#[test]
fn a_step_has_its_row_its_cell_and_its_part_of_the_tree() {
    let mut session = Session::default();
    let mut document = document(EXPRESSIONS, "ll1").with_input("id + id * id");
    document.step = Some(5);
    let screen = show(&mut session, &document);
    assert_eq!(rows(&screen, "predictive", " ¦ ")[5], "id ¦ E' $ ¦ + id * id $ ¦ E' → + T E'");
    let lit = cells(&screen, "ll1").iter().flatten().filter(|cell| cell.look == Look::Active);
    assert_eq!(lit.map(|cell| &*cell.text).collect::<Vec<_>>(), ["+ T E'"]);
    let Body::Graph(tree) = &panel(&screen, "tree").body else { panic!("no tree") };
    let grown = tree.nodes.iter().filter(|node| node.label.look != Look::Hidden);
    assert_eq!(
        grown.map(|it| &*it.label.text).collect::<Vec<_>>().join(" "),
        "E T F id T' E' + T E'"
    );
    let Body::Arrays(arrays) = &panel(&screen, "ll1-arrays").body else { panic!("no arrays") };
    assert!(arrays.explanation[3][0].text.ends_with("= 2: E' → + T E'"));
    assert_eq!(screen.transport.unwrap().count, 17);
}

#[test]
fn top_down_has_the_reductions_and_the_errors_of_bottom_up() {
    let [down, up] = ["top-down", "lr"].map(|it| parse(EXPRESSIONS, it, "( id ) * id").unwrap());
    assert_eq!((down.accepted, &down.reductions), (true, &up.reductions));
    assert_eq!(down.leftmost.unwrap(), [1, 4, 7, 1, 4, 8, 6, 3, 5, 8, 6, 3]);
    for input in ["id id", "( id", "", "id + )"] {
        let [down, up] = ["top-down", "lr"].map(|it| parse(EXPRESSIONS, it, input).unwrap());
        assert_eq!((down.accepted, down.error), (false, up.error), "{input}");
    }
}

#[test]
fn a_conflict_is_named_and_never_guessed_past_in_silence() {
    let refusal = &parse("E -> E + id | id", "top-down", "id").unwrap_err().errors[0];
    assert!(refusal.message.contains("direct left recursion: E → E + id"), "{refusal:?}");
    let lost = &parse("S -> A a\nA -> a | ε", "top-down", "a").unwrap_err().errors[0];
    assert!(lost.message.contains("FIRST against FOLLOW"), "{lost:?}");
    let preferred = parse("S -> A a\nA -> a | ε", "top-down", "a a").unwrap();
    assert!(preferred.accepted && preferred.verdict().contains("conflict of A and a"));
}

#[test]
fn a_click_on_a_shortest_sentence_parses_it() {
    let mut session = Session::default();
    let document = document("S -> a S b | ε", "sets").with_input("b");
    let screen = show(&mut session, &document);
    let sentences: Vec<&Cell> = cells(&screen, "sentences")[0].iter().step_by(2).collect();
    for (cell, tokens) in sentences.iter().zip([0, 2, 4]) {
        let parsed = show(&mut session, &document.with_trial(&cell.pick).unwrap());
        let verdict = parsed.verdicts.iter().find(|it| it.field == "input").unwrap();
        assert_eq!((&*parsed.stage, &verdict.text), ("run", &format!("accepted, {tokens} tokens")));
    }
    assert_eq!(sentences.len(), 16);
}
