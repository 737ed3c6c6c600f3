use crate::{assert_lossless, generate, mutated, outline, sources};
use basecheck_core::SyntaxNode;
use basecheck_core::grammar::{BisonFile, BisonKind as Kind, Grammar, Reading, Rule};
use regex::Regex;
use std::collections::BTreeMap;
use std::path::PathBuf;

type Node<'a> = SyntaxNode<'a, Kind>;

const EXTENSIONS: [&str; 2] = ["y", "yy"];

const EVERY_PART: &str = r#"%{ first(); %}
%glr-parser // note
%define api.pure
%define parse.error {verbose}
%code requires { second(); }
%union { int n; }
%parse-param {int a} {int b}
%token <n> NUM 0x12c _("number"), '+'
%nterm <n> e
%type <n> t
%left '+'
%destructor { drop($$); } <*> NUM
%%
e[sum]: e[left] '+' <n>{ $$ = 1; }[mid] t { $sum = $left; } %dprec 2 %merge <pick>
      | %?{ ready() } t %prec '+' %dprec 1 %expect 0
      ;
t: %empty { $$ = 0; } | "number"
%%
last();
"#;

/// The round trip, and that no piece passes for what it is not.
fn check(source: &str) {
    let file = BisonFile::parse(source);
    assert_lossless(file.tree(), source);
    let reading = file.grammar();
    for node in file.tree().root().descendants() {
        let text = node.text();
        let fits = match node.kind() {
            Kind::Whitespace => text.trim().is_empty(),
            Kind::Comment => text.starts_with("/*") || text.starts_with("//"),
            Kind::Separator => text == "%%",
            Kind::Delimiter => ["%{", "%}", "{", "}"].contains(&text),
            Kind::Tag => text.starts_with('<') && text.ends_with('>'),
            Kind::Action | Kind::MidRuleAction => node.child(Kind::CodeBlock).is_some(),
            Kind::Error => reading.is_err(),
            _ => true,
        };
        assert!(fits, "{node:?} is {text:?} in {source:?}");
    }
    let Ok(reading) = reading else { return };
    for (_, rule) in written_rules(&reading.grammar) {
        let node = node_of(&file, rule);
        let is_symbol = |it: &Node| matches!(it.kind(), Kind::Symbol | Kind::MidRuleAction);
        let is_mid_rule = reading.grammar.name(rule.lhs).starts_with("$@");
        let length = if is_mid_rule { 0 } else { node.children().filter(is_symbol).count() };
        assert_eq!(length, rule.rhs.len(), "{node:?} in {source:?}");
    }
}

/// Every rule but the added start rules, with its number.
fn written_rules(grammar: &Grammar) -> impl Iterator<Item = (usize, &Rule)> {
    grammar.rules().iter().enumerate().filter(|it| it.1.lhs != grammar.nonterminals().start)
}

/// The alternative that a rule is written in.
fn node_of<'a>(file: &'a BisonFile, rule: &Rule) -> Node<'a> {
    file.tree().piece_at(rule.span.start).unwrap().enclosing(Kind::Alternative).unwrap()
}

/// The node of the action that runs when a rule is reduced.
fn action_of<'a>(file: &'a BisonFile, grammar: &Grammar, rule: &Rule) -> Option<Node<'a>> {
    if grammar.name(rule.lhs).starts_with("$@") {
        file.tree().piece_at(rule.span.start)?.enclosing(Kind::MidRuleAction)
    } else {
        node_of(file, rule).child(Kind::Action)
    }
}

/// The number of the line that a byte is on, from 1.
fn line_of(source: &str, offset: usize) -> usize {
    source[..offset].matches('\n').count() + 1
}

fn all_sources() -> Vec<(PathBuf, String)> {
    sources(&EXTENSIONS).into_iter().chain([("".into(), EVERY_PART.into())]).collect()
}

