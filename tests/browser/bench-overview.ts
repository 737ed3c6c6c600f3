// Measures each page's first download and the overview, for "The page" in docs/performance.md.

import * as fs from "node:fs";
import { basename, join } from "node:path";
import type { Browser } from "playwright-core";
import * as ui from "./support/browser.ts";
import { figure, gzippedKilobytes, timeToPicture } from "./support/measure.ts";
import type { Server } from "./support/server.ts";

const OTHER_PAGES = ["lexer", "grammar", "words", "encodings", "counting", "nested"];
const VIEWPORT = { width: 1280, height: 720 };

/** The whole engine is held back, which shows that no stage needs it. */
export async function firstPictures(browser: Browser, server: Server): Promise<string[]> {
  const sizes = [];
  for (const name of OTHER_PAGES) {
    server.served.length = 0;
    const page = await browser.newPage({ viewport: VIEWPORT, serviceWorkers: "block" });
    await page.route("**/worker_bg.wasm", () => undefined);
    await page.goto(`${server.url}#/${name}`);
    await ui.settled(page);
    const first = gzippedKilobytes(server.served);
    for (const tab of await page.locator('[role="tab"][data-tab]:not([data-tab="benchmark"])').all()) {
      await ui.openStage(page, (await tab.getAttribute("data-tab")) ?? "");
    }
    sizes.push({ name, first, all: gzippedKilobytes(server.served) });
    await page.close();
  }
  return sizes.map(
    ({ name, first, all }) =>
      `| Fetched for the ${name} page's first picture (for all of its stages) | ${figure(first)} kB (${figure(all)}) | 2,000 kB |`,
  );
}

/** The largest file in `BASECHECK_GRAMMARS`, or among the samples. */
function largestGrammar(): string {
  const folder = process.env.BASECHECK_GRAMMARS ?? join(import.meta.dirname, "../../crates/engine/samples/grammar");
  const paths = fs.readdirSync(folder).filter((name) => name.endsWith(".y")).map((name) => join(folder, name));
  return paths.reduce((largest, path) => (fs.statSync(path).size > fs.statSync(largest).size ? path : largest));
}

/** Turns the wheel in every frame, into the arrays and out again, and returns how long each frame took. */
const ZOOM = `new Promise((done) => {
  const canvas = document.querySelector('[data-panel="whole"] canvas');
  const { x, y, width, height } = canvas.getBoundingClientRect();
  const times = [];
  requestAnimationFrame(function frame(now) {
    if (times.push(now) > 240) return done(times.slice(1).map((time, at) => time - times[at]));
    const deltaY = times.length <= 120 ? -11 : 11;
    canvas.dispatchEvent(new WheelEvent("wheel", { deltaY, ctrlKey: true, cancelable: true, clientX: x + width / 2, clientY: y + height / 2 }));
    requestAnimationFrame(frame);
  });
})`;

export async function overview(browser: Browser, server: Server): Promise<string[]> {
  const path = largestGrammar();
  const page = await browser.newPage({ viewport: VIEWPORT, serviceWorkers: "block" });
  page.setDefaultTimeout(240_000);
  await page.goto(server.url);
  await page.waitForResponse("**/worker_bg.wasm");
  await page.goto(`${server.url}${ui.linkTo("grammar", { source: "S -> a", stage: "sets" })}`);
  await ui.settled(page);
  await ui.type(page, "Source", fs.readFileSync(path, "utf8"));
  const what = `\`${basename(path)}\` (${await ui.figureOf(page, "dfa")})`;
  const shown = await timeToPicture(page, "click", () => page.locator('[data-tab="packed"]').click());
  await page.waitForTimeout(1_000);
  await ui.settled(page);
  const frames = await page.evaluate<number[]>(ZOOM);
  await page.close();
  const rate = (1_000 * frames.length) / frames.reduce((a, b) => a + b);
  return [
    `| The overview of ${what}, once that is built | ${figure(shown)} ms | 500 ms |`,
    `| Zooming in it: frames a second (slowest frame) | ${figure(rate)} (${figure(Math.max(...frames))} ms) | 30 |`,
  ];
}
