//! A parse through a lexer: what its verdict rests on, and what a person can do about that.

use super::build::Build;
use super::fed::{Fed, Halt, Note};
use super::feed::{self, Wishes};
use super::input::Sentence;
use super::keywords::Keywords;
use crate::sources::lexer::guesses::Guess;
use crate::sources::lexer::{Source, Tokenizer};
use crate::{Document, Mend, Problem, keys};
use basecheck_core::Span;
use basecheck_core::grammar::SymbolId;
use basecheck_core::lexer::{Returns, Site};

/// A text that went through a lexer.
pub(super) struct Scanned<'a> {
    build: &'a Build,
    source: &'a Source,
    input: &'a [u8],
    keywords: Keywords,
    fed: Fed,
}

/// Where a parse stopped.
pub(super) struct Rejection<'a> {
    /// How many terminals came before.
    pub position: usize,
    pub found: Option<SymbolId>,
    pub expected: &'a [SymbolId],
}

impl<'a> Scanned<'a> {
    pub(super) fn new(
        build: &'a Build,
        lexer: &'a Tokenizer,
        document: &Document,
        input: &'a [u8],
    ) -> Result<Self, Vec<Problem>> {
        let source = &lexer.source;
        check_assumptions(build, source)?;
        let leaves = ["YYACCEPT", "return", "exit"];
        let wishes = Wishes {
            takes_keywords: document.is_on(keys::KEYWORDS),
            parser_may_leave: leaves.iter().any(|word| document.source.contains(word)),
        };
        let keywords = Keywords::new(build, &source.specification);
        let fed = feed::feed(build, lexer, &keywords, wishes, input);
        Ok(Self { build, source, input, keywords, fed })
    }

    /// Its terminals, and their number if the lexer halts after them. A Bison parser is then given
    /// a token that it does not know, so that it does not take the halt for the end.
    pub(super) fn sentence(&mut self) -> (Sentence, Option<usize>) {
        let mut terminals = std::mem::take(&mut self.fed.terminals);
        let mut spans = std::mem::take(&mut self.fed.spans);
        let halt_position = self.fed.halt.as_ref().map(|_| terminals.len());
        if let Some(((_, span), undefined)) =
            self.fed.halt.as_ref().zip(self.build.grammar.undefined_token())
        {
            terminals.push(undefined);
            spans.push(span.clone());
        }
        (Sentence { terminals, spans }, halt_position)
    }

    fn problem(&self, span: &Span, message: impl std::fmt::Display) -> Problem {
        Problem::in_bytes("input", self.input, span.clone(), message)
    }

    /// `rule 3 (line 12)`.
    fn name_and_line(&self, site: Site) -> String {
        format!("{} (line {})", self.source.name_of(site), self.source.warning(site, "").line)
    }

    /// Whether the lexer stopped at a token that it could not name, so that there is no verdict.
    pub(super) fn lacks_terminal(&self) -> bool {
        matches!(self.fed.halt, Some((Halt::NoTerminal(..), _)))
    }

    /// Why the parser is never told that the input has ended, if it is not.
    pub(super) fn halt(&self, expected: &[SymbolId]) -> Option<Problem> {
        let (halt, span) = self.fed.halt.as_ref()?;
        let message = match halt {
            Halt::Jam => {
                "no rule matches this, so the scanner jams, as `%option nodefault` asks".to_owned()
            }
            Halt::Exit(site) => format!("{} stops the program here", self.name_and_line(*site)),
            Halt::Repeats(site) => format!(
                "{} returns its token each time that it is asked, so the input never ends",
                self.name_and_line(*site)
            ),
            Halt::NoTerminal(site, returns) => {
                return Some(self.no_terminal(*site, returns, span, expected));
            }
        };
        Some(self.problem(span, message))
    }

    fn no_terminal(
        &self,
        site: Site,
        returns: &Returns,
        span: &Span,
        expected: &[SymbolId],
    ) -> Problem {
        let rule = self.name_and_line(site);
        let message = match returns {
            Returns::Name(name) => {
                format!("{rule} returns `{name}` here, which is not a terminal of the grammar")
            }
            Returns::FirstByte => {
                return self.problem(span, "this character is not a terminal of the grammar");
            }
            _ => format!("{rule} computes which token this is, and actions are not run"),
        };
        let problem = self.problem(span, message);
        match self.keywords.likely_among(self.build, expected, &self.input[span.clone()]) {
            Some(terminal) => {
                problem.with_mend(self.source.assuming(site, &self.returning(terminal)))
            }
            None => problem,
        }
    }

