// A large automaton's focus on one state, and a rule's own automaton.

import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import * as ui from "./support/browser.ts";
import { eventually, scenario } from "./support/site.ts";

const LAPTOP = { viewport: { width: 1280, height: 720 } };
const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];
const RULES = LETTERS.map((letter) => `${letter}[acegikmo] return ${letter.toUpperCase()};`);
const LEXER = ["%%", ...RULES, "[A-Z][A-Z0-9]* return NAME;", ""].join("\n");

/** How many of the graph's nodes stick out of its canvas. */
function cropped(page: Page): Promise<number> {
  return page.locator(".graph-canvas").evaluate((canvas) => {
    const frame = canvas.getBoundingClientRect();
    const boxes = [...canvas.querySelectorAll(".node .body")].map((node) => node.getBoundingClientRect());
    return boxes.filter((it) => it.left < frame.left || it.right > frame.right || it.top < frame.top || it.bottom > frame.bottom).length;
  });
}

scenario("a wide fan is grouped, and each of its states and each rule can be reached", async (site) => {
  const page = await site.open(ui.linkTo("lexer", { source: LEXER, stage: "minimal" }), LAPTOP);
  const states = page.locator(".picture [data-state]");
  await eventually(() => states.count(), 7);
  await eventually(() => cropped(page), 0);

  await page.locator("[data-group]").click();
  const members = page.locator(".graph-members [data-pick]");
  await eventually(() => members.count(), 21);
  await members.getByText("z → 27").click();
  await eventually(() => page.locator(".node.look-active").getAttribute("data-state"), "27");
  assert.equal(await members.count(), 0);
  assert.equal(await page.locator(".edge-label title").textContent(), "a c e g i k m o");

  await page.getByRole("button", { name: "Export Minimal DFA" }).click();
  const { text } = await ui.download(page.getByRole("button", { name: "SVG" }));
  assert.ok(text.includes(">a c e g i k m o</text>") && !text.includes("…"));
  await ui.press(page, "Show all 54 states");
  await eventually(() => states.count(), 54);

  await page.locator('[data-panel="by-rule"] [data-pick="rule:1"]').first().click();
  await eventually(() => states.count(), 3);
  await page.locator('.picture [data-state="1"]').click();
  await eventually(() => page.locator(".node.look-active").getAttribute("data-state"), "1");
  await ui.openStage(page, "nfa");
  await ui.press(page, "Step forward");
  assert.match(await page.locator(".sentence").innerText(), /^Rule 1: “a” is one edge from state 0 to state 1/);
});
