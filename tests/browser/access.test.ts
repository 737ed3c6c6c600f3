// For everyone: screen readers, keyboards, phones, and people who want no motion.

import assert from "node:assert/strict";
import axe from "axe-core";
import type { Page } from "playwright-core";
import * as ui from "./support/browser.ts";
import { PAGES, eventually, scenario } from "./support/site.ts";

/** The serious and critical faults that axe-core finds, in both themes. */
async function faultsOn(page: Page): Promise<string[]> {
  await page.evaluate(axe.source);
  const faults: string[] = [];
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    const { violations } = await page.evaluate<axe.AxeResults>(`axe.run({ resultTypes: ["violations"], preload: false })`);
    for (const { id, impact, nodes } of violations) {
      if (impact === "serious" || impact === "critical") faults.push(`${colorScheme} ${id}: ${nodes[0]?.html}`);
    }
  }
  return faults;
}

for (const name of PAGES) {
  scenario(`${name}: axe-core finds nothing serious, and it fits a phone`, async (site) => {
    const page = await site.open(`#/${name}`);
    assert.deepEqual(await faultsOn(page), []);
    await page.setViewportSize({ width: 390, height: 800 });
    await eventually(() => page.evaluate(() => document.documentElement.scrollWidth), 390);
  });
}

/** The headings of the panels whose content reaches past their lower edge. */
function spillingPanels(page: Page): Promise<(string | undefined)[]> {
  return page.locator(".panel").evaluateAll((panels) =>
    panels.filter((it) => it.scrollHeight > it.clientHeight + 2).map((it) => it.querySelector("h2")?.textContent),
  );
}

for (const name of PAGES) {
  scenario(`${name}: no panel spills on a phone or a tablet`, async (site) => {
    const page = await site.open(`#/${name}`);
    const stages = await page.locator('[role="tab"]').evaluateAll((tabs) => tabs.map((tab) => tab.dataset.tab ?? ""));
    assert.ok(stages.length > 1);
    for (const width of [390, 900]) {
      await page.setViewportSize({ width, height: 800 });
      for (const stage of stages) {
        await ui.openStage(page, stage);
        await eventually(() => spillingPanels(page), []);
      }
    }
  });
}

scenario("a dense table opens on its first live move", async (site) => {
  const page = await site.open(ui.linkTo("regex", { source: "ab", layout: "dense", stage: "packed" }));
  const isInView = (cell: Element): boolean => cell.getBoundingClientRect().right < innerWidth;
  await eventually(() => page.locator('.arrays-store [data-pick="cell:97"]').evaluate(isInView), true);
});

scenario("axe-core finds nothing serious in a menu, an error or a presentation", async (site) => {
  const page = await site.open(ui.linkTo("regex", { source: "ab*", input: "abb", stage: "run", step: "1" }));
  for (const button of ["Examples", "Share", "Present"]) {
    await ui.press(page, button);
    assert.deepEqual(await faultsOn(page), [], button);
  }
  await page.keyboard.press("Escape");
  await ui.type(page, "Source", "a(");
  assert.deepEqual(await faultsOn(page), []);
});

scenario("Tab passes through the editors and reaches every kind of control", async (site) => {
  const page = await site.open(ui.linkTo("regex", { source: "ab", input: "ab", stage: "packed" }));
  const wanted = ["Lexer", "Examples", "Share", "Source", "Syntax", "Input", "Run benchmark", "NFA", "Play", "Step"];
  for (let presses = 0; presses < 80 && wanted.length > 0; presses++) {
    await page.keyboard.press("Tab");
    const name = await page.evaluate(() => document.activeElement?.ariaLabel ?? document.activeElement?.textContent);
    if (name?.startsWith(wanted[0] ?? "")) wanted.shift();
  }
  assert.deepEqual(wanted, []);
  assert.equal(await ui.textOf(page, "Source"), "ab");

  const menu = page.getByRole("button", { name: "Examples" });
  await menu.press("Enter");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Escape");
  await eventually(() => menu.evaluate((it) => [it.ariaExpanded, it === document.activeElement]), ["false", true]);
});

scenario("with reduced motion, a step moves nothing", async (site) => {
  const link = ui.linkTo("regex", { source: "for|if|int?", stage: "packed", step: "3" });
  const page = await site.open(link);
  const movingParts = (): Promise<number> =>
    page.locator("main *").evaluateAll((all) => all.filter((it) => parseFloat(getComputedStyle(it).transitionDuration) > 0).length);
  assert.notEqual(await movingParts(), 0);
  await page.emulateMedia({ reducedMotion: "reduce" });
  assert.equal(await movingParts(), 0);
});

scenario("the theme follows the system until it is switched, and is then remembered", async (site) => {
  const page = await site.open("#/regex", { colorScheme: "dark" });
  const paper = (): Promise<string> => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  assert.equal(await paper(), "rgb(21, 23, 28)");
  await ui.press(page, "Switch between light and dark");
  await page.reload();
  await ui.settled(page);
  assert.equal(await paper(), "rgb(251, 250, 247)");
});