    fn returning(&self, terminal: SymbolId) -> Returns {
        let symbol = &self.build.grammar.symbols()[terminal as usize];
        let identifier = symbol.alias.as_ref().filter(|_| symbol.name.starts_with('"'));
        Returns::Name(identifier.unwrap_or(&symbol.name).clone())
    }

    /// The guesses that the verdict rests on, and the warnings. What comes after an error cannot
    /// have caused it.
    pub(super) fn findings(&self, rejection: Option<&Rejection>) -> (Vec<Guess>, Vec<Problem>) {
        let fed = &self.fed;
        let last = rejection.map_or(usize::MAX, |rejection| rejection.position);
        let guess = |note: &Note| {
            self.source.guess(note.site, &note.why, &self.likely_token(note, rejection))
        };
        let notes = fed.notes.iter().filter(|note| note.position <= last);
        let (guesses, mut warnings): (Vec<_>, Vec<_>) = notes.map(guess).unzip();

        let missed = fed.missed_keyword.as_ref().filter(|it| rejection.is_some() && it.0 <= last);
        if let Some((_, span, terminal)) = missed {
            let message = format!(
                "this spells the terminal `{}`, which no rule of the lexer is seen to return",
                self.build.grammar.name(*terminal)
            );
            let mend = Mend::setting("Take such names as keywords", keys::KEYWORDS, "on");
            warnings.push(self.problem(span, message).warning().with_mend(mend));
        }
        if let Some(span) = &fed.unmatched {
            let message = "no rule of the lexer matches this, so it is passed over, as flex would";
            warnings.push(self.problem(span, message).warning());
        }
        if let Some((site, span)) = &fed.unread {
            let message =
                format!("this is not read, as {} ends the input", self.name_and_line(*site));
            warnings.push(self.problem(span, message).warning());
        }
        (guesses, warnings)
    }

    /// The token to offer as an assumption: one that the parser wanted, if the guess was refused.
    fn likely_token(&self, note: &Note, rejection: Option<&Rejection>) -> Returns {
        let usual = self.source.likely_token(note.site, &note.taken).clone();
        let terminal = |returns: &Returns| match returns {
            Returns::Name(name) => self.build.vocabulary.terminal_returned_as(name),
            _ => None,
        };
        let action = self.source.specification.action(note.site);
        let (Some(rejection), Some(action)) = (rejection, action) else { return usual };
        let is_undeclared = matches!(usual, Returns::Name(_)) && terminal(&usual).is_none();
        let is_at_error = rejection.position == note.position;
        if is_undeclared || (usual == Returns::Unknown && is_at_error) {
            let text = &self.input[note.span.clone()];
            let likely = self.keywords.likely_among(self.build, rejection.expected, text);
            return likely.map_or(usual, |terminal| self.returning(terminal));
        }
        let is_expected =
            |it: &&Returns| terminal(it).is_some_and(|it| rejection.expected.contains(&it));
        let was_refused = is_at_error && terminal(&note.taken) == rejection.found;
        action
            .possible_returns()
            .find(is_expected)
            .filter(|_| was_refused)
            .cloned()
            .unwrap_or(usual)
    }
}

/// A name that an assumption returns must be one of the grammar's terminals.
fn check_assumptions(build: &Build, source: &Source) -> Result<(), Vec<Problem>> {
    let specification = &source.specification;
    let rules = specification.rules.iter().map(|rule| &rule.action);
    let end_rules = specification.end_rules.iter().map(|rule| &rule.action);
    let mut errors = Vec::new();
    for action in rules.chain(end_rules).chain([&specification.start.action]) {
        let Some(assumed) = &action.assumed else { continue };
        for returns in action.possible_returns() {
            let Returns::Name(name) = returns else { continue };
            let is_code = name.starts_with(|it: char| it == '\'' || it.is_ascii_digit());
            let spellings = [name.clone(), name.to_lowercase()];
            let spellings =
                &spellings[..if build.grammar.undefined_token().is_some() { 1 } else { 2 }];
            if is_code
                || spellings.iter().any(|it| build.vocabulary.terminal_returned_as(it).is_some())
            {
                continue;
            }
            let start = assumed.span.start + assumed.text.rfind(name).unwrap_or(0);
            let span = start..assumed.span.end.min(start + name.len());
            let message = format!("`{name}` is not a terminal of the grammar");
            errors.push(Problem::at(keys::ASSUME, &source.assumptions, span, message));
        }
    }
    if errors.is_empty() { Ok(()) } else { Err(errors) }
}
