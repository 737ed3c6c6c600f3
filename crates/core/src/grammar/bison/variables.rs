//! The names that Bison 3.8 and its skeletons know for `%define`.

const CURRENT: &str = "api.filename.type api.header.include api.location.file \
    api.location.include api.location.type api.namespace api.package api.parser.abstract \
    api.parser.annotations api.parser.class api.parser.extends api.parser.final \
    api.parser.implements api.parser.public api.parser.strictfp api.position.type api.prefix \
    api.pure api.push-pull api.symbol.prefix api.token.constructor api.token.prefix \
    api.token.raw api.value.automove api.value.type api.value.union.name cex.timeout \
    define_location_comparison init_throws lex_throws locations lr.default-reduction \
    lr.keep-unreachable-state lr.type parse.assert parse.error parse.lac \
    parse.lac.es-capacity-initial parse.lac.memory-trace parse.trace posix throws tool.xsltproc";

/// Bison still takes these, but none is worth offering.
const OLD: &str = "abstract annotations api.push_pull api.tokens.prefix extends filename_type \
    final implements lex_symbol location_type namespace package parser_class_name position_type \
    public strictfp stype variant";

/// The most letters in which a name may differ from the one that is offered for it.
const FARTHEST: usize = 3;
const LONGEST_NAME: usize = 40;

pub(super) fn is_known(name: &str) -> bool {
    CURRENT.split_whitespace().chain(OLD.split_whitespace()).any(|known| known == name)
}

pub(super) fn nearest(name: &str) -> Option<&'static str> {
    if name.len() > LONGEST_NAME {
        return None;
    }
    let distances = CURRENT.split_whitespace().map(|known| (edit_distance(name, known), known));
    let (distance, known) = distances.min()?;
    (distance <= FARTHEST.min(name.len() / 2)).then_some(known)
}

/// Levenshtein's, by bytes.
fn edit_distance(from: &str, to: &str) -> usize {
    let mut row: Vec<usize> = (0..=to.len()).collect();
    for (done, old) in from.bytes().enumerate() {
        let mut next = vec![done + 1];
        for (at, new) in to.bytes().enumerate() {
            let replacing = row[at] + usize::from(old != new);
            next.push(replacing.min(row[at + 1] + 1).min(next[at] + 1));
        }
        row = next;
    }
    row[to.len()]
}
