//! A grammar's conflicts as `grammar` prints them: by cause, with a counterexample for each.

use crate::terminal::table::{self, harmless};
use basecheck_engine::grammar::{ActionReport, CauseReport, GrammarReport, RuleReport};
use basecheck_engine::with_commas;
use std::io::{self, Write};

/// A person is shown this many; the JSON has more.
const CAUSES_LISTED: usize = 20;
const CAUSES_EXPLAINED: usize = 5;
const STATES_LISTED: usize = 4;
const RULES_LISTED: usize = 3;

pub fn print_all(output: &mut dyn Write, report: &GrammarReport) -> io::Result<()> {
    let causes = &report.causes;
    if causes.len() > 1 {
        print_list(output, causes)?;
    }
    causes.iter().take(CAUSES_EXPLAINED).try_for_each(|cause| print_cause(output, cause))?;
    if causes.len() > CAUSES_EXPLAINED {
        writeln!(
            output,
            "Only the first {CAUSES_EXPLAINED} causes are explained here; --state N explains a \
             state's, and --json and the page have more.\n"
        )?;
    }
    Ok(())
}

pub fn print_of_state(
    output: &mut dyn Write,
    report: &GrammarReport,
    state: u32,
) -> io::Result<()> {
    let mut causes = report.causes.iter().filter(|cause| cause.first.state == state).peekable();
    if causes.peek().is_some() {
        writeln!(output)?;
    }
    causes.try_for_each(|cause| print_cause(output, cause))
}

fn print_list(output: &mut dyn Write, causes: &[CauseReport]) -> io::Result<()> {
    let headings = ["cells", "states", "kind", "the first", "whether to reduce"];
    let mut rows = vec![headings.map(String::from).to_vec()];
    for cause in causes.iter().take(CAUSES_LISTED) {
        let rules =
            cause.rules.iter().map(|rule| format!("{}{}", rule.text, place(rule, " (", ")")));
        rows.push(vec![
            with_commas(cause.cells),
            some_of(cause.states.iter().map(u32::to_string), " ", STATES_LISTED),
            cause.kind.clone(),
            cause.first.verdict.clone(),
            some_of(rules, " or ", RULES_LISTED),
        ]);
    }
    table::columns(output, "rllll", &rows)?;
    if causes.len() > CAUSES_LISTED {
        writeln!(output, "… and smaller causes")?;
    }
    writeln!(output)
}

fn some_of(mut texts: impl Iterator<Item = String>, separator: &str, most: usize) -> String {
    let mut shown: Vec<String> = texts.by_ref().take(most).collect();
    shown.extend(texts.next().map(|_| "…".to_owned()));
    shown.join(separator)
}

fn place(rule: &RuleReport, before: &str, after: &str) -> String {
    rule.line.map(|line| format!("{before}line {line}{after}")).unwrap_or_default()
}

fn print_cause(output: &mut dyn Write, cause: &CauseReport) -> io::Result<()> {
    let conflict = &cause.first;
    let others = match cause.cells - 1 {
        0 => String::new(),
        1 => ", and 1 more cell has the same cause".to_owned(),
        more => format!(", and {} more cells have the same cause", with_commas(more)),
    };
    let (state, kind, token) = (conflict.state, &conflict.kind, &conflict.token);
    let mut lines = vec![format!("State {state} has a {kind} conflict on {token}{others}:")];
    lines.extend(conflict.items.iter().map(|item| format!("    {item}")));
    if conflict.items_omitted > 0 {
        lines.push(format!("    … and {} more", with_commas(conflict.items_omitted)));
    }
    lines.extend(conflict.reached_by.iter().map(|input| format!("  reached by   {input}")));
    lines.push(format!("  resolved as  {}", conflict.resolution));
    lines.push(format!("  {}", conflict.explanation));
    let mut last_sentence = None;
    for action in &conflict.actions {
        if action.sentence.is_some() && last_sentence != Some(&action.marked) {
            lines.push(format!("  {}", action.marked));
            last_sentence = Some(&action.marked);
        }
        lines.extend(action_lines(action));
    }
    for precedence in cause.precedences.iter().flatten() {
        let declarations = precedence.declarations.join("  ");
        let places: Vec<_> = precedence.lines.iter().map(|line| format!("line {line}")).collect();
        let (action, places) = (&precedence.action, places.join(" and "));
        lines.push(format!("  to {action} with no conflict, add at {places}:  {declarations}"));
    }
    lines.iter().try_for_each(|line| writeln!(output, "{}", harmless(line)))?;
    writeln!(output)
}

fn action_lines(report: &ActionReport) -> Vec<String> {
    let action = &report.action;
    if report.never_right {
        return vec![format!("    {action}: right in no sentence")];
    } else if report.sentence.is_none() {
        return vec![format!("    {action}: the search for a sentence gave up")];
    }
    let indented = |rule: &RuleReport| format!("{}{}", "  ".repeat(rule.depth), rule.text);
    let widths = report.derivation.iter().map(|rule| indented(rule).chars().count());
    let width = widths.max().unwrap_or(0);
    let row = |rule: &RuleReport| {
        let padding = " ".repeat(width - indented(rule).chars().count() + 2);
        format!("      {}{}", indented(rule), place(rule, &padding, ""))
    };
    let heading = format!("    {action}:  {}", report.reading);
    [heading].into_iter().chain(report.derivation.iter().map(row)).collect()
}
