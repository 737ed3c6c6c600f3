//! The flag that answers an error. The engine's sentences are the page's too, so they name none.

use basecheck_engine::Problem;

/// Words of an error, and the flag that goes after them.
const FLAGS: [(&str, &str); 2] =
    [("which needs a formula", "--where"), ("the sets engine", "--engine sets")];

pub fn name_flag(error: &mut Problem) {
    for (words, flag) in FLAGS {
        error.message = error.message.replacen(words, &format!("{words} ({flag})"), 1);
    }
}
