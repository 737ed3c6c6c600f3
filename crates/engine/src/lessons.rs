//! Guided lessons: a few documents in a row, each with a few sentences.

use crate::selection::Selection;
use crate::{Document, Page, keys};

/// A lesson.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lesson {
    /// Its name in the menu.
    pub title: &'static str,
    /// In order.
    pub slides: Vec<Slide>,
}

/// One stop of a [`Lesson`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Slide {
    /// What to look at, and what to try.
    pub text: &'static str,
    /// What it opens.
    pub document: Document,
}

/// Every lesson, in the order of a course.
pub fn all() -> Vec<Lesson> {
    [
        ("Regex to NFA", regex_to_nfa()),
        ("NFA to DFA", nfa_to_dfa()),
        ("The smallest DFA", smallest_dfa()),
        ("How a lexer cuts tokens", tokens()),
        ("Packing a table", packing()),
        ("From a grammar to an LR table", lr_tables()),
        ("Why the double array is faster", double_array()),
        ("Searching for many words at once", many_words()),
    ]
    .map(|(title, slides)| Lesson { title, slides })
    .into()
}

fn slide(document: &Document, stage: &str, step: Option<usize>, text: &'static str) -> Slide {
    Slide { text, document: Document { step, ..document.clone().with_stage(stage) } }
}

fn regex(source: &str, input: &str) -> Document {
    Document::new(Page::Regex, source).with_input(input)
}

fn ends_in_abb() -> Document {
    regex("(a|b)*abb", "ababb")
}

fn keywords() -> Document {
    regex("for|fn|if|int?|[0-9]+", "for x in 0..42 { if x > 7 { y as int } }")
}

fn regex_to_nfa() -> Vec<Slide> {
    let pattern = ends_in_abb();
    vec![
        slide(
            &pattern,
            "nfa",
            Some(0),
            "Thompson's construction gives every part of a pattern a fragment with one way in and \
             one way out. The smallest is a symbol: two states and an edge.",
        ),
        slide(
            &pattern,
            "nfa",
            Some(2),
            "A union puts fragments side by side. The dashed ε-edges read nothing, so the \
             automaton can be in both alternatives at once.",
        ),
        slide(
            &pattern,
            "nfa",
            Some(3),
            "A star adds two choices: go round again, or skip the fragment. Press → to see the \
             rest join on.",
        ),
        slide(
            &pattern,
            "nfa",
            None,
            "A string matches if some path from the arrow to the double ring spells it. Change \
             the `*` to `+`: which edge goes?",
        ),
    ]
}

fn nfa_to_dfa() -> Vec<Slide> {
    let pattern = ends_in_abb();
    vec![
        slide(
            &pattern,
            "dfa",
            Some(0),
            "Do not guess a path: follow them all. Before it reads anything, the NFA can be in \
             any state that ε-edges reach. That set is the DFA's start.",
        ),
        slide(
            &pattern,
            "dfa",
            Some(2),
            "To read `a`, take every `a`-edge out of the set, then the ε-edges after them. A set \
             not seen before is a new state. Press → to work through the rest.",
        ),
        slide(
            &pattern,
            "dfa",
            None,
            "The worklist is empty. Eleven NFA states have 2,048 subsets, but input reaches only \
             five. A set accepts if it holds the NFA's accepting state.",
        ),
        slide(
            &regex("(a|b)*a(a|b){9}", "abbbbbbbbb"),
            "minimal",
            None,
            "It can go badly. To know the tenth symbol from the end, a DFA must remember the last \
             ten: 1,024 states. Change the 9 to 10.",
        ),
    ]
}

fn smallest_dfa() -> Vec<Slide> {
    let pattern = ends_in_abb();
    let compared = regex("(a*b*)*abb", "ababb").with_option(keys::OTHER, "(a|b)*abb");
    vec![
        slide(
            &pattern,
            "minimal",
            Some(0),
            "Assume that states are the same until a string tells them apart. The empty string \
             already parts those that accept from those that do not.",
        ),
        slide(
            &pattern,
            "minimal",
            Some(1),
            "If one symbol sends two states to different blocks, they differ too. Press → until \
             nothing splits.",
        ),
        slide(
            &pattern.clone().with_option(keys::PAIRS, "on"),
            "minimal",
            None,
            "Table filling gets the same answer pair by pair. No string tells the DFA's \
             state 0 from its state 2, so they merge. The minimal DFA then numbers its states \
             afresh.",
        ),
        slide(
            &compared,
            "language",
            None,
            "A language has only one minimal DFA, so equivalence can be decided. Remove the last \
             `b` from either pattern to get a string that tells them apart.",
        ),
    ]
}

fn tokens() -> Vec<Slide> {
    let rules = "IF      if\nNAME    [a-z]+\nREAL    [0-9]+\\.[0-9]+\nINT     [0-9]+\nRANGE   \\.\\.\nSPACE   [ \\n]+\n";
    let lexer = |input| Document::new(Page::Lexer, rules).with_input(input);
    vec![
        slide(
            &lexer("if iffy 1.5"),
            "rules",
            None,
            "A lexer is a list of patterns. The longest match wins, so `iffy` is one name. In a \
             tie the earlier rule wins, so `if` is a keyword. Swap the first two lines.",
        ),
        slide(
            &lexer("if iffy 1.5"),
            "minimal",
            None,
            "All the rules make one DFA, in which each accepting state knows its rule. A token \
             costs one move a byte, however many rules there are.",
        ),
        slide(
            &lexer("1..9"),
            "run",
            Some(0),
            "Press → through `1..9`. After `1.` the scanner hopes for a real number. The second \
             dot ends that hope, so it backs up to the last place where it accepted.",
        ),
    ]
}

