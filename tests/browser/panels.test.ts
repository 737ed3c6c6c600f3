// The panels: graphs, grids and arrays under a person's hands, and what they save.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import type { Locator, Page } from "playwright-core";
import * as ui from "./support/browser.ts";
import { PAGES, eventually, scenario } from "./support/site.ts";

const KEYWORDS = "for|fn|if|int?|[0-9]+";
/** Its minimal DFA has 1,024 states. */
const LARGE = "(a|b)*a(a|b){9}";
const STILL = { reducedMotion: "reduce" } as const;

function regex(source: string, stage: string, more: Record<string, string> = {}): string {
  return ui.linkTo("regex", { source, stage, ...more });
}

function cell(page: Page, array: string, index: number): Locator {
  return page.locator(`[data-array="${array}"] [data-index="${index}"]`);
}

async function box(locator: Locator): Promise<{ x: number; y: number; width: number; height: number }> {
  return (await locator.boundingBox()) ?? assert.fail("it is not drawn");
}

async function step(page: Page): Promise<void> {
  await page.keyboard.press("ArrowRight");
  await ui.settled(page);
}

async function saved(page: Page, panel: Locator, format: string): Promise<Buffer> {
  await panel.getByRole("button", { name: /^Export/ }).click();
  const [download] = await Promise.all([page.waitForEvent("download"), ui.press(page, format)]);
    assert.equal(await panel.locator(".panel-formats").count(), 0);
  return readFile(await download.path());
}

for (const name of PAGES) {
  scenario(`${name}: every stage is drawn, and each step changes its panels`, async (site) => {
    const page = await site.open(`#/${name}`, STILL);
    const stages = await page.locator("[data-tab]").evaluateAll((tabs) => tabs.map((tab) => tab.dataset.tab ?? ""));
    assert.ok(stages.length > 1);
    for (const stage of stages) {
      await ui.openStage(page, stage);
      assert.notEqual(await page.locator(".panel").count(), 0, stage);
      assert.equal(await page.locator(".graph-table").count(), 0, stage);
      const slider = page.getByRole("slider", { name: "Step" });
      if ((await slider.count()) === 0 || Number(await slider.getAttribute("max")) < 3) continue;
      await slider.press("Home");
      await ui.settled(page);
      const frames = new Set([await page.locator(".panels").innerHTML()]);
      for (let steps = 0; steps < 3; steps++) {
        await step(page);
        frames.add(await page.locator(".panels").innerHTML());
      }
      assert.ok(frames.size > 2, `${stage} drew ${frames.size} frames in 4 steps`);
    }
  });
}

scenario("states appear step by step, and keep their places", async (site) => {
  const page = await site.open(regex("(a|b)*abb", "nfa", { step: "0" }));
  const places = (): Promise<string[]> =>
    page.locator("[data-state]").evaluateAll((all) => all.map((it) => `${it.dataset.state} ${it.getAttribute("transform")}`));
  const first = await places();
  for (let steps = 0; steps < 4; steps++) await step(page);
  const later = await places();
  assert.ok(first.length > 0 && later.length > first.length);
  assert.deepEqual(first.filter((place) => !later.includes(place)), []);
});

scenario("a comb collides over a cell in use, slides, and drops its teeth into holes", async (site) => {
  const page = await site.open(regex(KEYWORDS, "packed", { step: "0" }), STILL);
  const clash = page.locator(".tooth.look-bad").first();
  for (let steps = 0; steps < 20 && (await clash.count()) === 0; steps++) await step(page);
  assert.equal((await box(clash)).x, (await box(page.locator('[data-array="next"] .look-bad'))).x);

  const comb = await page.locator(".comb.look-bad").elementHandle();
  const used = page.locator('[data-array="next"] [data-index]:not(.look-hole)');
  const [before, teeth] = [await used.count(), await page.locator(".comb.look-bad .tooth:not(.look-muted)").count()];
  await page.emulateMedia({ reducedMotion: "no-preference" });
  await comb?.evaluate((it) => it.addEventListener("transitionrun", (event) => event.target === it && (it.dataset.slid = "yes")));
  for (let steps = 0; steps < 20 && (await used.count()) === before; steps++) await step(page);
  assert.equal(await used.count(), before + teeth);
  await eventually(() => comb?.getAttribute("data-slid"), "yes");
});

scenario("pointing at a state lights its cells, and a click spells out a lookup", async (site) => {
  const page = await site.open(regex(KEYWORDS, "packed"));
  await page.locator('[data-state="3"]').hover();
  const lit = await page
    .locator('[data-array="check"] [data-index]')
    .evaluateAll((all) => all.filter((it) => getComputedStyle(it).getPropertyValue("--lit") === "1").map((it) => it.textContent));
  assert.deepEqual(lit, ["3", "3"]);

  await cell(page, "next", 8).click();
  await eventually(() => page.getByRole("group", { name: "Explanation" }).innerText(), /Next\[8\]/);
});

