// Back and a reload show what was shown, and one piece of work has one draft.

import assert from "node:assert/strict";
import { deflateRawSync } from "node:zlib";
import type { Page } from "playwright-core";
import * as ui from "./support/browser.ts";
import { eventually, scenario } from "./support/site.ts";
import { choose, draftsIn, reload, shown, switchTo } from "./support/work.ts";

/** Past 256 KB, and quick to build. */
const LONG_GRAMMAR = `%token A B\n%%\ns: A s | B;\n%%\n${`/* ${"x".repeat(93)} */\n`.repeat(3_000)}`;

/** The whole of what is open, which an editor does not draw. */
async function savedDocument(page: Page): Promise<Record<string, unknown>> {
  await ui.press(page, "Share");
  const { text } = await ui.download(page.getByRole("button", { name: "Save as a file" }));
  await page.keyboard.press("Escape");
  return JSON.parse(text) as Record<string, unknown>;
}

scenario("an entry that was reached by a page's name gets its document", async (site) => {
  const { open } = await site.visitor();
  const page = await open(ui.linkTo("regex", { source: "linked", stage: "dfa" }));
  const linked = await shown(page);
  await switchTo(page, "Grammar");
  await switchTo(page, "Regex");
  await reload(page);
  assert.deepEqual(await shown(page), linked);

  await ui.type(page, "Source", "mine");
  await switchTo(page, "Lexer");
  await switchTo(page, "Regex");
  for (const tab of [page, await open("")]) {
    await choose(tab, "Examples", 1);
    await tab.goBack();
    await eventually(() => ui.textOf(tab, "Source"), "mine");
  }
});

scenario("a source too long for the address outlives a reload, and so does its draft", async (site) => {
  const { open } = await site.visitor();
  const payload = deflateRawSync(JSON.stringify({ source: LONG_GRAMMAR })).toString("base64url");
  const page = await open(`#/grammar/v1/${payload}`);
  await ui.openStage(page, "table");
  await eventually(() => new URL(page.url()).hash, "#/grammar");
  await reload(page);
  assert.deepEqual(await savedDocument(page), { basecheck: 1, page: "grammar", source: LONG_GRAMMAR, stage: "table" });

  await ui.editor(page, "Source").press("ControlOrMeta+Home");
  await page.keyboard.type("/**/");
  await reload(page);
  assert.equal((await savedDocument(page)).source, `/**/${LONG_GRAMMAR}`);

  await ui.press(page, "Examples");
  await ui.press(page, "Delete this draft");
  await ui.press(page, "Undo");
  await page.locator(".drafts .entry").waitFor();
  assert.equal((await savedDocument(await open("#/grammar"))).source, `/**/${LONG_GRAMMAR}`);
});

scenario("an input file stays open, or the page says that it has not", async (site) => {
  const page = await site.open(ui.linkTo("regex", { source: "[0-9]+", input: "1" }));
  await ui.drop(ui.editor(page, "Input"), "dump.bin", "\0 34 567");
  await eventually(() => ui.verdictOn(page, "input"), "2 matches");
  await switchTo(page, "Words");
  await switchTo(page, "Regex");
  assert.equal(await ui.verdictOn(page, "input"), "2 matches");
  await reload(page);
  assert.equal(await ui.verdictOn(page, "input"), "2 matches");
  assert.match(await page.locator(".aside.file").innerText(), /dump\.bin/);

  await page.evaluate("new Promise((done) => (indexedDB.deleteDatabase('basecheck').onsuccess = () => done()))");
  await reload(page);
  assert.match(await page.locator(".notice").innerText(), /did not keep dump\.bin/);
  assert.equal(await ui.verdictOn(page, "input"), "1 match");
});

scenario("a lesson is in its address, and a slide that does not exist is passed over", async (site) => {
  const page = await site.open("#/regex");
  await choose(page, "Lessons", 1);
  await ui.press(page, "Next");
  const slide = await shown(page);
  assert.match(slide.lesson ?? "", /2 of/);
  assert.deepEqual(await shown(await site.open(page.url())), slide);
  await reload(page);
  assert.deepEqual(await shown(page), slide);

  const payload = deflateRawSync(JSON.stringify({ source: "odd", lesson: 1, slide: 99 })).toString("base64url");
  await page.goto(`${site.url}#/regex/v1/${payload}`);
  await eventually(() => ui.textOf(page, "Source"), "odd");
  assert.equal(await page.locator(".lesson").count(), 0);
});

/** As release 599794e wrote them. They are never to be edited. */
const VERSION_1 = {
  "basecheck:draft:regex:19b00000000-1a2b3c4d":
    '{"saved_at":1764000000000,"document":{"page":"regex","source":"(0+1)*01","input":"1101","options":{"syntax":"textbook"},"stage":"dfa","step":2,"selection":"state:1"}}',
  "basecheck:draft:grammar:19b00000001-5e6f": `{"saved_at":1764000000001,"document":{"page":"grammar","source":${JSON.stringify(LONG_GRAMMAR)}}}`,
};

/** As this release writes them. They are never to be edited. */
const VERSION_2 = {
  "basecheck:draft:regex:19b00000000-1a2b3c4d":
    '{"saved_at":1764000000000,"document":{"page":"regex","stage":"dfa","step":2,"selection":"state:1","source":"(0+1)*01","input":"1101","options":{"syntax":"textbook"}},"version":2}',
  "basecheck:draft:grammar:19b00000001-5e6f":
    '{"saved_at":1764000000001,"document":{"page":"grammar","source":{"digest":"493fd-d8dc498a-e205fb9f","opening":"%token A B %% s: A s | B; %% /* xxxxxxxxxxxxxxxxxxxxxxxxxxxx"}},"version":2}',
};

