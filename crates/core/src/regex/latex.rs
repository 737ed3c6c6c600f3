//! The LaTeX in which courses write regexes: `$(0 \cup \varepsilon)1^{*}$`.

use super::Options;
use crate::Span;

/// Each character with the commands that stand for it. Those of a space only size or style.
const COMMANDS: [(char, &str); 8] = [
    ('∪', "cup bigcup mid vert textbar vee lor"),
    ('·', "cdot circ bullet"),
    ('*', "ast star"),
    ('ε', "varepsilon epsilon textepsilon eps lambda Lambda"),
    ('∅', "emptyset varnothing empty phi varphi Phi"),
    ('Σ', "Sigma"),
    (' ', "left right big Big bigg Bigg bigl bigr Bigl Bigr quad qquad displaystyle ensuremath"),
    (
        ' ',
        "text texttt textbf textit textrm textsf mathtt mathbf mathit mathrm mathsf mathcal \
         boldsymbol",
    ),
];

/// These show that a pattern is LaTeX, though no regex has them.
const OTHER_COMMANDS: &str = "cap setminus overline bar neg dots ldots cdots";

const DELIMITERS: [(&str, &str); 4] = [("$$", "$$"), ("$", "$"), ("\\(", "\\)"), ("\\[", "\\]")];

/// The name that `text`, which follows a backslash, starts with.
pub(crate) fn command_name(text: &str) -> &str {
    &text[..text.bytes().take_while(u8::is_ascii_alphabetic).count()]
}

/// The character that a command stands for.
pub(crate) fn meaning(name: &str) -> Option<char> {
    COMMANDS.iter().find(|(_, names)| is_among(name, names)).map(|&(character, _)| character)
}

fn is_among(name: &str, names: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

/// Where the formula is, if the pattern is LaTeX: it has a command, or a power between dollars.
/// With neither, `$a*$` and `\(a*\)` may well be about dollars and brackets.
pub(super) fn formula(pattern: &str, options: &Options) -> Option<Span> {
    let trimmed = pattern.trim();
    let start = pattern.len() - pattern.trim_start().len();
    let dollar_is_symbol = options.alphabet.as_ref().is_some_and(|all| all.contains('$'.into()));
    let has_command = has_command(pattern);
    for (open, close) in DELIMITERS {
        let Some(inside) = trimmed.strip_prefix(open).and_then(|it| it.strip_suffix(close)) else {
            continue;
        };
        // In `$ + a^* + $`, each dollar is an alternative.
        let is_whole = !inside.trim_start().starts_with(['+', '|']);
        let is_power = open.starts_with('$') && inside.contains('^') && !dollar_is_symbol;
        if is_whole && (has_command || is_power) {
            let first = start + open.len();
            return Some(first..first + inside.len());
        }
    }
    has_command.then_some(0..pattern.len())
}

fn has_command(pattern: &str) -> bool {
    let mut rest = pattern;
    while let Some((_, after)) = rest.split_once('\\') {
        let name = command_name(after);
        if name.len() > 2 && (meaning(name).is_some() || is_among(name, OTHER_COMMANDS)) {
            return true;
        }
        rest = after.strip_prefix('\\').unwrap_or(after);
    }
    false
}
