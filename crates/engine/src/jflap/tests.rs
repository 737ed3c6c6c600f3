use super::*;
use basecheck_core::Limits;
use basecheck_core::alphabet::SymbolSet;
use basecheck_core::dfa::{Machine, compile, distinguish};
use basecheck_core::regex::{Options, parse};
use fastrand::Rng;

const SAMPLE: &str = include_str!("../../samples/automata/ends-in-ab.jff");

fn read(field: &str, source: &str) -> Result<(Automaton, Vec<Problem>), Failure> {
    match super::read(field, source, &Options::default())? {
        (Contents::Automaton(automaton), warnings) => Ok((automaton, warnings)),
        (Contents::Expression(_), _) => panic!("{source} is a regex"),
    }
}

fn machine(automaton: &Automaton) -> Machine {
    Machine::minimal(&automaton.to_nfa(&Limits::default()).unwrap(), &Limits::default()).unwrap()
}

fn compiled(pattern: &str) -> Machine {
    compile(&parse(pattern, &Options::default()).unwrap(), &Limits::default()).unwrap()
}

/// Returns the warnings.
fn assert_reads(source: &str, expected: &Machine) -> Vec<Problem> {
    assert!(looks_like_jflap(source));
    let (automaton, warnings) = read("source", source).unwrap();
    assert_eq!(
        distinguish(&machine(&automaton), expected, &Limits::default()),
        Ok(None),
        "{source}"
    );
    warnings
}

#[test]
fn labels_mean_what_they_do_in_jflap() {
    assert!(assert_reads(&format!("\n{SAMPLE}"), &compiled("[ab]*ab")).is_empty());
    for (label, pattern, warnings) in
        [("[0-9]", "[0-9]", 0), (" ", " ", 0), ("λ", "", 1), ("0,1", "0,1", 1)]
    {
        let source = SAMPLE.replace(">ab<", &format!(">{label}<"));
        assert_eq!(assert_reads(&source, &compiled(&format!("[ab]*{pattern}"))).len(), warnings);
    }
}

#[test]
fn a_broken_file_names_the_cause_and_the_line() {
    let deep = "<a b='/>'>".repeat(100_000);
    for (old, new, line, cause) in [
        (">fa<", ">pda<", 2, "holds a pushdown automaton"),
        (">fa<", ">turing<", 2, "holds a Turing machine"),
        ("<type>fa</type>", "", 1, "has no <type>"),
        ("structure>", "svg>", 1, "not a JFLAP file"),
        ("</structure>", "", 24, "ends too soon"),
        ("<final/>", "<final>", 18, "not well-formed XML: expected 'final' tag"),
        ("<to>4<", "<to>2<", 23, "no state has the id `2`"),
        ("<from>1</from>", "", 23, "has no <from>"),
        ("id=\"1\"", "id=\"0\"", 10, "has the id `0` too"),
        ("<initial/>", "", 3, "no state is initial"),
        ("<final/>", &deep, 17, "limit of 64 nested"),
    ] {
        let error = read("source", &SAMPLE.replace(old, new)).unwrap_err().errors.remove(0);
        assert!(error.message.contains(cause) && error.line == line, "{cause}: {error:?}");
    }
}

#[test]
fn a_file_pasted_with_no_break_spaces_is_not_taken_for_a_regex() {
    let pasted = SAMPLE.replace(' ', "\u{A0}");
    assert!(looks_like_jflap(&pasted));
    assert!(read("source", &pasted).unwrap_err().errors[0].message.contains("no-break spaces"));
}

#[test]
fn a_written_file_reads_back_the_same_with_its_states_apart() {
    let (rng, symbols) = (&mut Rng::with_seed(7), Vec::from_iter("ab<&\"' \n\r\tλ[,é".chars()));
    for _ in 0..200 {
        let (mut automaton, count) = (Automaton::default(), rng.u32(1..7));
        for state in 0..count {
            automaton.add_state("<b>\"&", 0..0);
            if state == 0 || rng.u8(..6) == 0 {
                automaton.set_start(state);
            }
            if rng.bool() {
                automaton.set_accepting(state);
            }
        }
        for _ in 0..3 * count {
            let symbol = symbols.get(rng.usize(..symbols.len() + 2));
            automaton.add_move(
                rng.u32(..count),
                symbol.map(|&c| SymbolSet::single(c)),
                rng.u32(..count),
            );
        }
        let file = write(&automaton).unwrap();
        assert!(!file.contains(">[<"), "JFLAP fails on a lone bracket");
        assert!(assert_reads(&file, &machine(&automaton)).is_empty());
        assert_eq!(read("source", &file).unwrap().0.states()[0].name, "<b>\"&");

        let xml = Document::parse(&file).unwrap();
        let states = xml.descendants().filter(|node| node.has_tag_name("state"));
        let coordinate = |state, axis| content(child(state, axis).unwrap()).parse::<f64>().unwrap();
        let places: Vec<_> =
            states.map(|state| (coordinate(state, "x"), coordinate(state, "y"))).collect();
        for (index, a) in places.iter().enumerate() {
            assert!(places[..index].iter().all(|b| (a.0 - b.0).hypot(a.1 - b.1) > 100.0));
        }
    }
}

#[test]
fn what_jflap_cannot_hold_is_refused() {
    for (pattern, cause) in [(".", "declare an alphabet"), (r"\x01", "U+0001")] {
        let failure = write(&Automaton::from_machine(&compiled(pattern))).unwrap_err();
        assert!(failure.errors[0].message.contains(cause));
    }
}
