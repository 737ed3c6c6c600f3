//! The parts of a generated lexer that depend on its rules: conditions, trailing context, switches.

use super::array;
use crate::emit::code::{self, Language};
use crate::emit::template::Template;
use crate::lexer::{Returns, Specification};
use crate::table::{Array, Switch, Table, Trail};
use rustc_hash::FxHashSet;

pub(super) fn describe(
    template: &mut Template,
    table: &Table,
    specification: &Specification,
    language: Language,
) {
    template.set("rule_list", rule_list(specification, language));
    let names = condition_names(specification);
    let constant = |(number, name)| match language {
        Language::Rust => format!("    pub const {name}: usize = {number};\n"),
        _ => format!("    CONDITION_{name} = {number},\n"),
    };
    template.set("conditions", names.iter().enumerate().map(constant).collect::<String>());
    template.set("starts", array(language, "starts", 4, table.starts().iter().copied()));
    template.set("restarts", array(language, "restarts", 2, table.restarts().iter().copied()));
    template.flag("lanes", !table.restarts().is_empty());
    template.flag("one_condition", names.len() == 1);
    template.flag("line_starts", table.starts().chunks(2).any(|pair| pair[0] != pair[1]));
    trailing_context(template, table, language);
    switches(template, table, &names, language);
}

fn rule_list(specification: &Specification, language: Language) -> String {
    let margin = if language == Language::Rust { "//" } else { " *" };
    let line = |(rule, number): (&crate::lexer::Rule, usize)| {
        let name = match &rule.action.returns {
            Returns::Name(name) => name,
            Returns::Nothing => "(skipped)",
            _ => "",
        };
        let text = format!("{number:5}  {name:16}  {}", rule.short_text().replace('…', "..."));
        format!("{margin} {}\n", code::comment_text(&text))
    };
    let default = format!("{margin}     0  (default)         any one byte that no rule takes\n");
    [default].into_iter().chain(specification.rules.iter().zip(1..).map(line)).collect()
}

/// In capitals, and all different. flex allows `-` in a name, and minds case.
fn condition_names(specification: &Specification) -> Vec<String> {
    let mut taken = FxHashSet::from_iter(["_".to_owned()]);
    let unique = |(number, condition): (usize, &crate::lexer::Condition)| {
        let mut name = condition.name.to_ascii_uppercase().replace('-', "_");
        while !taken.insert(name.clone()) {
            name += &format!("_{number}");
        }
        name
    };
    specification.conditions.iter().enumerate().map(unique).collect()
}

/// One arm of a `switch` or a `match` on the rule.
fn arm(language: Language, rule: u32, code: &str) -> String {
    match language {
        Language::Rust => format!("            {rule} => {code},\n"),
        _ => format!("    case {rule}: return {code};\n"),
    }
}

fn trailing_context(template: &mut Template, table: &Table, language: Language) {
    let heads =
        || (0..table.rules().len() as u32).filter_map(|rule| Some((rule, table.head(rule)?)));
    let width = heads().flat_map(|head| head.1.arrays()).map(Array::width).max().unwrap_or(1);
    let (mut arrays, mut rules) = (Vec::new(), Vec::new());
    let mut arms = String::new();
    for (rule, action) in (0..).zip(table.rules()) {
        let length = match (&action.trail, table.head(rule)) {
            (Trail::FixedHead(length), _) => length.to_string(),
            (Trail::FixedTail(length), _) if language == Language::Rust => {
                format!("matched.len() - {length}")
            }
            (Trail::FixedTail(length), _) => format!("length - {length}"),
            (_, Some(head)) => {
                let cells = |name| head.array(name).into_iter().flat_map(Array::values);
                let shape = [head.starts()[0], head.dead(), head.columns().count()];
                let cells = shape
                    .into_iter()
                    .chain(["classes", "accept", "next"].into_iter().flat_map(cells));
                let name = format!("head_{rule}");
                arrays.push(array(language, &name, width.max(2), cells));
                match language {
                    Language::Rust => format!("head_length(&{}, matched)", name.to_uppercase()),
                    _ => format!("head_length({name}, matched, length)"),
                }
            }
            _ => continue,
        };
        arms += &arm(language, rule, &length);
        rules.push(rule);
    }
    template.flag("trails", !arms.is_empty());
    template.flag("heads", !arrays.is_empty());
    template.set("trail_arms", arms);
    let listed = |rule: &u32| match language {
        Language::Rust => format!("{rule}"),
        _ => format!("    case {rule}:"),
    };
    let separator = if language == Language::Rust { ", " } else { "\n" };
    template.set("trail_rules", rules.iter().map(listed).collect::<Vec<_>>().join(separator));
    template.set("heads", arrays.join("\n"));
    template.set("head_cell", code::integer_type(language, width.max(2), false));
}

fn switches(template: &mut Template, table: &Table, names: &[String], language: Language) {
    let call = |switch: &Switch| match (language, *switch) {
        (Language::Rust, Switch::Begin(to)) => format!("self.condition = condition::{}", names[to]),
        (Language::Rust, Switch::Push(to)) => format!("self.push(condition::{})", names[to]),
        (Language::Rust, Switch::Pop) => "self.pop()".to_owned(),
        (_, Switch::Begin(to)) => format!("scanner_begin(scanner, CONDITION_{})", names[to]),
        (_, Switch::Push(to)) => format!("scanner_push(scanner, CONDITION_{})", names[to]),
        (_, Switch::Pop) => "scanner_pop(scanner)".to_owned(),
    };
    let mut arms = String::new();
    for (rule, action) in (0..).zip(table.rules()) {
        let calls: Vec<_> = action.switches.iter().map(call).collect();
        arms += &match (language, calls.len()) {
            (_, 0) => continue,
            (Language::Rust, 2..) => arm(language, rule, &format!("{{ {}; }}", calls.join("; "))),
            _ => arm(language, rule, &calls.join(" && ")),
        };
    }
    let all = || table.rules().iter().flat_map(|rule| &rule.switches);
    template.flag("switches", !arms.is_empty());
    template.flag("stack", all().any(|switch| !matches!(switch, Switch::Begin(_))));
    template.set("switch_arms", arms);
}
