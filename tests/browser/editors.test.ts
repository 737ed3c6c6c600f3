// The editors show a place wherever it is, and their colouring follows what they show.

import assert from "node:assert/strict";
import type { Locator } from "playwright-core";
import { drop, editor, linkTo, openStage, press, settled, type } from "./support/browser.ts";
import { eventually, scenario } from "./support/site.ts";

const SUMS = "E -> E + n | n";
const LEXER = "%%\n[0-9]+ return N;\n[+] return yytext[0];\n[ \\n] ;\n";

/** The texts of those elements that lie inside their editor's frame. */
function inView(elements: Locator): Promise<string[]> {
  return elements.evaluateAll((all) =>
    all.flatMap((element) => {
      const frame = element.closest(".cm-scroller")?.getBoundingClientRect();
      const { top, bottom } = element.getBoundingClientRect();
      return frame && top >= frame.top && bottom <= frame.bottom ? [element.textContent] : [];
    }),
  );
}

scenario("a syntax error's place leads there, deep in a file and at the very end", async (site) => {
  const page = await site.open(linkTo("grammar", { source: SUMS, lexer: LEXER, input: "1 +\n2 +", stage: "run" }));
  const field = page.locator('[data-field="input"]');
  assert.equal(await field.locator(".place").innerText(), "2:4");
  await press(page, "at 2:4");
  assert.deepEqual(await inView(field.locator(".mark-bad.mark-empty")), [""]);

  const lines = "1234567890123456 +\n".repeat(15_000);
  await drop(field, "sum.txt", `${lines}1 777 +\n${lines}1`);
  await eventually(() => field.locator(".place").innerText(), "15001:3");
  await eventually(() => inView(field.locator(".mark-bad")), ["777"]);
  await press(page, "Earlier");
  await eventually(() => field.locator(".file-part span").innerText(), /bytes 0 to/);
  assert.deepEqual(await inView(field.locator(".mark-bad")), []);
  await field.locator(".place").click();
  await eventually(() => inView(field.locator(".mark-bad")), ["777"]);
  assert.ok(await editor(page, "Input").evaluate((element) => element === document.activeElement));

  // A click in the tree lights a node's rule, which is far down in the grammar.
  await press(page, "Close the file");
  await type(page, "Source", `S -> E\n${"\n".repeat(300)}E -> E + n | n`);
  await page.locator('[data-field="source"] .cm-scroller').evaluate((element) => element.scrollTo(0, 0));
  await page.locator('.graph [data-state="E"]').first().click();
  await eventually(async () => (await inView(page.locator('[data-field="source"] .mark-active'))).length, 1);
});

scenario("colouring follows the view past the first marks", async (site) => {
  const page = await site.open(linkTo("regex", { source: "[0-9]+", input: "1" }));
  const field = page.locator('[data-field="input"]');
  const lastMark = async (): Promise<string | undefined> => {
    await field.locator(".cm-scroller").evaluate((element) => element.scrollTo(0, element.scrollHeight));
    return (await inView(field.locator(".mark"))).at(-1);
  };
  const numbers = (count: number): string => Array.from({ length: count }, (_, number) => `é${number}`).join("\n");
  await type(page, "Input", numbers(8_000));
  await eventually(lastMark, "7999");
  await openStage(page, "nfa");
  await eventually(lastMark, "7999");

  await drop(field, "numbers.txt", numbers(50_000));
  await field.locator(".file-part").waitFor();
  await settled(page);
  await press(page, "Later");
  await eventually(lastMark, "49999");
});
