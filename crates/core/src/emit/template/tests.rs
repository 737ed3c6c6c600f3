use super::{Node, Template, Value, Values};
use std::collections::BTreeSet;

/// Checks that the samples give every name that the templates use, and no other, each as the same
/// kind of value and inside the same lists.
pub(in crate::emit) fn assert_names_agree(templates: &[Template], samples: &[Values]) {
    let mut given = BTreeSet::new();
    for sample in samples {
        collect_given(sample, &[], &mut given);
    }
    let mut used = BTreeSet::new();
    for template in templates {
        collect_used(&template.parse(), &[], &given, &mut used);
    }
    let unused: Vec<_> = given.difference(&used).collect();
    assert!(unused.is_empty(), "no template uses {unused:?}");
}

/// The lists that a name is inside, and then the name as a template writes it.
type Path = Vec<String>;

fn collect_given(values: &Values, lists: &[String], given: &mut BTreeSet<Path>) {
    for (name, value) in &values.0 {
        let written = match value {
            Value::Text(_) => format!("${name}$"),
            Value::Flag(_) => format!("@if {name}"),
            Value::List(_) => format!("@each {name}"),
        };
        let path = [lists, &[written]].concat();
        if let Value::List(items) = value {
            for item in items {
                collect_given(item, &path, given);
            }
        }
        given.insert(path);
    }
}

fn collect_used(
    nodes: &[Node],
    lists: &[String],
    given: &BTreeSet<Path>,
    used: &mut BTreeSet<Path>,
) {
    let resolve = |written: String| {
        let scopes = (0..=lists.len()).rev().map(|depth| &lists[..depth]);
        let mut paths = scopes.map(|scope| [scope, std::slice::from_ref(&written)].concat());
        paths.find(|path| given.contains(path)).unwrap_or_else(|| panic!("nothing gives {written}"))
    };
    for node in nodes {
        match node {
            Node::Literal(_) => {}
            Node::Placeholder(name) => {
                used.insert(resolve(format!("${name}$")));
            }
            Node::If { flag, on, off } => {
                used.insert(resolve(format!("@if {flag}")));
                collect_used(on, lists, given, used);
                collect_used(off, lists, given, used);
            }
            Node::Each { list, body } => {
                let path = resolve(format!("@each {list}"));
                collect_used(body, &path, given, used);
                used.insert(path);
            }
        }
    }
}

fn sample() -> Values {
    let mut values = Values::default();
    values.flag("on", true);
    values.set("name", "outer");
    values.list_of("items", "item", ["a".to_owned(), "b".to_owned()]);
    values
}

#[test]
fn lines_are_kept_dropped_and_repeated() {
    let template = Template(
        "@if !on\nno\n@else\n@each items\n$name$ $item$;\n@end\n@end\n@if unset\nno\n@end\n",
    );
    assert_eq!(template.fill(&sample()), "outer a;\nouter b;\n");
}

#[test]
fn a_value_is_never_read_as_a_template() {
    let mut values = sample();
    let text = "$name$ $\n@if on\n@end\n@end";
    values.set(
        "inner",
        Template("$text$\n").fragment(&Values(vec![("text", Value::Text(text.into()))])),
    );
    assert_eq!(Template("$inner$ $name$\n").fill(&values), format!("{text} outer\n"));
}

#[test]
fn mistakes_are_found_even_in_lines_that_are_dropped() {
    let right = Template("@if on\n@each items\n$name$ $item$\n@end\n@end\n");
    assert_names_agree(&[right], &[sample()]);
    for (wrong, message) in [
        ("@if !on\n$nmae$\n@end\n", "nothing gives $nmae$"),
        ("@if no\n@end\n", "nothing gives @if no"),
        ("@if name\n@end\n", "nothing gives @if name"),
        ("@each itmes\n@end\n", "nothing gives @each itmes"),
        ("$item$\n", "nothing gives $item$"),
        ("$name\n", "has a lone $"),
        ("@fi on\n", "is no directive"),
        ("@if on\n", "is not closed"),
        ("@each items\n@else\n@end\n", "is not closed"),
        ("@end\n", "not open"),
    ] {
        let check = || assert_names_agree(&[right, Template(wrong)], &[sample()]);
        let panic = std::panic::catch_unwind(check).expect_err(wrong);
        assert!(panic.downcast_ref::<String>().unwrap().contains(message), "{wrong}");
    }
}

#[test]
#[should_panic(expected = "no template uses")]
fn a_value_that_no_template_uses_is_found() {
    assert_names_agree(&[Template("$name$\n")], &[sample()]);
}

#[test]
#[should_panic(expected = "`missing` has no text")]
fn a_placeholder_is_never_left_empty() {
    Template("$missing$\n").fill(&sample());
}
