use crate::{assert_lossless, generate, mutated, outline, sources};
use basecheck_core::Span;
use basecheck_core::lexer::{FlexFile, FlexKind as Kind, SourceEncoding, Specification};
use regex::Regex;
use std::collections::BTreeMap;

const EXTENSIONS: [&str; 4] = ["l", "ll", "lex", "flex"];

/// Shared cases that we read as meant, with a warning, where flex writes C that does not compile.
const READ_OTHERWISE: [&str; 2] = ["oneline_block.l", "prologue_comment.l"];

const EVERY_PART: &str = "\
%top{ first(); }
%{
second();
%}
  third();
/* note */
%option noyywrap prefix = \"my\"
%s A
%x B C
D [0-9]
%%
  on_entry();
%{
again();
%}
{D}+$ |
<A,B>\"a b\" { f('}');
  g(); }
  /* between */
<B>{
  x %{ h(); %}
  <C>{
    <<EOF>> return 1;
  }
}
<*>y
<<EOF>> |
z return 2;
%%
last();
";

fn parse(source: &str) -> FlexFile<'_> {
    FlexFile::parse(source, SourceEncoding::Utf8)
}

/// The round trip, and that no piece passes for what it is not.
fn check(source: &str) {
    let file = parse(source);
    assert_lossless(file.tree(), source);
    let specification = file.specification();
    for piece in file.tree().root().pieces() {
        let text = piece.text();
        let fits = match piece.kind() {
            Kind::Whitespace => text.trim().is_empty(),
            Kind::Comment => text.starts_with(['/', '#']),
            Kind::Separator => text == "%%",
            Kind::Directive => text.starts_with('%') && !text.contains(char::is_whitespace),
            Kind::Punctuation => ["%{", "%}", "{", "}", "<", ",", ">", "="].contains(&text),
            Kind::Name => !text.contains([' ', '\t', '\n']),
            Kind::Ignored | Kind::IndentedCode => !text.trim().is_empty(),
            Kind::Error => specification.is_err(),
            _ => true,
        };
        assert!(fits, "{piece:?} is {text:?} in {source:?}");
    }
    for rule in specification.iter().flat_map(|it| &it.rules) {
        let piece = file.tree().piece_at(rule.span.start).unwrap();
        assert_eq!((piece.kind(), piece.text()), (Kind::Pattern, rule.text.as_str()));
    }
}

#[test]
fn every_part_has_its_node() {
    let expected = "File(\
        DefinitionsSection(\
            Top(Directive`%top` CodeBlock(Punctuation`{` Code` first(); ` Punctuation`}`)) \
            CodeBlock(Punctuation`%{` Code`\nsecond();\n` Punctuation`%}`) \
            IndentedCode`third();` Comment`/* note */` \
            Options(Directive`%option` Option(Name`noyywrap`) \
                Option(Name`prefix` Punctuation`=` Value`\"my\"`)) \
            InclusiveConditions(Directive`%s` Name`A`) \
            ExclusiveConditions(Directive`%x` Name`B` Name`C`) \
            Definition(Name`D` Pattern`[0-9]`)) \
        Separator`%%` \
        RulesSection(\
            RulesPrologue(IndentedCode`on_entry();` \
                CodeBlock(Punctuation`%{` Code`\nagain();\n` Punctuation`%}`)) \
            Rule(Pattern`{D}+$` Bar`|`) \
            Rule(Conditions(Punctuation`<` Name`A` Punctuation`,` Name`B` Punctuation`>`) \
                Pattern`\"a b\"` Action(Code`{ f('}');\n  g(); }`)) \
            Comment`/* between */` \
            Scope(Conditions(Punctuation`<` Name`B` Punctuation`>`) OpenBrace`{` \
                Rule(Pattern`x` Action(Punctuation`%{` Code` h(); ` Punctuation`%}`)) \
                Scope(Conditions(Punctuation`<` Name`C` Punctuation`>`) OpenBrace`{` \
                    Rule(EndOfFile`<<EOF>>` Action(Code`return 1;`)) CloseBrace`}`) \
                CloseBrace`}`) \
            Rule(Conditions(Punctuation`<` AllConditions`*` Punctuation`>`) Pattern`y` Action``) \
            Rule(EndOfFile`<<EOF>>` Bar`|`) \
            Rule(Pattern`z` Action(Code`return 2;`))) \
        Epilogue(Separator`%%` Code`last();\n`))";
    assert_eq!(outline(parse(EVERY_PART).tree().root()), expected);
    assert_eq!(
        outline(parse("# sums\nNUMBER [0-9]+\nskip \\ \n").tree().root()),
        "File(Comment`# sums` Rule(Name`NUMBER` Pattern`[0-9]+`) Rule(Name`skip` Pattern`\\ `))"
    );
}

