// What the benchmarks of the page share.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Page } from "playwright-core";

export const figure = (value: number): string => Math.round(value).toLocaleString("en");

export function gzippedKilobytes(files: string[]): number {
  return [...new Set(files)].reduce((total, file) => total + gzipSync(readFileSync(file)).length, 0) / 1_000;
}

/** Milliseconds from the next `event` to the end of the first frame that answers it. */
export async function timeToPicture(page: Page, event: string, act: () => Promise<void>): Promise<number> {
  await page.evaluate(`void (window.timing = new Promise((done) => {
    addEventListener("${event}", ({ timeStamp }) => {
      const main = document.querySelector("main");
      const observer = new MutationObserver(() => {
        if (main.ariaBusy === "true") return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => done(performance.now() - timeStamp)));
      });
      observer.observe(main, { attributeFilter: ["aria-busy"] });
    }, { once: true, capture: true });
  }))`);
  await act();
  return page.evaluate<number>("timing");
}
