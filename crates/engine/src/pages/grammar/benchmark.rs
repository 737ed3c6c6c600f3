//! The layouts raced on the same tokens, with the counts of the paper's table 4.

use super::build::{Build, layout_named};
use crate::bench::{Benchmark, Candidate, digest};
use crate::views::labels;
use crate::{Failure, Problem, with_commas};
use basecheck_core::Observer;
use basecheck_core::grammar::{Generator, SymbolId};
use basecheck_core::lr::{Layout, Outcome, Packed, ParseStep, Tokens};
use basecheck_core::pack::ArrayId;

/// Fewer tokens than this are over too soon to time.
const USEFUL_TOKENS: usize = 100_000;
const SENTENCE_ROOM: usize = 2_000;
const MOST_ATTEMPTS: usize = 20_000;

/// `given` is an accepted sentence and its size in bytes. Without it, sentences are generated.
pub(super) fn benchmark<'a>(
    build: &'a Build,
    given: Option<(&[SymbolId], usize)>,
    names: &[String],
) -> Result<Benchmark<'a>, Failure> {
    let mut layouts = Vec::new();
    for name in names {
        layouts.push(&build.packing(layout_named(name)?)?.packed);
    }
    if names.is_empty() {
        layouts.extend(Layout::ALL.iter().filter_map(|&it| Some(&build.packing(it).ok()?.packed)));
    }
    let (sentences, bytes, what) = match given {
        Some((sentence, bytes)) => {
            let times = USEFUL_TOKENS.div_ceil(sentence.len().max(10));
            let what = match times {
                1 => "the input".to_owned(),
                _ => format!("the input {}", labels::count(times, "time")),
            };
            (vec![sentence.to_vec(); times], bytes * times, what)
        }
        None => {
            let sentences = generated(build, layouts[0]);
            let spelled =
                sentences.iter().flatten().map(|&it| build.grammar.name(it).len() + 1).sum();
            let what = labels::count(sentences.len(), "generated sentence");
            (sentences, spelled, what)
        }
    };
    let tokens = sentences.iter().map(Vec::len).sum();
    if tokens == 0 {
        let message = "no sentence with a token in it could be generated; give one as the input";
        return Err(Problem::new("input", message).into());
    }
    Ok(Benchmark {
        description: format!("Parses {what}: {}.", labels::count(tokens, "token")),
        bytes,
        tokens: Some(tokens),
        candidates: layouts.iter().map(|packed| candidate(build, packed, &sentences)).collect(),
        warnings: Vec::new(),
    })
}

/// Sentences that the parser accepts, which after conflicts were resolved not all need be.
fn generated(build: &Build, packed: &Packed) -> Vec<Vec<SymbolId>> {
    let mut generator = Generator::new(&build.grammar, 1);
    let (mut sentences, mut tokens, mut moves) = (Vec::new(), 0, 0_usize);
    for _ in 0..MOST_ATTEMPTS {
        let Some(sentence) = generator.sentence(SENTENCE_ROOM) else { break };
        moves += sentence.len();
        if packed.reduce(&packed.encode(sentence.iter().copied()), |_| moves += 1)
            == Outcome::Accepted
        {
            tokens += sentence.len();
            sentences.push(sentence);
        }
        if tokens >= USEFUL_TOKENS || moves >= 100 * USEFUL_TOKENS {
            break;
        }
    }
    sentences
}

fn candidate<'a>(build: &Build, packed: &'a Packed, sentences: &[Vec<SymbolId>]) -> Candidate<'a> {
    let inputs: Vec<Tokens> =
        sentences.iter().map(|it| packed.encode(it.iter().copied())).collect();
    let mut counts = Counts::default();
    for tokens in &inputs {
        packed.parse(tokens, &mut counts);
    }
    let cells: usize = packed.image().arrays().map(|array| array.len()).sum();
    let unused = unused_cells(build, packed);
    let facts = [
        ("shifts", counts.shifts),
        ("reductions", counts.reductions),
        ("direct moves", counts.direct),
        ("indirect moves", counts.shifts + counts.reductions - counts.direct),
        ("used cells", cells - unused),
        ("unused cells", unused),
    ];
    Candidate {
        name: packed.layout().name().to_owned(),
        bytes: packed.bytes(),
        facts: facts.map(|(heading, count)| (heading.to_owned(), with_commas(count))).to_vec(),
        run: Box::new(move || {
            let mut sum = 0;
            for tokens in &inputs {
                packed.reduce(tokens, |rule| sum = digest(sum, rule.into()));
            }
            sum
        }),
    }
}

/// Holes, counted in each array that has them, and in the dense table its empty cells.
fn unused_cells(build: &Build, packed: &Packed) -> usize {
    if packed.layout() == Layout::Dense {
        let tables = [ArrayId::Action, ArrayId::Goto].into_iter().map(|id| &packed.image()[id]);
        return tables.map(|it| (0..it.len()).filter(|&at| it.value(at) == Some(0)).count()).sum();
    }
    2 * super::views::holes(build, packed)
}

#[derive(Default)]
struct Counts {
    shifts: usize,
    reductions: usize,
    direct: usize,
}

impl Observer<ParseStep> for Counts {
    fn step(&mut self, make: impl FnOnce() -> ParseStep) {
        let (count, direct) = match make() {
            ParseStep::Shift { direct, .. } => (&mut self.shifts, direct),
            ParseStep::Goto { direct, .. } => (&mut self.reductions, direct),
            _ => return,
        };
        *count += 1;
        self.direct += usize::from(direct);
    }
}
