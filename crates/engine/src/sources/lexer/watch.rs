//! Watches the matches of a scan, to end it where the real scanner would, and to note the guesses.

use super::Source;
use super::guesses::{Guess, MOST_GUESSES};
use crate::Problem;
use crate::place::Tail;
use basecheck_core::lexer::{Action, Follower, Returns, Site};
use basecheck_core::scan::Token;

pub(crate) struct Watch<'a> {
    source: &'a Source,
    follower: Follower<'a>,
    /// By rule: whether its matches need no look.
    is_plain: Vec<bool>,
    /// By rule.
    is_guessed: Vec<bool>,
    /// Each site that was guessed at, what it was taken to return, and whether that is in doubt.
    guessed: Vec<(Site, &'a Returns, bool)>,
    /// The last match of the scan.
    stop: Option<Token>,
    has_unread_input: bool,
}

/// What there is to say after a scan.
#[derive(Default)]
pub(crate) struct Findings {
    pub guesses: Vec<Guess>,
    pub warnings: Vec<Problem>,
    /// Whether the scan ended before its input did.
    pub is_cut_short: bool,
    /// The match whose action ended it there.
    pub early_end: Option<Problem>,
}

impl<'a> Watch<'a> {
    pub(crate) fn new(source: &'a Source) -> Self {
        let specification = &source.specification;
        let rules = specification.rules.iter().zip(&source.lexer.rules[1..]);
        let plain =
            rules.map(|(rule, effects)| is_plain(&rule.action) && effects.switches.is_empty());
        let mut is_plain: Vec<bool> = [!specification.jams()].into_iter().chain(plain).collect();
        let mut guessed = Vec::new();
        let start = &specification.start.action;
        if !source.follows_actions {
            is_plain.fill(true);
        } else if !start.caveats.is_empty() {
            guessed.push((Site::Start, &start.returns, false));
        }
        Self {
            source,
            follower: Follower::new(specification),
            is_guessed: vec![false; is_plain.len()],
            is_plain,
            guessed,
            stop: None,
            has_unread_input: false,
        }
    }

    /// Tells whether the real scanner would come to make this match.
    #[inline]
    pub(crate) fn admits(&mut self, token: Token, text: &[u8]) -> bool {
        self.is_plain[token.rule as usize] || self.follow(token, text)
    }

    fn follow(&mut self, token: Token, text: &[u8]) -> bool {
        let rule = self.source.specification.rule(token.rule).filter(|_| self.stop.is_none());
        let Some(rule) = rule else {
            self.has_unread_input = true;
            self.stop_at(token);
            return false;
        };
        let outcome = self.follower.run(&rule.action, text);
        // A computed token is shown by its pattern, which claims nothing.
        let doubts_token = outcome.is_guess && *outcome.returns != Returns::Unknown;
        let is_guess = doubts_token || !rule.action.caveats.is_empty();
        if is_guess && !self.is_guessed[token.rule as usize] {
            self.is_guessed[token.rule as usize] = true;
            self.guessed.push((Site::Rule(token.rule), outcome.returns, doubts_token));
        }
        if outcome.returns.stops() {
            self.stop_at(token);
        }
        true
    }

    fn stop_at(&mut self, token: Token) {
        if self.stop.is_none() {
            self.stop = Some(token);
            self.is_plain.fill(false);
        }
    }

    /// `repeats_caveats` is false where the build has warned of every caveat already.
    /// `input` holds at least the last match that was admitted, and what follows it.
    pub(crate) fn finish(self, repeats_caveats: bool, input: &Tail) -> Findings {
        let source = self.source;
        let mut findings = Findings { is_cut_short: self.has_unread_input, ..Findings::default() };
        for &(site, taken, doubts_token) in self.guessed.iter().take(MOST_GUESSES) {
            let caveat = source.caveat(site);
            let is_told = caveat.is_some() && (site != Site::Start || source.start_steers());
            let is_news = repeats_caveats || !is_told;
            let why = caveat.or_else(|| source.doubt(site, taken).filter(|_| doubts_token));
            let likely = source.likely_token(site, taken);
            let (guess, warning) = source.guess(site, &why.unwrap_or_default(), likely);
            findings.guesses.push(guess);
            findings.warnings.extend(is_news.then_some(warning));
        }
        if let Some(Token { rule, start, end }) = self.stop.filter(|_| self.has_unread_input) {
            findings.warnings.push(match rule {
                0 => {
                    let message = "no rule matches this, so the scanner jams, as \
                                   `%option nodefault` asks";
                    input.problem(start..end, message).warning()
                }
                _ => {
                    let message = format!("rule {rule} ends the scan here");
                    let last_match = input.problem(start..end, &message);
                    let place = last_match.place();
                    findings.early_end = Some(last_match);
                    let rest =
                        format!("ends the scan at {place} of the input, and the rest is not read");
                    source.warning(Site::Rule(rule), rest)
                }
            });
        }
        findings
    }
}

fn is_plain(action: &Action) -> bool {
    let may_stop = action.possible_returns().any(Returns::stops);
    action.caveats.is_empty() && action.doubt.is_none() && !may_stop
}
