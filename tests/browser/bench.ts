// Measures the built site, and prints "The page" for docs/performance.md.

import * as fs from "node:fs";
import { join } from "node:path";
import type { Page, Route } from "playwright-core";
import { firstPictures, overview } from "./bench-overview.ts";
import * as ui from "./support/browser.ts";
import { figure, gzippedKilobytes, timeToPicture } from "./support/measure.ts";
import { serve } from "./support/server.ts";

const IDENTIFIER = "[A-Za-z_][A-Za-z0-9_]*";
const HEADER_BYTES = 10_000_000;

const sorted = (values: number[]): number[] => values.toSorted((a, b) => a - b);
const median = (values: number[]): number => sorted(values)[values.length >> 1] ?? NaN;

/** The machine's C headers in path order, joined. */
function cHeaders(): Buffer {
  const names = fs.readdirSync("/usr/include", { recursive: true, encoding: "utf8" }).sort();
  const parts: Buffer[] = [];
  let size = 0;
  for (const path of names.filter((name) => name.endsWith(".h")).map((name) => join("/usr/include", name))) {
    if (size >= HEADER_BYTES || !fs.lstatSync(path).isFile()) continue;
    parts.push(fs.readFileSync(path));
    size += parts.at(-1)?.length ?? 0;
  }
  return Buffer.concat(parts).subarray(0, HEADER_BYTES);
}

/** Each keystroke ends a textbook regex with a letter not used before, so no picture is remembered. */
async function keystrokes(page: Page, stage: string, letters: string): Promise<number[]> {
  await ui.openStage(page, stage);
  const times = [];
  for (const letter of letters) {
    await ui.type(page, "Source", "(a|b)*abb");
    times.push(await timeToPicture(page, "keydown", () => page.keyboard.press(letter)));
  }
  return times;
}

/** The browser's own regex engine on the same text, in MB/s, and how many matches it finds. */
function raceRegExp(page: Page, text: string): Promise<{ speed: number; count: number }> {
  return page.evaluate(
    ([source = "", text = ""]) => {
      const pattern = new RegExp(source, "g");
      const speeds = [];
      let count = 0;
      for (let round = 0; round < 7; round++) {
        const start = performance.now();
        for (count = 0; pattern.test(text); ) count++;
        speeds.push(text.length / (performance.now() - start) / 1_000);
      }
      return { speed: speeds.sort((a, b) => a - b)[3] ?? NaN, count };
    },
    [IDENTIFIER, text],
  );
}

const [server, browser] = await Promise.all([serve(), ui.launch()]);
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
  page.setDefaultTimeout(240_000);
  const fetched = (): string => `${figure(gzippedKilobytes(server.served))} kB`;
  // The page asks for the whole engine once it has drawn. Holding that back shows that it needed none of it.
  const wholeEngine = new Promise<Route>((hold) => void page.route("**/worker_bg.wasm", hold, { times: 1 }));
  await page.goto(server.url);
  await ui.settled(page);
  const loaded = await page.evaluate(() => performance.now());
  const first = fetched();
  await Promise.all([page.waitForEvent("worker"), (await wholeEngine).continue()]);

  const lines = [
    "## The page",
    "",
    `In headless Chromium ${browser.version().split(".")[0]}, served from loopback. The overview is of the largest grammar in`,
    "`BASECHECK_GRAMMARS`, or else among the samples.",
    "",
    "| What | Measured | Target |",
    "|---|--:|--:|",
    `| Fetched for the regex page's first picture, gzipped | ${first} | 2,000 kB |`,
    `| With the whole engine, which follows it | ${fetched()} | |`,
    `| First picture, with nothing cached | ${figure(loaded)} ms | |`,
  ];
  lines.push(...(await firstPictures(browser, server)), ...(await overview(browser, server)));
  const rounds = { nfa: "cdefghijklm", minimal: "nopqrstuvwx", packed: "CDEFGHIJKLM" };
  for (const [stage, letters] of Object.entries(rounds)) {
    const times = await keystrokes(page, stage, letters);
    const measured = `${figure(median(times))} ms (${figure(Math.max(...times))})`;
    lines.push(`| Keystroke to picture, \`${stage}\` stage: median (slowest) of ${times.length} | ${measured} | 100 ms |`);
  }

  const headers = cHeaders();
  const size = `${(headers.length / 1e6).toFixed(1)} MB`;
  await ui.type(page, "Source", IDENTIFIER);
  const dropped = await timeToPicture(page, "drop", () => ui.drop(page.locator(".stage"), "headers.h", headers));
  const verdict = await ui.verdictOn(page, "input");
  const peer = await raceRegExp(page, headers.toString("latin1"));
  if (verdict !== `${figure(peer.count)} matches`) throw new Error(`RegExp finds ${peer.count}, and the page ${verdict}`);
  lines.push(`| ${size} of C headers dropped, to their count of matches | ${figure(dropped)} ms | |`);

  await ui.press(page, "Run benchmark");
  await page.locator("[data-mbps]").first().waitFor();
  const rows = await page
    .locator("[data-layout][data-mbps]")
    .evaluateAll((rows) => rows.map((row) => ({ name: row.dataset.layout, speed: Number(row.dataset.mbps) })));
  lines.push(
    "",
    `"Run benchmark" with \`${IDENTIFIER}\` on those headers (${verdict}). The peer is the browser's \`RegExp\`,`,
    `which is compiled to machine code and finds the same number at ${figure(peer.speed)} MB/s.`,
    "",
    "| Layout | MB/s | Against `RegExp` |",
    "|---|--:|--:|",
    ...rows
      .toSorted((a, b) => b.speed - a.speed)
      .map(({ name, speed }) => `| \`${name}\` | ${figure(speed)} | ${(speed / peer.speed).toFixed(2)}× |`),
  );
  console.log(lines.join("\n"));
} finally {
  await Promise.all([browser.close(), server.close()]);
}
