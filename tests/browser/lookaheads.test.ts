// A merge is traced to its conflict, and a lookahead to its reason, by clicks alone.

import * as ui from "./support/browser.ts";
import { eventually, scenario } from "./support/site.ts";

scenario("the Items stage shows a merge, and says why a token is a lookahead", async (site) => {
  const source = "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c";
  const page = await site.open(ui.linkTo("grammar", { source, stage: "dfa" }));
  const textOf = (panel: string): Promise<string> => page.locator(`[data-panel="${panel}"]`).innerText();

  await ui.press(page, "Merged states");
  await eventually(() => textOf("merge-notes"), /The merge makes a conflict on d/);

  await ui.press(page, "Lookaheads");
  await page.locator('[data-panel="reductions"] [data-pick="item:6,0"]').first().click();
  await page.locator('[data-panel="item"]').getByRole("button", { name: "e", exact: true }).click();
  await eventually(() => textOf("item"), /\(3, A\) reads e directly/);
});
