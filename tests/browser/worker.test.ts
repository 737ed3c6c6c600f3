// A worker that is slow, dead or from another release.

import assert from "node:assert/strict";
import type { Page, Route, Worker } from "playwright-core";
import * as ui from "./support/browser.ts";
import { eventually, scenario, type Site } from "./support/site.ts";

function engineOf(page: Page): Worker {
  const worker = page.workers().findLast((worker) => worker.url().endsWith("engine-worker.js"));
  assert.ok(worker, "there is an engine");
  return worker;
}

/** Opens the regex page, and waits until the whole engine has replaced the starter. */
async function openRegex(site: Site): Promise<Page> {
  const page = await site.open(ui.linkTo("regex", { source: "a", stage: "nfa" }));
  const fetched = "performance.getEntriesByType('resource').map((entry) => entry.name).join()";
  await eventually(() => engineOf(page).evaluate(fetched), /\/worker\.js/);
  await ui.openStage(page, "nfa");
  return page;
}

/** Makes the worker's next job one that never ends. */
async function stall(page: Page): Promise<void> {
  await engineOf(page).evaluate("onmessage = () => { for (;;); }");
  await ui.editor(page, "Source").press("x");
  await page.locator('main[aria-busy="true"]').waitFor();
}

scenario("a step keeps the worker, and a keystroke kills one that is stuck", async (site) => {
  const page = await openRegex(site);
  const first = engineOf(page);
  await ui.type(page, "Source", "ab");
  await ui.press(page, "Step forward");
  assert.equal(engineOf(page), first);

  await stall(page);
  await ui.type(page, "Source", "abcd");
  assert.equal(await ui.figureOf(page, "minimal"), "5 states");
  assert.notEqual(engineOf(page), first);
  assert.equal(await page.locator(".notice").count(), 0);
});

scenario("slow work can be stopped", async (site) => {
  const page = await openRegex(site);
  await stall(page);
  await ui.press(page, "Stop");
  assert.match(await page.getByRole("alert").innerText(), /stopped/);
  await ui.type(page, "Source", "abc");
  assert.equal(await ui.figureOf(page, "minimal"), "4 states");
});

const DEATHS = {
  "ends without a word": "onmessage = () => close()",
  "throws": "onmessage = () => { throw new Error('out of memory'); }",
  "traps": "performance.now = () => { throw new WebAssembly.RuntimeError('out of memory'); }",
};
for (const [how, script] of Object.entries(DEATHS)) {
  scenario(`a worker that ${how} is restarted, with the text and the file`, async (site) => {
    site.expectErrors(/out of memory/);
    const page = await openRegex(site);
    await ui.drop(ui.editor(page, "Input"), "big.txt", "a ab\n", 10_000);
    await eventually(() => ui.verdictOn(page, "input"), "20,000 matches");
    await engineOf(page).evaluate(script);
    await ui.type(page, "Source", "ab");
    assert.match(await page.locator(".notice").innerText(), /restarted/);
    assert.equal(await ui.textOf(page, "Source"), "ab");
    assert.equal(await ui.verdictOn(page, "input"), "10,000 matches");
  });
}

scenario("a worker from another release is refused, and not tried for ever", async (site) => {
  const { context, open } = await site.visitor();
  const body = `postMessage('{"ready": "another"}')`;
  await context.route("**/engine-worker.js", (route) => route.fulfill({ contentType: "text/javascript", body }));
  const page = await open("#/regex");
  assert.match(await page.getByRole("alert").innerText(), /another release/);
});

scenario("regexes work while the whole engine is on its way, and another page waits for it", async (site) => {
  const { context, open } = await site.visitor();
  const held = new Promise<Route>((hold) => void context.route("**/worker_bg.wasm", hold));
  const page = await open("#/regex");
  await ui.type(page, "Source", "abcd");
  assert.equal(await ui.figureOf(page, "minimal"), "5 states");

  await page.getByRole("link", { name: "Words" }).click();
  await page.getByRole("button", { name: "Stop" }).waitFor();
  await (await held).continue();
  await ui.type(page, "Source", "tap\ntop");
  assert.equal(await ui.figureOf(page, "minimal"), "4 states");
});
