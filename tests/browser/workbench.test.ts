// The main path: type, look, step, race.

import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import * as ui from "./support/browser.ts";
import { PAGES, eventually, scenario } from "./support/site.ts";

function cellsOf(page: Page, array: string): Promise<string[]> {
  return page.locator(`[data-array="${array}"] [data-index]`).allTextContents();
}

scenario("a regex is typed, packed, raced on a file, and reopened from its link", async (site) => {
  const page = await site.open("#/regex");
  await ui.type(page, "Source", "(a|b)*abb");
  await ui.type(page, "Input", "abb xx babb");
  assert.deepEqual([await ui.figureOf(page, "dfa"), await ui.figureOf(page, "minimal")], ["5 states", "4 states"]);
  assert.deepEqual(await ui.editor(page, "Input").locator(".mark").allTextContents(), ["abb", "babb"]);

  await page.getByRole("radio", { name: /^johnson\+classes\s/ }).check();
  await ui.openStage(page, "packed");
  const next = await cellsOf(page, "next");
  const used = next.findIndex((cell) => /\d/.test(cell));
  assert.equal((await cellsOf(page, "check")).length, next.length);
  await page.locator(`[data-array="next"] [data-index="${used}"]`).click();
  await ui.settled(page);
  const picture = await page.locator("[data-stage]").innerText();
  assert.match(picture, new RegExp(`Next\\[${used}\\]`));
  const link = await ui.share(page);
  assert.match(link, /#\/regex\/v1\/[\w-]+$/);

  await ui.drop(ui.editor(page, "Input"), "big.txt", "abb xx babb\n", 20_000);
  await eventually(() => ui.verdictOn(page, "input"), "40,000 matches");
  await ui.press(page, "Run benchmark");
  await page.locator('[data-layout="graph+classes"][data-mbps]').waitFor();
  const speeds = await page.locator("[data-layout][data-mbps]").evaluateAll((rows) => rows.map((row) => Number(row.dataset.mbps)));
  assert.ok(speeds.length >= 6 && speeds.every((speed) => speed > 0), String(speeds));

  const reopened = await site.open(link);
  assert.equal(await ui.textOf(reopened, "Source"), "(a|b)*abb");
  assert.equal(await ui.textOf(reopened, "Input"), "abb xx babb");
  assert.equal(await reopened.getByRole("radio", { checked: true }).inputValue(), "johnson+classes");
  assert.equal(await reopened.locator('[data-stage="packed"]').innerText(), picture);
});

scenario("an error marks its spot, over the last good result", async (site) => {
  const page = await site.open(ui.linkTo("regex", { source: "a|(b*|c)d", stage: "minimal" }));
  await ui.type(page, "Source", "é😀(b");
  assert.match(await page.getByRole("alert").innerText(), /^1:3 /);
  assert.equal(await page.locator(".flaw").innerText(), "(");
  assert.equal(await page.locator(".view.stale g[data-state]").count(), 4);

  await page.getByRole("button", { name: "1:3" }).click();
  await eventually(() => page.evaluate(() => document.activeElement?.ariaLabel), "Source");
  await page.keyboard.type("\\");
  await ui.settled(page);
  assert.equal(await ui.textOf(page, "Source"), "é😀\\(b");
  assert.equal(await page.locator('[role="alert"], .stale').count(), 0);
});

scenario("marks fall on the right characters past multibyte text and carriage returns", async (site) => {
  const page = await site.open(ui.linkTo("regex", { source: "[0-9]+|😀", input: "日本 12\r\n😀é 345" }));
  assert.deepEqual(await ui.editor(page, "Input").locator(".mark").allTextContents(), ["12", "😀", "345"]);
});

scenario("a machine too large to draw is usable, and one too large to build is refused", async (site) => {
  const page = await site.open(ui.linkTo("regex", { source: "(a|b)*a(a|b){9}", stage: "minimal" }));
  assert.equal(await ui.figureOf(page, "minimal"), "1,024 states");
  await ui.openStage(page, "packed");
  assert.ok((await cellsOf(page, "next")).length < 500, "only a window is drawn");

  await ui.type(page, "Source", "(a|b)*a(a|b){40}");
  assert.match(await page.locator("main").innerText(), /limit/);
  await ui.type(page, "Source", "ab");
  assert.equal(await ui.figureOf(page, "minimal"), "3 states");
});

scenario("steps go by button, key, slider and play, and a link keeps the step", async (site) => {
  const page = await site.open(ui.linkTo("regex", { source: "ab|c", stage: "dfa" }));
  const step = async (): Promise<string> => {
    await ui.settled(page);
    return (await page.locator(".counter").innerText()).replace(/ \/.*/, "");
  };
  const finished = await step();
  await ui.press(page, "Step forward");
  const first = await page.locator(".sentence").innerText();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowLeft");
  assert.equal(await step(), "2");
  await page.getByRole("slider").fill("2");
  assert.equal(await step(), "3");
  const third = await page.locator(".sentence").innerText();
  assert.notEqual(third, first);

  const reopened = await site.open(await ui.share(page));
  assert.equal(await reopened.locator(".sentence").innerText(), third);

  await ui.editor(page, "Source").press("ArrowRight");
  assert.equal(await step(), "3");
  await ui.press(page, "1×");
  await ui.press(page, "2×");
  await ui.press(page, "Play");
  await eventually(step, finished);
  await page.getByRole("button", { name: "Play" }).waitFor();
});

for (const name of PAGES) {
  scenario(`${name}: every stage shows and steps, and every example opens`, async (site) => {
    const page = await site.open(`#/${name}`);
    const stages = await page.getByRole("tab").evaluateAll((tabs) => tabs.map((tab) => tab.dataset.tab ?? ""));
    assert.ok(stages.length >= 2, "it has no stages");
    for (const stage of stages) {
      await ui.openStage(page, stage);
      assert.notEqual(await page.locator("[data-stage]").innerText(), "", stage);
      if ((await page.getByRole("slider", { name: "Step" }).count()) === 0) continue;
      await ui.press(page, "Step back");
      assert.match(await page.locator(".counter").innerText(), /^([\d,]+) \/ \1$/, stage);
      await ui.press(page, "First step");
      assert.match(await page.locator(".counter").innerText(), /^1 \//, stage);
      assert.notEqual(await page.locator(".sentence").innerText(), "", stage);
    }

    await ui.press(page, "Examples");
    const titles = await page.locator(".entry strong").allTextContents();
    assert.ok(titles.length >= 2, "it has no examples");
    for (const [index, title] of titles.entries()) {
      await page.locator(".entry").nth(index).click();
      await ui.settled(page);
      assert.equal(await page.locator(".stale").count(), 0, title);
      await ui.press(page, "Examples");
    }
  });
}

scenario("generated code is saved as a file", async (site) => {
  const page = await site.open(ui.linkTo("lexer", { source: "%%\n[0-9]+ return 1;\n" }));
  const file = await ui.download(page.locator(".downloads button").first());
  assert.match(file.name, /\.c$/);
  assert.match(file.text, /#include/);
});

scenario("the stage stays usable during a benchmark, which can be cancelled", async (site) => {
  const page = await site.open(ui.linkTo("regex", { source: "[a-z]+" }));
  await ui.drop(ui.editor(page, "Input"), "big.txt", "some words to find\n".repeat(1_000), 1_000);
  await eventually(() => ui.verdictOn(page, "input"), "4,000,000 matches");
  const [racer] = await Promise.all([page.waitForEvent("worker"), ui.press(page, "Run benchmark")]);
  await page.getByText(/Warming up|Round \d/).waitFor();
  await ui.openStage(page, "dfa");
  await ui.openStage(page, "benchmark");
  await ui.press(page, "Cancel");
  await page.locator('[data-stage="dfa"]').waitFor();
  await eventually(() => page.workers().includes(racer), false);
});
