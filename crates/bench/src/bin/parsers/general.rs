//! GLR beside our own LR parser and Bison's GLR parser, and on a grammar of English.
//!
//! `BASECHECK_ATIS` may name a folder with NLTK's `atis.cfg` and `atis_sentences.txt`.

use crate::peer::Peer;
use crate::{Result, sample};
use basecheck_bench::median_seconds;
use basecheck_core::grammar::{self, Generator, Grammar, Sets, SymbolId, Vocabulary};
use basecheck_core::lr::{Automaton, General, Layout, Method, Outcome, Packed, Table};
use basecheck_core::{Limits, Silent, with_commas};
use std::hint::black_box;
use std::path::Path;
use std::time::Instant;

const TOKENS: usize = 300_000;
const SHORTEST_SENTENCE: usize = 50;
const ROUNDS: usize = 15;

/// Each statement is told from the other kind only by its last token.
const LATE_CHOICE: &str = "%%\nprogram: %empty | program statement;\n\
    statement: names ':' 't' ';' | values '=' 'n' ';';\n\
    names: name | names ',' name;\nname: 'x';\nvalues: value | values ',' value;\nvalue: 'x';\n";
/// Bison's parser joins the trees of each sum, and does not count them.
const SUMS: &str = "%{\nstatic int join(int a, int b) { return a; }\n%}\n%%\n\
    program: %empty | program sum ';';\nsum: sum '+' sum %merge <join> | 'n';\n";

fn table_of(grammar: &Grammar, limits: &Limits) -> Result<Table> {
    let sets = Sets::new(grammar, limits, &mut Silent)?;
    let automaton = Automaton::new(grammar, &sets, Method::Lalr, limits, &mut Silent)?;
    Ok(Table::new(grammar, &automaton, None, limits)?)
}

fn read(source: &str) -> Result<Grammar> {
    Ok(grammar::read(source).map_err(|errors| errors[0].clone())?.grammar)
}

pub fn report() -> Result<()> {
    println!(
        "\n## General parsing\n\n\
         GLR runs on the double array, and lists the reductions of one tree. Bison's GLR parser has empty\n\
         actions, and is compiled with `cc -O2`. The first two inputs are random sentences with one tree. The\n\
         targets are at most 1.5 of our LR time where there is no conflict, and at most 1 of Bison's on all.\n"
    );
    println!(
        "| grammar | conflicts | million tokens/s | time against our LR | time against Bison's GLR |"
    );
    println!("|---|--:|--:|--:|--:|");
    for (name, file) in [("Pascal", "pascal.y"), ("C11", "c11.y")] {
        race(name, &std::fs::read_to_string(sample(file))?, None)?;
    }
    race("two stacks on most tokens", LATE_CHOICE, Some("x , x , x , x = n ; x , x : t ; "))?;
    race("sums of 6, with 42 trees", SUMS, Some("n + n + n + n + n + n ; "))?;
    count_catalan()?;
    match std::env::var_os("BASECHECK_ATIS") {
        Some(folder) => english(Path::new(&folder))?,
        None => println!("\nThe grammar of English was skipped, as `BASECHECK_ATIS` is not set."),
    }
    Ok(())
}

/// On random sentences, or else on `repeated`.
fn race(name: &str, source: &str, repeated: Option<&str>) -> Result<()> {
    let (grammar, limits) = (read(source)?, Limits::default());
    let table = table_of(&grammar, &limits)?;
    let packed = Packed::new(&grammar, &table, Layout::DoubleArray, &limits, &mut Silent)?;
    let general = General::new(&grammar, &table, Layout::DoubleArray, &limits)?;
    let sentences = match repeated {
        Some(text) => {
            let sentence = terminals(&grammar, &text.repeat(20)).ok_or("a token is unknown")?;
            vec![sentence.clone(); TOKENS / sentence.len()]
        }
        None => unambiguous_sentences(&grammar, &packed, &general)?,
    };

    let folder = tempfile::tempdir()?;
    let file = folder.path().join("glr.y");
    let lines = source.lines().filter(|line| !line.starts_with("%expect"));
    std::fs::write(&file, format!("%glr-parser\n{}\n", Vec::from_iter(lines).join("\n")))?;
    let mut bison = Peer::bison(folder.path(), &file, &grammar, &sentences)?;
    let for_general: Vec<_> = sentences.iter().map(|it| general.encode(it.clone())).collect();
    let for_lr: Vec<_> = sentences.iter().map(|it| packed.encode(it.clone())).collect();
    let mut by_glr = || {
        for tokens in black_box(&for_general) {
            let forest = general.parse(tokens).expect("it is within the limits");
            assert_eq!(forest.rejected_at(), None);
            black_box(forest.reductions().expect("it is within the limits"));
        }
    };
    let mut by_lr = || {
        let mut reductions = 0_usize;
        for tokens in black_box(&for_lr) {
            packed.reduce(tokens, |_| reductions += 1);
        }
        black_box(reductions);
    };
    let seconds = median_seconds(ROUNDS, &mut [&mut by_glr, &mut by_lr, &mut || bison.parse()]);
    let tokens: usize = sentences.iter().map(Vec::len).sum();
    let against_lr = repeated.map_or(format!("{:.2}", seconds[0] / seconds[1]), |_| String::new());
    println!(
        "| {name} | {} | {:.1} | {against_lr} | {:.2} |",
        table.shift_reduce() + table.reduce_reduce(),
        tokens as f64 / seconds[0] / 1e6,
        seconds[0] / seconds[2]
    );
    Ok(())
}

