// Every stage of every example, for a test to look at.

import { join } from "node:path";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import { buildSync } from "esbuild";
import type { Page } from "playwright-core";
import * as ui from "./browser.ts";
import type * as Sight from "./sight.ts";

declare global {
  /** In a page that has been given it. */
  const sight: typeof Sight;
}

export interface Stop {
  example: string;
  name: string;
  fragment: string;
}

export async function giveSight(page: Page): Promise<void> {
  const entryPoints = [join(import.meta.dirname, "sight.ts")];
  const { outputFiles } = buildSync({ entryPoints, bundle: true, write: false, globalName: "bundled" });
  await page.evaluate(`${outputFiles[0]?.text}; void (globalThis.sight = bundled);`);
}

/** The document in the address, as `docs/links.md` describes it. */
export async function linkedDocument(page: Page): Promise<Record<string, unknown>> {
  const payload = (await page.evaluate(() => location.hash)).split("/")[3];
  return payload ? JSON.parse(String(inflateRawSync(Buffer.from(payload, "base64url")))) : {};
}

/** Opens each of a page's examples from its menu, to learn its link and its stages. */
export async function stopsOf(page: Page, name: string): Promise<Stop[]> {
  await page.evaluate((fragment) => (location.hash = fragment), `#/${name}`);
  await page.locator(`nav a[href="#/${name}"][aria-current]`).waitFor();
  const menu = page.getByRole("button", { name: "Examples", exact: true });
  const entries = page.locator(".sheet > ul:first-child .entry strong");
  await menu.click();
  const titles = await entries.allTextContents();
  await menu.click();

  const stops: Stop[] = [];
  for (const [index, title] of titles.entries()) {
    await menu.dispatchEvent("click");
    await entries.nth(index).dispatchEvent("click");
    await ui.settled(page);
    const example = await linkedDocument(page);
    for (const stage of await page.locator("[data-tab]").evaluateAll((tabs) => tabs.map((tab) => tab.dataset.tab))) {
      const payload = deflateRawSync(JSON.stringify({ ...example, stage, step: undefined })).toString("base64url");
      stops.push({ example: title, name: `${name}, ${title}, ${stage}`, fragment: `#/${name}/v1/${payload}` });
    }
  }
  return stops;
}

export async function faultsAt(page: Page, stops: Stop[]): Promise<string[]> {
  const found: string[] = [];
  for (const { name, fragment } of stops) {
    const faults = await page.evaluate((fragment) => sight.stageFaults(fragment), fragment);
    found.push(...faults.map((fault) => `${name}: ${fault}`));
  }
  return found;
}
