// Working a lookup beside the arrays, and pinning a build.

import assert from "node:assert/strict";
import type { Locator } from "playwright-core";
import * as ui from "./support/browser.ts";
import { eventually, scenario } from "./support/site.ts";

const LAPTOP = { viewport: { width: 1280, height: 720 }, reducedMotion: "reduce" } as const;

/** Whether nothing covers or clips its middle. */
function isSeen(locator: Locator): Promise<boolean> {
  return locator.evaluate((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  });
}

scenario("a lookup is worked, asked for, and then done from what the screen shows", async (site) => {
  const link = ui.linkTo("regex", { source: "ab|cb*", stage: "packed", layout: "graph+classes" });
  const page = await site.open(link, LAPTOP);
  const steps = page.locator(".lookup-steps");
  assert.match(await steps.innerText(), /So state 0 moves to state 1/);
  const header = page.getByRole("group", { name: "Legend" }).getByText("◆");
  for (const part of [header, page.locator(".symbol-entry.look-active"), page.locator('[data-array="next"] .look-active')]) {
    await eventually(() => isSeen(part), true);
  }

  await page.getByLabel("Symbol to look up").fill("b");
  await page.keyboard.press("Enter");
  await eventually(() => steps.innerText(), /a miss[^]*So state 0 has no move/);

  await ui.press(page, "Try one yourself");
  const state = await page.getByLabel("State to look up").inputValue();
  const inArray = (name: string, index: number | string): Promise<string> =>
    page.locator(`[data-array="${name}"] [data-index="${index}"]`).innerText();
  let given = 0;
  const give = async (answer: string | number): Promise<void> => {
    await eventually(() => steps.locator("input").nth(given).evaluate((it) => it === document.activeElement), true);
    await page.keyboard.insertText(String(answer));
    await page.keyboard.press("Enter");
    given += 1;
    await eventually(() => steps.locator(".look-good").count().then((count) => count >= given), true);
  };
  const s = Number(await inArray("at", state));
  const c = Number(await page.locator(".symbol-entry.look-active b").innerText());
  const [check, next] = [await inArray("check", s + c), await inArray("next", s + c)];
  const target = await page.locator('[data-array="at"] [data-index]').filter({ hasText: new RegExp(`^${next}$`) }).getAttribute("data-index");
  for (const answer of [s, c, s + c, check, next, target ?? ""]) await give(answer);
  assert.match(await steps.innerText(), /Every step is right/);
});

scenario("a pinned grammar tells of a new conflict, and its link does too", async (site) => {
  const page = await site.open(ui.linkTo("grammar", { source: "E -> E + n | n" }), LAPTOP);
  assert.equal(await page.locator('[data-tab="changes"]').count(), 0);
  await ui.press(page, "Pin");
  await eventually(() => ui.verdictOn(page, "pinned"), "no change");
  await ui.type(page, "Source", "E -> E + E | n");
  await eventually(() => ui.verdictOn(page, "pinned"), /^conflicts \+1, states \+3 −3/);

  await ui.openStage(page, "changes");
  const reopened = await site.open(await ui.share(page), LAPTOP);
  assert.match(await reopened.locator('[data-panel="changes"]').innerText(), /shift\/reduce on \+/);
  await ui.press(reopened, "Unpin");
  await eventually(() => reopened.locator('[data-tab="changes"]').count(), 0);
});