#[test]
fn every_part_has_its_node() {
    let block = |code: &str| format!("CodeBlock(Delimiter`{{` Code`{code}` Delimiter`}}`)");
    let expected = "File(\
        Prologue(Delimiter`%{` Code` first(); ` Delimiter`%}`) \
        Declaration(Directive`%glr-parser`) Comment`// note` \
        Declaration(Directive`%define` Identifier`api.pure`) \
        Declaration(Directive`%define` Identifier`parse.error` Value(«verbose»)) \
        Declaration(Directive`%code` Identifier`requires` « second(); ») \
        Declaration(Directive`%union` « int n; ») \
        Declaration(Directive`%parse-param` «int a» «int b») \
        Declaration(Directive`%token` Tag`<n>` \
            Symbol(Identifier`NUM` Number`0x12c` Alias`_(\"number\")`) Ignored`,` \
            Symbol(Character`'+'`)) \
        Declaration(Directive`%nterm` Tag`<n>` Symbol(Identifier`e`)) \
        Declaration(Directive`%type` Tag`<n>` Symbol(Identifier`t`)) \
        Declaration(Directive`%left` Symbol(Character`'+'`)) \
        Declaration(Directive`%destructor` « drop($$); » Tag`<*>` Symbol(Identifier`NUM`)) \
        Separator`%%` \
        Rule(Symbol(Identifier`e` Reference`[sum]`) \
            Alternative(Colon`:` Symbol(Identifier`e` Reference`[left]`) Symbol(Character`'+'`) \
                MidRuleAction(Tag`<n>` « $$ = 1; » Reference`[mid]`) Symbol(Identifier`t`) \
                Action(« $sum = $left; ») Modifier(Directive`%dprec` Number`2`) \
                Modifier(Directive`%merge` Tag`<pick>`)) \
            Alternative(Bar`|` MidRuleAction(Predicate`%?` « ready() ») Symbol(Identifier`t`) \
                Modifier(Directive`%prec` Symbol(Character`'+'`)) \
                Modifier(Directive`%dprec` Number`1`) Modifier(Directive`%expect` Number`0`)) \
            Semicolon`;`) \
        Rule(Symbol(Identifier`t`) \
            Alternative(Colon`:` Modifier(Directive`%empty`) Action(« $$ = 0; »)) \
            Alternative(Bar`|` Symbol(String`\"number\"`))) \
        Epilogue(Separator`%%` Code`\nlast();\n`))";
    let quoted = Regex::new("«(.*?)»").unwrap();
    let expected = quoted.replace_all(expected, |code: &regex::Captures| block(&code[1]));
    assert_eq!(outline(BisonFile::parse(EVERY_PART).tree().root()), expected);
}

#[test]
fn files_and_their_mutations_come_back_whole() {
    let fragments = "%%~\n~%{~%}~{~}~{}~<~>~<t>~[~]~[r]~\"~'~\\~/*~*/~//~:~|~;~=~%?~_(\"~ 0 ~é~\r~\
                     %token ~%prec ~%define ~%empty ~%start ~ x ";
    let fragments: Vec<&str> = fragments.split('~').collect();
    let mut random = fastrand::Rng::with_seed(15);
    for (_, source) in all_sources() {
        check(&source);
        for _ in 0..20 {
            check(&mutated(&source, &fragments, &mut random));
        }
    }
    for _ in 0..5_000 {
        check(&mutated(EVERY_PART, &fragments, &mut random));
    }
}

/// The type that the tree gives each symbol, by its name and by its alias.
fn declared_types(file: &BisonFile) -> BTreeMap<String, String> {
    let mut types = BTreeMap::new();
    for declaration in file.tree().root().children().filter(|it| it.kind() == Kind::Declaration) {
        if declaration.child(Kind::CodeBlock).is_some() {
            continue;
        }
        let mut tag = None;
        for piece in declaration.pieces() {
            match (piece.kind(), tag) {
                (Kind::Tag, _) => tag = Some(&piece.text()[1..piece.text().len() - 1]),
                (Kind::Identifier | Kind::Character | Kind::String | Kind::Alias, Some(tag)) => {
                    let name = piece.text().trim_start_matches("_(").trim_end_matches(')');
                    types.insert(name.to_owned(), tag.to_owned());
                }
                _ => {}
            }
        }
    }
    types
}

