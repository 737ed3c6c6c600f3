// What browsers do differently, in Firefox: the history, storage, the clipboard, files and downloads.
// Playwright needs a Firefox of its own making, so Puppeteer drives this one, over WebDriver BiDi.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { launch, type Browser, type ElementHandle, type Page } from "puppeteer-core";
import { linkTo, programNamed } from "./support/browser.ts";
import { eventually } from "./support/eventually.ts";
import { serve, type Server } from "./support/server.ts";

const PATIENCE_MILLISECONDS = 60_000;
const SAVE_TO_FOLDER = 2;

let browser: Browser;
let server: Server;
let folder: string;
const faults: string[] = [];

before(async () => {
  folder = mkdtempSync(join(tmpdir(), "basecheck-firefox-"));
  server = await serve();
  browser = await launch({
    browser: "firefox",
    executablePath: programNamed("Firefox", ["firefox-esr", "firefox"]),
    timeout: PATIENCE_MILLISECONDS,
    defaultViewport: { width: 1440, height: 900 },
    extraPrefsFirefox: {
      "browser.download.dir": folder,
      "browser.download.folderList": SAVE_TO_FOLDER,
      "browser.download.alwaysOpenPanel": false,
      "dom.serviceWorkers.enabled": false,
    },
  });
});

after(async () => {
  await Promise.all([browser?.close(), server.close()]);
  rmSync(folder, { recursive: true });
  assert.deepEqual(faults, []);
});

async function settled(page: Page): Promise<void> {
  await page.waitForSelector('main[aria-busy="false"]');
}

async function open(address: string): Promise<Page> {
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE_MILLISECONDS);
  page.on("pageerror", (error) => faults.push(String(error)));
  await page.goto(server.url + address);
  await settled(page);
  return page;
}

async function reload(page: Page): Promise<void> {
  await page.reload();
  await settled(page);
}

async function click(page: Page, selector: string): Promise<void> {
  await page.locator(selector).click();
  await settled(page);
}

async function withControl(page: Page, key: "a" | "v"): Promise<void> {
  await page.keyboard.down("Control");
  await page.keyboard.press(key);
  await page.keyboard.up("Control");
}

function textIn(page: Page, selector: string): Promise<string> {
  return page.$$eval(selector, (elements) => elements.map((element) => element.textContent).join("\n"));
}

const SOURCE = '[aria-label="Source"] .cm-line';
const VERDICT = '[data-field="input"] .verdicts';

async function openFile(page: Page, field: string, name: string, content: string): Promise<void> {
  writeFileSync(join(folder, name), content);
  const picker = (await page.$(`[data-field="${field}"] input[type=file]`)) as ElementHandle<HTMLInputElement>;
  await picker.uploadFile(join(folder, name));
}

test("Firefox: Back, Forward and a reload show what was shown, and Share copies its link", async () => {
  const page = await open("");
  await click(page, '[aria-label="Source"]');
  await withControl(page, "a");
  await page.keyboard.type("mine+");
  await reload(page);
  assert.equal(await textIn(page, SOURCE), "mine+");

  await click(page, 'nav a[href="#/words"]');
  await eventually(() => page.title(), "Words · basecheck");
  await click(page, 'nav a[href="#/regex"]');
  await eventually(() => textIn(page, SOURCE), "mine+");
  await click(page, "button::-p-text(Examples)");
  await click(page, ".entry::-p-text(Ends in abb)");
  await page.evaluate("history.back()");
  await eventually(() => textIn(page, SOURCE), "mine+");
  await page.evaluate("history.forward()");
  await eventually(() => textIn(page, SOURCE), "(a|b)*abb");

  await click(page, "button::-p-text(Share)");
  await eventually(() => textIn(page, ".share-status"), "Link copied.");
  const link = await page.evaluate(() => location.href);
  assert.match(link, /#\/regex\/v1\//);
  await click(page, '[aria-label="Input"]');
  await withControl(page, "a");
  await withControl(page, "v");
  await eventually(() => textIn(page, '[aria-label="Input"] .cm-line'), link);
});

test("Firefox: opened files outlive a reload, and generated code is saved", async () => {
  const page = await open(linkTo("lexer", { source: "%%\nx ;\n" }));
  const comments = `/* ${"x".repeat(93)} */\n`.repeat(3_000);
  await openFile(page, "source", "long.l", `%%\n[0-9]+ return NUMBER;\n. ;\n%%\n${comments}`);
  await eventually(() => textIn(page, SOURCE), /return NUMBER/);
  await openFile(page, "input", "dump.bin", "\0 34 567");
  await eventually(() => textIn(page, ".aside.file"), /dump\.bin/);
  await settled(page);
  const verdict = await textIn(page, VERDICT);
  assert.match(verdict, /\d tokens/);

  await reload(page);
  assert.match(await textIn(page, SOURCE), /return NUMBER/);
  assert.match(await textIn(page, ".aside.file"), /dump\.bin/);
  assert.equal(await textIn(page, VERDICT), verdict);

  await click(page, "button::-p-text(Scanner in C)");
  await eventually(() => readFileSync(join(folder, "scanner.c"), "utf8"), /NUMBER[^]*#include/);
});

test("Firefox: when presenting, Space plays and does not press Next", async () => {
  const page = await open("#/regex");
  await click(page, "button::-p-text(Lessons)");
  await click(page, ".entry");
  await click(page, '[aria-label="Present"]');
  await click(page, ".lesson .primary");
  await page.keyboard.press(" ");
  await eventually(() => textIn(page, ".play"), "Pause");
  assert.match(await textIn(page, ".lesson h2"), /2 of/);
});
