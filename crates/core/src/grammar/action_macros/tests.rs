use super::*;

/// A doubtful macro has a `?`.
fn found(prologue: &str, action: &str) -> String {
    let mut macros = Macros::for_file(&format!("{prologue}{action}"));
    macros.learn(prologue);
    let spell = |it: &MacroUse| format!("{}{}", it.which.name(), if it.is_sure { "" } else { "?" });
    macros.used_in(action).iter().map(spell).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_macro_is_sure_outside_every_condition() {
    for (action, expected) in [
        ("{ yyclearin; warn(a && b); yyerrok; }", "yyclearin yyerrok"),
        ("{ /* yyerrok; */ puts(\"yyclearin\"); my_yyerrok(); }", ""),
        ("{ if (a) { f(); yyerrok; } else yyclearin; YYABORT; }", "yyerrok? yyclearin? YYABORT"),
        ("{ for (;;) yyclearin; do { yyerrok; } while (0); }", "yyclearin? yyerrok"),
        ("{ if (a) yyerrok; yyerrok; YYERROR; yyclearin; }", "yyerrok YYERROR"),
        ("{\n#ifdef A\nyyerrok;\n#endif\nyyclearin; }", "yyerrok? yyclearin"),
        ("{ while (a) break; yyerrok; if (b) break; YYERROR; }", "yyerrok YYERROR?"),
        ("{ if (a) goto out; yyerrok; out: ; }", "yyerrok?"),
    ] {
        assert_eq!(found("", action), expected, "{action}");
    }
}

#[test]
fn a_files_own_macros_are_followed() {
    let prologue = "#define GO_ON yyerrok\n#define COMPLAIN(x) { puts(x); \\\n GO_ON; }\n";
    assert_eq!(found(prologue, "{ COMPLAIN(\"a\"); }"), "yyerrok");
    assert_eq!(found(prologue, "{ if (a) COMPLAIN(\"a\"); }"), "yyerrok?");
}
