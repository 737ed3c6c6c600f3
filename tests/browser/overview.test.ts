// The overview of a table that does not fit on the screen.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Locator, Page } from "playwright-core";
import * as ui from "./support/browser.ts";
import { eventually, scenario, type Site } from "./support/site.ts";

const C11 = readFileSync(join(import.meta.dirname, "../../crates/engine/samples/lexer/c11.l"), "utf8");

async function openC11(site: Site): Promise<{ page: Page; whole: Locator }> {
  const page = await site.open(ui.linkTo("lexer", { source: C11, stage: "packed" }), { viewport: { width: 1280, height: 720 } });
  const whole = page.locator('[data-panel="whole"] [data-overview]');
  await eventually(async () => (await colouredShare(whole)) > 0.5, true);
  return { page, whole };
}

/** The share of a canvas's pixels that have a solid colour, and are not grey. */
function colouredShare(canvas: Locator): Promise<number> {
  return canvas.evaluate((canvas: HTMLCanvasElement) => {
    const data = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data ?? [];
    let coloured = 0;
    for (let at = 0; at < data.length; at += 4) {
      const channels = [data[at] ?? 0, data[at + 1] ?? 0, data[at + 2] ?? 0];
      if (data[at + 3] === 255 && Math.max(...channels) - Math.min(...channels) > 30) coloured++;
    }
    return coloured / (data.length / 4);
  });
}

scenario("a real lexer opens whole, and a rule is lit in the pictures and in the source", async (site) => {
  const { page, whole } = await openC11(site);
  assert.equal(await page.locator('[data-panel="tricks"] [data-overview]').count(), 4);
  assert.equal(await page.locator(".trick-figure span").last().innerText(), await ui.figureOf(page, "packed"));
  const [picture, stage] = await Promise.all([whole.boundingBox(), page.locator(".panels").boundingBox()]);
  assert.ok(picture && stage && picture.y + picture.height <= stage.y + stage.height);

  const rule = page.locator(".cost", { hasText: "_Static_assert" });
  await rule.hover();
  await eventually(() => page.locator(".line-pointed").allInnerTexts().then(String), /_Static_assert/);
  await eventually(async () => (await colouredShare(whole)) < 0.1, true);
  assert.ok((await colouredShare(whole)) > 0);
  await rule.click();
  await eventually(() => rule.getAttribute("aria-pressed"), "true");

  await page.getByRole("button", { name: "Switch", exact: true }).click();
  await eventually(() => page.locator(".overview-advice").innerText(), /^Keep/);
});

scenario("the arrays zoom down to a cell, whose close-up has the same values", async (site) => {
  const { page, whole } = await openC11(site);
  await whole.hover();
  await page.mouse.wheel(0, -900);
  await eventually(() => whole.getAttribute("data-overview"), "zoomed");
  await whole.press("ArrowRight");
  const caption = await page.locator(".mosaic .overview-pointed").innerText();
  const [, cell = "", next] = /^Cell ([\d,]+): state \d+.* · next (\d+)/.exec(caption) ?? assert.fail(caption);
  await whole.press("Enter");
  await ui.settled(page);
  assert.equal(await page.locator(`[data-array="next"] [data-index="${cell.replace(",", "")}"]`).innerText(), next);
});

scenario("Play packs everything at once, a benchmark colours the reads, and the pictures are saved", async (site) => {
  const { page, whole } = await openC11(site);
  const filled = await colouredShare(whole);
  await page.getByRole("button", { name: "Play", exact: true }).click();
  await eventually(async () => (await colouredShare(whole)) < filled / 2, true);
  await page.getByRole("button", { name: "Play", exact: true }).waitFor();
  await eventually(async () => (await colouredShare(whole)) > 0.5, true);

  for (const [format, start] of [["SVG", /^<svg/], ["PNG", /^.PNG/]] as const) {
    await page.getByRole("button", { name: "Export From table to arrays" }).click();
    const file = await ui.download(page.getByRole("button", { name: format, exact: true }));
    assert.equal(file.name, `tricks.${format.toLowerCase()}`);
    assert.match(file.text, start);
  }

  await ui.press(page, "Run benchmark");
  await page.locator("[data-mbps]").first().waitFor();
  await ui.openStage(page, "packed");
  await eventually(() => page.locator(".overview-legend").innerText(), /reads: .* of input read \d+ of [\d,]+ cells/);
});
