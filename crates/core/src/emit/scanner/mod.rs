//! A packed table as a scanner in C99 or Rust: one file, with no dependencies.
//!
//! Of the templates, `lookup` finds a move in the layout's arrays,
//! `attempt` finds the longest match, `lanes` is the tuned layouts' fast way, and `lexer` or
//! `regex` is what a program calls.

mod rules;

use super::code::{self, Language};
use super::template::{Template, Values, template};
use crate::alphabet::Universe;
use crate::dfa::{Accepted, Purpose, Start};
use crate::lexer::Specification;
use crate::pack::{Array, ArrayId};
use crate::table::{Family, Table};

const C: Template = template!("c": "head", "lookup", "attempt", "lanes", "lexer", "regex", "main");
const RUST: Template =
    template!("rs": "head", "lookup", "attempt", "lanes", "lexer", "regex", "main");

/// The most characters of a pattern that the first comment quotes.
const MOST_QUOTED: usize = 80;
const FIRST_BEYOND_ASCII: u32 = 0x80;
/// An attempt that reads less than this past its match is not worth remembering.
const LEAST_OVERRUN: usize = 32;
/// The most attempts that generated code remembers at once.
const MOST_REMEMBERED: usize = 64;

/// A function that finds a regex's next match. `pattern` is only quoted, in a comment, and `main`
/// makes the file a program. There is no scanner in MASM.
pub fn for_regex(table: &Table, pattern: &str, language: Language, main: bool) -> Option<String> {
    Some(template_for(language)?.fill(&regex_values(table, pattern, language, main)))
}

/// A function that finds a lexer's next token. `table` is packed with the specification's rules.
pub fn for_lexer(
    table: &Table,
    specification: &Specification,
    language: Language,
    main: bool,
) -> Option<String> {
    Some(template_for(language)?.fill(&lexer_values(table, specification, language, main)))
}

fn template_for(language: Language) -> Option<Template> {
    match language {
        Language::C => Some(C),
        Language::Rust => Some(RUST),
        Language::Masm => None,
    }
}

fn regex_values(table: &Table, pattern: &str, language: Language, main: bool) -> Values {
    let mut values = table_values(table, language, main);
    values.flag("regex", true);
    values.set("pattern", pattern_comment(pattern));

    let purpose = table.purpose().unwrap_or(Purpose::Regex);
    let start =
        |at_line_start| table.start(purpose, Start::initial(at_line_start)).unwrap_or(table.dead());
    values.flag("line_starts", start(true) != start(false));
    values.set("line_start", start(true));
    values.set("start", start(false));
    let needs_line_end = |state| purpose.accepted(table.accept(state)) == Accepted::AtLineEnd;
    let mut states = 0..table.state_count() as u32;
    values.flag("line_ends", states.any(needs_line_end));
    values.flag("characters", table.columns().universe() == Universe::Characters);
    let ranges = table.image().get(ArrayId::RangeStart);
    values.flag("ranges", ranges.is_some());
    values.set("range_count", ranges.map_or(0, Array::len));
    values.set("other_column", table.columns().of(FIRST_BEYOND_ASCII));
    values
}

fn pattern_comment(pattern: &str) -> String {
    let first_line = pattern.lines().next().unwrap_or_default();
    let mut quoted: String = first_line.chars().take(MOST_QUOTED).collect();
    if quoted.len() < pattern.trim_end().len() {
        quoted += " ...";
    }
    code::comment_text(&quoted).trim_end().to_owned()
}

fn lexer_values(
    table: &Table,
    specification: &Specification,
    language: Language,
    main: bool,
) -> Values {
    let mut values = table_values(table, language, main);
    values.flag("lexer", true);
    rules::describe(&mut values, table, specification, language);
    values
}

/// The arrays, and the constants of their lookup.
fn table_values(table: &Table, language: Language, main: bool) -> Values {
    let mut values = Values::default();
    values.flag("main", main);
    values.set("layout", table.layout());
    values.set("bytes", crate::with_commas(table.bytes()));
    let image = table.image();
    values.list_of("arrays", "array", code::arrays(language, "table_", image));

    values.flag("johnson", table.family() == Family::Johnson);
    values.flag("graph", table.family() == Family::Graph);
    values.flag("dense", table.family() == Family::Dense);
    values.flag("full_speed", table.family() == Family::FullSpeed);
    values.flag("tuned", table.family() == Family::Tuned);
    values.flag("fused", table.family().is_fused());
    if table.family() == Family::TunedSmall {
        values.set("full_rows", table.base_of(image[ArrayId::Base].len()));
    }
    values.flag("uses_columns", !matches!(table.family(), Family::Johnson | Family::FullSpeed));
    values.flag("classes", image.has(ArrayId::Classes));
    values.flag("meta", image.has(ArrayId::Meta));
    values.flag("accept_array", image.has(ArrayId::Accept));
    values.set("dead", table.dead());
    values.set("columns", table.columns().count());
    values.set("states", table.state_count());
    values.set("first_state", table.first_state());
    values.set("overrun", table.state_count().max(LEAST_OVERRUN));
    values.set("remembered", table.row_count().clamp(1, MOST_REMEMBERED));
    values
}

fn array(
    language: Language,
    name: &str,
    width: usize,
    cells: impl Iterator<Item = usize>,
) -> String {
    let cells: Vec<_> = cells.map(|cell| cell as i64).collect();
    code::array(language, name, &code::integer_type(language, width, false), &cells)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::emit::template::assert_names_agree;
    use crate::table::{Layout, Switch};
    use crate::{Limits, dfa, lexer, regex};

    fn regex_table(pattern: &str, layout: Layout) -> Table {
        let ast = regex::parse(pattern, &regex::Options::default()).unwrap();
        Table::new(&dfa::compile(&ast, &Limits::default()).unwrap(), layout).unwrap()
    }

    #[test]
    fn templates_and_values_have_the_same_names() {
        let source = "%x A\n%%\nab/c+ BEGIN(A);\nd+/e+ ;\nf+/g ;\n";
        let specification = lexer::read(source, lexer::SourceEncoding::Utf8).unwrap();
        let lexer = lexer::Lexer::new(&specification, &Limits::default()).unwrap();
        let mut samples = vec![
            regex_values(&regex_table("a", Layout::JOHNSON_CLASSES), "a", Language::C, true),
            rules::switch_values(Switch::Begin(0), &["A".to_owned()]),
        ];
        for &layout in Layout::ALL {
            let table = Table::for_lexer(&lexer.machine, &lexer.rules, layout).unwrap();
            samples.push(lexer_values(&table, &specification, Language::C, true));
        }
        assert_names_agree(&[C, RUST, rules::C_SWITCH, rules::RUST_SWITCH], &samples);
    }

    #[test]
    fn a_pattern_that_looks_like_a_placeholder_stays_as_it_is() {
        let table = regex_table("$layout$", Layout::JOHNSON_CLASSES);
        let code = for_regex(&table, "$layout$", Language::Rust, false).unwrap();
        assert!(code.contains("// The pattern: $layout$\n"), "{code}");
    }
}
