mod generated;

fn main() {
    let lookup: fn(&str) -> Option<usize> = generated::lookup;
    let attribute: fn(usize) -> Option<&'static str> = generated::attribute;
    assert_eq!((lookup("LOOP"), lookup("LOCK")), (Some(7), None));
    assert_eq!((attribute(7), attribute(0)), (Some("5"), None));
}
