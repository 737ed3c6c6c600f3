//! A spreadsheet's rows: what parts their fields, where they begin, and which column has the words.

use super::format::{Evidence, SAMPLED_LINES, is_number, names_a_column, names_words, nearly_all};
use super::records::{Record, Records};
use super::{Lines, ListError, ListWarning};
use crate::{Diagnostic, Span};

/// Where the fields are parted by semicolons or tabs, a number may hold a comma.
const DELIMITERS: [char; 3] = ['\t', ';', ','];
/// The header is among the first rows.
const MOST_TITLES: usize = 8;
/// A file of few, long lines is told from its beginning.
const SAMPLED_BYTES: usize = 1 << 16;

/// In words. What is longer before a semicolon is a clause of a sentence.
const LONGEST_PHRASE: usize = 3;

/// The first records of a source, under one delimiter.
struct Sheet<'a> {
    source: &'a str,
    delimiter: char,
    sample: Vec<Record>,
    has_header: bool,
    /// How many records are titles or the header.
    first_row: usize,
}

impl<'a> Sheet<'a> {
    /// Takes the first delimiter that nearly all rows have. With none, there is one column.
    fn of(source: &'a str) -> Self {
        let mut sheets = DELIMITERS.into_iter().map(|delimiter| Self::new(source, delimiter));
        sheets.find(Self::has_columns).unwrap_or_else(|| Self::new(source, ','))
    }

    fn new(source: &'a str, delimiter: char) -> Self {
        let end = (0..=SAMPLED_BYTES.min(source.len()))
            .rfind(|&end| source.is_char_boundary(end))
            .unwrap_or(0);
        let sample = Records::new(&source[..end], delimiter).take(SAMPLED_LINES).collect();
        let mut sheet = Self { source, delimiter, sample, has_header: false, first_row: 0 };
        let header = (0..sheet.sample.len().min(MOST_TITLES)).find(|&row| sheet.is_header(row));
        sheet.has_header = header.is_some();
        sheet.first_row = header.map_or(0, |row| row + 1);
        sheet
    }

    fn rows(&self) -> &[Record] {
        &self.sample[self.first_row..]
    }

    fn text(&self, record: &Record, column: usize) -> &'a str {
        &self.source[record.field(column)]
    }

    fn has_columns(&self) -> bool {
        let is_split = |record: &Record| record.fields.len() > 1;
        let rows = self.rows();
        let after_title = rows.get(1..).filter(|rest| rest.len() > 1).unwrap_or(rows);
        self.has_header || nearly_all(rows, is_split) || nearly_all(after_title, is_split)
    }

    fn is_numeric(&self, records: &[Record], column: usize) -> bool {
        let mut texts: Vec<&str> = records.iter().map(|record| self.text(record, column)).collect();
        texts.retain(|text| !text.is_empty());
        2 * texts.len() > records.len() && nearly_all(&texts, |text| is_number(text))
    }

    /// Whether a record has the usual names of columns, or a name over a column of numbers.
    fn is_header(&self, row: usize) -> bool {
        /// A header of more columns is told by these.
        const MOST_COLUMNS: usize = 50;
        let (record, below) = (&self.sample[row], &self.sample[row + 1..]);
        let Some(next) = below.first() else { return false };
        let width = record.width().min(MOST_COLUMNS);
        let headings: Vec<&str> = (0..width).map(|column| self.text(record, column)).collect();
        let is_title = record.fields.len() < next.width() || width < 2;
        let is_split =
            below.iter().filter(|record| record.fields.len() > 1).count() * 2 > below.len();
        if is_title || !is_split || headings.iter().any(|heading| is_number(heading)) {
            return false;
        }
        let stands_over_numbers = (0..width).any(|column| {
            let is_named = !headings[column].is_empty();
            is_named && is_number(self.text(next, column)) && self.is_numeric(below, column)
        });
        let known = headings.iter().filter(|heading| names_a_column(heading)).count();
        // In a list of keywords, `word` and `WORD` are a word and its attribute.
        let has_usual_names = known > 1 && !headings[0].eq_ignore_ascii_case(headings[1]);
        let is_on_top =
            self.sample[..row].iter().all(|title| title.width() < width || stands_over_numbers);
        is_on_top
            && match self.delimiter {
                '\t' => has_usual_names || stands_over_numbers && known > 0,
                _ => {
                    has_usual_names
                        || stands_over_numbers
                        || headings.iter().any(|it| names_words(it))
                }
            }
    }

    /// The column that the header calls the words, or else the first that is not of numbers.
    fn word_column(&self) -> usize {
        let header = self.sample[..self.first_row].last();
        let named = header.and_then(|header| {
            (0..header.width()).find(|&column| names_words(self.text(header, column)))
        });
        let width = self.rows().last().map_or(0, Record::width);
        let has_text = |column: &usize| {
            let is_filled = self.rows().iter().any(|row| !self.text(row, *column).is_empty());
            is_filled && !self.is_numeric(self.rows(), *column)
        };
        named.or_else(|| (0..width).find(has_text)).unwrap_or(0)
    }
}

