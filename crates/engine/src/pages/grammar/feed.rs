//! What a lexer hands to the parser for a text, with every guess that this takes.

use super::build::Build;
use super::fed::{Fed, Halt, Note};
use super::keywords::{self, Keywords};
use crate::sources::lexer::guesses::MOST_GUESSES;
use crate::sources::lexer::{Source, Tokenizer};
use basecheck_core::Span;
use basecheck_core::grammar::{self, END, SymbolId};
use basecheck_core::lexer::{self, Action, Doubt, Follower, Returns, Site};
use basecheck_core::scan::Tokens;
use std::collections::{HashMap, HashSet};

pub(super) const MOST_TOKENS: usize = 20_000_000;

/// What the document says beyond its lexer.
#[derive(Clone, Copy)]
pub(super) struct Wishes {
    pub takes_keywords: bool,
    /// Whether one of the grammar's actions might end the parse.
    pub parser_may_leave: bool,
}

struct Feeder<'a> {
    build: &'a Build,
    source: &'a Source,
    input: &'a [u8],
    wishes: Wishes,
    keywords: &'a Keywords,
    follower: Follower<'a>,
    /// Each returned name's terminal, and whether Bison would take it so.
    by_name: HashMap<&'a str, Option<(SymbolId, bool)>>,
    noted: HashSet<Site>,
    /// The match that is being looked at.
    current: Span,
    fed: Fed,
}

/// What every match of a plain rule comes to.
#[derive(Clone, Copy)]
enum Shortcut {
    Skip,
    Push(SymbolId),
}

/// What one run of an action comes to.
#[derive(PartialEq, Eq)]
enum Effect {
    Skipped,
    Returned,
    Stopped,
}

pub(super) fn feed(
    build: &Build,
    lexer: &Tokenizer,
    keywords: &Keywords,
    wishes: Wishes,
    input: &[u8],
) -> Fed {
    let source = &lexer.source;
    let mut feeder = Feeder {
        build,
        source,
        input,
        wishes,
        keywords,
        follower: Follower::new(&source.specification),
        by_name: HashMap::new(),
        noted: HashSet::new(),
        current: 0..0,
        fed: Fed::default(),
    };
    feeder.run(Tokens::new(&lexer.table, input));
    feeder.fed
}

impl<'a> Feeder<'a> {
    fn run(&mut self, matches: Tokens) {
        let specification = &self.source.specification;
        if self.start() == Effect::Stopped {
            return;
        }
        // By rule. The default rule has none.
        let mut shortcuts = vec![None];
        shortcuts.extend(specification.rules.iter().map(|rule| self.shortcut(&rule.action)));
        for token in matches {
            let span = token.start..token.end;
            if self.fed.terminals.len() > MOST_TOKENS {
                return;
            }
            match shortcuts[token.rule as usize] {
                Some(Shortcut::Skip) => continue,
                Some(Shortcut::Push(terminal))
                    if self.keywords.spelt_by(&self.input[span.clone()]).is_none() =>
                {
                    self.push(terminal, span);
                    continue;
                }
                _ => {}
            }
            let Some(rule) = specification.rule(token.rule) else {
                if specification.jams() {
                    self.fed.halt = Some((Halt::Jam, span));
                    return;
                }
                if !self.input[span.clone()].trim_ascii().is_empty() {
                    self.fed.unmatched.get_or_insert(span);
                }
                continue;
            };
            let site = Site::Rule(token.rule);
            if self.act(site, &rule.action, span) == Effect::Stopped {
                let rest = token.end..self.input.len();
                let is_cut = !self.input[rest.clone()].trim_ascii().is_empty();
                self.fed.unread = (is_cut && self.fed.halt.is_none()).then_some((site, rest));
                return;
            }
        }
        self.end();
    }

    fn shortcut(&self, action: &Action) -> Option<Shortcut> {
        let is_sure =
            action.doubt.is_none() && action.caveats.is_empty() && action.others.is_empty();
        if !is_sure || self.follower.may_switch(action) {
            return None;
        }
        match &action.returns {
            Returns::Nothing => Some(Shortcut::Skip),
            Returns::Name(name) => {
                let terminal = self.build.vocabulary.terminal_declared_as(name);
                terminal.filter(|&terminal| terminal != END).map(Shortcut::Push)
            }
            _ => None,
        }
    }

