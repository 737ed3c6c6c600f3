//! The built site's own benchmark in Chromium, beside moo, `RegExp` and native flex.

use crate::compiled::{Peer, run};
use crate::speed::{ratio_cell, table};
use crate::subject::{Subject, Syntax};
use crate::{Result, print_table};
use basecheck_core::scan;
use serde_json::{Value, json};
use std::path::Path;
use std::process::Command;

const SCANNERS: [&str; 6] = ["RegExp", "moo", "graph+classes", "dense", "tuned+small", "tuned"];
const AIM: f64 = 1.5;

/// What `tests/browser/scanners.ts` is to race, and the tokens that it must find.
fn job(subject: &Subject, folder: &Path) -> Result<Value> {
    let input = folder.join(subject.name);
    std::fs::write(&input, &subject.input)?;
    let (mut count, mut digest) = (0, 0_i32);
    scan::tokens(&table(subject, "dense")?, &subject.input, |token| {
        count += 1;
        digest = digest.wrapping_mul(31).wrapping_add(token.rule as i32 + token.end as i32);
    });
    let rule = |(rule, pattern): (&basecheck_core::lexer::Rule, String)| {
        let inside = |open, close| {
            rule.text.strip_prefix(open)?.strip_suffix(close).filter(|it| !it.contains(close))
        };
        let one_byte = rule.text == "." || inside('[', ']').is_some();
        json!({ "pattern": pattern, "literal": inside('"', '"'), "oneByte": one_byte })
    };
    let rules = subject.specification.rules.iter().zip(subject.patterns(Syntax::Regex));
    Ok(json!({
        "source": subject.source,
        "input": input,
        "ignoresCase": subject.ignores_case(),
        "rules": rules.map(rule).collect::<Vec<_>>(),
        "count": count,
        "digest": digest,
    }))
}

pub fn report(subjects: &[Subject; 3]) -> Result {
    let scratch = tempfile::tempdir()?;
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let mut rows: Vec<_> = SCANNERS.iter().map(|&name| vec![name.to_owned()]).collect();
    rows.push(vec!["flex -Cf, native".to_owned()]);
    rows.push(vec![format!("tuned against that; the aim is {AIM}×")]);
    for subject in subjects {
        let path = scratch.path().join("job.json");
        std::fs::write(&path, job(subject, scratch.path())?.to_string())?;
        // The two cannot take turns, so flex is timed before and after.
        let mut flex = Peer::flex(subject, "-Cf")?;
        let mut time_flex =
            || basecheck_bench::median_seconds(5, &mut [&mut || _ = flex.scan()])[0];
        let before = time_flex();
        let mut node = Command::new("node");
        node.args(["--import", "tsx", "tests/browser/scanners.ts"]).arg(&path);
        let speeds: Value = serde_json::from_str(&run(&mut node, &root)?)?;
        let native = subject.input.len() as f64 / before.min(time_flex()) / 1e6;

        let speed = |name: &str| speeds[name].as_f64().ok_or(format!("no figure for {name}"));
        for (row, name) in rows.iter_mut().zip(SCANNERS) {
            row.push(format!("{:.0}", speed(name)?));
        }
        rows[SCANNERS.len()].push(format!("{native:.0}"));
        rows[SCANNERS.len() + 1].push(ratio_cell(speed("tuned")? / native, AIM));
    }
    println!("\n### In Chromium\n");
    println!(
        "The same inputs, in MB/s. Ours are the figures of the page's \"Run benchmark\". moo and\n\
         `RegExp` take the first match and not the longest, so their rules are reordered, and their\n\
         keywords looked up in a map, until they give the same tokens."
    );
    print_table(&["scanner", "C", "JSON", "SQL"], 1, &rows);
    Ok(())
}
