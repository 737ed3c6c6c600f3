// Chromium, and what a person does on the page.

import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, type Browser, type Locator, type Page } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

/** The path of the first of these programs that is on PATH. */
export function programNamed(title: string, names: string[]): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const path = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!path) throw new Error(`${title} is not on PATH`);
  return path;
}

export function launch(): Promise<Browser> {
  const executablePath = programNamed("Chromium", NAMES);
  const quiet = ["background-networking", "component-update", "sync", "quic"].map((it) => `--disable-${it}`);
  return chromium.launch({ executablePath, args: [...quiet, "--no-first-run"] });
}

/** Waits until what is shown answers what is typed. */
export async function settled(page: Page): Promise<void> {
  await page.locator('main[aria-busy="false"]').waitFor();
}

/** A hand-written link. */
export function linkTo(route: string, fields: Record<string, string>): string {
  return `#/${route}?${new URLSearchParams(fields)}`;
}

export function editor(page: Page, label: string): Locator {
  return page.locator(`[aria-label="${label}"]`);
}

export async function textOf(page: Page, label: string): Promise<string> {
  return (await editor(page, label).locator(".cm-line").allTextContents()).join("\n");
}

export async function type(page: Page, label: string, text: string): Promise<void> {
  await editor(page, label).press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
  await settled(page);
}

export async function press(page: Page, name: string): Promise<void> {
  await page.getByRole("button", { name, exact: true }).click();
  await settled(page);
}

export async function openStage(page: Page, stage: string): Promise<void> {
  await page.locator(`[role="tab"][data-tab="${stage}"]`).click();
  await page.locator(`[data-stage="${stage}"]`).waitFor();
  await settled(page);
}

export function figureOf(page: Page, stage: string): Promise<string> {
  return page.locator(`[data-tab="${stage}"] strong`).innerText();
}

/** Drops a file whose content is `bytes`, `times` over. */
export async function drop(target: Locator, name: string, bytes: Buffer | string, times = 1): Promise<void> {
  const file = { name, base64: Buffer.from(bytes).toString("base64"), times };
  await target.evaluate((element, { name, base64, times }) => {
    const part = new Blob([Uint8Array.from(atob(base64), (it) => it.charCodeAt(0))]);
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(Array<Blob>(times).fill(part), name));
    element.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, file);
}

export function verdictOn(page: Page, field: string): Promise<string> {
  return page.locator(`[data-field="${field}"] .verdicts`).innerText();
}

/** Opens Share, and returns the link that it copied. */
export async function share(page: Page): Promise<string> {
  await press(page, "Share");
  await page.getByText("Link copied.").waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

/** Presses a button that saves a file, and returns that. */
export async function download(button: Locator): Promise<{ name: string; text: string }> {
  const [file] = await Promise.all([button.page().waitForEvent("download"), button.click()]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "utf8") };
}
