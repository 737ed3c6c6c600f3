// Links, the address, the history and frames.

import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { deflateRawSync } from "node:zlib";
import * as ui from "./support/browser.ts";
import { eventually, scenario } from "./support/site.ts";

scenario("the address follows typing with one history entry, and Back returns from an example", async (site) => {
  const page = await site.open("#/regex");
  const entries = await page.evaluate(() => history.length);
  await ui.type(page, "Source", "x");
  await page.keyboard.type("(y|z)*w");
  await eventually(async () => ui.textOf(await site.open(page.url()), "Source"), "x(y|z)*w");
  assert.equal(await page.evaluate(() => history.length), entries);

  await ui.press(page, "Examples");
  await page.locator(".entry").nth(1).click();
  await ui.settled(page);
  const example = await ui.textOf(page, "Source");
  await page.goBack();
  await eventually(() => ui.textOf(page, "Source"), "x(y|z)*w");
  await page.goForward();
  await eventually(() => ui.textOf(page, "Source"), example);
});

scenario("each page keeps its work while another is open", async (site) => {
  const page = await site.open(ui.linkTo("regex", { source: "kept", stage: "dfa" }));
  await page.getByRole("link", { name: "Words" }).click();
  await eventually(() => page.title(), "Words · basecheck");
  await page.getByRole("link", { name: "Regex" }).click();
  await page.locator('[data-stage="dfa"]').waitFor();
  assert.equal(await ui.textOf(page, "Source"), "kept");
});

scenario("a bad link gives a message and a working page", async (site) => {
  const payload = deflateRawSync(JSON.stringify({ source: "(a|b)*abb", input: "abb" })).toString("base64url");
  const bomb = deflateRawSync(Buffer.alloc(200 << 20, " ")).toString("base64url");
  const links = {
    [`#/regex/v1/${payload.slice(0, -9)}`]: /cut|damaged/,
    "#/regex/v1/!!!": /cut|damaged/,
    [`#/regex/v2/${payload}`]: /later|newer/,
    [`#/regex/v1/${bomb}`]: /limit/,
    "#/nowhere": /does not exist/,
  };
  const { open } = await site.visitor();
  for (const [link, message] of Object.entries(links)) {
    const page = await open(link);
    assert.match(await page.getByRole("alert").innerText(), message);
    await ui.type(page, "Source", "ab");
    assert.equal(await ui.figureOf(page, "minimal"), "3 states");
    assert.equal(await page.getByRole("alert").count(), 0);
    await page.close();
  }
});

scenario("a link too long for chat is offered as a file that opens the same way", async (site) => {
  const input = randomBytes(3_000).toString("base64");
  const page = await site.open(ui.linkTo("regex", { source: "[0-9]+", input, stage: "table" }));
  await ui.share(page);
  await page.getByText("too long for some chat tools").waitFor();
  const file = await ui.download(page.getByRole("button", { name: "Save as a file" }));

  const other = await site.open("#/words");
  await ui.drop(other.locator("main"), file.name, file.text);
  await other.locator('[data-stage="table"]').waitFor();
  await eventually(() => ui.textOf(other, "Source"), "[0-9]+");
  await eventually(() => ui.verdictOn(other, "input"), await ui.verdictOn(page, "input"));
});

scenario("a frame shows one stage, steps it, and links to the full page", async (site) => {
  const page = await site.open(ui.linkTo("regex", { source: "a|(b*|c)d", stage: "minimal" }));
  await ui.share(page);
  const html = await page.getByLabel("This stage in your course notes").inputValue();

  const { context } = await site.visitor();
  const notes = await context.newPage();
  await notes.route("**/notes.html", (route) => route.fulfill({ contentType: "text/html", body: html }));
  await notes.goto(`${site.url}notes.html`);
  const frame = notes.frameLocator("iframe");
  await frame.locator('main[aria-busy="false"] [data-stage="minimal"]').waitFor();
  assert.equal(await frame.locator("g[data-state]").count(), 4);
  assert.equal(await frame.locator('.editor, [role="tab"], nav').count(), 0);
  await frame.getByRole("button", { name: "Step forward" }).click();
  await eventually(() => frame.locator(".counter").innerText(), /^1 \//);

  const [full] = await Promise.all([context.waitForEvent("page"), frame.getByRole("link").click()]);
  await ui.settled(full);
  assert.equal(await ui.textOf(full, "Source"), "a|(b*|c)d");
  assert.match(await full.locator(".counter").innerText(), /^1 \//);
});

scenario("markup in a pattern, a task or a file's name stays text", async (site) => {
  const markup = "<img src=x><b>bold</b>";
  const page = await site.open(ui.linkTo("regex", { source: markup, exercise: "on", task: markup, answer: "a" }));
  await ui.drop(ui.editor(page, "Input"), `${markup}.bin`, Buffer.from([0, 255]));
  await page.getByText(`${markup}.bin`).waitFor();
  assert.equal(await page.locator(".task p").innerText(), markup);
  await ui.press(page, "Present");
  assert.equal(await page.locator(".caption .source code").innerText(), markup);
  assert.equal(await page.locator("img[src=x], b:text-is('bold')").count(), 0);
});

scenario("the policy forbids inline scripts and styles", async (site) => {
  site.expectErrors(/Content Security Policy/);
  const page = await site.open("#/regex");
  await assert.rejects(page.addScriptTag({ content: "document.title = 'ran'" }));
  await assert.rejects(page.addStyleTag({ content: "body { display: none }" }));
  assert.equal(await page.title(), "Regex · basecheck");
});
