// Lessons, presentations and exercises.

import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import * as ui from "./support/browser.ts";
import { eventually, scenario } from "./support/site.ts";

function sentenceSize(page: Page): Promise<number> {
  return page.locator(".sentence").evaluate((element) => parseFloat(getComputedStyle(element).fontSize));
}

scenario("a first visit offers the lessons, and every slide of them opens", async (site) => {
  const { open } = await site.visitor();
  const page = await open("");
  await page.locator(".offer .link").click();
  const lesson = page.getByRole("region", { name: "Lesson" });
  await lesson.waitFor();
  const seen = new Set<string>();
  while (await lesson.isVisible()) {
    await ui.settled(page);
    const heading = await lesson.getByRole("heading").innerText();
    assert.ok(!seen.has(heading), heading);
    assert.equal(await page.locator(".stale, .blank").count(), 0, heading);
    seen.add(heading);
    await lesson.locator(".primary").click();
  }
  assert.ok(seen.size >= 18, `${seen.size} slides`);
  assert.equal(await (await open("")).locator(".offer").count(), 0);
});

scenario("a presentation has large type and no editors, and goes by keys", async (site) => {
  const page = await site.open(ui.linkTo("regex", { source: "ab|c", stage: "nfa" }));
  const usual = await sentenceSize(page);
  await page.keyboard.press("p");
  await eventually(() => page.locator(".editor").count(), 0);
  assert.ok((await sentenceSize(page)) >= usual * 1.4, "the type is larger");

  await page.keyboard.press("ArrowRight");
  await eventually(() => page.locator(".caption .source .mark-active").allTextContents(), ["a"]);
  await page.keyboard.press("ArrowDown");
  await page.locator('[data-stage="dfa"]').waitFor();
  await page.keyboard.press("PageUp");
  await page.locator('[data-stage="nfa"]').waitFor();
  await page.keyboard.press("PageDown");
  await eventually(() => page.locator('.stage:has([data-stage="dfa"]) .counter').innerText(), /^1 \//);

  await page.keyboard.press("Escape");
  await eventually(() => ui.textOf(page, "Source"), "ab|c");
});

scenario("a teacher sets an exercise, and a student is checked while typing", async (site) => {
  const teacher = await site.open(ui.linkTo("regex", { source: "a" }));
  await ui.press(teacher, "Set an exercise");
  await ui.type(teacher, "Task", "An even number of a's.");
  await ui.type(teacher, "Reference answer", "(aa)*");
  await teacher.getByRole("checkbox", { name: /Student's view/ }).check();

  const student = await site.open(await ui.share(teacher));
  assert.match(await student.locator(".task").innerText(), /practice[^]*An even number of a's\./);
  assert.ok(!(await student.locator("main").innerText()).includes("(aa)*"), "the answer is hidden");
  await ui.type(student, "Source", "(aa)?");
  assert.match(await student.locator("main").innerText(), /aaaa/);
  assert.equal(await student.locator(".verdict-good").count(), 0);
  await ui.type(student, "Source", "(aa|aaaa)*");
  assert.equal(await student.locator(".verdict-good").count(), 1);
});