scenario("the keyboard goes into the arrays, picks a cell, and comes out", async (site) => {
  const page = await site.open(regex(KEYWORDS, "packed", { selection: "cell:2" }), STILL);
  const arrays = page.locator(".arrays-scroller");
  await arrays.press("Enter");
  for (let presses = 0; presses < 12; presses++) await page.keyboard.press("ArrowDown");
  const focused = page.locator('[data-array="check"] :focus');
  const index = Number(await focused.getAttribute("data-index"));
  // Enter on the cell that is picked already would drop it, so go past that one.
  const wanted = Math.max(index, 2) + 1;
  for (let at = index; at < wanted; at++) await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Enter");
  await eventually(() => page.locator(".arrays-ruler .focused").innerText(), String(wanted));
  await page.keyboard.press("Escape");
  assert.ok(await arrays.evaluate((it) => it === document.activeElement));
});

scenario("a graph pans and zooms by pointer and key, fits again, and has a table", async (site) => {
  const page = await site.open(regex("ab*", "minimal"), STILL);
  const state = page.locator('[data-state="1"]').last();
  const canvas = page.locator(".graph-canvas").last();
  const start = await box(state);
  await state.hover();
  await page.mouse.down();
  await page.mouse.move(start.x + start.width / 2 + 60, start.y + start.height / 2);
  await page.mouse.up();
  assert.ok(Math.abs((await box(state)).x - start.x - 60) < 2);
  await canvas.press("+");
  assert.ok((await box(state)).width > start.width * 1.2);
  await canvas.press("0");
  assert.deepEqual(await box(state), start);
  const rows = await page.locator(".graph tbody").last().locator("tr").allTextContents();
  assert.deepEqual(rows, ["0starton a to 1", "1acceptingon b to 1"]);
});

scenario("long arrays and tables scroll to their ends with little in the document", async (site) => {
  const page = await site.open(regex(LARGE, "packed"), STILL);
  const length = Number((await page.locator(".arrays-map span").last().innerText()).replace(",", ""));
  const strip = await box(page.locator(".arrays-strip"));
  await page.locator(".arrays-strip").click({ position: { x: strip.width - 1, y: 5 } });
  await cell(page, "next", length - 1).waitFor();
  assert.ok(length > 1000 && (await page.locator('[data-array="next"] [data-index]').count()) < 100);

  await ui.openStage(page, "table");
  const table = page.getByRole("group", { name: "Transition table" });
  await table.evaluate((it) => it.scrollTo(0, it.scrollHeight));
  await eventually(() => table.locator("tbody th").last().innerText(), /1023$/);
  assert.ok((await table.locator("tr").count()) < 60);
  assert.ok(Math.abs((await box(table.locator("thead th").first())).y - (await box(table)).y) < 2);
});

scenario("a graph and a table are saved in every format, with markup kept as text", async (site) => {
  const page = await site.open(regex('<b>|"|%', "table"));
  const graph = page.locator(".panel:has(.graph)");
  const svg = String(await saved(page, graph, "SVG"));
  const texts = await page.evaluate(
    (xml) => [...new DOMParser().parseFromString(xml, "image/svg+xml").querySelectorAll("text")].map((it) => it.textContent),
    svg,
  );
  assert.deepEqual(texts, await graph.locator("svg text").allTextContents());
  assert.ok(texts.includes("<"));
  const png = await saved(page, graph, "PNG");
  assert.equal(png.toString("latin1", 1, 4), "PNG");
  assert.ok(png.readUInt32BE(16) > 600);
  assert.match(String(await saved(page, graph, "DOT")), /^digraph/);
  assert.match(String(await saved(page, graph, "TikZ")), /\\symbol\{34\}/);

  const table = page.locator(".panel:has(.grid)").first();
  assert.match(String(await saved(page, table, "CSV")), /^state,.*""/);
  assert.match(String(await saved(page, table, "Markdown")), /\| \\< \|/);
  assert.match(String(await saved(page, table, "LaTeX")), /\\%/);
});

scenario("a benchmark's results sort, are labelled apart, and are saved", async (site) => {
  const page = await site.open("#/words");
  await ui.press(page, "Run benchmark");
  const rows = page.locator("[data-layout][data-mbps]");
  await rows.first().waitFor();
  const speeds = (): Promise<number[]> => rows.evaluateAll((all) => all.map((row) => Number(row.dataset.mbps)));
  const fastestFirst = await speeds();
  assert.deepEqual(fastestFirst, fastestFirst.toSorted((a, b) => b - a));
  await ui.press(page, "MB/s");
  assert.deepEqual(await speeds(), fastestFirst.toReversed());

  // Measured at one moment and in the picture's own units, as the panel may still be growing.
  const labels = await page.locator(".plot-label text").evaluateAll((all) =>
    all.map((text) => (text as SVGTextElement).getBBox()).map(({ x, y, width }) => ({ x, y, width })),
  );
  assert.equal(labels.length, fastestFirst.length);
  for (const [index, a] of labels.entries()) {
    const touching = labels.slice(0, index).filter((b) => Math.abs(a.y - b.y) < 11 && a.x < b.x + b.width && b.x < a.x + a.width);
    assert.deepEqual(touching, []);
  }
  const [download] = await Promise.all([page.waitForEvent("download"), ui.press(page, "Export CSV")]);
  assert.equal((await readFile(await download.path(), "utf8")).trim().split("\n").length, labels.length + 1);
});
