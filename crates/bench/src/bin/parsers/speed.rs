//! Tokens a second for each layout, beside Bison's generated parser.

use crate::Result;
use crate::peer::Peer;
use basecheck_bench::median_seconds;
use basecheck_core::emit::{code::Language, parser};
use basecheck_core::grammar::{self, Generator, Sets, SymbolId};
use basecheck_core::lr::{Automaton, Layout, Method, Outcome, Packed, ParseStep, Table};
use basecheck_core::{Limits, Observer, Silent};
use std::hint::black_box;
use std::path::{Path, PathBuf};

const TOKENS: usize = 1_000_000;
const SHORTEST_SENTENCE: usize = 50;
const ROUNDS: usize = 15;

pub fn report(grammars: &[(&str, PathBuf)]) -> Result<()> {
    println!(
        "Each parser takes the same million tokens, in random sentences of {SHORTEST_SENTENCE} tokens or more,\n\
         already numbered for it. Bison's has empty actions. C is compiled with `cc -O2`.\n\
         The target for `double-array` is at most 0.85 of Bison's time.\n"
    );
    println!(
        "| grammar | parser | million tokens/s | time against Bison's | time against `bison` |"
    );
    println!("|---|---|--:|--:|--:|");
    let counts =
        grammars.iter().map(|(name, file)| race(name, file)).collect::<Result<Vec<_>>>()?;
    println!();
    for ((name, _), Counts { shifts, gotos, direct }) in grammars.iter().zip(counts) {
        let (each, share) = (gotos as f64 / shifts as f64, 100 * direct / (shifts + gotos));
        println!(
            "{name} makes {each:.1} reductions a token, and {share}% of its moves in `double-array` are direct."
        );
    }
    Ok(())
}

fn race(name: &str, file: &Path) -> Result<Counts> {
    let grammar =
        grammar::read(&std::fs::read_to_string(file)?).map_err(|it| it[0].clone())?.grammar;
    let limits = Limits::default();
    let sets = Sets::new(&grammar, &limits, &mut Silent)?;
    let automaton = Automaton::new(&grammar, &sets, Method::Lalr, &limits, &mut Silent)?;
    let table = Table::new(&grammar, &automaton, None, &limits)?;
    let pack = |&layout| Ok(Packed::new(&grammar, &table, layout, &limits, &mut Silent)?);
    let layouts = Layout::ALL.iter().map(pack).collect::<Result<Vec<_>>>()?;
    let double_array = &layouts[Layout::DoubleArray as usize];

    let mut generator = Generator::new(&grammar, 1);
    let (mut sentences, mut counts) = (Vec::<Vec<SymbolId>>::new(), Counts::default());
    let mut tokens = 0;
    while tokens < TOKENS {
        let sentence = generator.sentence(5_000).ok_or("the grammar has no short sentence")?;
        let encoded = double_array.encode(sentence.iter().copied());
        if sentence.len() >= SHORTEST_SENTENCE
            && double_array.reduce(&encoded, |_| {}) == Outcome::Accepted
        {
            double_array.parse(&encoded, &mut counts);
            tokens += sentence.len();
            sentences.push(sentence);
        }
    }

    let folder = tempfile::tempdir()?;
    let code = parser::generate(&grammar, double_array, Language::C, false).ok_or("no C")?;
    let codes = grammar.terminals().map(|terminal| double_array.code(terminal));
    let mut generated = Peer::generated(folder.path(), &code, codes, &sentences)?;
    let mut theirs = Peer::bison(folder.path(), file, &grammar, &sentences)?;
    let mut ours: Vec<_> =
        layouts.iter().map(|packed| runner(packed, &sentences, counts.gotos)).collect();
    let (mut theirs, mut generated) = (|| theirs.parse(), || generated.parse());
    let mut contenders: Vec<&mut dyn FnMut()> = vec![&mut theirs];
    contenders.extend(ours.iter_mut().map(|run| run as &mut dyn FnMut()));
    contenders.push(&mut generated);
    let seconds = median_seconds(ROUNDS, &mut contenders);

    let mut names = vec!["Bison's".to_owned()];
    names.extend(Layout::ALL.iter().map(|layout| format!("`{}`", layout.name())));
    names.push("`double-array`, generated C".to_owned());
    for (parser, time) in names.iter().zip(&seconds) {
        let speed = tokens as f64 / time / 1e6;
        let ratios = [0, 1 + Layout::Bison as usize].map(|other| time / seconds[other]);
        println!("| {name} | {parser} | {speed:.1} | {:.2} | {:.2} |", ratios[0], ratios[1]);
    }
    Ok(counts)
}

fn runner<'a>(
    packed: &'a Packed,
    sentences: &[Vec<SymbolId>],
    expected: usize,
) -> impl FnMut() + use<'a> {
    let inputs: Vec<_> = sentences.iter().map(|it| packed.encode(it.iter().copied())).collect();
    move || {
        let mut reductions = 0;
        for tokens in black_box(&inputs) {
            assert_eq!(packed.reduce(tokens, |_| reductions += 1), Outcome::Accepted);
        }
        assert_eq!(reductions, expected);
    }
}

#[derive(Default)]
struct Counts {
    shifts: usize,
    gotos: usize,
    direct: usize,
}

impl Observer<ParseStep> for Counts {
    fn step(&mut self, make: impl FnOnce() -> ParseStep) {
        let (count, direct) = match make() {
            ParseStep::Shift { direct, .. } => (&mut self.shifts, direct),
            ParseStep::Goto { direct, .. } => (&mut self.gotos, direct),
            _ => return,
        };
        *count += 1;
        self.direct += usize::from(direct);
    }
}
