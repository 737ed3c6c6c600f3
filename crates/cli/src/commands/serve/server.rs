//! Hands out a site's files on loopback. `cargo xtask serve` compiles this file too, so it imports
//! nothing of basecheck.

use std::net::Ipv4Addr;
use tiny_http::{Header, Method, Request, Response, Server};

/// `(address, content)`. Requests are answered from this alone, and never from the disk.
pub type Site = &'static [(&'static str, &'static [u8])];

/// Drafts and the offline copy belong to an address, so the same one is tried first each time.
const USUAL_PORT: u16 = 8080;

pub fn listen(port: Option<u16>) -> Result<Server, String> {
    match port {
        Some(port) => listen_on(port),
        None => listen_on(USUAL_PORT).or_else(|_| listen_on(0)),
    }
}

pub fn url(server: &Server) -> String {
    format!("http://{}/", server.server_addr())
}

pub fn greeting(server: &Server) -> String {
    format!("The playground is at {} (Ctrl-C stops it)", url(server))
}

pub fn answer_all(server: &Server, site: Site) {
    for request in server.incoming_requests() {
        // A browser that stops reading one file must not hold up the others.
        std::thread::spawn(move || answer(site, request));
    }
}

fn listen_on(port: u16) -> Result<Server, String> {
    Server::http((Ipv4Addr::LOCALHOST, port))
        .map_err(|error| format!("cannot listen on port {port}: {error}; try --port 0"))
}

fn answer(site: Site, request: Request) {
    let path = request.url().split('?').next().unwrap_or_default();
    let path = if path.ends_with('/') { format!("{path}index.html") } else { path.to_owned() };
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
    use std::io::{Read, Write};
    use std::net::TcpStream;

    fn reply_to(request_line: &str) -> String {
        let server = listen_on(0).unwrap();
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
        let first = listen_on(0).unwrap();
        let port = first.server_addr().to_ip().unwrap().port();
        let message = listen(Some(port)).err().unwrap();
        assert!(message.starts_with(&format!("cannot listen on port {port}")), "{message}");
    }
}
