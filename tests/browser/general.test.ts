// A sentence that LR loses is one click from its tree, and an ambiguous one from its others.

import assert from "node:assert/strict";
import * as ui from "./support/browser.ts";
import { eventually, scenario } from "./support/site.ts";

scenario("a lost sentence offers GLR, whose trees are gone through", async (site) => {
  const page = await site.open(ui.linkTo("grammar", { source: "S -> 0 S 0 | 1 S 1 | ε", input: "0 1 1 0", stage: "run" }));
  assert.match(await ui.verdictOn(page, "input"), /but it is in the language/);
  await ui.press(page, "Parse by GLR");
  await eventually(() => ui.figureOf(page, "run"), "1 tree");

  // Another grammar, typed over an example's, starts again with the LR parser.
  await ui.type(page, "Source", "E -> E + E | id");
  await ui.type(page, "Input", "id + id + id + id");
  await page.getByText("one of 5 trees").waitFor();
  await ui.press(page, "Compare the trees");
  await eventually(() => ui.figureOf(page, "run"), "5 trees");
  await page.locator('[data-panel="tree-2"]').getByRole("button", { name: "Next", exact: true }).click();
  await page.locator('[data-panel="tree-2"]').getByText("Tree 3").waitFor();
});
