//! Telling a JFlex file, whose three sections are code, options and rules, from a flex file.

use crate::Span;

/// Options of JFlex and JLex. They stand after the first `%%`, where flex has its rules.
const OPTIONS: &str = "class unicode public final abstract line column char cup cup2 cupsym \
    cupdebug byacc byaccj type int integer intwrap function implements extends standalone state \
    states xstate xstates ignorecase caseless full 7bit 8bit 16bit eofclose yylexthrow eofval{ \
    eof{ init{";

/// The first thing in the file that only JFlex would have.
pub(super) fn jflex_sign(source: &str) -> Option<Span> {
    let mut separators = 0;
    let mut sign = None;
    let mut start = 0;
    for line in source.split_inclusive('\n') {
        let is_sign = match separators {
            0 => line.starts_with("import java"),
            _ => is_option(line),
        };
        if is_sign {
            sign.get_or_insert(start..start + line.trim_end().len());
        }
        separators += usize::from(line.trim_start_matches('\u{FEFF}').starts_with("%%"));
        // JFlex's rules come after a second `%%`.
        if separators == 2 {
            return sign;
        }
        start += line.len();
    }
    None
}

/// In flex, `%type  return TYPE;` is a rule. An option has no code after it.
fn is_option(line: &str) -> bool {
    let Some(line) = line.strip_prefix('%') else { return false };
    let (word, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    OPTIONS.split(' ').any(|option| option == word) && !rest.contains([';', '{', '|', '('])
}
