//! The parts of a generated lexer that depend on its rules: conditions, trailing context, switches.

use super::array;
use crate::emit::code::{self, Language};
use crate::emit::template::{Template, Values, template};
use crate::lexer::{Condition, Returns, Rule, Specification};
use crate::pack::{Array, ArrayId};
use crate::table::{Switch, Table, Trail};
use rustc_hash::FxHashSet;

pub(super) const C_SWITCH: Template = template!("c": "switch");
pub(super) const RUST_SWITCH: Template = template!("rs": "switch");

/// The widths of cells, in bytes.
const START_WIDTH: usize = 4;
const RESTART_WIDTH: usize = 2;
/// A head's array holds its number of columns, which can be 256.
const LEAST_HEAD_WIDTH: usize = 2;

pub(super) fn describe(
    values: &mut Values,
    table: &Table,
    specification: &Specification,
    language: Language,
) {
    let rules = (1..).zip(&specification.rules);
    values.list_of("rules", "rule", rules.map(|(number, rule)| rule_comment(number, rule)));

    let names = condition_names(specification);
    let condition = |(number, name): (usize, &String)| {
        let mut condition = Values::default();
        condition.set("number", number);
        condition.set("name", name);
        condition
    };
    values.list("conditions", names.iter().enumerate().map(condition));
    values.flag("begins_elsewhere", table.first_condition() > 0);
    values.set("first_condition", &names[table.first_condition()]);
    values.flag("one_condition", names.len() == 1);

    let (starts, restarts) = (table.starts(), table.restarts());
    values.set("starts", array(language, "starts", START_WIDTH, starts.iter().copied()));
    values.set("restarts", array(language, "restarts", RESTART_WIDTH, restarts.iter().copied()));
    values.flag("lanes", !restarts.is_empty());
    values.flag("line_starts", starts.chunks(2).any(|pair| pair[0] != pair[1]));

    describe_trailing_context(values, table, language);
    describe_switches(values, table, &names, language);
}

fn rule_comment(number: usize, rule: &Rule) -> String {
    let name = match &rule.action.returns {
        Returns::Name(name) => name,
        Returns::Nothing => "(skipped)",
        Returns::End | Returns::Exit => "(ends the scan)",
        _ => "",
    };
    let pattern = rule.short_text().replace('…', "...");
    code::comment_text(&format!("{number:5}  {name:16}  {pattern}"))
}

/// In capitals, and all different. flex allows `-` in a name, and minds case.
fn condition_names(specification: &Specification) -> Vec<String> {
    let mut taken = FxHashSet::from_iter(["_".to_owned()]);
    let unique = |(number, condition): (usize, &Condition)| {
        let mut name = condition.name.to_ascii_uppercase().replace('-', "_");
        while !taken.insert(name.clone()) {
            name += &format!("_{number}");
        }
        name
    };
    specification.conditions.iter().enumerate().map(unique).collect()
}

/// A rule `head/tail` finds its token's end by the fixed length of either part, or else by running
/// the head's own automaton.
fn describe_trailing_context(values: &mut Values, table: &Table, language: Language) {
    let heads = (0..table.rules().len() as u32).filter_map(|number| table.head(number));
    let widths = heads.flat_map(|head| head.image().arrays()).map(Array::width);
    let width = widths.fold(LEAST_HEAD_WIDTH, usize::max);

    let mut rules = Vec::new();
    let mut numbers = Vec::new();
    let mut head_arrays = Vec::new();
    for (number, action) in (0..).zip(table.rules()) {
        let mut rule = Values::default();
        rule.set("number", number);
        match (&action.trail, table.head(number)) {
            (Trail::FixedHead(length), _) => {
                rule.flag("fixed_head", true);
                rule.set("length", length);
            }
            (Trail::FixedTail(length), _) => {
                rule.flag("fixed_tail", true);
                rule.set("length", length);
            }
            (_, Some(head)) => {
                rule.flag("variable", true);
                let name = format!("head_{number}");
                head_arrays.push(array(language, &name, width, head_cells(head)));
            }
            _ => continue,
        }
        rules.push(rule);
        numbers.push(number.to_string());
    }
    values.flag("trails", !rules.is_empty());
    values.list("trailing_rules", rules);
    values.set("trailing_rule_numbers", numbers.join(", "));
    values.flag("heads", !head_arrays.is_empty());
    values.list_of("head_arrays", "array", head_arrays);
    values.set("head_cell", code::integer_type(language, width, false));
}

/// A head's automaton in one array, in the order that the generated `head_length` reads it.
fn head_cells(head: &Table) -> impl Iterator<Item = usize> {
    let mut cells = vec![head.starts()[0], head.dead(), head.columns().count()];
    for id in [ArrayId::Classes, ArrayId::Accept, ArrayId::Next] {
        cells.extend(head.image()[id].values());
    }
    cells.into_iter()
}

fn describe_switches(values: &mut Values, table: &Table, names: &[String], language: Language) {
    let (template, separator) = match language {
        Language::Rust => (RUST_SWITCH, "; "),
        _ => (C_SWITCH, " && "),
    };
    let call = |&switch: &Switch| template.fragment(&switch_values(switch, names));
    let mut rules = Vec::new();
    for (number, action) in table.rules().iter().enumerate() {
        let calls: Vec<String> = action.switches.iter().map(call).collect();
        if !calls.is_empty() {
            let mut rule = Values::default();
            rule.set("number", number);
            rule.set("calls", calls.join(separator));
            rule.flag("several", calls.len() > 1);
            rules.push(rule);
        }
    }
    values.flag("switches", !rules.is_empty());
    values.flag("follows", !rules.is_empty() || table.first_condition() > 0);
    values.list("switching_rules", rules);
    let mut switches = table.rules().iter().flat_map(|rule| &rule.switches);
    values.flag("stack", switches.any(|switch| !matches!(switch, Switch::Begin(_))));
}

pub(super) fn switch_values(switch: Switch, names: &[String]) -> Values {
    let mut values = Values::default();
    values.flag("begin", matches!(switch, Switch::Begin(_)));
    values.flag("push", matches!(switch, Switch::Push(_)));
    values.flag("pop", matches!(switch, Switch::Pop));
    if let Switch::Begin(condition) | Switch::Push(condition) = switch {
        values.set("condition", &names[condition]);
    }
    values
}
