//! Before and after: what `diff` and a pinned build count as a change.

use crate::show;
use basecheck_engine::diff::{self, DiffReport, Subject};
use basecheck_engine::screen::{Body, Look};
use basecheck_engine::{Document, Page, Session, Unattended, link};
use fastrand::Rng;

fn compare(page: Page, old: &str, new: &str) -> DiffReport {
    diff::compare(&Document::new(page, old), &Document::new(page, new), &mut Unattended).unwrap()
}

/// States added, removed and changed; conflicts added and removed.
fn counts(report: &DiffReport) -> [usize; 5] {
    let DiffReport { states_added, states_removed, states_changed, .. } = *report;
    [states_added, states_removed, states_changed, report.conflicts_added, report.conflicts_removed]
}

fn texts(report: &DiffReport, subject: Subject) -> Vec<&str> {
    let changes = report.changes.iter().filter(|change| change.subject == subject);
    changes.map(|change| change.text.as_str()).collect()
}

#[test]
fn a_new_alternative_adds_only_its_own_states() {
    let report = compare(Page::Grammar, "S -> a | b c", "S -> x y | a | b c");
    assert_eq!(counts(&report), [2, 0, 1, 0, 0]);
    assert_eq!(texts(&report, Subject::State), ["S → x • y", "S → x y •", "S' → • S"]);
    assert_eq!(texts(&report, Subject::Rule), ["S → x y"]);
}

#[test]
fn the_order_of_rules_and_tokens_changes_nothing() {
    let mut rules = [
        "s: IF e { one(); } THEN s ;",
        "s: ELSE { two(); } s ;",
        "s: ID { three(); } '=' e ;",
        "s: '{' { four(); } s { five(); } '}' ;",
        "e: e '+' e ;",
        "e: ID ;",
    ];
    let mut tokens = ["IF", "THEN", "ELSE", "ID"];
    let source = |tokens: &[&str], rules: &[&str]| {
        format!("%token {}\n%start s\n%%\n{}", tokens.join(" "), rules.join("\n"))
    };
    let mut random = Rng::with_seed(17);
    let old = source(&tokens, &rules);
    for method in ["slr", "lalr", "lr1"] {
        for _ in 0..5 {
            random.shuffle(&mut rules);
            random.shuffle(&mut tokens);
            let [old, new] = [old.clone(), source(&tokens, &rules)]
                .map(|source| Document::new(Page::Grammar, source).with_option("method", method));
            let report = diff::compare(&old, &new, &mut Unattended).unwrap();
            assert!(report.conflicts.after > 0);
            assert_eq!(report.changes, [], "{}", new.source);
        }
    }
}

#[test]
fn helpers_and_aliases_are_known_by_what_they_stand_for() {
    let (old, new) =
        ("S ::= 'a' ('b' | 'c')* | 'd' ('e' 'f')*", "S ::= 'd' ('e' 'f')* | 'a' ('b' | 'c')*");
    assert_eq!(compare(Page::Grammar, old, new).changes, []);
    let spelled = |plus| format!("%token PLUS \"+\" N\n%%\ne: e {plus} N | N ;");
    assert_eq!(compare(Page::Grammar, &spelled("PLUS"), &spelled("\"+\"")).changes, []);
}

#[test]
fn a_conflict_stays_the_same_one_while_its_token_and_actions_do() {
    let (one, two) = ("E -> E + E | n", "E -> E * E | E + E | n");
    let gained = compare(Page::Grammar, one, two);
    assert_eq!((gained.conflicts_added, gained.conflicts_removed), (3, 0));
    let lost = compare(Page::Grammar, two, one);
    assert_eq!((lost.conflicts_added, lost.conflicts_removed), (0, 3));

    let three_ways = "S -> A | B | C\nA -> x\nB -> x\nC -> x";
    let two_ways = "S -> A | B\nA -> x\nB -> x";
    assert_eq!(compare(Page::Grammar, three_ways, two_ways).conflicts_added, 0);
    assert_eq!(compare(Page::Grammar, two_ways, three_ways).conflicts_added, 1);
}

#[test]
fn a_conflict_that_replaces_another_is_gained() {
    let report = compare(Page::Grammar, "E -> E + E | E * n | n", "E -> E + n | E * E | n");
    assert_eq!(report.conflicts.before, report.conflicts.after);
    assert_eq!((report.conflicts_added, report.conflicts_removed), (2, 2));
    assert_eq!(report.changes[0].line, Some(1));
}

#[test]
fn another_associativity_changes_a_state_and_adds_none() {
    let with = |side| format!("%{side} '-'\n%%\ne: e '-' e | 'n' ;");
    assert_eq!(counts(&compare(Page::Grammar, &with("left"), &with("right"))), [0, 0, 1, 0, 0]);
}

#[test]
fn a_keyword_adds_a_state_for_each_letter() {
    let (old, new) = ("%%\n[a-z]+ ;\n[0-9]+ ;\n", "%%\nas ;\n[a-z]+ ;\n[0-9]+ ;\n");
    let report = compare(Page::Lexer, old, new);
    assert_eq!(counts(&report), [2, 0, 1, 0, 0]);
    let added =
        ["after \"a\" in INITIAL, accepting [a-z]+", "after \"as\" in INITIAL, accepting as"];
    assert_eq!(texts(&report, Subject::State)[..2], added);
    assert_eq!(counts(&compare(Page::Lexer, new, old)), [0, 2, 1, 0, 0]);
}

