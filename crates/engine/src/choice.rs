//! Options whose value is one of a few names.

use crate::Problem;
use crate::views::labels;

/// What `name` stands for as the option `key` of a `subject`, such as "a grammar".
pub(crate) fn choose<Value>(
    subject: &str,
    key: &str,
    name: &str,
    choices: impl IntoIterator<Item = (&'static str, Value)>,
) -> Result<Value, Problem> {
    let mut names = Vec::new();
    for (known, value) in choices {
        if known == name {
            return Ok(value);
        }
        names.push(known);
    }
    Err(unknown(subject, key, name, &names))
}

/// What to say of a `name` that is none of `names`.
pub(crate) fn unknown(subject: &str, key: &str, name: &str, names: &[&str]) -> Problem {
    let (name, names) = (labels::joined(name.chars(), "", 40), labels::in_words(names, "or"));
    Problem::new(key, format!("{subject} has no {key} `{name}`; choose {names}"))
}
