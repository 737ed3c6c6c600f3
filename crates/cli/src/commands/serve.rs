//! `serve`.

use crate::terminal::{Outcome, Terminal};
use basecheck_engine::Problem;

use std::io::Write;
use std::net::Ipv4Addr;
use tiny_http::{Header, Method, Request, Response, Server};

/// `(address, content)`. Requests are answered from this alone, and never from the disk.
type Site = &'static [(&'static str, &'static [u8])];

const SITE: Site = include!(concat!(env!("OUT_DIR"), "/site.rs"));

/// Drafts and the offline copy belong to an address, so the same one is tried first each time.
const USUAL_PORT: u16 = 8080;

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  basecheck serve\n  basecheck serve --port 9000")]
pub struct Serve {
    /// The port; 0 is any free one [default: 8080, or a free one if that is taken]
    #[arg(long)]
    port: Option<u16>,
}

impl Serve {
    pub fn run(self, terminal: &mut Terminal) -> Outcome {
        serve(self.port, terminal)
    }
}

fn serve(port: Option<u16>, terminal: &mut Terminal) -> Outcome {
    if SITE.is_empty() {
        let message = "this basecheck was built without the playground; in a clone of its source, \
                       `cargo xtask serve` runs it and `cargo xtask package` builds a basecheck \
                       that has it inside";
        return Err(Problem::new("arguments", message).into());
    }
    let server = match port {
        Some(port) => listen(port)?,
        None => listen(USUAL_PORT).or_else(|_| listen(0))?,
    };
    let url = format!("http://{}/", server.server_addr());
    terminal.report(&serde_json::json!({ "url": url }), |output: &mut dyn Write| {
        writeln!(output, "The playground is at {url} (Ctrl-C stops it)")
    })?;
    for request in server.incoming_requests() {
        // A browser that stops reading one file must not hold up the others.
        std::thread::spawn(move || answer(SITE, request));
    }
    Ok(true)
}

fn listen(port: u16) -> Result<Server, Problem> {
    Server::http((Ipv4Addr::LOCALHOST, port)).map_err(|error| {
        Problem::new("arguments", format!("cannot listen on port {port}: {error}; try --port 0"))
    })
}

fn answer(site: Site, request: Request) {
    let path = request.url().split('?').next().unwrap_or_default();
    let path = if path == "/" { "/index.html" } else { path };
    let (status, name, content) = match site.iter().find(|file| file.0 == path) {
        _ if !matches!(request.method(), Method::Get | Method::Head) => {
            (405, "", &b"Only GET and HEAD are answered.\n"[..])
        }
        Some(&(name, content)) => (200, name, content),
        None => (404, "", &b"The playground has no such file.\n"[..]),
    };
    let headers = [
        ("Content-Type", media_type(name)),
        ("X-Content-Type-Options", "nosniff"),
        ("Cache-Control", "no-cache"),
        ("Allow", "GET, HEAD"),
    ];
    let headers = headers.iter().filter_map(|&(name, value)| Header::from_bytes(name, value).ok());
    let response =
        Response::new(status.into(), headers.collect(), content, Some(content.len()), None);
    // The only failure is a browser that has gone.
    let _ = request.respond(response.with_chunked_threshold(usize::MAX));
}

fn media_type(name: &str) -> &'static str {
    match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("js" | "mjs") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("wasm") => "application/wasm",
        Some("json" | "map") => "application/json",
        Some("webmanifest") => "application/manifest+json",
        Some("svg") => "image/svg+xml",
        Some("png") => "image/png",
        Some("ico") => "image/x-icon",
        Some("woff2") => "font/woff2",
        _ => "text/plain; charset=utf-8",
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::io::Read;
    use std::net::TcpStream;

    fn reply_to(request_line: &str) -> String {
        let server = listen(0).unwrap();
        let address = server.server_addr().to_ip().unwrap();
        assert!(address.ip().is_loopback());
        let mut stream = TcpStream::connect(address).unwrap();
        write!(stream, "{request_line} HTTP/1.1\r\nConnection: close\r\n\r\n").unwrap();
        answer(&[("/index.html", b"<p>hello"), ("/app.wasm", b"\0asm")], server.recv().unwrap());
        let mut reply = String::new();
        stream.read_to_string(&mut reply).unwrap();
        reply
    }

    #[test]
    fn files_come_with_their_types() {
        let page = reply_to("GET /?embed=1");
        assert!(page.contains("text/html") && page.ends_with("\r\n\r\n<p>hello"), "{page}");
        let module = reply_to("HEAD /app.wasm");
        assert!(module.contains("application/wasm") && module.ends_with("\r\n\r\n"), "{module}");
    }

    #[test]
    fn nothing_but_the_site_is_served() {
        for path in ["/Cargo.toml", "/../cli/Cargo.toml", "/%2e%2e/cli/Cargo.toml", "/src/"] {
            assert!(reply_to(&format!("GET {path}")).starts_with("HTTP/1.1 404"), "{path}");
        }
        assert!(reply_to("DELETE /index.html").starts_with("HTTP/1.1 405"));
    }

    #[test]
    fn a_taken_port_is_named() {
        let first = listen(0).unwrap();
        let port = first.server_addr().to_ip().unwrap().port();
        let message = listen(port).err().unwrap().message;
        assert!(message.starts_with(&format!("cannot listen on port {port}")), "{message}");
    }
}
