//! Looks the input's words up, and adds up each one's number along its path.

use super::answers::{Answers, Asked};
use super::arrays::{Chosen, Rows};
use crate::cache::Cache;
use crate::screen::{Body, Cell, Look, Mark, Panel, Screen, Tape, TapeRow, Verdict};
use crate::selection::Selection;
use crate::views::Context;
use crate::views::dictionary::{Subject, mark_word};
use crate::views::{labels, packing, steps};
use crate::{keys, with_commas};
use basecheck_core::Span;
use basecheck_core::dfa::StateId;
use basecheck_core::words::{Dictionary, LookupStep, Packed, WordList};

/// How many characters of a long word the tape shows.
const TAPE_CHARACTERS: usize = 60;

/// The answers for one version of the input.
#[derive(Clone, Copy)]
pub(super) struct Tally {
    pub found: usize,
    asked: usize,
    /// The number of the last word that was found.
    last_found: Option<usize>,
}

/// Each line's word, with its place. Lines are read as a list's are, and a line that is not
/// UTF-8 is a word that no list has.
pub(super) fn words(input: &[u8]) -> impl Iterator<Item = (Span, &str)> {
    let mut start = 0;
    input.split(|byte| matches!(byte, b'\n' | b'\r')).filter_map(move |line| {
        let whole = start..start + line.len();
        start = whole.end + 1;
        let Ok(text) = str::from_utf8(line) else { return Some((whole, "\0")) };
        let word = WordList::word_in(text);
        (!word.is_empty()).then(|| (whole.start + word.start..whole.start + word.end, &text[word]))
    })
}

/// The input, or if there is none, a word from the middle of the list.
pub(super) fn input<'a>(list: &'a WordList, context: &'a Context) -> &'a [u8] {
    let sample = list.word(list.words().len() / 2 + 1).unwrap_or_default();
    if context.input.is_empty() { sample.as_bytes() } else { context.input }
}

pub(super) fn described(list: &WordList, number: usize) -> String {
    let attribute =
        list.attribute(number).map(|it| format!(", with the attribute {}", labels::quoted(it)));
    format!("word {}{}", with_commas(number), attribute.unwrap_or_default())
}

/// Puts the verdicts and the input's marks on the screen, whatever its stage.
pub(super) fn answer(
    dictionary: &Dictionary,
    packed: &Packed,
    tally: &mut Cache<u64, Tally>,
    context: &Context,
    screen: &mut Screen,
) -> Tally {
    let list = dictionary.list();
    let input = input(list, context);
    if context.input.is_empty() {
        screen.generated_input = Some(String::from_utf8_lossy(input).into_owned());
    }
    let tally = *tally.get(context.input_version, || {
        let mut tally = Tally { found: 0, asked: 0, last_found: None };
        for (_, word) in words(input) {
            let number = packed.number(word);
            tally.asked += 1;
            tally.found += usize::from(number.is_some());
            tally.last_found = number.or(tally.last_found);
        }
        tally
    });
    for (span, word) in context.in_view("input").keep(words(input), |(span, _)| span.clone()) {
        let (look, title) = match packed.number(word) {
            Some(number) => (Look::Good, described(list, number)),
            None => (Look::Bad, "not in the list".to_owned()),
        };
        screen.marks.push(Mark { look, title, ..Mark::new("input", span) });
    }
    let found = format!("{} of {} found", with_commas(tally.found), with_commas(tally.asked));
    let count = list.words().len();
    screen.verdicts.push(Verdict::new("source", labels::count(count, "word"), Look::Plain));
    screen.verdicts.push(Verdict::new("input", found, Look::Plain));
    if context.document.option(keys::NUMBER).is_some() {
        let number = asked_number(context);
        screen.verdicts.push(match number.and_then(|it| dictionary.minimal().word(it)) {
            Some(word) => Verdict::new(keys::NUMBER, labels::quoted(&word), Look::Good),
            None => {
                Verdict::new(keys::NUMBER, format!("from 1 to {}", with_commas(count)), Look::Bad)
            }
        });
    }
    tally
}

fn asked_number(context: &Context) -> Option<usize> {
    context.document.option(keys::NUMBER)?.trim().replace(',', "").parse().ok()
}

