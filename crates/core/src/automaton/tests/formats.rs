use super::*;
use crate::automaton::{ErrorKind, Format, Read, WarningKind};
use crate::{Diagnostic, Span};

fn assert_reads(source: &str, format: Format, pattern: &str) -> Vec<Diagnostic<WarningKind>> {
    assert_eq!(Format::of(source), Some(format), "{source}");
    let read = format.read(source, &Limits::default());
    let Read { automaton, warnings } = read.unwrap_or_else(|it| panic!("{source}\n{it:?}"));
    assert_eq!(witness(&machine(&automaton), &standard(pattern)), None, "{source}");
    warnings
}

fn first_error(source: &str, format: Format) -> Diagnostic<ErrorKind> {
    assert_eq!(Format::of(source), Some(format), "{source}");
    format.read(source, &Limits::default()).expect_err(source).remove(0)
}

fn mended<Kind>(source: &str, found: &Diagnostic<Kind>) -> String {
    let (span, text) = found.mend.as_ref().unwrap().edits[0].clone();
    format!("{}{text}{}", &source[..span.start], &source[span.end..])
}

#[test]
fn a_table_is_read_wherever_it_was_pasted_from() {
    for source in [
        "\ta\tb\n→p\t{p,q}\tp\n*q\t\t\n",
        "a\tb\r\n->p\tp, q\tp\r\nq*\r\n",
        "\tState\ta\tb\n→\tp\tp q\tp\n*\tq\t∅\t∅",
        "Exercise 3,,\n,,\nδ,a,b\n>p,\"p,q\",p\n*q,-,-\n",
        "δ,a,b\n→p,{p,q},{p}\n*q,{},{}\n",
        "q;a;b;Final?\n→p;p,q;p;no\nq;;;yes\n",
        "     a        b\n-> p { p, q } p\n * q -        –",
        "Table 1\nM a b\np (start) p, q p\n(q) ∅ ∅",
        "δ | a b\n--+----\n→p | {p,q} p\n*q | - -",
        "```\n| State | Input `a` | δ(s, b) | Meaning |\n|:--|---|---|---|\n| → **p** | p, q | p | waits |\n| \\*q | | | done |\n```",
        "$\\delta$ | $a$ | $b$\n-|-|-\n$\\rightarrow q_0$ | $\\{q_0, q_{1}\\}$ | q₀\n$q_1^*$ | $\\emptyset$ | null",
        "\\begin{tabular}{c|cc}\n & a & b \\\\ \\hline\n$\\to p$ & \\{p,q\\} & p \\\\\n$*q$ & & \\\\\n\\end{tabular}",
        "Start state: p\nF = {q}\n| | a | b |\n| p | p,q | p |\n| q | | |",
        "Present state\tNext state\n\tx = a\tx = b\n→1\t1,2\t1\n*2\t-\t-",
        "\ta\tb\n→{p}\t{q, p}\t{p}\n*{p,q}\t{p,q}\t{p}",
        "from,symbol,to\n→p,a,\"p,*q\"\np,b,p",
        "| State | Input | Next state |\n| → p | a, b | p |\n| p | a | q |\n| *q | | |",
        "\ta,b\ta\tε\n→p\tp\tq\t\nq\t\t\tr\n*r",
    ] {
        assert_eq!(assert_reads(source, Format::Table, "[ab]*a"), [], "{source}");
    }
    assert_reads(",(,),*\n→*p,p,p,p", Format::Table, "[()*]*");
    assert_reads("start: A\naccept: B\nδ 0 1\nA A B\nB A B", Format::Table, "[01]*1");
}

#[test]
fn a_random_automaton_survives_each_delimiter() {
    let rng = &mut Rng::with_seed(16);
    for round in 0..400 {
        let automaton = random_automaton(rng, "ab");
        let delimiter = ["\t", ",", ";", " | ", "  "][round % 5];
        let mut rows = vec![["", "a", "b", "ε"].join(delimiter)];
        for (from, state) in (0..).zip(automaton.states()) {
            let marks = [(state.start, "→"), (state.accepting, "*")]
                .map(|(is, mark)| if is { mark } else { "" });
            let mut cells = vec![marks.concat() + &state.name];
            for symbol in [Some('a'), Some('b'), None] {
                let reads = |set: &Option<SymbolSet>| match (set, symbol) {
                    (Some(set), Some(symbol)) => set.contains(symbol.into()),
                    _ => set.is_none() && symbol.is_none(),
                };
                let moves =
                    automaton.moves().iter().filter(|it| it.from == from && reads(&it.symbols));
                let targets: Vec<String> = moves.map(|it| format!("q{}", it.to)).collect();
                cells.push(format!("{{{}}}", targets.join(", ")));
            }
            rows.push(cells.join(delimiter));
        }
        let source = rows.join("\n");
        assert_eq!(Format::of(&source), Some(Format::Table), "{source}");
        let again = Format::Table.read(&source, &Limits::default()).expect(&source).automaton;
        for text in strings("ab", 4) {
            assert_eq!(accepts(&again, &text), accepts(&automaton, &text), "{text}\n{source}");
        }
    }
}

