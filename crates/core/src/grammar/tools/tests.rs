use crate::grammar::tests::{diagnostics, figures, rules, seeded, table};
use crate::grammar::{Dialect, Vocabulary, read, read_as};
use crate::lr::Action;
use proptest::prelude::*;

const MENHIR: &str = r#"
%{ let brace = '{' (* %} *) %}
%token <int -> int> N
%token PLUS "+" COMMA
%left "+"
%start <[> `Sum] list> all
%%
all: xs = separated_list(COMMA, sum) { xs } (* a (* nested *) "*)" comment *)
sum:
  | N { fun (x : 'a) -> "}" }
  | a = sum; op; b = sum { '}' }
%inline op: "+" {}
"#;

const JISON: &str = r#"
%lex
%%
"{"  return '{'
/lex
%ebnf
%left '+'
%%
all : sum[first] (',' sum)* -> [$1]
    ;
sum : 'N' {{ '}' }} | sum "+" sum %{ } %} | ;
"#;

const CUP: &str = "
import java.util.*;
parser code {: String s = \"}\"; :};
terminal java.util.Map<String, int[]> N, M;
terminal PLUS;
nonterminal sum;
precedence left PLUS;
start with sum;
sum ::= N:n {: a(); :} {: b(); :} M | sum PLUS sum {: c(); :} | M sum;
";

const GRMTOOLS: &str = r#"
%start Sum
%avoid_insert "N"
%left '+'
%%
Sum -> Result<std::vec::Vec<&'input str>, ()>: Sum "+" Sum { f::<'a>('}') } | 'N' { "}" } | ;
%%
fn f() {}
"#;

const ANTLR: &str = r#"
/** A comment. */
grammar Sums;
options { language = Java; }
@header { import x.*; }
atom[int a] returns [int b] : N | '(' inner+=atom[0] ')' # Nested ;
all : atom[1] ('+' atom[2] { f("}"); })*? EOF ;
PLUS : '+' ;
N : [0-9;\]]+ ;
SPACE : ' ' -> skip ;
"#;

const PLY: &str = "Created by PLY version 3.11\n\nGrammar\n\nRule 0     S' -> s\n\
                   Rule 1     t -> <empty>\nRule 2     s -> t | * s\nRule 3     s -> e\n\n\
                   state 0\n    (0) S' -> . s\n";

#[test]
fn each_tool_is_told_by_its_content_and_read() {
    for (source, dialect, expected) in [
        (
            MENHIR,
            Dialect::Menhir,
            "all → loption(L); sum → N; sum → sum PLUS sum; loption(L) → ε; loption(L) → L; \
             L → sum; L → sum COMMA L",
        ),
        (
            JISON,
            Dialect::Jison,
            "all → sum all_rep; all_rep → , sum all_rep; all_rep → ε; sum → N; sum → sum + sum; sum → ε",
        ),
        (CUP, Dialect::Cup, "NT$0 → ε; sum → N NT$0 M; sum → sum PLUS sum; sum → M sum"),
        (GRMTOOLS, Dialect::Grmtools, "Sum → Sum '+' Sum; Sum → 'N'; Sum → ε"),
        (
            ANTLR,
            Dialect::Antlr,
            "atom → N; atom → '(' atom ')'; all → atom all_rep; all_rep → PLUS atom all_rep; all_rep → EOF",
        ),
        (PLY, Dialect::Ply, "t → ε; s → t | * s; s → e"),
    ] {
        for source in [
            source.to_owned(),
            format!("\u{feff}{}", source.replace('\n', "\r\n")),
            format!("```\n{source}\n```"),
        ] {
            let found = rules(&source).replace("separated_nonempty_list(COMMA,sum)", "L");
            assert_eq!((read(&source).unwrap().dialect, &*found), (dialect, expected));
            assert_eq!(diagnostics(&source), [""; 0], "{source}");
            assert_eq!(figures(&source)[1..], [0, 0], "{source}");
        }
    }
}

#[test]
fn a_leading_bar_is_an_empty_rule_only_in_bison() {
    let file = |declaration, action| {
        format!("%token A\n%start s\n{declaration}\n%%\ns:\n | A {action}\n | s A {action}\n")
    };
    assert_eq!(rules(&file("%type <int> s", "{ 1 }")), "s → A; s → s A");
    assert_eq!(rules(&file("%type <unit> s", "{}")), "s → A; s → s A");
    for (declaration, action) in
        [("%type <n> s", "{ $$ = 1; }"), ("%type <n> s", "{ f(); }"), ("", "")]
    {
        assert_eq!(rules(&file(declaration, action)), "s → ε; s → A; s → s A");
        assert_eq!(diagnostics(&file(declaration, action)), [""; 0]);
    }
}

#[test]
fn menhir_expands_parameters_anonymous_rules_and_the_new_syntax() {
    let source = "%token A B\n%start <unit> s\n%%\n\
                  let s := ~ = twice(option, A); (x, y) = endrule(| A; B | {}); <>\n\
                  let twice(f, x) == f(x); x+";
    let expected = "s → option(A) nonempty_list(A) A B; s → option(A) nonempty_list(A); \
                    option(A) → ε; option(A) → A; nonempty_list(A) → A; \
                    nonempty_list(A) → A nonempty_list(A)";
    assert_eq!(rules(source), expected);
}

/// The sentence with brackets round each reduction of more than one symbol.
fn bracketed(source: &str, sentence: &str) -> String {
    let grammar = read(source).unwrap().grammar;
    let table = table(&grammar);
    let tokens = Vocabulary::new(&grammar).read(sentence).unwrap();
    let mut tokens = tokens.into_iter().peekable();
    let mut stack = vec![(0, String::new())];
    loop {
        let (token, span) = tokens.peek().cloned().unwrap_or_default();
        match table.action(stack[stack.len() - 1].0, token) {
            Action::Shift(state) => {
                stack.push((state, sentence[span].to_owned()));
                tokens.next();
            }
            Action::Reduce(rule) => {
                let rule = grammar.rule(rule);
                let parts = stack.split_off(stack.len() - rule.rhs.len());
                let text: String = parts.iter().map(|part| &*part.1).collect();
                let is_operation =
                    parts.len() > 1 && !grammar.symbols()[rule.lhs as usize].is_helper;
                let state = table.goto(stack[stack.len() - 1].0, rule.lhs).unwrap();
                stack.push((state, if is_operation { format!("({text})") } else { text }));
            }
            Action::Accept => return stack[1].1.clone(),
            Action::Error => panic!("{sentence} is refused"),
        }
    }
}

#[test]
fn antlr_ranks_left_recursive_alternatives_by_their_order() {
    let source = "grammar E; e : e '!' | <assoc=right> e '^' e | '-' e | e op=('*'|'/') e \
                  | e add e | '~' e | 'n'; add : '+' | '-';";
    assert_eq!(figures(source)[1..], [0, 0]);
    for (sentence, tree) in [
        ("n+n*n-n", "((n+(n*n))-n)"),
        ("n/n*n", "((n/n)*n)"),
        ("n^n^n!", "(n^(n^(n!)))"),
        ("-n^n*n", "((-(n^n))*n)"),
        ("n*~n+n", "(n*(~(n+n)))"),
    ] {
        assert_eq!(bracketed(source, sentence), tree);
    }
    // One token cannot tell `<` from `< <`, and a sum stands between the two.
    assert_ne!(figures("grammar E; e : e '<' '<' e | e '+' e | e '<' e | 'n';")[1], 0);
}

#[test]
fn each_tool_keeps_its_own_rule_for_precedence() {
    // Jison goes by a rule's first operator, and Bison by its last terminal.
    let rules = "%left '+'\n%%\ne: e '+' 'x' e | 'n';";
    assert_eq!(figures(rules)[1], 1);
    assert_eq!(figures(&format!("%lex\n/lex\n{rules}"))[1], 0);
    assert_eq!(bracketed(CUP, "M N M PLUS N M"), "(M((NM)PLUS(NM)))");
}

#[test]
fn antlrs_sets_are_spelt_out_where_the_lexer_is_in_the_file() {
    let source =
        "grammar G; s : ~('a' | C); A : 'a'; B : 'b'; C : D; fragment D : 'd'; W : ' ' -> skip;";
    assert_eq!(rules(source), "s → B");
}

#[test]
fn what_cannot_be_taken_gets_one_message_that_names_the_tool() {
    for (source, place, words) in [
        ("lexer grammar L; A : 'a';", "lexer grammar L;", "ANTLR 4: cannot take a lexer grammar"),
        ("grammar G; import H; s : t u;", "import", "ANTLR 4: cannot take the `import`"),
        ("parser grammar G; s : ~A;", "~A", "ANTLR 4: cannot take `.` or `~`"),
        ("grammar G; s : t u;", "t", "ANTLR 4: `t` is undefined"),
        ("grammar G; s : {p()}? A;", "{", "semantic predicates"),
        ("parser grammar G; s : '+' PLUS;", "'+'", "lexer grammar is in another file"),
        ("grammar G; s : (A;", "(", "never closed"),
        ("%start <t> s\n%%\ns: a b {}", "a", "ocamlyacc: `a` is undefined"),
        ("%token A\n%start <t> s\n%%\ns: list(A, A) {}", "list(A, A)", "one argument for each"),
        ("%start <t> s\n%%\ns: t {}\n%inline t: t t {}", "t", "limit of 4,000,000 steps"),
        ("%start <t> s\n%%\ns: { (* }", "(*", "never closed"),
        (
            "%lex\n/lex\n%%\ns: A { f() } B;",
            "{ f() }",
            "Jison: cannot take an action in the middle",
        ),
        ("%implicit_tokens W\n%%\nS: 'a';", "%implicit_tokens", "grmtools: cannot take"),
        ("terminal A;\nnon terminal s;\ns ::= A\ns ::= A A;", "s", "CUP: expected `;`"),
        ("Rule 1 s -> A\nRule 2 s A", "Rule 2 s A", "PLY's listing: expected"),
    ] {
        let found = diagnostics(source);
        let is_right = |it: &String| it.starts_with(&format!("{place}: ")) && it.contains(words);
        assert!(found.len() == 1 && is_right(&found[0]), "{source}: {found:?}");
    }
}

#[test]
fn a_listing_with_conflicts_says_that_it_has_no_precedences() {
    let grammar = read("Rule 1 e -> e + e\nRule 2 e -> n").unwrap().grammar;
    assert!(table(&grammar).warnings(&grammar)[0].to_string().contains("leaves out precedences"));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn no_damaged_file_panics_in_any_dialect(
        file in prop::sample::select(vec![
            MENHIR, JISON, CUP, GRMTOOLS, ANTLR, PLY,
            "a b = 2 * c, { 'x' .. 'z' }- | ? y ? (* z *);\nc = [a-z#x9]+ ('0' | … | '9')? %prec x ;",
            "S -> aSb/e | (A|∈)* [ B ]\nA -> { A } | whileA | lambda",
        ]),
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..12_usize, "[]\\[(){}<>|;:,*+?'\"%é\\\\ \n-]{0,2}"), 1..5),
    ) {
        let mut characters: Vec<char> = file.chars().collect();
        for (place, length, text) in edits {
            let start = place.index(characters.len() + 1);
            characters.splice(start..characters.len().min(start + length), text.chars());
        }
        let source = String::from_iter(characters);
        let readings = Dialect::ALL.iter().map(|&dialect| read_as(&source, dialect));
        for reading in readings.chain([read(&source)]) {
            for found in reading.map_or_else(|errors| errors, |reading| reading.warnings) {
                let edits = found.mend.into_iter().flat_map(|mend| mend.edits);
                for span in edits.map(|edit| edit.0).chain([found.span]) {
                    prop_assert!(source.get(span).is_some());
                }
            }
        }
    }
}
