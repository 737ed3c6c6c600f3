// One server and one browser for a test file, and a fresh visitor for each test.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import type { Browser, BrowserContext, BrowserContextOptions, Page } from "playwright-core";
import { launch, settled } from "./browser.ts";
import { serve, type Server } from "./server.ts";

export { eventually } from "./eventually.ts";

export const PAGES = ["regex", "lexer", "grammar", "words", "encodings", "counting", "nested"];

const PATIENCE_MILLISECONDS = 60_000;

let browser: Browser;
let server: Server;
before(async () => {
  [browser, server] = await Promise.all([launch(), serve()]);
});
after(() => Promise.all([browser.close(), server.close()]));

/** A person with a browser profile of their own. */
export interface Visitor {
  context: BrowserContext;
  /** Opens a new tab on an address, which may be relative to the site, and waits for its picture. */
  open(address: string): Promise<Page>;
}

export interface Site {
  url: string;
  visitor(options?: BrowserContextOptions): Promise<Visitor>;
  /** The same as a new visitor's `open`. */
  open(address: string, options?: BrowserContextOptions): Promise<Page>;
  /** Lets errors like this pass. Any other in the console fails the test. */
  expectErrors(pattern: RegExp): void;
}

/** A test that also fails on an error in the console, a policy violation or a request to another host. */
export function scenario(name: string, body: (site: Site) => Promise<void>): void {
  test(name, { timeout: 10 * PATIENCE_MILLISECONDS }, async () => {
    const faults: string[] = [];
    const expected: RegExp[] = [];
    const contexts: BrowserContext[] = [];
    const visitor = async (options: BrowserContextOptions = {}): Promise<Visitor> => {
      const context = await browser.newContext({
        viewport: { width: 1440, height: 900 },
        permissions: ["clipboard-read", "clipboard-write"],
        serviceWorkers: "block",
        ...options,
      });
      contexts.push(context);
      context.setDefaultTimeout(PATIENCE_MILLISECONDS);
      context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      context.on("weberror", (error) => faults.push(String(error.error())));
      context.on("request", (request) => {
        if (!/^(blob:)?http:\/\/127\.0\.0\.1:|^data:/.test(request.url())) faults.push(`fetched ${request.url()}`);
      });
      const open = async (address: string): Promise<Page> => {
        const page = await context.newPage();
        await page.goto(new URL(address, server.url).href);
        await settled(page);
        return page;
      };
      return { context, open };
    };
    try {
      await body({
        url: server.url,
        visitor,
        open: async (address, options) => (await visitor(options)).open(address),
        expectErrors: (pattern) => expected.push(pattern),
      });
      assert.deepEqual(faults.filter((fault) => !expected.some((pattern) => pattern.test(fault))), []);
    } finally {
      await Promise.all(contexts.map((context) => context.close()));
    }
  });
}
