//! What `grammar` prints of the LL(1) conflicts and of the shortest sentences.

use crate::terminal::table::harmless;
use basecheck_engine::grammar::GrammarReport;
use std::io::{self, Write};

/// A person is shown this many conflicts of each cause; the JSON has more.
const SHOWN_OF_A_CAUSE: usize = 10;

/// One line, and the conflicts too if they are wanted `in_full`.
pub fn print_causes(
    output: &mut dyn Write,
    report: &GrammarReport,
    in_full: bool,
) -> io::Result<()> {
    if report.ll1_causes.is_empty() {
        return Ok(());
    }
    let hint = if in_full { "" } else { " --ll1 says more." };
    writeln!(output, "Not LL(1), because of {}.{hint}\n", harmless(&report.ll1_causes))?;
    for group in report.ll1_conflicts.chunk_by(|a, b| a.cause == b.cause).filter(|_| in_full) {
        for conflict in group.iter().take(SHOWN_OF_A_CAUSE) {
            let (row, columns) = (&conflict.nonterminal, &conflict.tokens_text);
            writeln!(output, "{}", harmless(&format!("{row} on {columns} has {}", conflict.text)))?;
        }
        if group.len() > SHOWN_OF_A_CAUSE {
            writeln!(output, "… and more, which --json and the page list")?;
        }
        match &group[0].rewrites[..] {
            [] => writeln!(output, "  no rewrite is sure to mend this\n")?,
            rewrites => writeln!(output, "  try  transform --do {}\n", rewrites.join(" --do "))?,
        }
    }
    Ok(())
}

pub fn print_sentences(output: &mut dyn Write, report: &GrammarReport) -> io::Result<()> {
    let Some(sentences) = &report.sentences else { return Ok(()) };
    for sentence in &sentences.shortest {
        writeln!(output, "{}", harmless(if sentence.is_empty() { "ε" } else { sentence }))?;
    }
    if let Some(limit) = &sentences.cut_by {
        writeln!(output, "The search stops here, as {limit}.")?;
    } else if sentences.all {
        writeln!(output, "There are no other sentences.")?;
    }
    writeln!(output)
}
