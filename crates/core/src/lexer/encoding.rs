//! The encoding that a flex file was saved in.

/// Which bytes a character beyond ASCII stands for in a pattern: those that the file was saved as.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum SourceEncoding {
    /// Its bytes in UTF-8.
    #[default]
    Utf8,
    /// One byte. This gives the very bytes of any file that is not Unicode.
    Latin1,
}
