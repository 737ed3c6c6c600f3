use super::*;

fn constraint(text: &str) -> Result<Constraint, Vec<Diagnostic<ErrorKind>>> {
    Constraint::new(text, &["x".to_owned(), "y".to_owned()])
}

/// Checks both ways of deciding: arithmetic outside the quantifiers, and the whole formula's DFA.
fn assert_means(text: &str, meaning: impl Fn(i64, i64) -> bool) {
    let mut constraint = constraint(text).unwrap_or_else(|errors| panic!("{text}: {errors:?}"));
    let relation = constraint.relation().unwrap_or_else(|error| panic!("{text}: {error}"));
    for (x, y) in (0..13).flat_map(|x| (0..13).map(move |y| (x, y))) {
        let (counts, expected) = ([x, y], meaning(x as i64, y as i64));
        assert_eq!(
            [constraint.holds(&counts), relation.contains(&counts)],
            [expected; 2],
            "{text} at {x}, {y}"
        );
    }
}

#[test]
fn quantifiers_are_decided_with_no_bound() {
    assert_means("exists k. x = 2*k", |x, _| x % 2 == 0);
    assert_means("forall k. (k < x implies k < 5)", |x, _| x <= 5);
    assert_means("exists k. k = x + 1000000", |_, _| true);
    assert_means("forall k. k < x + 1000000000000", |_, _| false);
    assert_means("∀j ∃k: k > j ∧ k mod 7 = x", |x, _| x < 7);
    // With coins of 3 and 5, the last sum that cannot be paid is 7.
    assert_means("∀n. n ≥ x → ∃j, k. n = 3j + 5k", |x, _| x > 7);
    assert_means("(exists x. x > y) and x = 1", |x, _| x == 1);
    let mut large = constraint("exists k. x = 3*k + y").unwrap();
    assert!(large.holds(&[u64::MAX, 3]) && !large.holds(&[u64::MAX, 1]));
}

#[test]
fn operators_bind_as_in_mathematics() {
    assert_means("", |_, _| true);
    assert_means("1 <= x < y ≠ 5", |x, y| 1 <= x && x < y && y != 5);
    assert_means("not x = 1 and y = 2 or x = 3", |x, y| x != 1 && y == 2 || x == 3);
    assert_means("x > 1 -> y > 1 -> false", |x, y| x <= 1 || y <= 1);
    assert_means("x > 3 <-> ¬(y\u{A0}>= 3) || x == 0", |x, y| (x > 3) == (y < 3 || x == 0));
    assert_means("x - y - 1 = 2(y − 3) * -1", |x, y| x - y - 1 == -2 * (y - 3));
    assert_means("x + y mod 3 = 4", |x, y| x + y % 3 == 4);
    assert_means("x = y mod 3", |x, y| x == y % 3);
    for congruence in ["x = y (mod 3)", "x ≡ y mod 3", "x + 2y = 0 mod 3", "x % 3 = y % 3"] {
        assert_means(congruence, |x, y| (x - y) % 3 == 0);
    }
}

#[test]
fn a_constraint_may_be_a_semilinear_set() {
    assert_means("(1, 1)*", |x, y| x == y);
    assert_means("(y, x) in (1, 0) + (1, 1)* + (2, 0)*", |x, y| y > x && (y - x) % 2 == 1);
    assert_means("(x, y) ∈ (0, 3)* | (2, 2) or x = 9", |x, y| {
        x == 0 && y % 3 == 0 || (x, y) == (2, 2) || x == 9
    });
    assert_means("x in 1 + 4* ∪ (2) and y = 0", |x, y| (x % 4 == 1 || x == 2) && y == 0);
}

/// A formula's text, and its value given the variables in scope. Truth is 0 or 1.
type Random = (String, Box<dyn Fn(&[i64]) -> i64>);

const NAMES: [&str; 4] = ["x", "y", "j", "k"];

fn random_term(rng: &mut Rng, scope: usize, depth: u8) -> Random {
    let (number, variable) = (rng.i64(0..9), rng.usize(..scope));
    if depth == 0 || rng.u8(..3) == 0 {
        return match rng.u8(..4) {
            0 => (number.to_string(), Box::new(move |_| number)),
            _ => (NAMES[variable].to_owned(), Box::new(move |values| values[variable])),
        };
    }
    let ((a, left), (b, right)) =
        (random_term(rng, scope, depth - 1), random_term(rng, scope, depth - 1));
    let small = rng.i64(1..5);
    match rng.u8(..4) {
        0 => (format!("({a} + {b})"), Box::new(move |values| left(values) + right(values))),
        1 => (format!("({a} - {b})"), Box::new(move |values| left(values) - right(values))),
        2 => (format!("({small} * {a})"), Box::new(move |values| small * left(values))),
        _ => (format!("({a} mod {small})"), Box::new(move |values| left(values).rem_euclid(small))),
    }
}

