//! Every word of the input with its number, and where its steps are among all the lookups' steps.

use super::lookup::words;
use crate::screen::{Body, Cell, Look, Panel};
use crate::selection::Selection;
use crate::views::grid::Sheet;
use crate::views::{Context, labels, steps};
use crate::with_commas;
use basecheck_core::words::Dictionary;
use basecheck_core::{Silent, Span};

/// One word in so many is noted, and the others are found by reading on from it.
const STRIDE: usize = 32;
const WIDEST_WORD: usize = 24;

pub(super) struct Answers {
    /// For each noted word, its offset in the input and the number of its first step.
    noted: Vec<(usize, usize)>,
    pub word_count: usize,
    pub step_count: usize,
    /// In characters.
    longest: usize,
}

/// A word of the input.
pub(super) struct Asked<'a> {
    /// Among the input's words, from 0.
    pub index: usize,
    pub span: Span,
    pub word: &'a str,
}

/// A trie takes as many steps as the minimal DFA.
fn step_count(dictionary: &Dictionary, word: &str) -> usize {
    steps::count(|observer| _ = dictionary.minimal().number(word, observer))
}

impl Answers {
    pub(super) fn new(dictionary: &Dictionary, input: &[u8]) -> Self {
        let mut answers = Self { noted: Vec::new(), word_count: 0, step_count: 0, longest: 0 };
        for (span, word) in words(input) {
            if answers.word_count.is_multiple_of(STRIDE) {
                let is_line_end = |byte: &u8| matches!(byte, b'\n' | b'\r');
                let line = input[..span.start].iter().rposition(is_line_end).map_or(0, |it| it + 1);
                answers.noted.push((line, answers.step_count));
            }
            answers.word_count += 1;
            answers.step_count += step_count(dictionary, word);
            answers.longest = answers.longest.max(word.chars().take(WIDEST_WORD).count());
        }
        answers
    }

    fn words_from<'a>(&self, noted: usize, input: &'a [u8]) -> impl Iterator<Item = Asked<'a>> {
        let offset = self.noted.get(noted).map_or(input.len(), |&(offset, _)| offset);
        words(&input[offset..]).zip(noted * STRIDE..).map(move |((span, word), index)| Asked {
            index,
            span: offset + span.start..offset + span.end,
            word,
        })
    }

    pub(super) fn word<'a>(&self, index: usize, input: &'a [u8]) -> Option<Asked<'a>> {
        self.words_from(index / STRIDE, input).nth(index % STRIDE)
    }

    /// The word that a step is about, and which of its own steps that is.
    pub(super) fn at_step<'a>(
        &self,
        step: usize,
        dictionary: &Dictionary,
        input: &'a [u8],
    ) -> Option<(Asked<'a>, usize)> {
        let noted = self.noted.partition_point(|&(_, first)| first <= step).checked_sub(1)?;
        let mut left = step - self.noted[noted].1;
        for asked in self.words_from(noted, input) {
            match left.checked_sub(step_count(dictionary, asked.word)) {
                Some(beyond) => left = beyond,
                None => return Some((asked, left)),
            }
        }
        None
    }

    /// A row for each word, with the `current` one lit.
    pub(super) fn panel(
        &self,
        dictionary: &Dictionary,
        input: &[u8],
        current: usize,
        context: &Context,
    ) -> Panel {
        let list = dictionary.list();
        let cell = |row: usize, column: usize| {
            let word = self.word(row, input).map_or("", |asked| asked.word);
            let cell = match (column, dictionary.minimal().number(word, &mut Silent)) {
                (0, _) if word == "\0" => Cell::new("not UTF-8").look(Look::Muted),
                (0, _) => Cell::new(word),
                (1, Some(number)) => Cell::new(with_commas(number)).look(Look::Good),
                (1, None) => Cell::new("none").look(Look::Bad).title("not in the list"),
                (_, number) => Cell::new(number.and_then(|it| list.attribute(it)).unwrap_or("")),
            };
            cell.pick(Selection::Line(row))
        };
        let digits = with_commas(list.words().len()).len().max(6);
        let sheet = Sheet::new("", self.word_count, vec![self.longest.max(4), digits, 9]);
        let grid = sheet.textual().focus(Some((current, 0))).fill(
            context.window("answers"),
            |column| Cell::new(["word", "number", "attribute"][column]),
            |row| {
                Cell::new(row + 1).pick(Selection::Line(row)).look_if(row == current, Look::Active)
            },
            cell,
        );
        let note = format!("{}; click one for its path", labels::count(self.word_count, "word"));
        Panel::new("answers", "Looked up", Body::Grid(grid)).with_note(note)
    }
}
