// From an LL(1) conflict to its rewrite, into the source and back.

import assert from "node:assert/strict";
import * as ui from "./support/browser.ts";
import { eventually, scenario } from "./support/site.ts";

const SOURCE = "E -> E + id | id";

scenario("a conflict's button opens its rewrite, which is applied and undone", async (site) => {
  const page = await site.open(ui.linkTo("grammar", { source: SOURCE, input: "id + id", stage: "ll1" }));
  const source = (): Promise<string> => ui.textOf(page, "Source");
  await ui.press(page, "Remove left recursion");
  await ui.press(page, "Apply");
  await eventually(source, /^E -> id E'\nE' -> \+ id E' \| ε/);
  await eventually(() => ui.figureOf(page, "ll1"), "no conflicts");
  await ui.press(page, "Undo");
  await eventually(source, SOURCE);

  await ui.openStage(page, "sets");
  await ui.press(page, "id + id + id");
  await eventually(() => ui.textOf(page, "Input"), "id + id + id");
  assert.ok(await page.locator('[data-stage="run"]').isVisible());
});
