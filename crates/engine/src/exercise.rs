//! How an exercise's reference answer is read stays as its teacher left it.

use crate::{Document, keys};

impl Document {
    /// To be called before a person changes the option `key`. A teacher's `syntax` and
    /// `ignore-case` hold for the reference answer too. A student's do not, so the teacher's
    /// choice moves to an option of the reference's own.
    #[doc(hidden)]
    pub fn keep_reference_from(&mut self, key: &str) {
        let (own_key, default) = match key {
            keys::SYNTAX => (keys::ANSWER_SYNTAX, "standard"),
            keys::IGNORE_CASE => (keys::ANSWER_IGNORE_CASE, "off"),
            _ => return,
        };
        let is_student = self.is_on(keys::EXERCISE) && self.option(keys::ANSWER).is_some();
        if is_student && self.option(own_key).is_none() {
            let value = self.option(key).unwrap_or(default).to_owned();
            self.options.insert(own_key.to_owned(), value);
        }
    }
}
