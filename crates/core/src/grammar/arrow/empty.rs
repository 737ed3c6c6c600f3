//! Whole alternatives that stand for the empty string, or may: `∈`, `e`, `#`, `lambda`.

use super::block::Text;
use super::scanner::{Kind, Token};
use crate::grammar::builder::GrammarBuilder;
use crate::grammar::error::Warning;
use rustc_hash::{FxHashMap, FxHashSet};

/// What people pick from a table of characters when they look for ε or λ.
const LOOKALIKES: &str = "∈∊⋴϶єЄ€ℇƐԑԐꞓ𝛆𝛜𝜺𝝐𝝴𝞊𝞮𝟄𝜆𝛌𝝀ƛ";
const NAMES: [&str; 5] = ["empty", "lambda", "lamda", "epsilon", "nothing"];
/// These are also values in many languages.
const NULL_NAMES: [&str; 3] = ["null", "nil", "none"];
const MARKS: [&str; 9] = ["#", "@", "_", "∅", "Ø", "ø", "φ", "ϕ", "Φ"];
/// These are also operators in many languages.
const OPERATORS: [&str; 5] = ["^", "&", "!", "~", "$"];

/// The most marks that may be a mark's fellow alternatives before it seems one of a list of them.
const FEW_MARKS: usize = 3;

/// What is known of one nonterminal's alternatives.
#[derive(Default)]
struct Choices<'a> {
    count: usize,
    /// Those that are one symbol.
    singles: FxHashSet<&'a str>,
    /// How many are one mark.
    marks: usize,
    /// Whether one is a sign such as `⊂` or `$`.
    has_sign: bool,
}

impl Choices<'_> {
    /// As `relation -> ∈ | ⊂` and `currency -> $ | €` do.
    fn lists_signs(&self) -> bool {
        self.marks == self.count && self.has_sign
    }
}

/// Where a candidate is written.
#[derive(Default)]
struct Uses<'a> {
    /// As a whole alternative, with its left side.
    alone: Vec<(&'a Token, &'a str)>,
    is_among_others: bool,
}

pub(super) fn is_word_for_it(word: &str) -> bool {
    is_name_for_it(word) || is_null(word)
}

fn is_name_for_it(word: &str) -> bool {
    let bare = word.trim_matches(['<', '>']);
    NAMES.iter().any(|name| name.eq_ignore_ascii_case(bare))
}

fn is_null(word: &str) -> bool {
    NULL_NAMES.iter().any(|name| name.eq_ignore_ascii_case(word.trim_matches(['<', '>'])))
}

fn is_lookalike(text: &str) -> bool {
    text.chars().count() == 1 && LOOKALIKES.contains(text)
}

fn is_candidate(token: &Token) -> bool {
    let text = token.text.as_str();
    let is_listed = text == "e" || MARKS.contains(&text) || OPERATORS.contains(&text);
    matches!(token.kind, Kind::Word | Kind::Angled | Kind::Mark)
        && (is_listed || is_lookalike(text) || is_word_for_it(text))
}

/// Makes the lookalikes of ε empty, and warns of the rest. A symbol is left alone if it has rules,
/// is declared, or is never a whole alternative.
pub(super) fn settle(text: &mut Text, builder: &mut GrammarBuilder) {
    if !text.right_sides().any(is_candidate) {
        return;
    }
    let (choices, uses) = survey(text);
    let declared: FxHashSet<&str> = text.declared().collect();
    let writes_empty = text.right_sides().any(|token| token.kind == Kind::Empty);
    let mut emptied = FxHashSet::default();
    for (&name, uses) in &uses {
        if uses.alone.is_empty() || choices.contains_key(name) || declared.contains(name) {
            continue;
        }
        let fellows: Vec<&Choices> = uses.alone.iter().map(|it| &choices[it.1]).collect();
        if fellows.iter().all(|choices| is_lookalike(name) && choices.lists_signs()) {
            continue;
        }
        let is_likely = !uses.is_among_others && may_be_empty(name, &fellows, writes_empty);
        if is_lookalike(name) && !uses.is_among_others && !writes_empty {
            emptied.insert(name.to_owned());
        } else if is_lookalike(name) || is_likely {
            let first = uses.alone[0].0;
            let edits = uses.alone.iter().map(|it| (it.0.span.clone(), "ε".to_owned()));
            let warning = Warning::MayBeEmpty(name.to_owned());
            builder.warn_and_mend(warning, first.span.clone(), "Write ε", edits);
        }
    }
    for token in text.blocks.iter_mut().flat_map(|block| &mut block.body) {
        if token.kind != Kind::Quoted && emptied.contains(&token.text) {
            token.kind = Kind::Empty;
        }
    }
}

/// The choices by nonterminal, and the uses by candidate.
fn survey(text: &Text) -> (FxHashMap<&str, Choices<'_>>, FxHashMap<&str, Uses<'_>>) {
    let mut choices: FxHashMap<&str, Choices> = FxHashMap::default();
    let mut uses: FxHashMap<&str, Uses> = FxHashMap::default();
    for block in &text.blocks {
        let head = block.head.text.as_str();
        for alternative in block.alternatives() {
            let choices = choices.entry(head).or_default();
            choices.count += 1;
            if let [only] = alternative {
                choices.singles.insert(&only.text);
                choices.has_sign |=
                    only.text == "$" || !only.text.is_ascii() && !is_candidate(only);
                choices.marks += usize::from(only.kind == Kind::Mark);
            }
            for token in alternative.iter().filter(|token| is_candidate(token)) {
                let uses = uses.entry(&token.text).or_default();
                match alternative {
                    [_] => uses.alone.push((token, head)),
                    _ => uses.is_among_others = true,
                }
            }
        }
    }
    (choices, uses)
}

/// `fellows` has the choices of each nonterminal of which `name` is a whole alternative.
fn may_be_empty(name: &str, fellows: &[&Choices], writes_empty: bool) -> bool {
    if is_name_for_it(name) {
        return true;
    }
    let is_plausible = |choices: &&Choices| match name {
        _ if choices.count == 1 => false,
        "e" => {
            !["d", "f", "i", "E"].iter().any(|letter| choices.singles.contains(letter))
                || fellows.len() > 1
        }
        _ if is_null(name) => choices.singles.len() == 1,
        _ if OPERATORS.contains(&name) => choices.marks == 1,
        _ => choices.marks <= 1 + FEW_MARKS,
    };
    !writes_empty && fellows.iter().any(is_plausible)
}