#[test]
fn files_and_their_mutations_come_back_whole() {
    let fragments = "%%\n|\n%%|\n|\n |%{|%}|\n%}|{|}|<|>|<A>|<<EOF>>|\"|'|\\|/*|*/|//|(?x:|[|,|=|é|\r|\
                     %top{|%option |%x |\u{feff}";
    let fragments: Vec<&str> = fragments.split('|').chain([" |"]).collect();
    let mut random = fastrand::Rng::with_seed(15);
    for (_, source) in sources(&EXTENSIONS) {
        check(&source);
        for _ in 0..20 {
            check(&mutated(&source, &fragments, &mut random));
        }
    }
    for _ in 0..5_000 {
        check(&mutated(EVERY_PART, &fragments, &mut random));
    }
}

#[test]
fn deep_scopes_need_no_recursion() {
    let source = format!("%%\n{}a ;\n{}", "{\n".repeat(100_000), "}\n".repeat(100_000));
    assert_eq!(parse(&source).specification().unwrap().rules.len(), 1);
}

/// The code that each `case` of a scanner runs, by its label. The numbers in flex's `#line`s are no
/// reference, as it counts each line of indented code twice.
fn actions_by_flex(scanner: &str) -> BTreeMap<String, String> {
    let label = Regex::new(r"(?m)^\s*case (\d+|YY_STATE_EOF\(\w+\)):").unwrap();
    let action = Regex::new(r#"(?s)#line \d+ "source"\n(.*)"#).unwrap();
    let (cases, _) = scanner.split_once("case YY_END_OF_BUFFER:").unwrap();
    let mut actions = BTreeMap::new();
    for group in cases.split("\tYY_BREAK\n") {
        // Rules with the action `|` have a label and a line, and then fall through to the next.
        let Some(last) = group.rfind("\n#line ") else { continue };
        let Some(found) = action.captures(&group[last..]) else { continue };
        for name in label.captures_iter(&group[..last]) {
            actions.insert(name[1].to_owned(), found[1].to_owned());
        }
    }
    actions
}

/// The same labels, each with the span of its code.
fn our_actions(specification: &Specification) -> Vec<(String, Option<Span>)> {
    let numbered = specification.rules.iter().zip(1_u32..);
    let mut actions: Vec<_> = numbered.map(|(it, at)| (at.to_string(), it.code.clone())).collect();
    for rule in &specification.end_rules {
        for &condition in &rule.conditions {
            let name = &specification.conditions[condition].name;
            actions.push((format!("YY_STATE_EOF({name})"), rule.code.clone()));
        }
    }
    actions
}

#[test]
fn actions_and_end_rules_are_those_that_flex_copies() {
    let without_blanks = |code: &str| code.split_whitespace().collect::<String>();
    let end_labels = |label: &&String| label.starts_with("YY_STATE_EOF");
    let (mut compared, mut end_rules) = (0, 0);
    for (path, source) in sources(&EXTENSIONS).into_iter().chain([("".into(), EVERY_PART.into())]) {
        if READ_OTHERWISE.iter().any(|name| path.ends_with(name)) {
            continue;
        }
        let Some(folder) = generate("flex", &["--stdout"], &source) else { continue };
        let Ok(specification) = parse(&source).specification() else { continue };
        let scanner = std::fs::read_to_string(folder.path().join("stdout")).unwrap();
        let theirs = actions_by_flex(&scanner);
        let ours = our_actions(&specification);
        for (label, span) in &ours {
            let code = &theirs[label];
            let written = span.clone().map_or("", |span| &source[span]);
            assert_eq!(without_blanks(written), without_blanks(code), "{path:?}, case {label}");
            compared += 1;
        }
        let count = ours.iter().map(|it| &it.0).filter(end_labels).count();
        assert_eq!(count, theirs.keys().filter(end_labels).count(), "{path:?}");
        end_rules += count;
    }
    println!("{compared} actions, {end_rules} at the end of the input");
    assert!(compared > 200 && end_rules >= 4);
}