fn packing() -> Vec<Slide> {
    let johnson = keywords().with_option(keys::LAYOUT, "johnson+classes");
    let with_names =
        regex("[a-z]+|if:|in:", "if: x in: y").with_option(keys::LAYOUT, "johnson+classes");
    vec![
        slide(
            &johnson,
            "table",
            None,
            "A DFA is a table. Even with equal columns merged into classes, most of its cells \
             lead to the dead state.",
        ),
        slide(
            &johnson,
            "packed",
            Some(0),
            "Keep only the live entries, and each row is a comb. Press Play: a row slides along \
             one shared array until its teeth fall in holes. Where it stops is its base.",
        ),
        slide(
            &johnson,
            "packed",
            None,
            "A move reads Next at base + column. That cell may be another row's, so Check says \
             who owns it. Click any cell to see its lookup.",
        ),
        slide(
            &with_names,
            "packed",
            None,
            "Where two rows are nearly the same, one stores only the difference and names the \
             other as its default. A miss then tries again there: less room, but more time.",
        ),
    ]
}

fn lr_tables() -> Vec<Slide> {
    let grammar = |source, input| Document::new(Page::Grammar, source).with_input(input);
    let sums = grammar("E -> E + T | T\nT -> ( E ) | id\n", "id + ( id )")
        .with_option(keys::METHOD, "slr");
    vec![
        slide(
            &sums,
            "sets",
            Some(0),
            "No symbol here is nullable, which is checked first. FIRST is what a symbol can begin \
             with, and FOLLOW what can come after it. Press → and both grow until a round adds nothing.",
        ),
        slide(
            &sums,
            "dfa",
            Some(0),
            "A dot marks how much of a rule has been seen. Closure adds the rules of a symbol \
             after a dot, and goto moves the dot over it: the subset construction again.",
        ),
        slide(
            &sums,
            "table",
            None,
            "An edge on a terminal is a shift. A dot at a rule's end is a reduction, on each \
             terminal in FOLLOW of its left side.",
        ),
        slide(
            &sums,
            "run",
            Some(0),
            "The parser keeps a stack of states. Press Play: each reduction pops a right side, \
             and adds a node to the tree.",
        ),
        slide(
            &grammar("E -> E + E | id\n", "id + id + id"),
            "table",
            None,
            "This grammar does not say which `+` comes first, so one cell wants both a shift and \
             a reduction. Change the second `E` on the right to `id`.",
        ),
    ]
}

fn double_array() -> Vec<Slide> {
    let in_layout = |layout| keywords().with_option(keys::LAYOUT, layout);
    let picked =
        |layout| Document { selection: Selection::State(0).to_string(), ..in_layout(layout) };
    let c_lexer = Document::new(Page::Lexer, include_str!("../samples/lexer/c11.l"))
        .with_input(include_str!("../samples/lexer/c11.txt"));
    vec![
        slide(
            &picked("johnson+classes"),
            "packed",
            None,
            "In Johnson's arrays a move is two loads in a row: first Base, to find the row, and \
             only then Next. The following move must wait for both.",
        ),
        slide(
            &picked("graph+classes"),
            "packed",
            None,
            "Give each row a base of its own, and the base can be the state's name. Next holds \
             bases, the Base array is gone, and a move waits for one load.",
        ),
        slide(
            &in_layout("graph+classes"),
            "run",
            Some(0),
            "Check now holds the column, and the cell before a base holds what the state accepts. \
             Press → and watch each cell of Next point straight at a row.",
        ),
        slide(
            &c_lexer,
            "packed",
            None,
            "Now measure it on a lexer for C. Press Run benchmark, and compare `graph+classes` \
             with `johnson+classes`, in size and in speed.",
        ),
    ]
}

fn many_words() -> Vec<Slide> {
    let leftmost = Document::new(Page::Words, include_str!("../samples/words/ushers.txt"))
        .with_input("ushers");
    let words = leftmost.clone().with_option(keys::OVERLAPPING, "on");
    let text = words.clone().with_option(keys::SKIP_LINKS, "on");
    vec![
        slide(
            &words,
            "dfa",
            None,
            "A trie finds the words that begin at one place. Starting it again at every byte of \
             a text would read each byte many times.",
        ),
        slide(
            &words,
            "search",
            Some(4),
            "So each state gets a failure link, to the longest shorter ending of its text that \
             begins a word. Press →: links are made breadth first, each from its parent's.",
        ),
        slide(
            &text,
            "search",
            Some(6),
            "After `she` there is no move on `r`. The link leads to `he`, which has one, and the \
             head never goes back. In the arrays the link is simply the row's default.",
        ),
        slide(
            &text.with_option(keys::LAYOUT, "dense"),
            "search",
            Some(6),
            "A dense table follows every link beforehand: one read for each byte, in far more \
             room. Press Run benchmark to see what that buys.",
        ),
        slide(
            &leftmost,
            "search",
            None,
            "Without Overlapping, only the leftmost and longest word counts. A state then reports \
             as it fails, and `she` links to the root, as its bytes are spent.",
        ),
    ]
}
