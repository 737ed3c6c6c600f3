use crate::lexer::{
    Action, AssumptionError, Doubt, Lexer, Returns, Site, SourceEncoding, Specification, read,
};
use crate::table::{Layout, Switch, Table};

fn specification(definitions: &str, rules: &str) -> Specification {
    read(&format!("%x A B\n%{{\n{definitions}\n%}}\n%%\n{rules}\n"), SourceEncoding::Utf8).unwrap()
}

fn action(definitions: &str, code: &str) -> Action {
    specification(definitions, &format!("x {code}")).rules.remove(0).action
}

fn name(name: &str) -> Returns {
    Returns::Name(name.into())
}

fn scan(specification: &Specification, input: &str) -> Vec<(u32, usize)> {
    let lexer = Lexer::new(specification, &Default::default()).unwrap();
    let tokens = |&layout| -> Vec<_> {
        let table = Table::for_lexer(&lexer.machine, &lexer.rules, layout).unwrap();
        crate::scan::Tokens::new(&table, input.as_bytes()).map(|it| (it.rule, it.end)).collect()
    };
    let all: Vec<_> = Layout::ALL.iter().map(tokens).collect();
    assert!(all.iter().all(|tokens| *tokens == all[0]));
    all[0].clone()
}

#[test]
fn a_plain_token_is_no_guess() {
    for (definitions, code, returns) in [
        ("#define NUMBER 258", "return NUMBER;", name("NUMBER")),
        ("#define DONE 0", "return DONE;", Returns::End),
        ("#define T(x) U(x)\n#define U(y) return K_ ## y", "T(IF);", name("K_IF")),
        ("#define T (IF)", "return T;", name("IF")),
        ("#define SELF SELF", "return SELF;", name("SELF")),
        ("#define T(f, ...) f(__VA_ARGS__); return IF", "T(log, 1, 2);", name("IF")),
        ("#if 0\n#define T return A\n#else\n#define T return B\n#endif", "T;", name("B")),
        ("#define yyterminate() return token::END", "yyterminate();", name("END")),
        ("int keep(int t) { last = t; return t; }", "return (keep(IF));", name("IF")),
        ("#define YY_USER_ACTION LOCATE();", ";", Returns::Nothing),
        ("", "return yylval.op = PLUS;", name("PLUS")),
        ("", "{ if (debug) puts(yytext); return IF; }", name("IF")),
        ("", "{ DEBUG(\"if\"); return IF; }", name("IF")),
        ("", r"return '\0';", Returns::End),
        ("", "{ puts(\"bad\"); exit(1); }", Returns::Exit),
    ] {
        let action = action(definitions, code);
        assert_eq!((action.returns, action.doubt), (returns, None), "{code}");
    }
}

#[test]
fn every_other_token_has_its_doubt() {
    let undefined = |name: &str| Doubt::Undefined(name.into());
    let two_ways = "#ifdef TRACE\n#define T(x) puts(#x)\n#else\n#define T(x) return x\n#endif";
    for (definitions, code, returns, doubt) in [
        ("", "{ if (fits()) return N; else return BAD_NUMBER; }", name("N"), Doubt::Chosen),
        ("", "{ if (depth == 0) return LINE; }", name("LINE"), Doubt::Chosen),
        ("", "{ if (!copy()) yyterminate(); return S; }", name("S"), Doubt::Chosen),
        ("", "{\n#ifdef OLD\nreturn A;\n#endif\nreturn B; }", name("B"), Doubt::Chosen),
        ("", "{ fold(yytext); if (*yytext == 'a') return A; return B; }", name("B"), Doubt::Chosen),
        ("", "return classify(ID);", name("ID"), Doubt::Chosen),
        ("", "{ goto other; }", Returns::Unknown, Doubt::Chosen),
        ("", "RET(IF);", Returns::Nothing, undefined("RET")),
        ("", "{ SAVE; emit(NAME); }", Returns::Nothing, undefined("emit")),
        ("", "yyerror(\"bad\");", Returns::Nothing, Doubt::ReportsError("yyerror".into())),
        (two_ways, "T(IF);", name("IF"), Doubt::Redefined("T".into())),
    ] {
        let action = action(definitions, code);
        assert_eq!(
            (action.token(b"x", 0), &action.doubt),
            ((&returns, true), &Some(doubt)),
            "{code}"
        );
    }
}

#[test]
fn a_variable_that_changes_is_no_name() {
    let changed = "int f(int t) { if (odd) t = B; return t; }";
    for (definitions, code) in
        [("", "{ int t = A; if (odd) t = B; return t; }"), (changed, "return f(A);")]
    {
        assert_eq!(action(definitions, code).returns, Returns::Unknown, "{code}");
    }
}

#[test]
fn a_switch_on_every_way_that_goes_on_is_followed() {
    for code in [
        "{ if (odd) { BEGIN(A); return X; } BEGIN(A); return Y; }",
        "{ if (odd) exit(1); BEGIN(A); }",
        "{\n#if 0\nBEGIN(B); REJECT;\n#endif\nBEGIN(A); }",
    ] {
        let action = action("", code);
        assert_eq!((action.switches, action.caveats), (vec![Switch::Begin(1)], vec![]), "{code}");
    }
}

