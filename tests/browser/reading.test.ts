// How a source was read: the line that says so, the menu of readings, and the mends.

import assert from "node:assert/strict";
import type { Locator, Page } from "playwright-core";
import * as ui from "./support/browser.ts";
import { scenario } from "./support/site.ts";

const reading = (page: Page): Promise<string> => page.locator(".reading > span").innerText();

async function mend(page: Page): Promise<void> {
  await page.locator(".mend").first().click();
  await ui.settled(page);
}

scenario("a line says how the source was read, and its menu chooses another reading", async (site) => {
  const page = await site.open(ui.linkTo("grammar", { source: "A -> [ L ] | a\nL -> A" }));
  assert.match(await reading(page), /^Read as .*: 2 nonterminals, 3 terminals$/);
  await page.getByLabel("Read as").selectOption("ebnf");
  await ui.settled(page);
  assert.match(await reading(page), /as you chose, as EBNF: 2 nonterminals, 1 terminal$/);
  assert.match(await reading(await site.open(await ui.share(page))), /as EBNF/);

  await page.getByLabel("Read as").selectOption("bison");
  await ui.settled(page);
  assert.match(await reading(page), /^Not readable as you chose/);
});

scenario("a mend makes its edit, which Undo and the editor's own undo take back", async (site) => {
  const source = "S -> é S b | lambda";
  const page = await site.open(ui.linkTo("grammar", { source, input: "é b" }));
  await mend(page);
  assert.equal(await ui.textOf(page, "Source"), "S -> é S b | ε");
  assert.match(await ui.verdictOn(page, "input"), /accepted/);
  assert.equal(await page.locator(":focus").innerText(), "Undo");

  await ui.press(page, "Undo");
  assert.equal(await ui.textOf(page, "Source"), source);
  await mend(page);
  await ui.editor(page, "Source").press("ControlOrMeta+z");
  await ui.settled(page);
  assert.equal(await ui.textOf(page, "Source"), source);
  assert.equal(await page.getByRole("button", { name: "Undo" }).count(), 0);
});

scenario("a mend can set an option", async (site) => {
  const page = await site.open(ui.linkTo("regex", { source: "(0+1)*" }));
  await mend(page);
  assert.equal(await ui.figureOf(page, "minimal"), "1 state");
  await ui.press(page, "Undo");
  assert.equal(await ui.figureOf(page, "minimal"), "2 states");
});

scenario("an action typed in the Rules table is followed, and kept in the link", async (site) => {
  const source = "%x QUOTED\n%%\na enter();\n<QUOTED>b return INSIDE;\nb return OUTSIDE;\n";
  const page = await site.open(ui.linkTo("lexer", { source, input: "ab" }));
  const action = (page: Page): Locator => page.getByRole("textbox", { name: "assume 1", exact: true });
  await action(page).fill("BEGIN(QUOTED);");
  await action(page).press("Enter");
  await ui.settled(page);

  const shared = await site.open(await ui.share(page));
  assert.equal(await action(shared).inputValue(), "BEGIN(QUOTED);");
  assert.match(await shared.locator('[data-panel="tokens"]').innerText(), /INSIDE/);
});
