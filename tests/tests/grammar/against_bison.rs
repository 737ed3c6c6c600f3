use crate::{LAYOUTS, parsed, sample, sentences};
use basecheck_core::pack::ArrayId;
use basecheck_engine::{Document, Page, Unattended, grammar};
use basecheck_tests::output_of;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Rules, states, shift/reduce and reduce/reduce conflicts; `None` if the grammar is refused.
type Figures = Option<[usize; 4]>;

fn our_figures(source: &str) -> Figures {
    let document = Document::new(Page::Grammar, source).with_option("no-counterexamples", "on");
    let report = grammar::analyse(&document, &mut Unattended).ok()?;
    Some([report.rules, report.states, report.shift_reduce, report.reduce_reduce])
}

fn bisons_figures(source: &str) -> Figures {
    figures_in(&bisons_report(source)?)
}

pub fn bisons_report(source: &str) -> Option<String> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("g.y"), source).unwrap();
    // The report is written before m4 runs, which takes most of Bison's time.
    let mut bison = Command::new("bison");
    bison
        .args(["-Wnone", "-v", "--report-file=report", "g.y"])
        .env("M4", "true")
        .env("LC_ALL", "C");
    bison.current_dir(&folder).output().expect("bison is installed");
    fs::read_to_string(folder.path().join("report")).ok()
}

pub fn figures_in(report: &str) -> Figures {
    let rules = report.split("\nTerminals, with").next()?.rsplit("Grammar\n").next()?;
    let mut figures = [0; 4];
    figures[0] =
        rules.lines().filter_map(|line| line.split_whitespace().next()?.parse().ok()).max()?;
    for line in report.lines().filter(|line| line.starts_with("State ")) {
        let words: Vec<&str> = line.split([' ', ',']).collect();
        figures[1] += usize::from(words.len() == 2);
        for (figure, kind) in [(2, "shift/reduce"), (3, "reduce/reduce")] {
            let counts = words.windows(2).filter(|pair| pair[1] == kind);
            figures[figure] += counts.map(|pair| pair[0].parse::<usize>().unwrap()).sum::<usize>();
        }
    }
    Some(figures)
}

pub fn has_useless_rules(source: &str) -> bool {
    basecheck_core::grammar::read(source).is_ok_and(|reading| !reading.warnings.is_empty())
}

/// Full of conflicts, with every kind of precedence, `error`, mid-rule actions and useless rules.
fn random_grammar(seed: u64, action: &str) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut tokens = ["'a'", "'b'", "'c'", "'d'", "'e'"];
    random.shuffle(&mut tokens);
    let settings = [
        "",
        "",
        "",
        "",
        "%define lr.type canonical-lr",
        "%no-default-prec",
        "%define lr.default-reduction consistent",
        "%define lr.keep-unreachable-state",
    ];
    let mut text = format!("{}\n", random.choice(settings).unwrap());
    for level in tokens[random.usize(..3)..].chunks(random.usize(1..3)) {
        let kind = random.choice(["left", "right", "nonassoc", "precedence"]).unwrap();
        text += &format!("%{kind} {}\n", level.join(" "));
    }
    text += "%%\n";
    let nonterminals = &["s", "t", "u", "v"][..random.usize(1..5)];
    for lhs in nonterminals {
        for _ in 0..random.usize(2..5) {
            text += &format!("{lhs}:");
            for _ in 0..random.usize(..4) {
                text += " ";
                text += match random.usize(..30) {
                    0 => "error",
                    1 => action,
                    2..15 => random.choice(nonterminals).unwrap(),
                    _ => random.choice(tokens).unwrap(),
                };
            }
            if random.usize(..4) == 0 {
                text += &format!(" %prec {}", random.choice(tokens).unwrap());
            }
            text += &format!(" {action};\n");
        }
    }
    text
}

#[test]
fn random_grammars_have_bisons_figures() {
    let mut with_conflicts = 0;
    for seed in 0..250 {
        let source = random_grammar(seed, "{}");
        // Bison 3.8 loses lookaheads there, as the next test explains.
        if source.contains("canonical-lr") && has_useless_rules(&source) {
            continue;
        }
        let figures = bisons_figures(&source);
        assert_eq!(our_figures(&source), figures, "{source}");
        with_conflicts += usize::from(figures.is_some_and(|it| it[2] > 0 && it[3] > 0));
    }
    assert!(with_conflicts > 30);
}

#[test]
fn a_useless_rule_changes_nothing_in_canonical_lr() {
    let with = |useless| {
        let rules = "u: | 'a' | s 'e' v; v: 'c' | 'a' u | | 'c';";
        format!("%define lr.type canonical-lr\n%%\ns: 'b' | u; {useless} {rules}")
    };
    // Given `t` too, Bison 3.8 can find more states, and some of them lack `$end` as a lookahead.
    assert_eq!(our_figures(&with("t: | 'd' 'd' | 'c' 'b';")), bisons_figures(&with("")));
}

