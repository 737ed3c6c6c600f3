//! What a state merges, and why it has a lookahead.

use super::table::{self, harmless};
use basecheck_engine::grammar::{MergeReport, StateReport, WhyReport};
use basecheck_engine::with_commas;
use std::io::{self, Write};

pub fn print(output: &mut dyn Write, state: &StateReport) -> io::Result<()> {
    // A state that is one LR(1) state alone has nothing to add.
    let is_telling = |merged: &&MergeReport| merged.count > 1 || merged.method != "LR(1)";
    if let Some(merged) = state.merged.as_ref().filter(is_telling) {
        print_merged(output, merged)?;
    }
    state.why.iter().try_for_each(|why| print_why(output, why))
}

fn print_merged(output: &mut dyn Write, merged: &MergeReport) -> io::Result<()> {
    writeln!(output)?;
    merged.notes.iter().try_for_each(|note| writeln!(output, "{}", harmless(note)))?;
    if merged.count < 2 {
        return Ok(());
    }
    let mut rows = vec![[&*merged.method, "after", "items"].map(String::from).to_vec()];
    for state in &merged.states {
        let mut heading = vec![state.number.to_string(), state.reached_by.clone()];
        for item in &state.items {
            heading.push(format!("{}  {}", item.text, item.lookaheads_text));
            rows.push(std::mem::replace(&mut heading, vec![String::new(); 2]));
        }
    }
    writeln!(output)?;
    table::columns(output, "rll", &rows)?;
    match merged.count - merged.states.len() {
        0 => Ok(()),
        rest => writeln!(output, "… and {} more", with_commas(rest)),
    }
}

fn print_why(output: &mut dyn Write, why: &WhyReport) -> io::Result<()> {
    let verb = if why.is_lookahead { "is a" } else { "is no" };
    let verdict = format!("{} {verb} lookahead of {}", why.token, why.item);
    writeln!(output, "\n{}", harmless(&verdict))?;
    why.chain.iter().try_for_each(|sentence| writeln!(output, "  {}", harmless(sentence)))
}