    /// The code before the first rule runs at every call. If it returns, that is likely only once.
    fn start(&mut self) -> Effect {
        let action = &self.source.specification.start.action;
        if action.assumed.is_some() {
            return self.hand_over(Site::Start, &action.returns, 0..0);
        }
        let returning = action.possible_returns().find(|returns| **returns != Returns::Nothing);
        if let Some(returns) = returning {
            let why = "may return before the first match, so it is a guess that it does not";
            self.note(Site::Start, returns, || why.to_owned());
        } else if let Some(why) = self.source.caveat(Site::Start) {
            self.note(Site::Start, &Returns::Nothing, || why);
        }
        Effect::Skipped
    }

    /// Runs `<<EOF>>` rules until one ends the input. With none, flex ends it.
    fn end(&mut self) {
        let specification = &self.source.specification;
        let span = self.input.len()..self.input.len();
        let mut visited = HashSet::new();
        while let Some(rule) = specification.end_rule(self.follower.condition()) {
            let condition = self.follower.condition();
            let site = Site::End(condition);
            let effect = self.act(site, &rule.action, span.clone());
            // A pop may lead back to the same condition, but the stack is then shorter.
            let state = (self.follower.condition(), self.follower.depth());
            let comes_again = (state.0 == condition && rule.action.switches.is_empty())
                || !visited.insert(state)
                || visited.len() > MOST_GUESSES;
            if effect == Effect::Stopped {
                return;
            }
            if comes_again {
                return self.never_ends(site, &rule.action, effect, span);
            }
        }
    }

    fn never_ends(&mut self, site: Site, action: &Action, effect: Effect, span: Span) {
        let is_sure = action.caveats.is_empty() && action.doubt.is_none();
        let is_for_bison = self.build.grammar.notation() == grammar::Notation::Bison;
        match effect {
            Effect::Skipped if matches!(action.doubt, Some(Doubt::ReportsError(_))) => {
                self.fed.notes.retain(|note| note.site != site);
                self.fed.halt = Some((Halt::Exit(site), span));
            }
            Effect::Skipped => self.note(site, &Returns::End, || {
                "neither returns nor ends the scan, so flex would run it for ever; it is a guess \
                 that the input ends here"
                    .to_owned()
            }),
            // A textbook's grammar may well have a terminal for the end.
            _ if !is_for_bison || action.assumed.is_some() => {}
            _ if is_sure && !self.wishes.parser_may_leave => {
                self.fed.halt = Some((Halt::Repeats(site), span));
            }
            _ => self.note(site, &action.returns, || {
                "returns its token each time that it is asked, so it is a guess that the parser \
                 stops after one"
                    .to_owned()
            }),
        }
    }

    fn act(&mut self, site: Site, action: &'a Action, span: Span) -> Effect {
        let source = self.source;
        self.current = span.clone();
        let text = &self.input[span.clone()];
        let outcome = self.follower.run(action, text);
        // The token may have been chosen by a start condition that the scan has lost track of. A
        // rule that computes its token more likely returns the terminal that its text spells.
        let is_in_doubt = !action.caveats.is_empty() && action.returns == Returns::Unknown;
        let is_spelt = || self.terminal_spelt_by(text).is_some();
        let returns = if is_in_doubt && is_spelt() { &action.returns } else { outcome.returns };
        if !action.caveats.is_empty() {
            self.note(site, returns, || source.caveat(site).unwrap_or_default());
        }
        if outcome.pops_empty_stack {
            let why = "pops with nothing pushed, at which flex's scanner stops the program; it is \
                       a guess that the scan goes on";
            self.note(site, returns, || why.to_owned());
        }

        let may_be_keyword = matches!(returns, Returns::Name(_) | Returns::Unknown);
        let keyword = self.keywords.spelt_by(text).filter(|_| may_be_keyword);
        match keyword {
            Some(terminal) if self.wishes.takes_keywords => return self.push(terminal, span),
            Some(terminal) => {
                let position = self.fed.terminals.len();
                self.fed.missed_keyword.get_or_insert((position, span.clone(), terminal));
            }
            None => {}
        }
        // The other token of such a rule is the one from its table of keywords.
        let is_settled = self.wishes.takes_keywords
            && keywords::is_word(text)
            && action.doubt == Some(Doubt::Chosen)
            && action.others == [Returns::Unknown];
        if outcome.is_guess && !is_settled {
            self.note(site, returns, || source.doubt(site, returns).unwrap_or_default());
        }
        self.hand_over(site, returns, span)
    }

