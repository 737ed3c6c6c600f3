//! A table's conflicts against those that `%expect` and `%expect-rr` declare.

use super::table::Conflict;
use crate::grammar::{Expectation, Grammar, Warning};
use crate::{Diagnostic, Span};

/// Each kind of conflict, with the directive that counts it.
const KINDS: [(&str, &str); 2] = [("shift/reduce", "%expect"), ("reduce/reduce", "%expect-rr")];

/// How many conflicts there are of each of the [`KINDS`].
type Counts = [usize; 2];

pub(super) fn warnings<'a>(
    grammar: &Grammar,
    conflicts: impl Iterator<Item = &'a Conflict>,
) -> Vec<Diagnostic<Warning>> {
    let mut total = Counts::default();
    let mut by_rule = vec![Counts::default(); grammar.rules().len()];
    let mut first_rule = None;
    for conflict in conflicts {
        first_rule.get_or_insert(conflict.rules[0]);
        let counts = [usize::from(conflict.shifts), conflict.rules.len() - 1];
        add(&mut total, counts);
        for &rule in &conflict.rules {
            add(&mut by_rule[rule as usize], counts);
        }
    }

    let mut warnings = whole_grammar(grammar, total);
    for (number, rule) in (0..).zip(grammar.rules()) {
        let Some(expected) = &rule.expected else { continue };
        let declared = [&expected.shift_reduce, &expected.reduce_reduce];
        let warning = |kind, found, expected| Warning::UnexpectedRuleConflicts {
            rule: number,
            kind,
            found,
            expected,
        };
        warnings.extend(compare(by_rule[number as usize], declared, [true; 2], warning));
    }
    if let Some(rule) = first_rule.filter(|_| grammar.settings.lacks_precedences) {
        let span = grammar.rule(rule).span.clone();
        warnings.push(Diagnostic::new(Warning::PrecedencesUnknown, span));
    }
    warnings
}

fn add(sum: &mut Counts, counts: Counts) {
    sum[0] += counts[0];
    sum[1] += counts[1];
}

fn whole_grammar(grammar: &Grammar, total: Counts) -> Vec<Diagnostic<Warning>> {
    let settings = &grammar.settings;
    let declared = [&settings.expected_shift_reduce, &settings.expected_reduce_reduce];
    // Bison heeds `%expect-rr` only in a GLR parser.
    let implied = [settings.glr.is_some(), settings.expects_no_others];
    let warning = |kind, found, expected| Warning::UnexpectedConflicts { kind, found, expected };
    let mut warnings = compare(total, declared, implied, warning);
    if let [Some(_), Some((1.., span))] = declared
        && warnings.is_empty()
        && settings.expects_no_others
        && settings.glr.is_none()
    {
        warnings.push(Diagnostic::new(Warning::ExpectRrWithoutGlr, span.clone()));
    }
    warnings
}

/// A kind with no count of its own is expected not to occur, if that is `implied` by the other's.
fn compare(
    found: Counts,
    declared: [&Expectation; 2],
    implied: [bool; 2],
    warning: impl Fn(&'static str, usize, usize) -> Warning,
) -> Vec<Diagnostic<Warning>> {
    let mut warnings = Vec::new();
    for (index, (kind, directive)) in KINDS.into_iter().enumerate() {
        let found = found[index];
        let report =
            |expected, span: &Span| Diagnostic::new(warning(kind, found, expected), span.clone());
        match (declared[index], declared[1 - index]) {
            (Some((expected, span)), _) if *expected != found => {
                let text = format!("{directive} {found}");
                let label = format!("Write {text}");
                warnings.push(report(*expected, span).with_mend(label, [(span.clone(), text)]));
            }
            (None, Some((_, span))) if implied[index] && found > 0 => {
                warnings.push(report(0, span))
            }
            _ => {}
        }
    }
    warnings
}