/// The number of the word that a finished stage scrolls to and lights up. A short list is all in
/// sight, so there the input's words light nothing.
pub(super) fn looked_up(list: &WordList, tally: Tally, context: &Context) -> Option<usize> {
    const WORDS_IN_SIGHT: usize = 20;
    let is_worth_finding = list.words().len() > WORDS_IN_SIGHT && !context.input.is_empty();
    let is_listed = |&number: &usize| list.word(number).is_some();
    if context.document.parsed_selection().is_some() {
        return context.document.selected(Selection::Word).filter(is_listed);
    }
    asked_number(context).filter(is_listed).or(tally.last_found.filter(|_| is_worth_finding))
}

/// The steps of one word's lookup, up to the one that is shown.
struct Moment<'a> {
    asked: Asked<'a>,
    steps: Vec<LookupStep>,
    /// How many steps the transport bar has: a chosen word's, or else all the words'.
    count: usize,
}

fn moment<'a>(
    dictionary: &Dictionary,
    subject: Subject,
    answers: &Answers,
    input: &'a [u8],
    context: &Context,
) -> Option<Moment<'a>> {
    let document = context.document;
    let chosen = document.selected(Selection::Line).and_then(|index| answers.word(index, input));
    let is_chosen = chosen.is_some();
    let (asked, last_step) = match (chosen, steps::current(document, answers.step_count)) {
        (Some(asked), step) => (asked, step),
        (None, Some(step)) => {
            answers.at_step(step, dictionary, input).map(|(asked, own)| (asked, Some(own)))?
        }
        (None, None) => (answers.word(answers.word_count.checked_sub(1)?, input)?, None),
    };
    let mut steps = Vec::new();
    let own_count = steps::replay(
        0..last_step.map_or(usize::MAX, |last| last + 1),
        |observer| _ = subject.automaton.number(asked.word, observer),
        |_, step| steps.push(step),
    );
    Some(Moment { asked, steps, count: if is_chosen { own_count } else { answers.step_count } })
}

pub(super) fn show(
    dictionary: &Dictionary,
    chosen: &Chosen,
    answers: &Answers,
    context: &Context,
    screen: &mut Screen,
) {
    let (document, list, rows) =
        (context.document, dictionary.list(), Rows::new(dictionary, chosen));
    let (subject, input) = (rows.subject, input(list, context));
    let Some(Moment { asked, steps: so_far, count }) =
        moment(dictionary, subject, answers, input, context)
    else {
        screen.panels = vec![subject.drawing(None).panel("automaton", subject.title())];
        return;
    };
    let (so_far, Asked { index, span, word }) = (&so_far[..], asked);
    let step = so_far[so_far.len() - 1];
    let (state, character) = reads(&step);

    let mut path: Vec<StateId> = so_far.iter().map(|step| reads(step).0).collect();
    let target = character.and_then(|it| subject.automaton.next(state, it));
    path.extend(target);
    let mut drawing = subject.drawing_along(&path);
    for pair in path.windows(2) {
        drawing.mark_edge(pair[0] as usize, pair[1] as usize, Look::Related);
    }
    let look = match step {
        LookupStep::Moved { .. } => Look::Active,
        LookupStep::Ended { number: Some(number), .. } => {
            mark_word(list, number, screen);
            Look::Good
        }
        _ => Look::Bad,
    };
    target.inspect(|&to| drawing.mark_edge(state as usize, to as usize, Look::Active));
    drawing.mark_node(target.unwrap_or(state) as usize, look);
    if document.step.is_some() || document.selected(Selection::Line) == Some(index) {
        screen.marks.push(Mark { look: Look::Active, ..Mark::new("input", span) });
    }

    let mut arrays =
        packing::finished(&rows, context.window("arrays"), rows.probe(state, character));
    arrays.explanation = rows.explain(state, character);
    let sentence = sentence(subject, list, word, so_far);
    screen.transport = steps::transport(document, count, sentence);
    let note = if subject.is_trie {
        "each word has a last state to itself"
    } else {
        "each state counts its endings"
    };
    screen.panels = vec![
        drawing.panel("automaton", subject.title()).or_note(note).subject(),
        answers.panel(dictionary, input, index, context),
        Panel::new("sum", "The word's number", Body::Tape(tape(subject, word, so_far))).beside(),
        Panel::new("arrays", "Packed arrays", Body::Arrays(arrays)).folded(),
    ];
}