#[test]
fn a_lexers_states_change_only_where_it_acts_otherwise() {
    let old = "%x A B\n%%\n[0-9]+ ;\nif ;\n[a-z]+ ;\n<A>x+ ;\n<B>yz ;\n";
    let reordered = "%x B A\n%%\n<B>yz ;\n<A>x+ ;\nif ;\n[a-z]+ ;\n[0-9]+ ;\n";
    assert_eq!(compare(Page::Lexer, old, reordered).changes, []);
    let respelled = format!("D [0-9]\n{}", old.replace("[0-9]", "{D}"));
    assert_eq!(counts(&compare(Page::Lexer, old, &respelled)), [0; 5]);
    let shadowed = old.replace("if ;\n[a-z]+ ;", "[a-z]+ ;\nif ;");
    assert_eq!(compare(Page::Lexer, old, &shadowed).states_removed, 2);
}

#[test]
fn the_counts_add_up_and_mirror_each_other() {
    let mut random = Rng::with_seed(17);
    for page in [Page::Grammar, Page::Lexer] {
        let mut source = || {
            let mut piece = || match page {
                Page::Grammar => ["a ", "b ", "S ", "c "][random.usize(..4)],
                _ => ["a", "b+", "[a-c]", "c?a"][random.usize(..4)],
            };
            let rules: Vec<String> = (0..3).map(|_| [piece(), piece(), piece()].concat()).collect();
            match page {
                Page::Grammar => format!("S -> a | {}", rules.join("| ")),
                _ => format!("%%\n{} ;\n", rules.join(" ;\n")),
            }
        };
        for _ in 0..10 {
            let (old, new) = (source(), source());
            let (forth, back) = (compare(page, &old, &new), compare(page, &new, &old));
            assert_eq!(
                forth.states.before + forth.states_added - forth.states_removed,
                forth.states.after
            );
            assert_eq!(forth.states_added, back.states_removed, "{old}\n{new}");
            assert!(forth.layouts.iter().zip(&back.layouts).all(|(a, b)| a.before == b.after));
        }
    }
}

#[test]
fn an_error_says_which_version_it_is_in() {
    let [fine, broken] =
        ["%%\ns: 'a' ;", "%%\ns: missing ;"].map(|it| Document::new(Page::Grammar, it));
    let field =
        |old, new| diff::compare(old, new, &mut Unattended).unwrap_err().errors.remove(0).field;
    assert_eq!([field(&broken, &fine), field(&fine, &broken)], ["old", "source"]);
    assert_eq!(field(&Document::new(Page::Lexer, "A a"), &fine), "source");
}

fn pinned(mut document: Document) -> Document {
    document.options.extend(document.pin().map(|(key, value)| (key.to_owned(), value)));
    document
}

#[test]
fn a_pinned_build_is_compared_on_every_stage_and_kept_in_a_link() {
    let mut session = Session::default();
    let mut document = Document::new(Page::Grammar, "E -> E + n | n");
    assert!(show(&mut session, &document).stages.iter().all(|stage| stage.id != "changes"));
    document = pinned(document);
    assert_eq!(show(&mut session, &document).stages.pop().unwrap().figure, "none");

    document.source = "E -> E + E | n".to_owned();
    let link::Route::Document(document) = link::decode(&link::encode(&document)).unwrap() else {
        panic!("a link holds its document");
    };
    let screen = show(&mut session, &document);
    let verdict = screen.verdicts.iter().find(|verdict| verdict.field == "pinned").unwrap();
    assert!(
        verdict.text.starts_with("conflicts +1, states +3 −3") && verdict.look == Look::Bad,
        "{verdict:?}"
    );
    assert_eq!(screen.stage, "packed");

    let screen = show(&mut session, &document.with_stage("changes"));
    let Body::Grid(list) = &screen.panels[1].body else { panic!("{:?}", screen.panels) };
    assert_eq!(list.row_headings[0].text, "+ conflict in state 4");
    assert_eq!(screen.marks.iter().filter(|mark| mark.look == Look::Bad).count(), 1);
}

#[test]
fn a_pin_keeps_the_method_that_it_was_built_by() {
    let source = "S -> L = R | R\nL -> * R | id\nR -> L";
    let document = pinned(Document::new(Page::Grammar, source).with_option("method", "slr"));
    let mut screen = show(&mut Session::default(), &document.with_option("method", "lalr"));
    assert_eq!(screen.stages.pop().unwrap().figure, "conflicts −1");
}

#[test]
fn a_pinned_source_that_does_not_build_is_only_a_warning() {
    let document = Document::new(Page::Lexer, "A a").with_option("pinned", "%%\n{NAME} ;");
    let screen = show(&mut Session::default(), &document);
    assert!(screen.warnings.iter().any(|it| it.field == "pinned" && it.message.contains("line 2")));
}