#[test]
fn code_before_the_first_rule_runs_at_each_call() {
    let rules = "  BEGIN(A);\n<A>a BEGIN(B);\n<B>a { BEGIN(INITIAL); return T; }\na ;";
    assert_eq!(scan(&specification("", rules), "aaa"), [(1, 1), (2, 2), (1, 3)]);
    let once = specification("#define YY_USER_INIT BEGIN(B)", &rules["  BEGIN(A);\n".len()..]);
    assert_eq!(scan(&once, "aa"), [(2, 1), (3, 2)]);
}

#[test]
fn macros_that_double_reach_a_limit() {
    let doubling: String = (1..60).map(|it| format!("#define D{it} D{0} D{0}\n", it - 1)).collect();
    assert_eq!(action(&doubling, "{ D59; return T; }").doubt, Some(Doubt::TooLong));
}

#[test]
fn deep_statements_need_no_recursion() {
    let code = format!("{{ {} return T; }}", "if (yyleng) do switch (x) case 1: ".repeat(10_000));
    assert_eq!(action("", &code).returns, name("T"));
}

#[test]
fn no_mangled_action_panics() {
    let pieces = "if|else|(|)|{|}|;|do|while|for|switch|case|default|:|?|,|return|break|continue|\
                  goto|BEGIN|A|M|F|f|yytext|yyleng|[|]|0|==|=|'a'|'|\"|yyless|\n#if X\n|\n#else\n|\
                  \n#endif\n|::|é|int|static_cast|<|>";
    let pieces: Vec<&str> = pieces.split('|').collect();
    let mut random = fastrand::Rng::with_seed(5);
    let mut code = || {
        Vec::from_iter((0..random.usize(..14)).map(|_| random.choice(&pieces).copied().unwrap()))
            .join(" ")
    };
    for _ in 0..3_000 {
        let (a, b, c) = (code(), code(), code());
        let definitions = format!("#define M {a}\n#define F(A) A ## {b}\nint f(int A) {{ {c} }}");
        let mut specification = specification(&definitions, &format!("x %{{ {} %}}", code()));
        let action = &specification.rules[0].action;
        let (returns, _) = action.token(b"a", 0);
        assert!(action.possible_returns().any(|it| it == returns));
        let text = format!("1: {}", code());
        let errors = specification.assume(&text).err().unwrap_or_default();
        assert!(errors.iter().all(|error| text.get(error.span.clone()).is_some()));
    }
}

#[test]
fn assumptions_replace_actions() {
    let mut specification = specification("", "ab f();\n<A>b g();\n<B>c ;");
    let text = "\u{FEFF}1: skip\r\n\r\n 1 : yyless(1); BEGIN(A);\r\n2: push B, return ','";
    specification.assume(text).unwrap();
    assert_eq!(scan(&specification, "abc"), [(1, 1), (2, 2), (3, 3)]);
    assert_eq!(specification.rules[1].action.returns, name("','"));
    specification.assume("start: BEGIN(B);\n<B><<EOF>>: return OPEN;").unwrap();
    assert_eq!(scan(&specification, "c"), [(3, 1)]);
    assert_eq!(specification.action(Site::End(2)).unwrap().returns, name("OPEN"));
}

#[test]
fn a_bad_assumption_has_its_place() {
    for (text, place, kind) in [
        ("return X;", "return X;", AssumptionError::NoSite),
        ("1: ;\n9: ;", "9", AssumptionError::NoSuchRule(2)),
        ("0: ;", "0", AssumptionError::NoSuchRule(2)),
        ("1: retrun X;", "retrun X;", AssumptionError::NotPlain),
        ("1: return f();", "return f();", AssumptionError::NotPlain),
        ("1: if (odd) BEGIN(A);", "if (odd) BEGIN(A);", AssumptionError::NotPlain),
        ("1: BEGIN(C);", "BEGIN(C);", AssumptionError::UnknownCondition),
        ("<C><<EOF>>: ;", "<C><<EOF>>", AssumptionError::UnknownCondition),
        ("2: yyless(0);", "yyless(0);", AssumptionError::CannotCut),
    ] {
        let errors = specification("", "a ;\nb/c ;").assume(text).unwrap_err();
        assert_eq!((&text[errors[0].span.clone()], &errors[0].kind), (place, &kind), "{text}");
    }
    let errors = specification("", "a ;").assume(&"1: ;\n".repeat(20_000)).unwrap_err();
    assert!(matches!(errors[0].kind, AssumptionError::Limit(_)));
}

#[test]
fn what_is_offered_can_be_assumed() {
    let codes = [
        "if (a) BEGIN(B);",
        "{ yyless(yyleng - 1); return f(); }",
        "{ s = A; yy_push_state(s); }",
        "exit(1);",
        "input();",
        "{ ENTER(B); return T; }",
    ];
    let offers = [
        "BEGIN(B);",
        "yyless(yyleng - 1); return ?;",
        "yy_push_state(A);",
        "exit(1);",
        ";",
        "BEGIN(B); return T;",
    ];
    for (code, offer) in codes.into_iter().zip(offers) {
        let mut specification = specification("", &format!("x {code}"));
        let line =
            specification.likely_assumption(Site::Rule(1), &specification.rules[0].action.returns);
        assert_eq!(line, format!("1: {offer}"));
        specification.assume(&line).unwrap();
        assert_eq!(specification.rules[0].action.caveats, []);
    }
}