#[test]
fn bisons_examples_and_ours_have_bisons_figures() {
    let mut pending =
        vec![PathBuf::from(concat!(env!("CARGO_MANIFEST_DIR"), "/../crates/engine/samples"))];
    match Path::new("/usr/share/doc/bison/examples") {
        examples if examples.exists() => pending.push(examples.to_owned()),
        _ => eprintln!("skipped in part: this system leaves out Bison's documentation"),
    }
    let mut compared = 0;
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "y" || extension == "yy") {
            let source = fs::read_to_string(&path).unwrap();
            assert_eq!(our_figures(&source), Some(bisons_figures(&source).unwrap()), "{path:?}");
            compared += 1;
        }
    }
    assert!(compared >= 4);
}

#[test]
fn the_bison_layout_has_bisons_own_cells() {
    use basecheck_core::lr::{Automaton, Layout, Method, Packed, Table};
    use basecheck_core::{Limits, Silent, grammar};
    let (source, limits) = (sample("c11.y"), Limits::default());
    let grammar = grammar::read(&source).unwrap().grammar;
    let sets = grammar::Sets::new(&grammar, &limits, &mut Silent).unwrap();
    let automaton = Automaton::new(&grammar, &sets, Method::Lalr, &limits, &mut Silent).unwrap();
    let table = Table::new(&grammar, &automaton, None, &limits).unwrap();
    let packed = Packed::new(&grammar, &table, Layout::Bison, &limits, &mut Silent).unwrap();

    let folder = tempfile::tempdir().unwrap();
    let code = fs::read_to_string(run_bison(folder.path(), &source)).unwrap();
    for (ours, theirs) in [
        (ArrayId::Action, "yytable"),
        (ArrayId::Check, "yycheck"),
        (ArrayId::DefaultGoto, "yydefgoto"),
    ] {
        let braces =
            code.split(&format!(" {theirs}[] =\n{{")).nth(1).unwrap().split('}').next().unwrap();
        let theirs: Vec<i64> = braces.split(',').map(|it| it.trim().parse().unwrap()).collect();
        assert_eq!(
            Vec::from_iter((0..).map_while(|index| packed.image()[ours].value(index))),
            theirs
        );
    }
}

fn run_bison(folder: &Path, source: &str) -> PathBuf {
    fs::write(folder.join("g.y"), source).unwrap();
    output_of(Command::new("bison").args(["-Wnone", "-o", "g.c", "g.y"]).current_dir(folder));
    folder.join("g.c")
}

/// Parses each argument, whose characters are tokens, and stops at a syntax error.
const DRIVER: &str = r#"
#include <setjmp.h>
#include <stdio.h>
static const char *input;
static jmp_buf stop;
static int yylex(void) { return *input ? *input++ : 0; }
static void yyerror(const char *message) { longjmp(stop, 1); }
#include "g.c"
int main(int argc, char **argv) {
    while ((input = *++argv)) if (setjmp(stop)) puts("false"); else puts(yyparse() ? "?" : "true");
}
"#;

#[test]
fn every_layout_reduces_as_bisons_parser_does() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("driver.c"), DRIVER).unwrap();
    let mut verdicts = [0, 0];
    for seed in 1_000..1_024 {
        // Inside Bison's parser, `yyn` is one more than the rule being reduced.
        let source = random_grammar(seed, r#"{ printf("%d ", yyn - 1); }"#);
        if our_figures(&source).is_none() {
            continue;
        }
        let mut sentences = sentences(&source, 12, 20);
        sentences.retain(|sentence| parsed(&source, "dense", sentence).is_some());
        run_bison(folder.path(), &source);
        output_of(Command::new("cc").args(["-o", "driver", "driver.c"]).current_dir(&folder));
        let arguments = sentences.iter().map(|sentence| sentence.concat().replace('\'', ""));
        let output = output_of(Command::new(folder.path().join("driver")).args(arguments));
        assert_eq!(output.lines().count(), sentences.len());
        for (sentence, theirs) in sentences.iter().zip(output.lines()) {
            for layout in LAYOUTS {
                let (accepted, rules) = parsed(&source, layout, sentence).unwrap();
                let ours = String::from_iter(rules.iter().map(|rule| format!("{rule} ")));
                assert_eq!(
                    format!("{ours}{accepted}"),
                    theirs,
                    "{layout} on {sentence:?}\n{source}"
                );
                verdicts[usize::from(accepted)] += 1;
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count > 100), "{verdicts:?}");
}
