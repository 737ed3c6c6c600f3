//! Writes an automaton as JFLAP 7 does, laid out from left to right.

use crate::{Failure, Problem};
use basecheck_core::alphabet::SymbolSet;
use basecheck_core::automaton::Automaton;
use basecheck_core::{LimitExceeded, with_commas};
use std::collections::VecDeque;

/// JFLAP has a transition for each symbol, and draws all their labels.
const MOST_SYMBOLS_A_MOVE: usize = 256;
const MOST_TRANSITIONS: usize = 1_000_000;

/// The `.jff` file of an automaton. JFLAP has one initial state, so several get one in front.
pub(crate) fn write(automaton: &Automaton) -> Result<String, Failure> {
    let mut automaton = automaton.clone();
    let states = (0..).zip(automaton.states());
    let starts: Vec<_> = states.filter(|(_, state)| state.start).map(|(id, _)| id).collect();
    let initial = if let [only] = starts[..] {
        only
    } else {
        let front = automaton.add_state("start", 0..0);
        starts.into_iter().for_each(|start| automaton.add_move(front, None, start));
        front
    } as usize;

    let mut xml = String::from(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n\
         <structure>\n\t<type>fa</type>\n\t<automaton>\n",
    );
    let positions = positions(&automaton, initial);
    for (id, (state, (x, y))) in automaton.states().iter().zip(positions).enumerate() {
        xml += &format!("\t\t<state id=\"{id}\" name=\"{}\">\n", escape(&state.name)?);
        xml += &format!("\t\t\t<x>{x}.0</x>\n\t\t\t<y>{y}.0</y>\n");
        xml += if id == initial { "\t\t\t<initial/>\n" } else { "" };
        xml += if state.accepting { "\t\t\t<final/>\n" } else { "" };
        xml += "\t\t</state>\n";
    }
    let mut transitions = 0;
    for step in automaton.moves() {
        for read in step.symbols.as_ref().map_or(Ok(vec!["<read/>".to_owned()]), reads)? {
            transitions += 1;
            LimitExceeded::check(transitions, MOST_TRANSITIONS, "JFLAP transitions")?;
            xml += &format!("\t\t<transition>\n\t\t\t<from>{}</from>\n", step.from);
            xml += &format!("\t\t\t<to>{}</to>\n\t\t\t{read}\n\t\t</transition>\n", step.to);
        }
    }
    Ok(xml + "\t</automaton>\n</structure>\n")
}

fn reads(symbols: &SymbolSet) -> Result<Vec<String>, Problem> {
    if symbols.len() > MOST_SYMBOLS_A_MOVE {
        let message = format!(
            "a move here reads any of {} symbols, which passes the limit of {MOST_SYMBOLS_A_MOVE} \
             for a JFLAP file; declare an alphabet",
            with_commas(symbols.len())
        );
        return Err(Problem::new("source", message));
    }
    let members = symbols.ranges().iter().flat_map(|&(low, high)| low..=high);
    let read = |symbol| Ok(format!("<read>{}</read>", label_of(symbol)?));
    members.filter_map(char::from_u32).map(read).collect()
}

/// The XML of the label that reads one symbol.
pub(super) fn label_of(symbol: char) -> Result<String, Problem> {
    match symbol {
        // Alone, a letter would be read back as the empty string, and JFLAP fails on the bracket.
        'λ' | 'ε' | 'ϵ' | '[' => Ok(format!("[{symbol}-{symbol}]")),
        _ => escape(&symbol.to_string()),
    }
}

fn escape(text: &str) -> Result<String, Problem> {
    let escape = |c| match c {
        '<' | '>' | '&' | '"' | '\t' | '\n' | '\r' => Ok(format!("&#{};", u32::from(c))),
        '\0'..' ' | '\u{FFFE}' | '\u{FFFF}' => Err(Problem::new(
            "source",
            format!("a JFLAP file is XML, which cannot hold the character U+{:04X}", u32::from(c)),
        )),
        _ => Ok(c.to_string()),
    };
    text.chars().map(escape).collect()
}

/// A column for each distance from the initial state, and one more for what it does not reach.
fn positions(automaton: &Automaton, initial: usize) -> Vec<(usize, usize)> {
    let count = automaton.states().len();
    let mut targets = vec![Vec::new(); count];
    automaton.moves().iter().for_each(|step| targets[step.from as usize].push(step.to as usize));
    let mut distances = vec![None; count];
    let mut pending = VecDeque::from([(initial, 0)]);
    while let Some((state, distance)) = pending.pop_front() {
        if distances[state].is_none() {
            distances[state] = Some(distance);
            pending.extend(targets[state].iter().map(|&to| (to, distance + 1)));
        }
    }
    let beyond = distances.iter().flatten().max().map_or(0, |farthest| farthest + 1);
    let mut filled = vec![0; beyond + 1];
    let place = |distance: Option<usize>| {
        let column = distance.unwrap_or(beyond);
        filled[column] += 1;
        // JFLAP's edges are nearly straight, so staggered columns keep them off the states between.
        (80 + 140 * column, 130 * filled[column] + [0, 60, 15][column % 3] - 40)
    };
    distances.into_iter().map(place).collect()
}
