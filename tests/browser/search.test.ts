// The Search stage of a word list, and completion.

import assert from "node:assert/strict";
import * as ui from "./support/browser.ts";
import { eventually, scenario } from "./support/site.ts";

scenario("a word is completed, and a text is searched with its hops lit", async (site) => {
  const link = ui.linkTo("words", { source: "he\nshe\nhis\nhers", input: "ushers", "skip-links": "on" });
  const page = await site.open(link, { viewport: { width: 1280, height: 720 } });
  const completions = page.locator('[data-panel="completions"]');
  await ui.press(page, "Complete a word");
  await ui.type(page, "Prefix", "h");
  await eventually(() => completions.innerText(), /he, hers, his/);
  await page.keyboard.insertText("i");
  await eventually(() => completions.innerText(), /1 word with the prefix “hi”/);

  await ui.openStage(page, "search");
  assert.equal(await ui.verdictOn(page, "input"), "1 hit");
  await page.getByLabel("Overlapping").check();
  await eventually(() => ui.figureOf(page, "search"), "3 hits");
  const outermostMarks = ui.editor(page, "Input").locator(".cm-line > .mark-good");
  await eventually(async () => (await outermostMarks.allInnerTexts()).join(""), "shers");

  await page.getByLabel("Overlapping").blur();
  for (let step = 0; step <= 6; step += 1) await page.keyboard.press("ArrowRight");
  await page.getByText("State 8 has no move on “r”").first().waitFor();
  await eventually(() => page.locator('[data-array="check"] .look-bad').count(), 1);
  assert.equal(await page.locator('[data-array="check"] .look-active').count(), 1);

  await page.getByRole("button", { name: "Run benchmark" }).click();
  await page.locator('[data-layout="tuned"][data-mbps]').waitFor();
  // Those speeds say nothing of the dictionary's layouts.
  await ui.openStage(page, "packed");
  assert.equal(await page.locator('[data-tab="benchmark"]').count(), 0);
});
