//! The input, read and parsed, or a sentence made up in its place.

use super::build::Build;
use super::input::{Sentence, SyntaxError};
use crate::Failure;
use crate::built::Built;
use crate::sources::lexer::Tokenizer;
use basecheck_core::grammar::Generator;
use basecheck_core::lr::{Outcome, Packed};

pub(super) struct Parsed {
    pub sentence: Sentence,
    pub error: Option<SyntaxError>,
    /// The text of a sentence that was made up, as none was given.
    pub generated: Option<String>,
}

impl Parsed {
    pub(super) fn new(
        build: &Build,
        packed: &Packed,
        lexer: &Option<Result<Built<Tokenizer>, Failure>>,
        input: &[u8],
    ) -> Result<Self, Failure> {
        let lexer = lexer.as_ref().map(|it| it.as_ref().map_err(Clone::clone)).transpose()?;
        let run = |sentence: &Sentence| packed.reduce(&sentence.encode(packed), |_| {});
        let sentence = Sentence::read(build, lexer, input)?;
        let outcome = run(&sentence);
        if input.trim_ascii().is_empty() && outcome != Outcome::Accepted && lexer.is_none() {
            let mut generator = Generator::new(&build.grammar, 1);
            let mut candidates: Vec<_> = (0..20).map_while(|_| generator.sentence(8)).collect();
            candidates.sort_by_key(|terminals| std::cmp::Reverse(terminals.len()));
            for text in candidates.iter().map(|terminals| build.grammar.spell(terminals)) {
                match Sentence::read(build, None, text.as_bytes()) {
                    Ok(sentence) if run(&sentence) == Outcome::Accepted => {
                        return Ok(Self { sentence, error: None, generated: Some(text) });
                    }
                    _ => {}
                }
            }
        }
        let error = sentence.judge(build, input, outcome)?;
        Ok(Self { sentence, error, generated: None })
    }
}