scenario("drafts of version 1 open whole, before and after they become version 2", async (site) => {
  const { context, open } = await site.visitor();
  const later = { "basecheck:draft:regex:later": '{"version":3,"saved_at":1765000000000,"document":{"source":"new"}}' };
  const blank = await context.newPage();
  await blank.route("**/blank.html", (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await blank.goto(`${site.url}blank.html`);
  await blank.evaluate((drafts) => void Object.assign(localStorage, drafts), { ...VERSION_1, ...later });

  const page = await open("#/grammar");
  assert.equal((await savedDocument(page)).source, LONG_GRAMMAR);
  await eventually(() => blank.evaluate(() => Object.fromEntries(Object.entries(localStorage))), { ...VERSION_2, ...later });

  const again = await open("#/grammar");
  assert.equal((await savedDocument(again)).source, LONG_GRAMMAR);
  await switchTo(again, "Regex");
  const [{ document }] = Object.values(VERSION_1).map((json) => JSON.parse(json));
  assert.deepEqual(await savedDocument(again), { basecheck: 1, ...document });
});

scenario("one piece of work has one draft, and no other is deleted for it", async (site) => {
  const { context, open } = await site.visitor();
  await context.addInitScript(`for (let n = 0; n < 60 && location.protocol === "http:"; n++)
    localStorage["basecheck:draft:regex:" + n] ??= JSON.stringify({ saved_at: n, document: { page: "regex", source: "old" + n } });`);
  const page = await open(ui.linkTo("regex", { source: "a" }));
  for (let round = 0; round < 4; round++) {
    await ui.type(page, "Source", `work${round}`);
    await switchTo(page, "Words");
    if (round === 1) await reload(page);
    await switchTo(page, "Regex");
  }
  const newDrafts = async (): Promise<string[]> => (await draftsIn(page)).slice(60);
  assert.deepEqual(await newDrafts(), ["work3"]);

  // An earlier version that is edited is another piece of work, even if it passes through a draft's text.
  await page.evaluate(() => history.go(-4));
  await eventually(() => ui.textOf(page, "Source"), "work2");
  await ui.type(page, "Source", "old7");
  await ui.type(page, "Source", "x");
  assert.deepEqual(await newDrafts(), ["work3", "x"]);

  await ui.type(await open(""), "Source", "y");
  await eventually(newDrafts, ["work3", "x", "y"]);
});

scenario("a draft is named, deleted and brought back by keys alone", async (site) => {
  const page = await site.open("#/regex");
  const focused = (): Promise<string | undefined> => page.evaluate(() => document.activeElement?.textContent ?? undefined);
  await ui.type(page, "Source", "ab*");
  await ui.press(page, "Examples");
  await page.getByRole("button", { name: "Name this draft" }).press("Enter");
  await page.getByLabel("The draft’s name").waitFor();
  await page.keyboard.type("Week <b>3");
  await page.keyboard.press("Enter");
  await eventually(focused, /^Week <b>3ab\*/);

  await page.getByRole("button", { name: "Delete this draft" }).press("Enter");
  await eventually(focused, "Undo");
  assert.deepEqual(await page.evaluate(() => Object.keys(localStorage)), []);
  await page.keyboard.press("Enter");
  await eventually(focused, /^Week <b>3/);

  await ui.type(page, "Source", "ab*c");
  await reload(page);
  await ui.press(page, "Examples");
  assert.deepEqual(await page.locator(".drafts strong").allTextContents(), ["Week <b>3ab*c"]);
});

scenario("the editor's undo history outlives a presentation", async (site) => {
  const page = await site.open(ui.linkTo("regex", { source: "before" }));
  await ui.type(page, "Source", "after");
  await ui.press(page, "Present");
  await ui.press(page, "Stop presenting");
  await ui.editor(page, "Source").press("ControlOrMeta+z");
  await ui.settled(page);
  assert.deepEqual([await ui.textOf(page, "Source"), await ui.figureOf(page, "minimal")], ["before", "7 states"]);
});

scenario("when storage is full no draft gives way, and deleting one makes room", async (site) => {
  const page = await site.open(ui.linkTo("regex", { source: "a" }));
  await ui.type(page, "Source", "older+");
  await page.evaluate(`localStorage["basecheck:draft:regex:damaged"] = '{"saved_at":1,"document":{"source":"a","input":null}}';
    for (let size = 1 << 22, n = 0; size >= 1; n++) try { localStorage["filler" + n] = "x".repeat(size); } catch { size >>= 1; }`);
  await page.goto(site.url + ui.linkTo("regex", { source: "linked" }));
  await eventually(() => ui.textOf(page, "Source"), "linked");
  await ui.type(page, "Source", "new");
  await page.getByText("storage is full").waitFor();
  assert.deepEqual(await draftsIn(page), ["older+"]);

  await ui.press(page, "Examples");
  await ui.press(page, "Delete this draft");
  await page.getByText("storage is full").waitFor({ state: "detached" });
  await page.keyboard.press("Escape");
  assert.deepEqual(await draftsIn(page), ["new"]);
});

scenario("a link is copied before its click has returned, as Safari demands", async (site) => {
  const page = await site.open(ui.linkTo("regex", { source: "a" }));
  const copiedBy = (name: string): Promise<string[]> =>
    page.getByRole("button", { name, exact: true }).last().evaluate((button: HTMLElement) => {
      const copied: string[] = [];
      navigator.clipboard.writeText = async (text) => void copied.push(text);
      button.click();
      return [...copied];
    });
  assert.match((await copiedBy("Share")).join(), /^http.*#\/regex\/v1\//);
  assert.match((await copiedBy("Copy")).join(), /^<iframe /);
});
