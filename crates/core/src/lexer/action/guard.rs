//! The conditions of an `if` that the match decides: its text, its length, its start condition.

use crate::lexer::c_tokens::{integer, separated, unwrapped};
use rustc_hash::FxHashMap;
use std::cmp::Ordering::{self, Equal, Greater, Less};

/// No plain condition is longer.
const MOST_TOKENS: usize = 400;

const NOT_EQUAL: &[Ordering] = &[Less, Greater];
/// Each operator, and the outcomes of a comparison for which it holds.
const OPERATORS: [(&str, &[Ordering]); 6] = [
    ("==", &[Equal]),
    ("!=", NOT_EQUAL),
    ("<", &[Less]),
    ("<=", &[Less, Equal]),
    (">", &[Greater]),
    (">=", &[Greater, Equal]),
];

/// `a && b || c`: it holds if all the comparisons of some list do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Guard(Vec<Vec<Comparison>>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Comparison {
    left: Operand,
    right: Operand,
    holds_if: &'static [Ordering],
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Operand {
    Constant(i64),
    /// `yytext[n]`.
    Byte(usize),
    /// `yyleng`.
    Length,
    /// `YY_START`.
    Condition,
    /// `strcmp(yytext, "…")`, of which only the sign is known.
    Order {
        text: Vec<u8>,
        ignores_case: bool,
    },
}

/// What a condition may rely on at one place in an action.
pub(super) struct Facts<'r> {
    pub conditions: &'r FxHashMap<&'r str, usize>,
    /// Whether `yytext` and `yyleng` are still those of the match.
    pub knows_text: bool,
    /// Whether nothing has switched yet.
    pub knows_condition: bool,
}

impl Guard {
    pub(super) fn read(tokens: &[&str], facts: &Facts) -> Option<Self> {
        if tokens.len() > MOST_TOKENS {
            return None;
        }
        let all_of = |part| -> Option<Vec<_>> {
            separated(unwrapped(part), "&&").into_iter().map(|it| comparison(it, facts)).collect()
        };
        separated(unwrapped(tokens), "||").into_iter().map(all_of).collect::<Option<_>>().map(Self)
    }

    /// Whether the subject of a `switch` has the value of a `case`.
    pub(super) fn case(subject: &[&str], value: &[&str], facts: &Facts) -> Option<Self> {
        Some(Self(vec![vec![Comparison::new(subject, value, &[Equal], facts)?]]))
    }

    /// Its value, if that is the same for every match.
    pub(super) fn constant(&self) -> Option<bool> {
        let mut operands = self.0.iter().flatten().flat_map(|it| [&it.left, &it.right]);
        operands.all(|it| matches!(it, Operand::Constant(_))).then(|| self.holds(b"", 0))
    }

    pub(super) fn holds(&self, text: &[u8], condition: usize) -> bool {
        let holds = |Comparison { left, right, holds_if }: &Comparison| {
            holds_if.contains(&left.value(text, condition).cmp(&right.value(text, condition)))
        };
        self.0.iter().any(|all| all.iter().all(holds))
    }
}

fn comparison(tokens: &[&str], facts: &Facts) -> Option<Comparison> {
    let tokens = unwrapped(tokens);
    for (operator, holds_if) in OPERATORS {
        if let [left, right] = separated(tokens, operator)[..] {
            return Comparison::new(left, right, holds_if, facts);
        }
    }
    match tokens {
        ["!", negated @ ..] => Comparison::new(negated, &["0"], &[Equal], facts),
        _ => Comparison::new(tokens, &["0"], NOT_EQUAL, facts),
    }
}

impl Comparison {
    fn new(
        left: &[&str],
        right: &[&str],
        holds_if: &'static [Ordering],
        facts: &Facts,
    ) -> Option<Self> {
        let left = Operand::read(left, facts)?;
        let right = Operand::read(right, facts)?;
        let needs_more_than_a_sign = |one: &Operand, other: &Operand| {
            matches!(one, Operand::Order { .. }) && *other != Operand::Constant(0)
        };
        if needs_more_than_a_sign(&left, &right) || needs_more_than_a_sign(&right, &left) {
            return None;
        }
        Some(Self { left, right, holds_if })
    }
}

impl Operand {
    fn read(tokens: &[&str], facts: &Facts) -> Option<Self> {
        let operand = match *unwrapped(tokens) {
            ["yyleng"] | ["strlen", "(", "yytext", ")"] => Self::Length,
            ["YY_START" | "YYSTATE"] => return facts.knows_condition.then_some(Self::Condition),
            ["*", "yytext"] => Self::Byte(0),
            ["yytext", "[", index, "]"] => Self::Byte(integer(index)?.try_into().ok()?),
            [function, "(", "yytext", ",", string, ")"] => Self::order(function, string)?,
            [token] => {
                let condition = facts.conditions.get(token).map(|&number| number as i64);
                // Whether a `char` is signed depends on the compiler.
                let is_portable = |value: &i64| !token.starts_with('\'') || *value < 0x80;
                return integer(token).filter(is_portable).or(condition).map(Self::Constant);
            }
            _ => return None,
        };
        facts.knows_text.then_some(operand)
    }

    fn order(function: &str, string: &str) -> Option<Self> {
        let ignores_case = match function {
            "strcmp" => false,
            "strcasecmp" | "stricmp" | "_stricmp" => true,
            _ => return None,
        };
        let text = string.strip_prefix('"')?.strip_suffix('"').filter(|it| !it.contains('\\'))?;
        let text = if ignores_case { text.to_ascii_lowercase() } else { text.to_owned() };
        Some(Self::Order { text: text.into_bytes(), ignores_case })
    }

    fn value(&self, matched: &[u8], condition: usize) -> i64 {
        match self {
            Self::Constant(value) => *value,
            Self::Byte(index) => matched.get(*index).map_or(0, |&byte| byte.into()),
            Self::Length => matched.len() as i64,
            Self::Condition => condition as i64,
            Self::Order { text, ignores_case: false } => matched.cmp(text) as i64,
            Self::Order { text, ignores_case: true } => {
                matched.iter().map(u8::to_ascii_lowercase).cmp(text.iter().copied()) as i64
            }
        }
    }
}