#[test]
fn types_and_token_codes_are_those_in_bisons_report() {
    let (mut typed, mut numbered) = (0, 0);
    for (path, source) in all_sources() {
        let Some(folder) = generate("bison", &["--xml=report", "-o", "out"], &source) else {
            continue;
        };
        let file = BisonFile::parse(&source);
        let Ok(Reading { grammar, .. }) = file.grammar() else { continue };
        let types = declared_types(&file);
        let report = std::fs::read_to_string(folder.path().join("report")).unwrap();
        let report = roxmltree::Document::parse(&report).unwrap();
        for symbol in report.descendants().filter(|it| it.has_attribute("symbol-number")) {
            let name = symbol.attribute("name").unwrap();
            if name.contains('@') {
                continue;
            }
            let mut all = grammar.symbols().iter();
            let ours = all.find(|it| it.name == name || it.alias.as_deref() == Some(name));
            let spellings = ours.iter().flat_map(|it| it.alias.iter().chain([&it.name]));
            let tag = spellings.map(String::as_str).chain([name]).find_map(|it| types.get(it));
            let theirs = symbol.attribute("type").unwrap();
            assert_eq!(tag.map_or("", String::as_str), theirs, "{path:?}: {name}");
            typed += usize::from(tag.is_some());

            if let Some(code) = ours.and_then(|it| it.code) {
                assert_eq!(symbol.attribute("token-number"), Some(&*code.to_string()), "{path:?}");
                numbered += 1;
            }
        }
    }
    println!("{typed} types, {numbered} token codes");
    assert!(typed >= 4 && numbered > 40);
}

/// An array of Bison's GLR parser that has a cell for each rule, after one that is unused.
fn array_by_rule(parser: &str, name: &str) -> Option<Vec<u32>> {
    let (_, rest) = parser.split_once(&format!(" {name}[] =\n{{"))?;
    let cells = rest.split_once('}')?.0.split(',');
    Some(cells.skip(1).map(|cell| cell.trim().parse().unwrap()).collect())
}

fn modifier<'a>(alternative: Node<'a>, directive: &str) -> Option<Node<'a>> {
    let mut modifiers = alternative.children().filter(|it| it.kind() == Kind::Modifier);
    modifiers.find(|it| it.child(Kind::Directive).unwrap().text() == directive)
}

#[test]
fn actions_and_glr_marks_are_those_in_bisons_parser() {
    let case =
        Regex::new(r#"(?m)^  case (\d+):(?: /\* .*\*/|\n +if \(! \()\n#line (\d+) "source""#);
    let case = case.unwrap();
    let (mut actions, mut glr_marks) = (0, 0);
    for (path, source) in all_sources() {
        let Some(folder) = generate("bison", &["-o", "out.c"], &source) else { continue };
        let Ok(parser) = std::fs::read_to_string(folder.path().join("out.c")) else { continue };
        if !parser.contains("#define YYSKELETON_NAME \"yacc.c\"") && !parser.contains("\"glr.c\"") {
            continue;
        }
        let file = BisonFile::parse(&source);
        let Ok(Reading { grammar, .. }) = file.grammar() else { continue };

        // Bison's `case` counts rules from 1.
        let number = |text: &str| text.parse::<usize>().unwrap();
        let theirs = case.captures_iter(&parser).map(|it| (number(&it[1]) - 1, number(&it[2])));
        let ours = written_rules(&grammar).filter_map(|(number, rule)| {
            let code = action_of(&file, &grammar, rule)?.child(Kind::CodeBlock)?;
            Some((number, line_of(&source, code.span().start)))
        });
        let ours: Vec<_> = ours.collect();
        assert_eq!(ours, theirs.collect::<Vec<_>>(), "{path:?}");
        actions += ours.len();

        let arrays = ["yydprec", "yymerger", "yyimmediate"].map(|it| array_by_rule(&parser, it));
        let [Some(dprecs), Some(mergers), Some(predicates)] = arrays else { continue };
        for (number, rule) in written_rules(&grammar) {
            let is_mid_rule = grammar.name(rule.lhs).starts_with("$@");
            let marked = |name| modifier(node_of(&file, rule), name).filter(|_| !is_mid_rule);
            let dprec = marked("%dprec").and_then(|it| it.child(Kind::Number));
            let ours = (
                dprec.map_or(0, |it| it.text().parse().unwrap()),
                marked("%merge").is_some(),
                action_of(&file, &grammar, rule)
                    .is_some_and(|it| it.child(Kind::Predicate).is_some()),
            );
            let theirs = (dprecs[number], mergers[number] != 0, predicates[number] != 0);
            assert_eq!(ours, theirs, "{path:?}: rule {number}");
            glr_marks += usize::from(ours != (0, false, false));
        }
    }
    println!("{actions} actions, {glr_marks} rules with marks for GLR");
    assert!(actions >= 4 && glr_marks >= 3);
}
