//! Writing a file, so that nothing is lost: no input is overwritten, and no old file half replaced.

use super::Terminal;
use basecheck_engine::Problem;
use same_file::Handle;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// As the kernel's limit on a chain of symbolic links.
const MOST_LINKS: usize = 40;

impl Terminal {
    /// Puts `bytes` at `path` all at once, unless this command has read that file.
    pub fn write_file(&self, path: &Path, bytes: &[u8]) -> Result<(), Problem> {
        let refusal = |cause: &dyn std::fmt::Display| {
            Problem::new("output", format!("cannot write {}: {cause}", path.display()))
        };
        let is_input = |file: Handle| self.files_read.contains(&file);
        if path.is_file() && Handle::from_path(path).is_ok_and(is_input) {
            return Err(refusal(&"it is an input of this command; name another file"));
        }
        replace(path, bytes).map_err(|error| refusal(&error))
    }

    /// Notes a file that is about to be read, unless standard output goes to it.
    pub(super) fn note_input(&mut self, file: io::Result<Handle>) -> io::Result<()> {
        let is_regular = |file: &Handle| file.as_file().metadata().is_ok_and(|it| it.is_file());
        let Some(file) = file.ok().filter(is_regular) else { return Ok(()) };
        if Handle::stdout().is_ok_and(|output| output == file) {
            // Even an error in JSON would be written into the person's file.
            self.json = false;
            return Err(io::Error::other("the output goes to this same file; send it to another"));
        }
        self.files_read.push(file);
        Ok(())
    }
}

/// Writes a new file beside the old one, and then gives it the old one's name.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    if let Some(old) = &old {
        // A device or a pipe has no content to lose, and must not be replaced by a file.
        if !old.is_file() {
            return fs::write(path, bytes);
        }
        // Renaming would pass over a file's protection.
        fs::OpenOptions::new().write(true).open(path)?;
    }
    let target = behind_links(path);
    let folder = target.parent().filter(|it| it != &Path::new("")).unwrap_or(Path::new("."));
    let mut new = tempfile::Builder::new().make_in(folder, |name| fs::File::create_new(name))?;
    new.write_all(bytes)?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file().sync_all()?;
    new.persist(&target)?;
    Ok(())
}

/// The file that a symbolic link names, which need not exist yet.
fn behind_links(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(target) = fs::read_link(&path) else { break };
        path.set_file_name(target);
    }
    path
}