fn terminals(grammar: &Grammar, text: &str) -> Option<Vec<SymbolId>> {
    Some(Vocabulary::new(grammar).read(text).ok()?.into_iter().map(|token| token.0).collect())
}

/// Bison's parser gives up on any other.
fn unambiguous_sentences(
    grammar: &Grammar,
    packed: &Packed,
    general: &General,
) -> Result<Vec<Vec<SymbolId>>> {
    let mut generator = Generator::new(grammar, 1);
    let (mut sentences, mut tokens) = (Vec::new(), 0);
    while tokens < TOKENS {
        let sentence = generator.sentence(5_000).ok_or("the grammar has no short sentence")?;
        if sentence.len() >= SHORTEST_SENTENCE
            && packed.reduce(&packed.encode(sentence.clone()), |_| {}) == Outcome::Accepted
            && general.parse(&general.encode(sentence.clone()))?.count()?.at_most(2) == 1
        {
            tokens += sentence.len();
            sentences.push(sentence);
        }
    }
    Ok(sentences)
}

fn count_catalan() -> Result<()> {
    let parser = basecheck_core::facade::GeneralParser::new("E -> E + E | id")?;
    let sum = |operands| vec!["id"; operands].join(" + ");
    let (short, long) = (sum(100), sum(10_000));
    let mut count = || drop(parser.parse(short.split(' ')).expect("it is a sentence").count());
    let mut refuse = || assert!(parser.parse(long.split(' ')).is_err());
    let seconds = median_seconds(3, &mut [&mut count, &mut refuse]);
    println!(
        "\n`E → E + E | id` counts the trees of 100 operands in {:.0} ms, where the target is 1,000. It refuses 10,000 \
         operands after {:.0} ms.",
        seconds[0] * 1e3,
        seconds[1] * 1e3
    );
    Ok(())
}

fn english(folder: &Path) -> Result<()> {
    let text = |name| {
        Ok::<_, std::io::Error>(
            String::from_utf8_lossy(&std::fs::read(folder.join(name))?).into_owned(),
        )
    };
    let grammar = read(&text("atis.cfg")?)?;
    let mut limits = Limits::default();
    limits.table_cells *= 10;
    let table = table_of(&grammar, &limits)?;
    let sentences = text("atis_sentences.txt")?;
    let cases = sentences.lines().filter(|line| !line.starts_with('#'));
    let cases: Vec<(&str, Vec<SymbolId>)> = cases
        .filter_map(|line| line.split_once(" : "))
        .filter_map(|(count, text)| {
            // An unknown word would be read as its letters, which are terminals too.
            let is_word_by_word = |it: &Vec<_>| it.len() == text.split_whitespace().count();
            Some((count, terminals(&grammar, text).filter(is_word_by_word)?))
        })
        .collect();
    println!(
        "\nATIS, a grammar of English by Heidorn and Ringger, has {} rules, {} LALR(1) states and {} cells with a conflict.\n\
         It is built with ten times the usual limit on cells. Of its test sentences, {} have only words that it knows.\n\
         Each is parsed and its trees are counted, and every count must be the one that NLTK's file gives.\n",
        with_commas(grammar.rules().len() - 1),
        with_commas(table.state_count()),
        with_commas(table.conflicts().count()),
        cases.len()
    );
    println!(
        "| layout | bytes | packing | for each sentence | the slowest |\n|---|--:|--:|--:|--:|"
    );
    for &layout in Layout::ALL {
        let start = Instant::now();
        let general = General::new(&grammar, &table, layout, &limits)?;
        let packing = start.elapsed().as_secs_f64();
        let mut times = Vec::new();
        for (expected, sentence) in &cases {
            let (tokens, start) = (general.encode(sentence.clone()), Instant::now());
            assert_eq!(general.parse(&tokens)?.count()?.to_string(), *expected);
            times.push(start.elapsed().as_secs_f64() * 1e3);
        }
        let mean = times.iter().sum::<f64>() / times.len() as f64;
        let slowest = times.into_iter().fold(0.0, f64::max);
        let bytes = with_commas(general.bytes());
        println!(
            "| `{}` | {bytes} | {packing:.1} s | {mean:.1} ms | {slowest:.0} ms |",
            layout.name()
        );
    }
    Ok(())
}
