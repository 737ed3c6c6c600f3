// What stays with a result: its warnings, and what was chosen in it.

import assert from "node:assert/strict";
import * as ui from "./support/browser.ts";
import { scenario } from "./support/site.ts";

const SHADOWING = "%%\n[a-z]+ return ID;\nif return IF;\n";

scenario("a benchmark and a download show the warnings of their source", async (site) => {
  const page = await site.open(ui.linkTo("lexer", { source: SHADOWING, input: "if" }));
  await ui.download(page.getByRole("button", { name: "Scanner in C" }));
  await page.getByText(/scanner\.c was saved, with a warning: rule 2/).waitFor();

  await ui.press(page, "Run benchmark");
  await page.locator("[data-layout][data-mbps]").first().waitFor({ timeout: 120_000 });
  assert.match(await page.locator('[data-stage="benchmark"]').getByLabel("Warnings").innerText(), /rule 2/);
});

scenario("a parse shows its lexer's warnings under the lexer", async (site) => {
  const page = await site.open(ui.linkTo("grammar", { source: "S -> ID", lexer: SHADOWING, input: "if" }));
  assert.match(await ui.verdictOn(page, "input"), /accepted/);
  assert.match(await page.locator('[data-field="lexer"]').getByLabel("Warnings").innerText(), /3:1 rule 2/);
});

scenario("a chosen string stays chosen through steps and stages, until the input changes", async (site) => {
  const page = await site.open(ui.linkTo("counting", { source: "(a{x})*", where: "x = 2", input: "aa\naaa" }));
  const chosen = (): Promise<string | null> =>
    page.locator('.look-active[data-pick^="line:"]').getAttribute("data-pick");
  await page.locator('[data-pick="line:1"]').click();
  await ui.settled(page);
  await ui.press(page, "Step forward");
  assert.equal(await chosen(), "line:1");
  await ui.openStage(page, "vm");
  assert.equal(await chosen(), "line:1");
  await ui.type(page, "Input", "a\naa");
  assert.equal(await chosen(), "line:0");
});

scenario("a chosen rule stays chosen in the minimal DFA", async (site) => {
  const page = await site.open("#/lexer");
  await page.locator('[data-pick="rule:2"]').first().click();
  await ui.settled(page);
  await ui.openStage(page, "minimal");
  await page.getByText("DFA of rule 2 alone").first().waitFor();
});
