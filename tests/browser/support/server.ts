// A plain file server on loopback, which knows nothing of basecheck.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

/** The site under test. */
export const DIST = process.env.BASECHECK_SITE ?? join(import.meta.dirname, "../../../dist");

/** Every test runs under a sub-path, as on GitHub Pages. */
const PREFIX = "/courses/cs101/";

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

export interface Server {
  url: string;
  /** What it serves. A test may point it at another release. */
  folder: string;
  /** The files that it has served, in order. */
  served: string[];
  close(): Promise<void>;
}

export async function serve(folder: string = DIST): Promise<Server> {
  const http = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? "", "http://127.0.0.1");
    const file = join(server.folder, pathname.slice(PREFIX.length) || "index.html");
    const body = pathname.startsWith(PREFIX) ? await readFile(file).catch(() => undefined) : undefined;
    if (body) server.served.push(file);
    response.writeHead(body ? 200 : 404, { "Content-Type": TYPES[extname(file)] ?? "application/octet-stream" });
    response.end(body);
  });
  await once(http.listen(0, "127.0.0.1"), "listening");
  const server: Server = {
    url: `http://127.0.0.1:${(http.address() as AddressInfo).port}${PREFIX}`,
    folder,
    served: [],
    async close() {
      http.closeAllConnections();
      await new Promise((closed) => http.close(closed));
    },
  };
  return server;
}