    fn hand_over(&mut self, site: Site, returns: &'a Returns, span: Span) -> Effect {
        let halt = match returns {
            Returns::Nothing => return Effect::Skipped,
            Returns::End => return Effect::Stopped,
            Returns::Exit => Halt::Exit(site),
            _ => match self.terminal(site, returns, &self.input[span.clone()]) {
                Some(END) => return Effect::Stopped,
                Some(terminal) => return self.push(terminal, span),
                None => Halt::NoTerminal(site, returns.clone()),
            },
        };
        self.fed.halt = Some((halt, span));
        Effect::Stopped
    }

    fn push(&mut self, terminal: SymbolId, span: Span) -> Effect {
        self.fed.terminals.push(terminal);
        self.fed.spans.push(span);
        Effect::Returned
    }

    fn terminal(&mut self, site: Site, returns: &'a Returns, text: &[u8]) -> Option<SymbolId> {
        let Build { grammar, vocabulary, .. } = self.build;
        let undefined = grammar.undefined_token();
        match returns {
            Returns::Name(name) if undefined.is_some() => Some(self.declared(site, returns, name)),
            // A course's grammar writes `id` and `+` where its lexer says `ID` and `PLUS`.
            Returns::Name(name) => {
                let lower = || vocabulary.terminal(&name.to_lowercase());
                self.named(name)
                    .map(|(terminal, _)| terminal)
                    .or_else(lower)
                    .or_else(|| self.terminal_spelt_by(text))
            }
            Returns::FirstByte => {
                let byte = text.first().copied().unwrap_or(0);
                if !byte.is_ascii() && undefined.is_some() {
                    let why = "returns a byte above 127, which ends the input where `char` is \
                               signed; it is a guess that it does not";
                    self.note(site, returns, || why.to_owned());
                }
                let end = (byte == 0).then_some(END);
                end.or_else(|| vocabulary.terminal_with_code(byte.into())).or(undefined)
            }
            _ => {
                let terminal = self.terminal_spelt_by(text)?;
                let why = "computes its token, so it is a guess that this is the terminal that \
                           its text spells";
                let likely = if text.len() == 1 { &Returns::FirstByte } else { returns };
                self.note(site, likely, || why.to_owned());
                Some(terminal)
            }
        }
    }

    fn terminal_spelt_by(&self, text: &[u8]) -> Option<SymbolId> {
        self.build.vocabulary.terminal(str::from_utf8(text).ok()?).filter(|&it| it != END)
    }

    fn named(&mut self, name: &'a str) -> Option<(SymbolId, bool)> {
        let vocabulary = &self.build.vocabulary;
        *self.by_name.entry(name).or_insert_with(|| {
            let is_declared = vocabulary.terminal_declared_as(name).is_some();
            Some((vocabulary.terminal_returned_as(name)?, is_declared))
        })
    }

    /// The terminal of a Bison grammar for a returned name, character or number.
    fn declared(&mut self, site: Site, returns: &Returns, name: &'a str) -> SymbolId {
        let grammar = &self.build.grammar;
        let is_code = name.starts_with(|it: char| it == '\'' || it.is_ascii_digit());
        match self.named(name) {
            Some((terminal, is_declared)) => {
                if !is_declared && self.source.notation == lexer::Notation::Flex {
                    let taken = grammar.name(terminal);
                    self.note(site, returns, || {
                        format!(
                            "returns `{name}`, which to Bison is not {taken}; it is a guess \
                             that it means that"
                        )
                    });
                }
                terminal
            }
            None => {
                if !is_code {
                    self.note(site, returns, || {
                        format!(
                            "returns `{name}`, which the grammar does not declare, so it is a \
                             guess that this is no terminal"
                        )
                    });
                }
                grammar.undefined_token().unwrap_or(END)
            }
        }
    }

    fn note(&mut self, site: Site, taken: &Returns, why: impl FnOnce() -> String) {
        if self.fed.notes.len() < MOST_GUESSES && self.noted.insert(site) {
            let position = self.fed.terminals.len();
            self.fed.notes.push(Note {
                site,
                position,
                span: self.current.clone(),
                why: why(),
                taken: taken.clone(),
            });
        }
    }
}
