//! Matching multibyte text in its own encoding, after Hasegawa, "A method for constructing DFA
//! considering with multibyte character set".
//!
//! The text is never decoded into a second buffer, and nothing lists a character set. A [`Pattern`]
//! can be run in three ways:
//!
//! - [`Subsets`] has a state for each subset of the targets of the multibyte moves (§3.2.1).
//! - [`Lazy`] makes each state when the text first reaches it (§3.2.2).
//! - [`Pattern::byte_machine`] spells characters out as UTF-8, for any table layout.
//!
//! All find the same leftmost-longest matches. An invalid or cut-off sequence is one character that
//! matches nothing.
//!
//! Encodings other than UTF-8 need the feature `encodings`, which is on by default.

mod bytes;
mod characters;
mod classes;
mod codec;
mod condense;
mod eager;
mod lazy;
mod naive;
mod pattern;
mod search;
mod stream;
mod subsets;
mod walker;

pub use characters::{Character, Encoding, UnusableEncoding};
pub use lazy::{Lazy, LazyStep};
pub use naive::naive_matches;
pub use pattern::Pattern;
pub use search::{Matcher, Scope};
pub use stream::Stream;
pub use subsets::Subsets;

#[cfg(all(test, feature = "encodings"))]
mod tests;
