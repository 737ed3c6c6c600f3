//! `serve-site FOLDER [PORT]` is `basecheck serve` for a site on disk, without the rest of the
//! command to compile.

#[path = "../../../cli/src/commands/serve/server.rs"]
mod server;

use std::error::Error;
use std::path::Path;
use std::process::ExitCode;
use std::{env, fs, io};

fn main() -> ExitCode {
    match serve() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn serve() -> Result<(), Box<dyn Error>> {
    let folder = env::args_os().nth(1).ok_or("usage: serve-site FOLDER [PORT]")?;
    let port = env::args().nth(2).map(|port| port.parse()).transpose()?;
    let site = files_under(Path::new(&folder), "")?.leak();
    let server = server::listen(port)?;
    println!("{}", server::greeting(&server));
    server::answer_all(&server, site);
    Ok(())
}

/// Each file's address and content, kept for as long as the program runs.
fn files_under(folder: &Path, address: &str) -> io::Result<Vec<(&'static str, &'static [u8])>> {
    let mut files = Vec::new();
    for entry in folder.read_dir()? {
        let entry = entry?;
        let address = format!("{address}/{}", entry.file_name().display());
        if entry.path().is_dir() {
            files.extend(files_under(&entry.path(), &address)?);
        } else {
            files.push((address.leak(), fs::read(entry.path())?.leak()));
        }
    }
    Ok(files)
}
