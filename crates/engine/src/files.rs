//! A source file as a document: what is forgiven in the way that it was saved, and what is refused.

use crate::text::{self, Decoded};
use crate::{Document, Failure, Page, Problem, jflap, lexer, nested};
use basecheck_core::automaton::looks_like_automaton;
use basecheck_core::grammar;

/// How a comment opens and closes. An opening `\n` stands for the start of a line.
type Comments = &'static [(&'static str, &'static str)];

const IN_AUTOMATA: Comments = &[("#", "\n"), ("//", "\n")];
const IN_ARROW_NOTATION: Comments = &[("\n#", "\n"), ("//", "\n"), ("/*", "*/"), ("\n(*", "*)")];
const IN_XML: Comments = &[("<!--", "-->")];

impl Page {
    /// The document of a source file of this kind.
    ///
    /// A file that is not Unicode is refused wherever its code page could change the result. flex,
    /// Bison and Maser read bytes, so their files are taken as they are.
    pub fn document_of_file(self, file: Decoded) -> Result<Document, Failure> {
        let has_sections = file.text.lines().any(|line| line.trim_start().starts_with("%%"));
        if !has_sections {
            refuse_colour_codes(&file.text)?;
        }
        let source = match self {
            Self::Lexer => return Ok(lexer::document(file)),
            Self::Grammar if jflap::looks_like_jflap(&file.text) => xml(file)?,
            Self::Grammar if has_sections || grammar::is_from_a_tool(&file.text) => file.text,
            Self::Grammar => guessing_only_in(IN_ARROW_NOTATION, file)?,
            Self::Nested if nested::is_automaton(&file.text) => {
                guessing_only_in(IN_AUTOMATA, file)?
            }
            Self::Nested => file.text,
            Self::Words => file.without_guessing()?,
            Self::Regex if jflap::looks_like_jflap(&file.text) => xml(file)?,
            Self::Regex if looks_like_automaton(&file.text) => guessing_only_in(IN_AUTOMATA, file)?,
            Self::Regex | Self::Encodings | Self::Counting => {
                text::without_final_line_breaks(&file.without_guessing()?).to_owned()
            }
        };
        Ok(Document::new(self, source))
    }
}

fn xml(file: Decoded) -> Result<String, Failure> {
    let declaration = file.text.split_once("?>").unwrap_or_default().0.to_ascii_lowercase();
    let says_latin1 = ["\"iso-8859-1\"", "'iso-8859-1'"].iter().any(|it| declaration.contains(it));
    if says_latin1 { Ok(file.text) } else { guessing_only_in(IN_XML, file) }
}

fn guessing_only_in(comments: Comments, file: Decoded) -> Result<String, Failure> {
    match file.latin1_from.and_then(|_| first_beyond_ascii(&file.text, comments)) {
        Some(at) => Err(text::not_unicode(&file.text, at)),
        None => Ok(file.text),
    }
}

/// The first character beyond ASCII that is in no comment. A comment opens only where a word does.
fn first_beyond_ascii(text: &str, comments: Comments) -> Option<usize> {
    let (mut at, mut starts_word, mut starts_line) = (0, true, true);
    while let Some(character) = text[at..].chars().next() {
        let opens = |open: &str| match open.strip_prefix('\n') {
            Some(open) => starts_line && text[at..].starts_with(open),
            None => starts_word && text[at..].starts_with(open),
        };
        if let Some((_, close)) = comments.iter().find(|(open, _)| opens(open)) {
            at += text[at..].find(close)?;
            (starts_word, starts_line) = (false, false);
        } else if character.is_ascii() {
            starts_line = character == '\n' || starts_line && character.is_whitespace();
            (at, starts_word) = (at + 1, character.is_whitespace() || character == '>');
        } else {
            return Some(at);
        }
    }
    None
}

/// Such as `ESC[31m`, which is left in what was saved from a terminal.
fn refuse_colour_codes(text: &str) -> Result<(), Problem> {
    let code = text.match_indices("\x1B[").find_map(|(start, opening)| {
        let rest =
            text[start + opening.len()..].trim_start_matches(|it| matches!(it, '0'..='9' | ';'));
        rest.starts_with('m').then(|| start..text.len() - rest.len() + 1)
    });
    let message = "this is a terminal's colour code; save the file again without colours";
    code.map_or(Ok(()), |span| Err(Problem::at("source", text, span, message)))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The source, or the line and the message of its refusal.
    fn read(page: Page, bytes: &[u8]) -> Result<String, (usize, String)> {
        let document = page.document_of_file(text::decode(bytes).unwrap());
        document.map(|it| it.source).map_err(|it| (it.errors[0].line, it.errors[0].message.clone()))
    }

    #[test]
    fn latin1_is_forgiven_in_a_comment_and_refused_where_it_counts() {
        let files: [(Page, &[u8], &[u8]); 5] = [
            (Page::Regex, b"start: p # caf\xE9\naccept: p\n", b"p \xE9 -> p\n"),
            (Page::Nested, b"accept: q\nq ( -> q push x // \xE9\n", b"q '#' -> \xE9\n"),
            (Page::Grammar, b"# \xE9\nS -> a /* \xE9 */\n", b"S -> # \xE5\n"),
            (Page::Grammar, b"S -> a\n// \xE9\n", b"S \xA1\xFA b\n"),
            (Page::Regex, b"<?xml version='1.0'?><!--\xE9-->\n<type>\n", b"<read>\xE9</read>"),
        ];
        for (page, harmless, meant) in files {
            assert!(read(page, harmless).unwrap().contains('é'));
            let (line, message) = read(page, &[harmless, meant].concat()).unwrap_err();
            assert!(line == 3 && message.contains("not UTF-8"), "{line}: {message}");
        }
        let declared = b"<?xml version='1.0' encoding='ISO-8859-1'?>\n<read>\xE9</read>";
        assert!(read(Page::Regex, declared).unwrap().ends_with("<read>é</read>"));
    }

    #[test]
    fn a_pattern_ends_with_its_line() {
        assert_eq!(read(Page::Regex, b"a|b\r\n \t\r\n\r\n").unwrap(), "a|b");
        assert_eq!(read(Page::Regex, b"a| \n").unwrap(), "a| ");
    }

    #[test]
    fn colour_codes_are_named() {
        let (line, message) = read(Page::Words, b"if\n\x1B[1;31melse\x1B[0m\n").unwrap_err();
        assert!(line == 2 && message.contains("colour code"), "{message}");
        assert!(read(Page::Lexer, b"%%\nx puts(\"\x1B[0m\");\n").is_ok());
    }
}
