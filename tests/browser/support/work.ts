// Moving between pieces of work: pages, examples, drafts and the history.

import type { Page } from "playwright-core";
import { press, settled, textOf } from "./browser.ts";
import { eventually } from "./site.ts";

/** All that tells one place from another. */
export async function shown(page: Page): Promise<Record<string, string>> {
  await settled(page);
  const textIn = async (selector: string): Promise<string> => (await page.locator(selector).allTextContents()).join();
  return {
    title: await page.title(),
    source: await textOf(page, "Source"),
    input: await textOf(page, "Input"),
    stage: await textIn('[role="tab"][aria-selected="true"]'),
    step: await textIn(".counter"),
    lesson: await textIn(".lesson h2"),
    notices: await textIn(".notice"),
  };
}

export async function reload(page: Page): Promise<void> {
  await page.reload();
  await settled(page);
}

/** `title` is that of another page than the open one. */
export async function switchTo(page: Page, title: string): Promise<void> {
  await page.getByRole("link", { name: title, exact: true }).click();
  await eventually(() => page.title(), `${title} · basecheck`);
  await settled(page);
}

/** Opens an entry of a menu, by its place or by its words. */
export async function choose(page: Page, menu: string, entry: number | string): Promise<void> {
  await press(page, menu);
  const entries = page.locator(".entry");
  await (typeof entry === "number" ? entries.nth(entry) : entries.filter({ hasText: entry }).first()).click();
  await settled(page);
}

/** The first words of each of the open page's drafts, sorted. */
export async function draftsIn(page: Page): Promise<string[]> {
  await press(page, "Examples");
  const openings = await page.locator(".drafts code").allTextContents();
  await page.keyboard.press("Escape");
  return openings.sort();
}