pub(super) fn evidence(source: &str) -> Option<Evidence> {
    let sheet = Sheet::of(source);
    let rows = sheet.rows();
    if sheet.has_header {
        return Some(Evidence::Strong);
    }
    let column = sheet.word_column();
    let has_word = |row: &Record| sheet.text(row, column).contains(char::is_alphabetic);
    let is_quoted = |row: &Record| row.fields.get(column).is_some_and(|field| field.is_quoted);
    let has_words = 2 * rows.iter().filter(|row| has_word(row)).count() > rows.len();
    // A plain list has tabs too, and its words may really have quotes.
    if sheet.delimiter == '\t' && has_words && nearly_all(rows, is_quoted) {
        return Some(Evidence::Weak);
    }
    if sheet.delimiter == '\t' || rows.len() < 2 || !has_words {
        return None;
    }
    let has_tab = |row: &Record| source[row.span.clone()].trim().contains('\t');
    if rows.iter().any(has_tab) {
        return None;
    }
    if nearly_all(rows, is_quoted) {
        return Some(Evidence::Strong);
    }
    if !sheet.has_columns() {
        // A spreadsheet of one column quotes just the cells that hold a comma or a quote.
        let needs_quotes = |row: &Record| is_quoted(row) && sheet.text(row, 0).contains([',', '"']);
        let is_one_column = rows.iter().all(|row| row.fields.len() == 1);
        return (is_one_column && rows.iter().any(needs_quotes)).then_some(Evidence::Strong);
    }
    // A phrase has a space after its comma: `Paris, France`.
    let is_spaced = |row: &Record| {
        let after_first = source[row.fields[0].span.end..row.span.end].split_once(sheet.delimiter);
        after_first
            .is_some_and(|(_, rest)| rest.starts_with([' ', '\u{A0}']) && !rest.trim().is_empty())
    };
    if 2 * rows.iter().filter(|row| is_spaced(row)).count() < rows.len() {
        return Some(Evidence::Strong);
    }
    let has_numbers = sheet.is_numeric(rows, 0) || sheet.is_numeric(rows, 1);
    let has_short_words =
        nearly_all(rows, |row| sheet.text(row, 0).split(' ').count() <= LONGEST_PHRASE);
    (has_short_words && (has_numbers || sheet.delimiter == ';')).then_some(Evidence::Weak)
}

/// Reads the words with the column after them as attributes, or else the one before them.
pub(super) fn read(source: &str, found: &mut Lines) {
    let sheet = Sheet::of(source);
    let width = sheet.sample.iter().map(Record::width).max().unwrap_or(0);
    let word_column = sheet.word_column();
    let is_last = word_column > 0 && word_column + 1 == width;
    let attribute_column = if is_last { word_column - 1 } else { word_column + 1 };
    found.column = Some(word_column + 1);
    found.has_header = sheet.has_header;

    let mut without_word = None;
    let mut total = None;
    for record in Records::new(source, sheet.delimiter).skip(sheet.first_row) {
        if let Some(at) = record.unclosed_quote {
            found.errors.push(Diagnostic::new(ListError::UnclosedQuote, at..at + 1));
            return;
        }
        let is_total = matches!(sheet.text(&record, 0), "Total" | "TOTAL" | "Sum" | "Grand Total");
        total = is_total.then(|| record.span.clone());
        let word = unquoted(&record, word_column, found);
        let attribute = unquoted(&record, attribute_column, found);
        if word.is_empty() {
            without_word.get_or_insert(record.span);
        } else {
            found.add(word, attribute);
        }
    }
    found.warn_of_odd_line(total.as_ref(), "looks like a total");
    if let Some(row) = without_word {
        found.warnings.push(Diagnostic::new(ListWarning::RowWithoutWord(word_column + 1), row));
    }
    if !sheet.has_header && width > 1 {
        warn_of_first_row(&sheet, width, word_column, found);
    }
}

/// With no header to go by, the first row may be a title, or a header in words that we do not know.
fn warn_of_first_row(sheet: &Sheet, width: usize, word_column: usize, found: &mut Lines) {
    let first = &sheet.sample[0];
    let is_data = (0..first.width()).any(|column| is_number(sheet.text(first, column)));
    let is_title = first.width() == 1 && sheet.text(first, 0).contains(' ');
    if is_title {
        found.warn_of_odd_line(Some(&first.span), "has one field");
    } else if !is_data && first.width() > 1 {
        let heading = |column| if column == word_column { "word" } else { "attribute" };
        let header: Vec<&str> = (0..width).map(heading).collect();
        let edit = (first.span.clone(), header.join(&sheet.delimiter.to_string()));
        let warning = Diagnostic::new(ListWarning::NoHeader, first.span.clone());
        found.warnings.push(warning.with_mend("Make it the header", [edit]));
    }
}

fn unquoted(record: &Record, column: usize, found: &mut Lines) -> Span {
    let mut span = record.field(column);
    if record.fields.get(column).is_some_and(|field| field.is_quoted) {
        for (written, meant) in [("\"\"", "\""), ("\r\n", " "), ("\n", " "), ("\r", " ")] {
            span = found.unescape(span, written, meant);
        }
    }
    span
}
