//! The likely fix of each error in a pattern.

use super::{ErrorKind, Syntax};
use crate::Diagnostic;

/// No one reads further down a list of errors.
const MOST_MENDS: usize = 200;

pub(super) fn add(errors: &mut [Diagnostic<ErrorKind>], pattern: &str, syntax: Syntax) {
    for error in errors.iter_mut().take(MOST_MENDS) {
        if let Some(text) = replacement(error, pattern, syntax) {
            let label = format!("Write {text}");
            *error = error.clone().with_mend(label, [(error.span.clone(), text)]);
        }
    }
}

/// What to write in place of the text at fault.
fn replacement(error: &Diagnostic<ErrorKind>, pattern: &str, syntax: Syntax) -> Option<String> {
    let written = &pattern[error.span.clone()];
    let before = pattern[..error.span.start].trim_end();
    let is_standard = syntax == Syntax::Standard;
    Some(match error.kind {
        ErrorKind::TrailingBackslash | ErrorKind::BadRepeat => format!("\\{written}"),
        ErrorKind::UnopenedGroup | ErrorKind::NothingToRepeat if is_standard => {
            format!("\\{written}")
        }
        ErrorKind::LazyRepeat => written.strip_suffix('?')?.to_owned(),
        ErrorKind::WordBoundary if written.ends_with(['<', '>']) => written[1..].to_owned(),
        ErrorKind::BackwardRange => {
            let (low, high) = written.split_once('-').filter(|(low, _)| !low.ends_with('\\'))?;
            (!low.is_empty() && !high.contains('-')).then(|| format!("{high}-{low}"))?
        }
        ErrorKind::BackwardRepeat => {
            let (least, most) = written.trim_matches(['{', '}']).split_once(',')?;
            format!("{{{most},{least}}}")
        }
        ErrorKind::MissingOperand if before.is_empty() || before.ends_with('(') => {
            format!("ε{written}")
        }
        ErrorKind::MissingOperand if written == "+" => "^+".to_owned(),
        ErrorKind::MissingOperand => format!("{written} ε"),
        _ => return None,
    })
}
