// An exercise is marked as its teacher set it, and a chosen string stays chosen.

import assert from "node:assert/strict";
import * as ui from "./support/browser.ts";
import { eventually, scenario } from "./support/site.ts";

scenario("a student's syntax and a final Enter leave a right answer right", async (site) => {
  const exercise = { source: "", syntax: "textbook", exercise: "on", answer: "(b+ab*a)*", stage: "language" };
  const page = await site.open(ui.linkTo("regex", exercise));
  assert.equal(await page.locator(".verdict-bad").count(), 0);
  const prompt = ui.editor(page, "Source").locator(".cm-placeholder");
  assert.equal(await prompt.evaluate((element) => getComputedStyle(element).fontStyle), "italic");

  await page.getByRole("combobox", { name: "Syntax", exact: true }).selectOption("standard");
  await ui.type(page, "Source", "(b|ab*a)*\n");
  await eventually(() => ui.verdictOn(page, "source"), "✓ correct");
  await page.getByRole("checkbox", { name: "Ignore case" }).check();
  await eventually(() => ui.verdictOn(page, "source"), "✗ should reject “B”");
});

scenario("an equivalent regex is copied and compared, and an empty operand is named", async (site) => {
  const page = await site.open(ui.linkTo("regex", { source: "ab|ac", stage: "regex" }));
  await ui.press(page, "Copy");
  await page.getByText("Copied.").waitFor();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), "a[bc]");
  await ui.press(page, "Compare");
  await eventually(() => ui.verdictOn(page, "other"), "✓ equivalent");
  assert.equal(await ui.textOf(page, "Second regex"), "a[bc]");

  await page.getByRole("combobox", { name: "Operation" }).selectOption("union");
  await ui.editor(page, "Second regex").press("ControlOrMeta+a");
  await page.keyboard.press("Backspace");
  await page.getByText("the second regex is empty").waitFor();
});

scenario("a clicked string is followed through steps, Play and the VM", async (site) => {
  const page = await site.open("#/counting");
  await page.locator('[data-pick="line:1"]').click();
  await ui.settled(page);
  const tape = (): Promise<string> =>
    page.locator('[data-panel="tape"] .tile').allTextContents().then((cells) => cells.join(""));
  await page.getByRole("button", { name: "Play" }).click();
  await eventually(() => page.locator(".transport .counter").innerText(), /^2 \//);
  assert.match(await tape(), /^aabbbcc⊣/);
  await ui.openStage(page, "vm");
  assert.match(await page.locator(".sentence").innerText(), /“aabbbcc” does not match/);
  assert.equal(await page.locator(".transport .counter").innerText(), await ui.figureOf(page, "vm"));
});
