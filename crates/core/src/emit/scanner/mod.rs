//! A packed table as a scanner in C99 or Rust: one file, with no dependencies.
//!
//! The code is in the templates beside this file. `lookup` finds a move in the layout's arrays,
//! `attempt` finds the longest match, `lanes` is the tuned layouts' fast way, and `lexer` or
//! `regex` is what a program calls.

mod rules;

use super::code::{self, Language};
use super::template::Template;
use crate::alphabet::Universe;
use crate::dfa::AT_LINE_END;
use crate::lexer::Specification;
use crate::table::{Array, Family, Table};

/// An attempt that reads less than this past its match is not worth remembering.
const LEAST_OVERRUN: usize = 32;
/// The most attempts that generated code remembers at once.
const MOST_REMEMBERED: usize = 64;

/// A function that finds a regex's next match. `pattern` is only quoted, in a comment, and `main`
/// makes the file a program. There is no scanner in MASM.
pub fn for_regex(table: &Table, pattern: &str, language: Language, main: bool) -> Option<String> {
    let mut template = tables(table, language, main);
    let first_line = pattern.lines().next().unwrap_or_default();
    let cut: String = first_line.chars().take(80).collect();
    let more = if cut.len() < pattern.trim_end().len() { " ..." } else { "" };
    template.set("pattern", code::comment_text(&(cut + more)));

    let starts = table.starts();
    template.flag("regex", true);
    template.flag("line_starts", starts.first() != starts.last());
    template.set("line_start", starts[0]);
    template.set("start", starts[starts.len() - 1]);
    let mut states = 0..table.state_count() as u32;
    template.flag("line_ends", states.any(|state| table.accept(state) == AT_LINE_END));
    template.flag("characters", table.columns().universe() == Universe::Characters);
    template.flag("ranges", table.array("range_start").is_some());
    template.set("range_count", table.array("range_start").map_or(0, Array::len));
    template.set("other_column", table.columns().of(0x80));
    assemble(&template, language)
}

/// A function that finds a lexer's next token. `table` is packed with the specification's rules.
pub fn for_lexer(
    table: &Table,
    specification: &Specification,
    language: Language,
    main: bool,
) -> Option<String> {
    let mut template = tables(table, language, main);
    template.flag("lexer", true);
    rules::describe(&mut template, table, specification, language);
    assemble(&template, language)
}

fn assemble(template: &Template, language: Language) -> Option<String> {
    macro_rules! parts {
        ($folder:literal) => {
            [
                include_str!(concat!($folder, "/head.txt")),
                include_str!(concat!($folder, "/lookup.txt")),
                include_str!(concat!($folder, "/attempt.txt")),
                include_str!(concat!($folder, "/lanes.txt")),
                include_str!(concat!($folder, "/lexer.txt")),
                include_str!(concat!($folder, "/regex.txt")),
                include_str!(concat!($folder, "/main.txt")),
            ]
        };
    }
    let parts = match language {
        Language::C => parts!("c"),
        Language::Rust => parts!("rust"),
        Language::Masm => return None,
    };
    Some(parts.map(|part| template.fill(part)).concat())
}

/// The arrays, and the constants of their lookup.
fn tables(table: &Table, language: Language, main: bool) -> Template {
    let mut template = Template::default();
    template.flag("main", main);
    template.set("layout", table.layout());
    template.set("bytes", crate::with_commas(table.bytes()));
    let named =
        |it: &&Array| array(language, &format!("table_{}", it.name()), it.width(), it.values());
    template.set("tables", table.arrays().iter().map(named).collect::<Vec<_>>().join("\n"));

    template.flag("johnson", table.family() == Family::Johnson);
    template.flag("graph", table.family() == Family::Graph);
    template.flag("dense", table.family() == Family::Dense);
    template.flag("full_speed", table.family() == Family::FullSpeed);
    template.flag("tuned", table.family() == Family::Tuned);
    template.flag("fused", matches!(table.family(), Family::Tuned | Family::TunedSmall));
    if table.family() == Family::TunedSmall {
        template.set("full_rows", table.base_of(table.array("base").map_or(0, Array::len)));
    }
    template.flag("uses_columns", !matches!(table.family(), Family::Johnson | Family::FullSpeed));
    template.flag("classes", table.array("classes").is_some());
    template.flag("meta", table.array("meta").is_some());
    template.flag("accept_array", table.array("accept").is_some());
    template.set("dead", table.dead());
    template.set("columns", table.columns().count());
    template.set("states", table.state_count());
    template.set("first_state", table.first_state());
    template.set("overrun", table.state_count().max(LEAST_OVERRUN));
    template.set("remembered", table.row_count().clamp(1, MOST_REMEMBERED));
    template
}

fn array(
    language: Language,
    name: &str,
    width: usize,
    values: impl Iterator<Item = usize>,
) -> String {
    let values: Vec<_> = values.map(|value| value as i64).collect();
    code::array(language, name, &code::integer_type(language, width, false), &values)
}
