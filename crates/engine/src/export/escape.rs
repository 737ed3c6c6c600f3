//! Keeps a person's text as text in each format.

/// The text with each control character as its picture, such as `␊`. No format takes them all.
pub(super) fn printable(text: &str) -> impl Iterator<Item = char> {
    text.chars().map(|character| match character {
        '\0'..='\x1F' => char::from_u32(0x2400 + u32::from(character)).unwrap_or('\u{FFFD}'),
        '\x7F' => '␡',
        '\u{80}'..='\u{9F}' | '\u{FFFE}' | '\u{FFFF}' => '\u{FFFD}',
        other => other,
    })
}

/// Writes each character that has a `spelling` that way, and any other as it is.
fn respell(text: &str, spelling: impl Fn(char) -> Option<String>) -> String {
    printable(text).map(|it| spelling(it).unwrap_or_else(|| it.to_string())).collect()
}

pub(super) fn xml(text: &str) -> String {
    respell(text, |it| "&<>\"".contains(it).then(|| format!("&#{};", u32::from(it))))
}

/// For use between double quotes. Graphviz reads entities there too.
pub(super) fn dot(text: &str) -> String {
    respell(text, |character| match character {
        '"' | '\\' => Some(format!("\\{character}")),
        '&' => Some("&amp;".to_owned()),
        _ => None,
    })
}

pub(super) fn markdown(text: &str) -> String {
    respell(text, |it| "\\`*_[]<>|&$~".contains(it).then(|| format!("\\{it}")))
}

/// A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.
pub(super) fn csv(text: &str) -> String {
    let negative =
        text.strip_prefix('-').is_some_and(|rest| rest.bytes().all(|it| it.is_ascii_digit()));
    let formula =
        text.len() > 1 && text.trim_start().starts_with(['=', '+', '-', '@']) && !negative;
    let text: String = formula.then_some('\'').into_iter().chain(printable(text)).collect();
    if text.contains([',', ';', '"']) || text.trim() != text {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}

/// For typewriter type under any engine. What pdfLaTeX has no glyph for becomes its code point.
pub(super) fn latex(text: &str) -> String {
    respell(text, |character| {
        if let Some((_, name)) = MATHEMATICS.iter().find(|(it, _)| *it == character) {
            return Some(format!("${name}$"));
        }
        Some(match character {
            '#' | '%' | '&' | '$' => format!("\\{character}"),
            '\\' | '{' | '}' | '_' | '^' | '~' | '"' => format!("\\symbol{{{}}}", character as u8),
            // Braces keep these out of ligatures, and away from babel and from TikZ's parser.
            '-' | '<' | '>' | ',' | '|' | '!' | '?' | ';' | ':' => format!("{{{character}}}"),
            '\'' => "\\textquotesingle{}".to_owned(),
            '`' => "\\textasciigrave{}".to_owned(),
            ' ' => "\\ ".to_owned(),
            '␣' => "\\textvisiblespace{}".to_owned(),
            '…' => "\\ldots{}".to_owned(),
            '–' | '—' | '−' => "{-}".to_owned(),
            '‘' | '’' | '“' | '”' => format!("\\textrm{{{character}}}"),
            '₀'..='₉' => format!("$_{}$", u32::from(character) - u32::from('₀')),
            'Ð' | 'Þ' | 'ð' | 'þ' => code_point(character),
            '!'..='~' | 'À'..='ÿ' => return None,
            _ => code_point(character),
        })
    })
}

fn code_point(character: char) -> String {
    format!("{{\\tiny U+{:04X}}}", u32::from(character))
}

const MATHEMATICS: &[(char, &str)] = &[
    ('ε', "\\varepsilon"),
    ('ϵ', "\\epsilon"),
    ('λ', "\\lambda"),
    ('α', "\\alpha"),
    ('β', "\\beta"),
    ('γ', "\\gamma"),
    ('δ', "\\delta"),
    ('Σ', "\\Sigma"),
    ('∅', "\\emptyset"),
    ('∪', "\\cup"),
    ('∩', "\\cap"),
    ('∈', "\\in"),
    ('→', "\\rightarrow"),
    ('←', "\\leftarrow"),
    ('↑', "\\uparrow"),
    ('↓', "\\downarrow"),
    ('↵', "\\hookleftarrow"),
    ('⇒', "\\Rightarrow"),
    ('•', "\\bullet"),
    ('·', "\\cdot"),
    ('×', "\\times"),
    ('¬', "\\neg"),
    ('≤', "\\leq"),
    ('≥', "\\geq"),
    ('≠', "\\neq"),
    ('≡', "\\equiv"),
    ('⊥', "\\bot"),
    ('⊣', "\\dashv"),
    ('⟨', "\\langle"),
    ('⟩', "\\rangle"),
    ('′', "'"),
    ('∞', "\\infty"),
    ('✓', "\\surd"),
    ('✗', "\\times"),
];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_spreadsheet_runs_no_cell() {
        let cells = ["=1+1", "@SUM(A1)", " =2", "-1+2", "-12", "+", "a,\"b\"", "\t=1"];
        let expected =
            ["'=1+1", "'@SUM(A1)", "' =2", "'-1+2", "-12", "+", "\"a,\"\"b\"\"\"", "'␉=1"];
        assert_eq!(cells.map(csv), expected);
    }

    #[test]
    fn markup_stays_text() {
        assert_eq!(markdown("<b>a|b*</b>\n$x$"), r"\<b\>a\|b\*\</b\>␊\$x\$");
        assert_eq!(
            latex(r"\x{5}% $ε"),
            r"\symbol{92}x\symbol{123}5\symbol{125}\%\ \$$\varepsilon$"
        );
        assert_eq!(latex("éあ"), r"é{\tiny U+3042}");
    }
}
