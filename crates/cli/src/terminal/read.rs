//! Files and standard input.

use super::Terminal;
use basecheck_engine::text::{self, Decoded};
use basecheck_engine::{Failure, Problem};
use std::ffi::OsString;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// The text that a command runs on.
#[derive(clap::Args)]
pub struct InputArguments {
    /// The file to read; `-` or none is standard input
    #[arg(value_name = "INPUT")]
    pub input: Option<PathBuf>,
    /// Read this text in place of a file
    #[arg(long, conflicts_with = "input", allow_hyphen_values = true)]
    pub text: Option<OsString>,
}

impl InputArguments {
    /// The input as a stream.
    pub fn open(&self) -> Result<Box<dyn Read + '_>, Failure> {
        match &self.text {
            Some(text) => Ok(Box::new(text.as_encoded_bytes())),
            None => open("input", self.path()),
        }
    }

    /// The whole input, as it is.
    pub fn read(&self) -> Result<Vec<u8>, Failure> {
        let mut bytes = Vec::new();
        self.open()?.read_to_end(&mut bytes).map_err(|error| self.unreadable(error))?;
        Ok(bytes)
    }

    /// Whether a file or a text was named.
    pub fn is_given(&self) -> bool {
        self.input.is_some() || self.text.is_some()
    }

    pub fn is_standard_input(&self) -> bool {
        self.text.is_none() && self.path() == Path::new("-")
    }

    /// What to say when the stream fails.
    pub fn unreadable(&self, error: io::Error) -> Failure {
        unreadable("input", self.path(), error)
    }

    fn path(&self) -> &Path {
        self.input.as_deref().unwrap_or(Path::new("-"))
    }
}

impl Terminal {
    /// Reads a source in any usual encoding, and remembers it as `field`.
    pub fn read_source(&mut self, field: &str, path: &Path) -> Result<Decoded, Failure> {
        let mut bytes = Vec::new();
        let mut bounded = open(field, path)?.take(text::SOURCE_LIMIT as u64 + 1);
        bounded.read_to_end(&mut bytes).map_err(|error| unreadable(field, path, error))?;
        let decoded = text::decode(&bytes)?;
        self.remember(field, &path.to_string_lossy(), &decoded.text);
        Ok(decoded)
    }
}

fn open(field: &str, path: &Path) -> Result<Box<dyn Read>, Failure> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(std::fs::File::open(path).map_err(|error| unreadable(field, path, error))?))
}

fn unreadable(field: &str, path: &Path, error: io::Error) -> Failure {
    Problem::new(field, format!("cannot read {}: {error}", path.display())).into()
}
