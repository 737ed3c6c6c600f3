//! The stage's steps: each failure link is made, and then the head runs over the text.

use super::arrays::Rows;
use super::graph::{Lit, ROOT, byte_name};
use super::hits::described;
use crate::views::worked::Worked;
use crate::views::{labels, steps};
use basecheck_core::Recorder;
use basecheck_core::dfa::StateId;
use basecheck_core::search::{Automaton, Hit, Packed, SearchStep};
use basecheck_core::words::WordList;

/// Each byte takes a step, so those that are kept never come near the cut in a longer text.
const MOST_RUN_STEPS: usize = 20_000;
/// A state's text is told by so many of its last bytes.
const MOST_TEXT_BYTES: usize = 40;

/// The first steps of a search.
pub(super) struct Run {
    pub steps: Vec<SearchStep>,
    pub is_cut: bool,
}

impl Run {
    pub(super) fn new(packed: &Packed, input: &[u8]) -> Self {
        let mut recorder = Recorder::new(MOST_RUN_STEPS);
        packed.trace(&input[..input.len().min(MOST_RUN_STEPS + 1)], &mut recorder);
        Self { steps: recorder.steps().to_vec(), is_cut: recorder.total() > MOST_RUN_STEPS }
    }
}

/// What one step shows.
pub(super) struct Moment {
    pub sentence: String,
    pub lit: Lit,
    pub worked: Option<Worked>,
    /// The offset of the byte under the head.
    pub head: Option<usize>,
}

/// The bytes that lead to a state, in quotes.
pub(super) fn text_of(automaton: &Automaton, state: StateId) -> String {
    let path = std::iter::successors(Some(state), |&state| automaton.parent(state));
    let path = path.take_while(|&state| state != ROOT).take(MOST_TEXT_BYTES);
    let mut bytes: Vec<u8> = path.map(|state| automaton.byte(state)).collect();
    bytes.reverse();
    let mut text = String::from(if automaton.depth(state) > bytes.len() { "…" } else { "" });
    for chunk in bytes.utf8_chunks() {
        text.extend(chunk.valid().chars().map(labels::character));
        text.extend(chunk.invalid().iter().copied().map(byte_name));
    }
    if state == ROOT { "the root".to_owned() } else { format!("“{text}”") }
}

/// A state's link and what it reports. `is_new` says that the later links are still to come.
pub(super) fn of_link(rows: Rows, list: &WordList, state: StateId, is_new: bool) -> Moment {
    let automaton = rows.automaton;
    let failure = automaton.failure(state);
    let lit = Lit {
        states: [state].into_iter().chain(failure).collect(),
        links: vec![state],
        last_linked: is_new.then_some(state),
        ..Lit::default()
    };
    let sentence = match failure {
        Some(failure) => link_sentence(automaton, list, state, failure),
        None => "State 0 is the root. It stays where it is on a byte that begins no word.".into(),
    };
    Moment { sentence, lit, worked: Some(rows.work_link(state)), head: None }
}

fn link_sentence(
    automaton: &Automaton,
    list: &WordList,
    state: StateId,
    failure: StateId,
) -> String {
    let (text, rest) = (text_of(automaton, state), text_of(automaton, failure));
    let hits = automaton.hits(state);
    let quoted = |hit: &Hit| labels::quoted(list.word(hit.number).unwrap_or_default());
    let words = labels::joined(hits.iter().map(quoted), ", ", 4);
    let is_overlapping = automaton.options().overlapping;
    let link = match failure {
        _ if !is_overlapping && automaton.word(state).is_some() => {
            return format!(
                "{text} is a word. If state {state} fails, that is the hit, and the search goes on from the root."
            );
        }
        _ if !is_overlapping && !hits.is_empty() => {
            return format!(
                "If state {state}, {text}, fails, it reports {words}. What is left after that leads to state {failure}, {rest}."
            );
        }
        ROOT => format!(
            "No shorter ending of {text} begins a word, so state {state} fails to the root."
        ),
        _ => format!(
            "The longest shorter ending of {text} that begins a word is {rest}, so state {state} fails to {failure}."
        ),
    };
    if hits.is_empty() { link } else { format!("{link} It reports {words}.") }
}

/// The last of `so_far`, which are the first steps of the search of `input`.
#[deny(clippy::wildcard_enum_match_arm)]
pub(super) fn of_run(rows: Rows, list: &WordList, input: &[u8], so_far: &[SearchStep]) -> Moment {
    let automaton = rows.automaton;
    let state = |name| rows.state_named(name).unwrap_or(ROOT);
    let is_found = |step: &&SearchStep| matches!(step, SearchStep::Found(_));
    let cause = so_far.iter().rfind(|step| !is_found(step));
    let mut moment = match cause {
        Some(&SearchStep::Moved { from, to, position, class }) => {
            let (from, to) = (state(from), state(to));
            let read = byte_name(input[position]);
            let is_own = automaton.parent(to) == Some(from);
            let sentence = match (from, to) {
                _ if is_own => {
                    format!(
                        "State {from} reads “{read}” and moves to {to}, {}.",
                        text_of(automaton, to)
                    )
                }
                (ROOT, _) => {
                    format!("No word begins with “{read}”, so the search stays at the root.")
                }
                _ => format!(
                    "State {from} has no move on “{read}” in the trie. Its row holds where the \
                     failure links lead: state {to}."
                ),
            };
            let entered = is_own.then_some(to);
            let lit = Lit { states: vec![to, from], entered, ..Lit::default() };
            Moment {
                sentence,
                lit,
                worked: Some(rows.work_probe(from, class)),
                head: Some(position),
            }
        }
        Some(&SearchStep::Failed { from, to, position, class }) => {
            let (from, to) = (state(from), state(to));
            let (why, worked) = match class {
                Some(class) => {
                    let why =
                        format!("State {from} has no move on “{}”", byte_name(input[position]));
                    (why, rows.work_probe(from, class))
                }
                None => (format!("The text ends in state {from}"), rows.work_link(from)),
            };
            let sentence = format!(
                "{why}, so its failure link leads to {to}, {}. The head stays.",
                text_of(automaton, to)
            );
            let lit = Lit { states: vec![to, from], links: vec![from], ..Lit::default() };
            Moment { sentence, lit, worked: Some(worked), head: Some(position) }
        }
        Some(SearchStep::Found(_)) | Some(_) | None => {
            let sentence = steps::UNKNOWN.to_owned();
            Moment { sentence, lit: Lit::default(), worked: None, head: None }
        }
    };
    if let Some(SearchStep::Found(hit)) = so_far.last() {
        if !automaton.options().overlapping {
            // It is the state that failed which reports.
            moment.lit.states.reverse();
        }
        moment.lit.has_found = true;
        moment.sentence = format!(
            "State {} reports {}, at bytes {}..{}.",
            moment.lit.states.first().unwrap_or(&ROOT),
            described(list, hit.number),
            hit.start,
            hit.end
        );
    }
    moment
}
