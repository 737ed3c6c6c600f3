//! Files and standard input.

use super::Terminal;
use basecheck_engine::text::{self, Decoded};
use basecheck_engine::{Failure, Problem, with_commas};
use same_file::Handle;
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
    /// What to call it in a problem.
    pub fn name(&self) -> String {
        if self.text.is_some() { "--text".to_owned() } else { name_of(self.path()) }
    }

    /// Whether a file or a text was named.
    pub fn is_given(&self) -> bool {
        self.input.is_some() || self.text.is_some()
    }

    /// In bytes, where that can be told without reading it.
    pub fn size(&self) -> Option<u64> {
        let file = std::fs::metadata(self.input.as_ref()?).ok()?;
        file.is_file().then_some(file.len())
    }

    fn path(&self) -> &Path {
        self.input.as_deref().unwrap_or(Path::new("-"))
    }
}

impl Terminal {
    /// The input as a stream.
    pub fn open_input<'a>(
        &mut self,
        input: &'a InputArguments,
    ) -> Result<Box<dyn Read + 'a>, Failure> {
        // A stream is not kept, but its name is enough to place a problem.
        let typed = input.text.as_ref().and_then(|text| text.to_str());
        self.remember("input", &input.name(), typed.unwrap_or_default());
        match &input.text {
            Some(text) => Ok(Box::new(text.as_encoded_bytes())),
            None => self.open("input", input.path()),
        }
    }

    /// The whole input, as it is.
    pub fn read_input(&mut self, input: &InputArguments) -> Result<Vec<u8>, Failure> {
        text::read_input(&mut self.open_input(input)?)
    }

    /// The whole input as Unicode text, which is remembered.
    pub fn read_input_text(&mut self, input: &InputArguments) -> Result<String, Failure> {
        let bytes = self.read_input(input)?;
        self.input_text(input, &bytes)
    }

    /// As [`Self::read_input_text`], within the limit of a link.
    pub fn read_input_for_link(&mut self, input: &InputArguments) -> Result<String, Failure> {
        let mut bytes = Vec::new();
        let mut bounded = self.open_input(input)?.take(text::SOURCE_LIMIT as u64 + 1);
        bounded
            .read_to_end(&mut bytes)
            .map_err(|error| unreadable("input", input.path(), error))?;
        if bytes.len() > text::SOURCE_LIMIT {
            let limit = with_commas(text::SOURCE_LIMIT);
            let message = format!("this passes the limit of {limit} bytes of input in a link");
            return Err(Problem::new("input", message).into());
        }
        self.input_text(input, &bytes)
    }

    fn input_text(&mut self, input: &InputArguments, bytes: &[u8]) -> Result<String, Failure> {
        let decoded = text::decode_input(bytes).map_err(blame("input"))?;
        self.remember("input", &input.name(), &decoded.text);
        decoded.without_guessing().map_err(blame("input"))
    }

    /// A file, or one byte more of it than `limit`, which whoever reads those bytes then refuses.
    pub fn read_file(
        &mut self,
        field: &str,
        path: &Path,
        limit: usize,
    ) -> Result<Vec<u8>, Failure> {
        let mut bytes = Vec::new();
        let mut bounded = self.open(field, path)?.take(limit as u64 + 1);
        bounded.read_to_end(&mut bytes).map_err(|error| unreadable(field, path, error))?;
        Ok(bytes)
    }

    /// A file's text in any usual encoding, which is remembered as `field`.
    pub fn decode(&mut self, field: &str, name: &str, bytes: &[u8]) -> Result<Decoded, Failure> {
        let decoded = text::decode(bytes).map_err(blame(field))?;
        self.remember(field, name, &decoded.text);
        Ok(decoded)
    }

    fn open(&mut self, field: &str, path: &Path) -> Result<Box<dyn Read>, Failure> {
        if path != Path::new("-") {
            let refusal = |error| unreadable(field, path, error);
            let file = std::fs::File::open(path).map_err(refusal)?;
            self.note_input(file.try_clone().and_then(Handle::from_file)).map_err(refusal)?;
            return Ok(Box::new(file));
        }
        if let Some(first) = self.standard_input_holds.replace(field.to_owned()) {
            let message =
                format!("standard input already holds the {first}, so name a file or give --text");
            return Err(Problem::new(field, message).into());
        }
        self.note_input(Handle::stdin()).map_err(|error| unreadable(field, path, error))?;
        Ok(Box::new(io::stdin()))
    }
}

/// What to call a file in a problem.
pub fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}

/// The engine takes any file for the source.
pub fn blame(field: &str) -> impl Fn(Failure) -> Failure {
    move |mut failure| {
        failure.errors.iter_mut().for_each(|error| field.clone_into(&mut error.field));
        failure
    }
}

fn unreadable(field: &str, path: &Path, error: io::Error) -> Failure {
    Problem::new(field, format!("cannot read {}: {error}", name_of(path))).into()
}
