// What a person chose stays chosen: a selection, a benchmark's results, a link's options.

import assert from "node:assert/strict";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { Page } from "playwright-core";
import * as ui from "./support/browser.ts";
import { eventually, scenario } from "./support/site.ts";
import { choose, draftsIn, reload, switchTo } from "./support/work.ts";

const GRAMMAR = "%token KEY VALUE\n%%\nfile: %empty | file pair;\npair: KEY '=' VALUE;\n";

async function speedsOn(page: Page): Promise<(string | undefined)[]> {
  const rows = page.locator("[data-layout][data-mbps]");
  await rows.first().waitFor();
  return rows.evaluateAll((all) => all.map((row) => row.dataset.mbps));
}

async function afterKey(page: Page, key: string): Promise<string> {
  await page.keyboard.press(key);
  await ui.settled(page);
  return (await page.locator('.lesson h2, [role="tab"][aria-selected="true"] span, .counter').allTextContents()).join(" | ");
}

scenario("a grammar pasted over an example is raced, and its results are shared as the sender's", async (site) => {
  const page = await site.open("#/grammar", { viewport: { width: 1280, height: 720 } });
  await choose(page, "Examples", "Calculator");
  const button = await page.getByRole("button", { name: "Run benchmark" }).boundingBox();
  assert.ok(button && button.y + button.height <= 720, "the button is above the fold");

  await ui.type(page, "Source", GRAMMAR);
  assert.equal(await page.locator('[role="alert"], .problems, .verdict-bad').count(), 0);
  await page.keyboard.press("ControlOrMeta+z");
  await eventually(() => ui.textOf(page, "Input"), "1 + 2 * -3\n");
  await ui.type(page, "Source", GRAMMAR);

  await ui.press(page, "Run benchmark");
  const speeds = await speedsOn(page);
  await ui.type(page, "Find", "pair");
  assert.deepEqual(await speedsOn(page), speeds);
  await reload(page);
  assert.deepEqual(await speedsOn(page), speeds);
  assert.equal(await page.locator(".sent").count(), 0);

  const link = await ui.share(page);
  const other = await site.open(link);
  assert.deepEqual(await speedsOn(other), speeds);
  assert.match(await other.locator(".sent").innerText(), /The sender’s results/);
  await ui.press(other, "Run it here");
  await speedsOn(other);
  assert.equal(await other.locator(".sent").count(), 0);

  const content = JSON.parse(inflateRawSync(Buffer.from(link.replace(/.*\/v1\//, ""), "base64url")).toString());
  const openChanged = (): Promise<unknown> =>
    other.goto(`${site.url}#/grammar/v1/${deflateRawSync(JSON.stringify(content)).toString("base64url")}`);
  content.benchmark.description = content.benchmark.results[0].name = "<img src=x>";
  await openChanged();
  await other.locator(".bench-summary", { hasText: "<img src=x>" }).waitFor();
  assert.equal(await other.locator("img[src=x]").count(), 0);
  content.benchmark.results[0].mbps = 1e300;
  await openChanged();
  assert.match(await other.getByRole("alert").innerText(), /results .*cannot be shown/);
  assert.equal(await ui.textOf(other, "Source"), GRAMMAR);
});

scenario("a person's own grammar keeps its draft and its sentence under a paste", async (site) => {
  const page = await site.open("#/grammar");
  await ui.type(page, "Source", `S -> mine\n${"S -> mine and S or S then S\n".repeat(8)}`);
  await ui.type(page, "Input", "mine");
  await ui.type(page, "Source", GRAMMAR);
  assert.equal(await ui.textOf(page, "Input"), "mine");
  assert.deepEqual((await draftsIn(page)).map((opening) => opening.slice(0, 9)), ["%token KE", "S -> mine"]);

  const download = page.getByRole("button", { name: "Parser in C" });
  await ui.type(page, "Source", `${GRAMMAR}broken: missing;`);
  assert.equal(await download.isDisabled(), true);
  await ui.type(page, "Source", GRAMMAR);
  assert.equal(await download.isDisabled(), false);
});

scenario("a menu shows a link's value, however it is spelled, and even one that it does not list", async (site) => {
  const page = await site.open("#/regex");
  for (const [route, key, value, label, wanted] of [
    ["encodings", "encoding", "shift_jis", "Encoding", "Shift_JIS"],
    ["encodings", "encoding", "gb18030", "Encoding", "gb18030"],
    ["encodings", "encoding", "euckr", "Encoding", "EUC-KR"],
    ["regex", "syntax", "Textbook", "Syntax", "Textbook"],
  ] as const) {
    await page.goto(site.url + ui.linkTo(route, { source: "a", [key]: value }));
    await ui.settled(page);
    await eventually(() => page.getByLabel(label, { exact: true }).inputValue(), wanted);
  }
  // The engine refuses that last spelling, and the menu is the way out.
  await page.getByRole("alert").waitFor();
  await page.getByLabel("Syntax", { exact: true }).selectOption("standard");
  await eventually(() => page.getByRole("alert").count(), 0);
});

scenario("a click during a step shows its lookup, and a grammar's state stays chosen", async (site) => {
  const page = await site.open(ui.linkTo("regex", { source: "(a|b)*abb", input: "abb", stage: "run", step: "2" }));
  await page.locator('[data-array="next"] [data-index="3"]').click();
  await eventually(() => page.locator("[data-stage]").innerText(), /Next\[3\]/);
  assert.match(await afterKey(page, "Escape"), /^Run \| 3 \//);

  await switchTo(page, "Grammar");
  await ui.openStage(page, "dfa");
  await page.locator('[data-pick="state:4"]').first().click();
  await ui.openStage(page, "table");
  await page.locator('.look-active[data-pick="state:4"]').first().waitFor();
});

scenario("Page Up undoes Page Down, across stages, slides and lessons, and Space plays", async (site) => {
  const page = await site.open(ui.linkTo("regex", { source: "a", stage: "nfa" }));
  const thereAndBack = async (clicks: number): Promise<string[]> => {
    const places = [await afterKey(page, "Shift")];
    for (let click = 0; click < clicks; click++) places.push(await afterKey(page, "PageDown"));
    assert.equal(new Set(places).size, places.length, `a click did nothing: ${places.join("\n")}`);
    for (const place of places.toReversed().slice(1)) assert.equal(await afterKey(page, "PageUp"), place);
    return places;
  };
  await ui.press(page, "Present");
  assert.match((await thereAndBack(8)).join("\n"), /^Minimal/m);

  await page.keyboard.press("Escape");
  await choose(page, "Lessons", 0);
  await ui.press(page, "Present");
  await ui.press(page, "Next");
  await page.keyboard.press("Space");
  await page.locator(".play", { hasText: "Pause" }).waitFor({ state: "attached" });
  assert.match(await afterKey(page, "Space"), /2 of \d/);

  while (await page.getByRole("button", { name: "Next", exact: true }).isVisible()) await ui.press(page, "Next");
  await afterKey(page, "End");
  assert.match((await thereAndBack(2))[1] ?? "", /^NFA to DFA1 of/);
});