#[test]
fn what_a_table_leaves_out_is_said_and_mended() {
    let unmarked = "\ta\np\tq\n*q\t-";
    let warnings = assert_reads(unmarked, Format::Table, "a");
    assert_eq!(warnings[0].kind, WarningKind::NoStartMark);
    assert_eq!(assert_reads(&mended(unmarked, &warnings[0]), Format::Table, "a"), []);

    let with_e = "\ta\te\n→p\tp\tq\n*q";
    let warnings = assert_reads(with_e, Format::Table, "a*e");
    assert_eq!(assert_reads(&mended(with_e, &warnings[0]), Format::Table, "a*"), []);

    let warnings = assert_reads("\ta\n→p\tp", Format::Table, r"[^\s\S]");
    assert_eq!(warnings[0].kind, WarningKind::NoAcceptingMark);

    for (source, pattern) in [("\ta\n→q0\tq0q1\n*q1", "a+"), ("\ta\tb\n→*p\tp\tsink", "a*")] {
        assert_reads(&mended(source, &first_error(source, Format::Table)), Format::Table, pattern);
    }
}

#[test]
fn moves_with_no_start_are_mended() {
    let source = "p a -> q\naccept: q";
    assert_reads(&mended(source, &first_error(source, Format::Moves)), Format::Moves, "a");
}

#[test]
fn each_error_has_its_place() {
    use ErrorKind::*;
    let noam = "#states\np\n#initial\np\n#alphabet\na\n#transitions\n";
    for (source, format, kind, place) in [
        ("\ta\n→p\tr".to_owned(), Format::Table, NoRow("r".into()), "r"),
        ("\ta\n→p\tp\n*p\tp".to_owned(), Format::Table, SecondRow("p".into()), "*p"),
        ("δ\ta\n→p\tp\tp".to_owned(), Format::Table, RowWidth(1), "→p"),
        ("0 1\n→p p p\n*q p".to_owned(), Format::Table, RowWidth(2), "*q"),
        ("|δ|a|Output|\n|→p|p|1|".to_owned(), Format::Table, LongSymbol("Output".into()), "Output"),
        ("δ,digit\n→p,p".to_owned(), Format::Table, LongSymbol("digit".into()), "digit"),
        (",a,final\n→p,p,maybe".to_owned(), Format::Table, NotYesOrNo, "maybe"),
        (format!("{noam}p:a>r"), Format::Noam, UndeclaredState("r".into()), "r"),
        (format!("{noam}p:b>p"), Format::Noam, OutsideAlphabet("b".into()), "b"),
        (format!("{noam}p:ab>p"), Format::Noam, LongSymbol("ab".into()), "ab"),
        (format!("{noam}p:a"), Format::Noam, NotATransition, "a"),
        (format!("{noam}#final\np:a>p"), Format::Noam, UnknownSection, "#final"),
        ("#states\np\n#accepting\np".to_owned(), Format::Noam, NoInitialSection, ""),
    ] {
        let error = first_error(&source, format);
        assert_eq!((error.kind, &source[error.span]), (kind, place), "{source}");
    }
}

#[test]
fn noams_lists_and_empty_moves_are_read() {
    let source = " #states\nstart;end\n\n#initial\nstart\n#accepting\nend\n#transitions\n\
                  start : a,b > start; $>end\nstart,end:>>end\n#alphabet\na;b\n>\n";
    assert_reads(source, Format::Noam, "[ab]*>*");
}

#[test]
fn moves_and_patterns_keep_their_reading() {
    assert_reads("#states\nstates: p q\n#initial\nstart: p\naccept: q\np a q", Format::Moves, "a");
    assert_reads("start: 0\naccept: 1\n2 0 1\n0 0 1\n1 1 0", Format::Moves, "0(10)*");
    for source in
        ["a | b\nc | d", "(a + b)\n* c", "S ::= A B\nA ::= B B\nB ::= A A", "a\t1\nb\t2", "0 1"]
    {
        assert_eq!(Format::of(source), None, "{source}");
    }
}

#[test]
fn each_format_has_limits() {
    let limits = Limits { nfa_states: 10, ..Limits::default() };
    let list = ["p"; 10].join(",");
    for (format, source, limit) in [
        (Format::Table, format!("\ta\n→p\t{}", "p,".repeat(6_000)), "10,000 bytes in a line"),
        (Format::Table, format!("{}\n→p{}", "\ta".repeat(50), "\tp".repeat(50)), "40 moves"),
        (Format::Noam, format!("#states\np\n#transitions\n{list}:a>{list}"), "40 moves"),
    ] {
        let errors = format.read(&source, &limits).unwrap_err();
        assert!(errors[0].to_string().contains(limit), "{errors:?}");
    }
}

#[test]
fn any_text_is_read_or_gets_errors_inside_it() {
    let rng = &mut Rng::with_seed(17);
    let mut pieces = Vec::from_iter(AWKWARD.chars().map(String::from));
    pieces.extend(
        ["\n#states\n", "\n#transitions\n", "\ta\n", "\n→p", "\tp", "\n", "F=", "│"]
            .map(String::from),
    );
    for _ in 0..10_000 {
        let source: String =
            (0..rng.u8(..12)).map(|_| &*pieces[rng.usize(..pieces.len())]).collect();
        for format in [Format::Table, Format::Noam] {
            let spans: Vec<Span> = match format.read(&source, &Limits::default()) {
                Ok(read) => read.warnings.into_iter().map(|warning| warning.span).collect(),
                Err(errors) => errors.into_iter().map(|error| error.span).collect(),
            };
            assert!(spans.into_iter().all(|span| source.get(span).is_some()), "{source:?}");
        }
    }
}
