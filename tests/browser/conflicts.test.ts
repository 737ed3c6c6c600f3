// A conflict's two trees, and their buttons.

import assert from "node:assert/strict";
import * as ui from "./support/browser.ts";
import { eventually, scenario } from "./support/site.ts";

scenario("an ambiguity shows two trees, parses its sentence, and takes a precedence", async (site) => {
  const page = await site.open(ui.linkTo("grammar", { source: "E -> E + E | n", stage: "table" }));
  await eventually(() => page.locator('[data-panel^="tree-"]').count(), 2);

  await ui.press(page, "Parse it");
  await eventually(() => ui.textOf(page, "Input"), "n + n + n");

  await ui.openStage(page, "table");
  await ui.press(page, "Add %left +");
  await eventually(() => ui.figureOf(page, "table"), "no conflicts");
  assert.match(await ui.textOf(page, "Source"), /^%left \+\s+E ->/);
});
