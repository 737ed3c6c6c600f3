//! Ten times the input should take ten times as long, even where each token looks to its end.

use crate::compiled::Peer;
use crate::speed::{scan_with, table};
use crate::subject::Subject;
use crate::{Result, print_table};
use basecheck_core::with_commas;

const LOOKS_AHEAD: &str = "%option noyywrap\n%%\na*b ;\na ;\n";

/// A row of the table, for a scanner made by `prepare` for each of two lengths of input.
fn row<Scan: FnMut() -> u64>(
    labels: [&str; 2],
    bytes: usize,
    prepare: impl Fn(usize) -> Result<Scan>,
) -> Result<Vec<String>> {
    let (mut short, mut long) = (prepare(bytes)?, prepare(10 * bytes)?);
    let seconds =
        basecheck_bench::median_seconds(3, &mut [&mut || _ = short(), &mut || _ = long()]);
    let times = seconds.iter().map(|seconds| format!("{:.1}", seconds * 1e3));
    let growth = format!("{:.1}×", seconds[1] / seconds[0]);
    Ok(labels
        .map(String::from)
        .into_iter()
        .chain([with_commas(bytes)])
        .chain(times)
        .chain([growth])
        .collect())
}

pub fn report(c: &Subject) -> Result {
    let letters = |bytes| Subject::new("", LOOKS_AHEAD, vec![b'a'; bytes]);
    let headers = |bytes| Subject::new("", c.source, c.input[..bytes].to_vec());
    let ours = |subject: Subject, layout| {
        let table = table(&subject, layout)?;
        Ok(move || scan_with(&table, &subject.input))
    };
    let peer = |mut peer: Peer| Ok(move || peer.scan());
    let generated = |it: Subject| peer(Peer::generated(&it, &table(&it, "tuned")?)?);
    let hard = "`a*b` and `a`, on `a`s";
    let rows = [
        row(["C", "tuned"], c.input.len() / 10, |it| ours(headers(it)?, "tuned"))?,
        row([hard, "graph+classes"], 100_000, |it| ours(letters(it)?, "graph+classes"))?,
        row([hard, "tuned"], 100_000, |it| ours(letters(it)?, "tuned"))?,
        row([hard, "tuned, as generated C"], 100_000, |it| generated(letters(it)?))?,
        row([hard, "flex -Cf"], 1_000, |it| peer(Peer::flex(&letters(it)?, "-Cf")?))?,
    ];
    println!("\n### Linear time");
    print_table(
        &["lexer", "scanner", "bytes", "ms", "ms for ten times as many", "growth"],
        2,
        &rows,
    );
    Ok(())
}
