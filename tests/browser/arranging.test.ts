// Folding, maximising and dragging panels, and what a presentation shows.

import assert from "node:assert/strict";
import type { Locator, Page } from "playwright-core";
import * as ui from "./support/browser.ts";
import { eventually, scenario } from "./support/site.ts";
import { giveSight, linkedDocument } from "./support/tour.ts";

const LAPTOP = { viewport: { width: 1280, height: 720 }, reducedMotion: "reduce" } as const;
const TABLE = ui.linkTo("regex", { source: "for|fn|if|int?|[0-9]+", stage: "table" });

function panel(page: Page, id: string): Locator {
  return page.locator(`[data-panel="${id}"]`);
}

function widthOf(locator: Locator): Promise<number> {
  return locator.evaluate((it) => it.getBoundingClientRect().width);
}

function heightOf(locator: Locator): Promise<number> {
  return locator.evaluate((it) => it.getBoundingClientRect().height);
}

async function drag(page: Page, name: string, right: number, down: number): Promise<void> {
  const box = (await page.getByRole("separator", { name }).boundingBox()) ?? assert.fail(`${name} is not drawn`);
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + right, y + down, { steps: 3 });
  await page.mouse.up();
}

async function comesTo(read: () => Promise<number>, pixels: number): Promise<void> {
  await eventually(async () => (Math.abs((await read()) - pixels) < 4 ? pixels : await read()), pixels);
}

scenario("borders are dragged by pointer and by key, a link keeps them, and it is no edit", async (site) => {
  const page = await site.open(`${TABLE}&selection=state:2`, LAPTOP);
  const [table, sidebar] = [panel(page, "table"), page.locator(".sidebar")];
  const side = await widthOf(sidebar);
  await drag(page, "Width of the editors", -60, 0);
  await comesTo(() => widthOf(sidebar), side - 60);

  const [width, height] = [await widthOf(table), await heightOf(table)];
  await drag(page, "Border above Transition table", 0, 70);
  await comesTo(() => heightOf(table), height - 70);
  await page.getByRole("separator", { name: "Border left of Classes" }).press("ArrowLeft");
  await comesTo(() => widthOf(table), width - 24);

  const other = await site.open(await ui.share(page), LAPTOP);
  await comesTo(() => widthOf(other.locator(".sidebar")), side - 60);
  await comesTo(() => heightOf(panel(other, "table")), height - 70);
  await comesTo(() => widthOf(panel(other, "table")), width - 24);
  assert.equal(await other.locator(".problems").count(), 0);
  assert.equal((await linkedDocument(other)).selection, "state:2");

  await ui.press(page, "Examples");
  assert.equal(await page.locator(".drafts li").count(), 0);
  await other.getByRole("separator", { name: "Border above Transition table" }).dblclick();
  await comesTo(() => heightOf(panel(other, "table")), height);
});

scenario("a panel folds and is maximised, for its own stage and after a reload", async (site) => {
  const page = await site.open(TABLE, LAPTOP);
  const [table, classes] = [panel(page, "table"), panel(page, "classes")];
  const width = await widthOf(table);
  await ui.press(page, "Fold Classes");
  assert.equal(await classes.locator(".grid").count(), 0);
  assert.ok((await widthOf(table)) > width + 150);

  await ui.press(page, "Maximise Transition table");
  assert.equal(await page.evaluate(() => document.activeElement?.ariaLabel), "Restore Transition table");
  await comesTo(() => heightOf(table), await heightOf(page.locator(".panels")));
  await eventually(async () => JSON.stringify(await linkedDocument(page)), /table\.maximised:table/);
  await page.reload();
  await ui.settled(page);
  assert.equal(await page.locator(".panel").count(), 1);

  await ui.openStage(page, "run");
  assert.ok((await page.locator(".panel").count()) > 1);
  await ui.openStage(page, "table");
  await ui.press(page, "Restore Transition table");
  await ui.press(page, "Unfold Classes");
  await comesTo(() => widthOf(table), width);
  await eventually(async () => (await linkedDocument(page)).options, undefined);
});

scenario("settings that make no sense are passed over, and a zoomed graph still follows the steps", async (site) => {
  const panels = "sidebar:wide,run.maximised:nothing,run.table.width:0,run.tape.height:-1,:,,x";
  const page = await site.open(ui.linkTo("regex", { source: "abcdefg", input: "abcdefg", stage: "run", step: "0", panels }), LAPTOP);
  await giveSight(page);
  assert.ok((await page.locator(".panel:not(.folded)").count()) > 2);
  for (let presses = 0; presses < 5; presses++) await ui.press(page, "Zoom in");
  for (let presses = 0; presses < 5; presses++) await ui.press(page, "Step forward");
  const isCentred = (node: Element): boolean => {
    const { x, y, width, height } = node.getBoundingClientRect();
    return node.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  };
  await eventually(() => page.locator(".node.look-active").evaluate(isCentred), true);
  assert.deepEqual(await page.evaluate(() => sight.faults()), []);
});

scenario("a presentation keeps a grammar's lines, and shows the task, the formula and the second regex", async (site) => {
  const rules = ["S -> A b", "A -> a A", "   | c"];
  const page = await site.open(ui.linkTo("grammar", { source: rules.join("\n") }), LAPTOP);
  await ui.press(page, "Present");
  const lines = page.locator(".caption .source .line");
  assert.deepEqual(await lines.allTextContents(), rules);
  assert.equal(new Set(await lines.evaluateAll((all) => all.map((line) => line.getBoundingClientRect().top))).size, 3);

  const caption = (): Promise<string> => page.locator(".stage > .caption").innerText();
  const go = (route: string, fields: Record<string, string>): Promise<string> =>
    page.evaluate((fragment) => (location.hash = fragment), ui.linkTo(route, fields));
  await go("counting", { source: "(a{x})*", where: "x mod 3 = 1" });
  await eventually(caption, /Where\s*x mod 3 = 1/);
  await go("regex", { source: "a*", other: "aa", operation: "union" });
  await eventually(caption, /Second regex\s*aa[^]*union/);
  await go("regex", { source: "a", task: "An even number of z", answer: "(zz)*", exercise: "on" });
  await eventually(caption, /An even number of z/);
  assert.doesNotMatch(await caption(), /\(zz\)/);
});

scenario("on a phone, Sets has one table under the other", async (site) => {
  const page = await site.open("#/grammar", { viewport: { width: 390, height: 800 } });
  await ui.openStage(page, "sets");
  const widths = await page.locator(".panel:has(.grid)").evaluateAll((all) => all.map((it) => it.clientWidth));
  assert.ok(widths.length > 1 && widths.every((width) => width > 350), String(widths));
});
