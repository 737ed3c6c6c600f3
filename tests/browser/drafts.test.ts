// Nothing that a person typed is lost.

import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import * as ui from "./support/browser.ts";
import { eventually, scenario } from "./support/site.ts";
import { draftsIn } from "./support/work.ts";

async function reloaded(page: Page): Promise<string> {
  await page.reload();
  await ui.settled(page);
  return ui.textOf(page, "Source");
}

scenario("a draft survives a reload in mid-word", async (site) => {
  const page = await site.open("#/regex");
  await ui.type(page, "Source", "un");
  await page.keyboard.type("finished");
  assert.equal(await reloaded(page), "unfinished");
  await ui.type(page, "Source", "finished");
  assert.deepEqual(await draftsIn(page), ["finished"]);
});

scenario("a draft survives a reload while the page is too busy to draw", async (site) => {
  const page = await site.open("#/regex");
  await ui.type(page, "Source", "un");
  // Every render seems slow, so Yew puts the rest off with a timer, which never fires.
  await page.evaluate("{ let now = Date.now(); Date.now = () => (now += 20); window.setTimeout = () => 0; }");
  await page.keyboard.type("finished");
  assert.equal(await reloaded(page), "unfinished");
});

scenario("a draft survives a crash", async (site) => {
  const { context, open } = await site.visitor();
  const page = await open("#/regex");
  await ui.type(page, "Source", "before(the)crash");
  const session = await context.newCDPSession(page);
  session.send("Page.crash").catch(() => undefined);
  await page.waitForEvent("crash");
  assert.equal(await ui.textOf(await open(""), "Source"), "before(the)crash");
});

scenario("two tabs keep a draft each", async (site) => {
  const { open } = await site.visitor();
  const one = await open("#/regex");
  await ui.type(one, "Source", "one");
  const two = await open("#/regex");
  assert.equal(await ui.textOf(two, "Source"), "one");
  await ui.type(two, "Source", "two");
  await ui.type(one, "Source", "one+");
  assert.deepEqual([await reloaded(one), await reloaded(two)], ["one+", "two"]);
  assert.deepEqual(await draftsIn(two), ["one+", "two"]);
});

scenario("a link, an example and a file each leave the draft in the menu", async (site) => {
  const page = await site.open("#/regex");
  await ui.type(page, "Source", "mine");
  await page.goto(site.url + ui.linkTo("regex", { source: "theirs" }));
  await eventually(() => ui.textOf(page, "Source"), "theirs");
  await ui.type(page, "Source", "theirs+");
  await ui.press(page, "Examples");
  await page.locator(".entry").first().click();
  await ui.drop(ui.editor(page, "Source"), "pattern.txt", "filed");
  await eventually(() => ui.textOf(page, "Source"), "filed");
  assert.deepEqual(await draftsIn(page), ["filed", "mine", "theirs+"]);

  await ui.press(page, "Examples");
  await page.locator(".drafts li", { hasText: "theirs+" }).getByRole("button", { name: "Delete" }).click();
  await page.locator(".drafts .entry", { hasText: "mine" }).click();
  await eventually(() => ui.textOf(page, "Source"), "mine");
  assert.deepEqual(await draftsIn(page), ["filed", "mine"]);
});

const BROKEN_STORAGE = {
  full: `for (let size = 1 << 22, n = 0; size >= 1; n++)
           try { localStorage.setItem("filler" + n, "x".repeat(size)); } catch { size >>= 1; }`,
  disabled: `Object.defineProperty(window, "localStorage", { get() { throw new DOMException("", "SecurityError"); } });`,
};
for (const [how, script] of Object.entries(BROKEN_STORAGE)) {
  scenario(`${how} storage gives a notice and a working page`, async (site) => {
    const { context, open } = await site.visitor();
    await context.addInitScript(`if (location.protocol === "http:") { ${script} }`);
    const page = await open("#/regex");
    await ui.type(page, "Source", "abc");
    assert.match(await page.locator(".notice").innerText(), /storage is full or switched off/);
    assert.equal(await ui.figureOf(page, "minimal"), "4 states");
    await ui.share(page);
    assert.equal(await reloaded(page), "abc");
  });
}