/// Each quantifier states a bound of its own, so that trying every value is an exact check.
fn random_formula(rng: &mut Rng, scope: usize, depth: u8) -> Random {
    type Operator = (&'static str, fn(i64, i64) -> bool);
    const COMPARISONS: [Operator; 6] = [
        ("=", |a, b| a == b),
        ("!=", |a, b| a != b),
        ("<", |a, b| a < b),
        ("<=", |a, b| a <= b),
        (">", |a, b| a > b),
        (">=", |a, b| a >= b),
    ];
    const CONNECTIVES: [Operator; 5] = [
        ("and", |a, b| a & b == 1),
        ("or", |a, b| a | b == 1),
        ("and not", |a, b| a > b),
        ("implies", |a, b| a <= b),
        ("iff", |a, b| a == b),
    ];
    if depth > 0 && scope < NAMES.len() && rng.bool() {
        let ((text, body), name, outer) =
            (random_formula(rng, scope + 1, depth - 1), NAMES[scope], rng.usize(..scope));
        let (bound, forall) = (format!("{name} <= {} + 5", NAMES[outer]), rng.bool());
        let value = move |values: &[i64]| {
            let mut truths =
                (0..=values[outer] + 5).map(|value| body(&[values, &[value]].concat()));
            i64::from(if forall {
                truths.all(|truth| truth == 1)
            } else {
                truths.any(|truth| truth == 1)
            })
        };
        let (quantifier, joint) = if forall { ("forall", "implies") } else { ("exists", "and") };
        return (format!("({quantifier} {name}. {bound} {joint} {text})"), Box::new(value));
    }
    let ((a, left), (sign, operator), (b, right)) = match depth {
        0 => (random_term(rng, scope, 2), pick(rng, &COMPARISONS), random_term(rng, scope, 1)),
        _ => (
            random_formula(rng, scope, depth - 1),
            pick(rng, &CONNECTIVES),
            random_formula(rng, scope, depth - 1),
        ),
    };
    (
        format!("({a} {sign} {b})"),
        Box::new(move |values| operator(left(values), right(values)).into()),
    )
}

#[test]
fn random_formulas_agree_with_trying_every_value() {
    let rng = &mut Rng::with_seed(1);
    for round in 0..400 {
        let (text, value) = random_formula(rng, 2, (round % 4) as u8);
        assert_means(&text, |x, y| value(&[x, y]) == 1);
    }
}

#[test]
fn errors_have_their_cause_and_place() {
    let many: Vec<String> = (0..13).map(|index| format!("k{index}")).collect();
    let (wide, sum) = (many.join(", "), format!("x = {}", many.join(" + ")));
    for (text, place, cause) in [
        ("1 + x * (y + 1) = 2", "x * (y + 1)", "product of two variables"),
        ("x = z", "z", "unknown counter `z`; the pattern counts `x`, `y`"),
        ("(exists k. k = x) and k = 1", "k", "unknown counter `k`"),
        ("x mod y = 0", "y", "takes a constant"),
        ("x mod 0 = 0", "0", "takes a constant"),
        ("x + 1", "x + 1", "not a condition"),
        ("(x = 1) + 1 = 2", "(x = 1)", "a number is needed"),
        ("x = (1", "(", "never closed"),
        ("x = 1)", ")", "closes nothing"),
        ("x =", "", "expected a counter"),
        ("x / 2 = y", "/", "no division"),
        ("x ≡ y", "x ≡ y", "a modulus"),
        ("(1, 1, 1)*", "(1, 1, 1)", "2 in all"),
        ("x < 99999999999999999999", "99999999999999999999", "limit of 10^15"),
        ("y = 1 and exists k. x = 1000003*k", "x = 1000003*k", "limit of 100,000 states"),
        (&format!("exists {wide}. {sum}"), &sum, "limit of 12 variables"),
        (&"(".repeat(30_000), "(", "limit of 20,000 tokens"),
    ] {
        let error = constraint(text).unwrap_err().remove(0);
        assert!(error.to_string().contains(cause), "{text}: {error}");
        assert_eq!(&text[error.span], place);
    }
    assert_eq!(constraint("a = b and x*y = 1").unwrap_err().len(), 3);
}

#[test]
fn deep_or_garbled_formulas_do_not_panic() {
    assert_means(&format!("{}x = 1{}", "(".repeat(9_000), ")".repeat(9_000)), |x, _| x == 1);
    assert_means(&format!("{}x = 1", "!".repeat(9_001)), |x, _| x != 1);
    let words =
        Vec::from_iter("x y k 1 3 ( ( ) ) , . = = < ≡ + - * mod and not ∃ ∀ in ∪ |".split(' '));
    let rng = &mut Rng::with_seed(2);
    for _ in 0..100_000 {
        let text = Vec::from_iter((0..rng.u8(1..9)).map(|_| pick(rng, &words))).join(" ");
        match constraint(&text) {
            Ok(mut read) => {
                assert_eq!(read.holds(&[1, 3]), read.relation().unwrap().contains(&[1, 3]))
            }
            Err(errors) => {
                assert!(errors.iter().all(|error| text.get(error.span.clone()).is_some()))
            }
        }
    }
}
