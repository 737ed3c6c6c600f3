// Files, opened and dropped.

import assert from "node:assert/strict";
import * as ui from "./support/browser.ts";
import { eventually, scenario } from "./support/site.ts";

const LEXER = "/* café */\n%%\n[0-9]+ return 1;\n";

scenario("a source opens the same however it was saved", async (site) => {
  const page = await site.open("#/lexer");
  const savings = [
    Buffer.from(`\uFEFF${LEXER}`),
    Buffer.from(`\uFEFF${LEXER.replaceAll("\n", "\r\n")}`, "utf16le"),
    Buffer.from(LEXER, "latin1"),
  ];
  for (const buffer of savings) {
    await ui.type(page, "Source", "%%\n");
    await page.locator('[data-field="source"] input').setInputFiles({ name: "a.l", mimeType: "text/plain", buffer });
    await eventually(() => ui.textOf(page, "Source"), LEXER);
  }
});

scenario("a pattern that is not UTF-8 is refused, and the old one stays", async (site) => {
  const page = await site.open(ui.linkTo("regex", { source: "old" }));
  await ui.drop(ui.editor(page, "Source"), "a.re", Buffer.from("café", "latin1"));
  assert.match(await page.getByRole("alert").innerText(), /a\.re cannot be opened.*UTF-8/);
  assert.equal(await ui.textOf(page, "Source"), "old");
});

scenario("a file dropped on the wrong page is offered the right one", async (site) => {
  const page = await site.open(ui.linkTo("regex", { source: "old" }));
  await ui.drop(page.locator(".stage"), "numbers.txt", LEXER);
  const offer = page.getByRole("button", { name: "Open it in Lexer" });
  await offer.waitFor();
  assert.equal(await ui.textOf(page, "Source"), "old");
  await offer.click();
  await eventually(() => page.title(), "Lexer · basecheck");
  await eventually(() => ui.textOf(page, "Source"), LEXER);
});

scenario("short text becomes the input; a binary file is previewed, with its marks in place", async (site) => {
  const page = await site.open(ui.linkTo("regex", { source: "[0-9]+", input: "0" }));
  await ui.drop(page.locator(".stage"), "notes.txt", "1 and 2");
  await eventually(() => ui.textOf(page, "Input"), "1 and 2");

  await ui.drop(page.locator(".stage"), "dump.bin", Buffer.from("\xff\xfa\0 34 \xe2\x82 567", "latin1"));
  await eventually(() => ui.editor(page, "Input").locator(".mark").allTextContents(), ["34", "567"]);
  await ui.press(page, "Close the file");
  assert.equal(await ui.textOf(page, "Input"), "1 and 2");
});

scenario("256 MiB of input is scanned, and a file past a limit is refused by name", async (site) => {
  const page = await site.open(ui.linkTo("regex", { source: "x", stage: "dfa" }));
  const mebibyte = "x".padEnd(1 << 20, "\n");
  await ui.drop(ui.editor(page, "Input"), "large.txt", mebibyte, 256);
  await eventually(() => ui.verdictOn(page, "input"), "256 matches");
  await ui.drop(ui.editor(page, "Input"), "huge.txt", mebibyte, 513);
  await eventually(() => page.getByRole("alert").innerText(), /limit for an input is 512 MiB/);
  await ui.drop(ui.editor(page, "Source"), "long.txt", mebibyte, 17);
  await eventually(() => page.getByRole("alert").innerText(), /limit for a source is 16 MiB/);
});
