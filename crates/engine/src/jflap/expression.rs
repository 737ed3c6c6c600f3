//! JFLAP's regular expressions, in which `+` is union and `!` the empty string.

use super::{Reader, content};
use crate::{Mend, Problem};
use basecheck_core::regex::{self, Ast, Options, Sign};
use roxmltree::Node;

impl Reader<'_> {
    /// Reads the text of `<expression>`, or of version 8's `<exp>`.
    pub(super) fn expression(
        &mut self,
        root: Node,
        options: &Options,
    ) -> Result<Ast, Vec<Problem>> {
        let is_expression =
            |node: &Node| node.has_tag_name("expression") || node.has_tag_name("exp");
        let element = root.descendants().find(is_expression);
        let Some((element, text)) =
            element.map(|it| (it, content(it))).filter(|it| !it.1.is_empty())
        else {
            return Err(vec![
                self.problem(super::tag(root), "this JFLAP file's expression is empty"),
            ]);
        };
        // With an entity in the text, its characters have no places of their own.
        let whole = self.in_source(element.range());
        let written = element.first_child().map(|node| self.in_source(node.range()));
        let start = written.filter(|span| self.source[span.clone()] == text).map(|span| span.start);
        let place = |at: usize, length: usize| match start {
            Some(start) => start + at..start + at + length,
            None => whole.clone(),
        };

        for (slip, meant, label, message) in [
            (
                ' ',
                "",
                "Remove the spaces",
                "as in JFLAP, this space is a symbol that must be matched",
            ),
            ('|', "+", "Write +", "as in JFLAP, | is a symbol that must be matched; union is +"),
        ] {
            let Some(first) = text.find(slip) else { continue };
            let edits = text.match_indices(slip).map(|(at, _)| (place(at, 1), meant.to_owned()));
            let warning = Problem::at(self.field, self.source, place(first, 1), message).warning();
            self.warnings.push(match start {
                Some(_) => warning.with_mend(Mend::editing(label, edits)),
                None => warning,
            });
        }
        let mut signs = text.char_indices().map(|(at, it)| (place(at, it.len_utf8()), sign(it)));
        regex::parse_signs(&mut signs, options)
            .map_err(|it| Problem::all(self.field, self.source, &it))
    }
}

fn sign(character: char) -> Sign {
    match character {
        '(' => Sign::Open,
        ')' => Sign::Close,
        '+' => Sign::Union,
        '*' => Sign::Repeat(0, None),
        '!' | 'λ' | 'ε' => Sign::EmptyString,
        '∅' | 'ø' | 'Ø' => Sign::EmptySet,
        _ => Sign::Symbol(character),
    }
}