/// The state of a step, and the character that it reads unless the word has ended.
#[deny(clippy::wildcard_enum_match_arm)]
fn reads(step: &LookupStep) -> (StateId, Option<char>) {
    match *step {
        LookupStep::Moved { from, taken, .. } => (from, Some(taken.character)),
        LookupStep::Stuck { state, character } => (state, Some(character)),
        LookupStep::Ended { state, .. } => (state, None),
        _ => (0, None),
    }
}

/// What a step adds to the word's number.
fn adds(step: &LookupStep) -> Option<usize> {
    match *step {
        LookupStep::Moved { skipped, .. } => Some(skipped),
        LookupStep::Ended { number, .. } => number.map(|_| 1),
        _ => None,
    }
}

#[deny(clippy::wildcard_enum_match_arm)]
fn sentence(subject: Subject, list: &WordList, word: &str, steps: &[LookupStep]) -> String {
    let (step, word) = (steps[steps.len() - 1], labels::quoted(word));
    let (state, character) = reads(&step);
    let read = character.map(labels::character).unwrap_or_default();
    match step {
        LookupStep::Moved { taken, skipped, .. } => {
            let sum = with_commas(steps.iter().filter_map(adds).sum());
            let passed = match (skipped, subject.automaton.accepts(state)) {
                (0, _) => "no word".to_owned(),
                (1, true) => "the word that ends here".to_owned(),
                (_, true) => format!(
                    "the word that ends here and {} more behind earlier moves",
                    with_commas(skipped - 1)
                ),
                _ => format!("{} behind earlier moves", labels::count(skipped, "word")),
            };
            format!(
                "State {state} reads “{read}” and moves to {}, passing over {passed}: {sum} so far.",
                taken.to
            )
        }
        LookupStep::Ended { number: Some(number), .. } => {
            let (before, found) = (labels::count(number - 1, "word"), described(list, number));
            format!("State {state} accepts. After {before}, {word} is {found}.")
        }
        LookupStep::Ended { .. } => {
            format!("State {state} does not accept, so {word} only begins a word.")
        }
        LookupStep::Stuck { .. } => {
            format!("State {state} has no move on “{read}”, so {word} is not in the list.")
        }
        _ => steps::UNKNOWN.to_owned(),
    }
}

fn tape(subject: Subject, word: &str, steps: &[LookupStep]) -> Tape {
    let first = steps.len().saturating_sub(TAPE_CHARACTERS / 2);
    let characters = word.chars().map(labels::character).chain(["end".to_owned()]).enumerate();
    let mut rows = ["reads", "in state", "adds", "sum"]
        .map(|it| TapeRow { label: it.into(), cells: Vec::new() });
    let mut sum: usize = steps[..first].iter().filter_map(adds).sum();
    for (index, text) in characters.skip(first).take(TAPE_CHARACTERS) {
        let read = Cell::new(text).look_if(index + 1 == steps.len(), Look::Active);
        let cells = match steps.get(index).map(|step| (subject.cell(reads(step).0), adds(step))) {
            Some((state, Some(added))) => {
                sum += added;
                let ended = reads(&steps[index]).1.is_none();
                let added = Cell::new(format!("+{added}")).look_if(added == 0, Look::Muted);
                [read, state, added, Cell::new(sum).look_if(ended, Look::Good)]
            }
            Some((state, None)) => [read, state, Cell::new("✗").look(Look::Bad), Cell::hole()],
            None => [read.look(Look::Muted), Cell::hole(), Cell::hole(), Cell::hole()],
        };
        rows.iter_mut().zip(cells).for_each(|(row, cell)| row.cells.push(cell.into()));
    }
    let length = word.chars().count();
    let shown = first..length.min(first + TAPE_CHARACTERS);
    let part = crate::views::tape_part::describe("characters", shown, length);
    Tape { rows: rows.into(), head: Some(steps.len() - 1 - first), part, ..Tape::default() }
}
