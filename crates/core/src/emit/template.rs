//! Templates of generated code. A line `@if flag` or `@if !flag`, with `@else` and `@end`, keeps
//! or drops the lines under it, and `$name$` stands for a value.

use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub(super) struct Template {
    flags: FxHashSet<&'static str>,
    values: FxHashMap<&'static str, String>,
}

impl Template {
    pub(crate) fn flag(&mut self, name: &'static str, on: bool) {
        self.flags.extend(on.then_some(name));
    }

    /// A value is written as it is, and never read as a template.
    pub(crate) fn set(&mut self, name: &'static str, value: impl ToString) {
        self.values.insert(name, value.to_string().trim_end().to_owned());
    }

    pub(crate) fn fill(&self, text: &str) -> String {
        let mut code = String::new();
        let mut kept = Vec::new();
        for line in text.lines() {
            if let Some(flag) = line.strip_prefix("@if ") {
                kept.push(
                    self.flags.contains(flag.trim_start_matches('!')) != flag.starts_with('!'),
                );
            } else if let Some(innermost) = kept.last_mut().filter(|_| line == "@else") {
                *innermost = !*innermost;
            } else if line == "@end" {
                kept.pop();
            } else if !kept.contains(&false) {
                for (index, piece) in line.split('$').enumerate() {
                    code += if index % 2 == 0 { piece } else { &self.values[piece] };
                }
                code.push('\n');
            }
        }
        code
    }
}
