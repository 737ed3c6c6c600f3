// After one visit the site works with no network, and releases never mix.

import assert from "node:assert/strict";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Page } from "playwright-core";
import * as ui from "./support/browser.ts";
import { DIST, serve } from "./support/server.ts";
import { eventually, scenario } from "./support/site.ts";

const OLD = fs.readdirSync(DIST).find((name) => name.startsWith("assets-")) ?? "";
const NEW = "assets-0123456789ab";

/** The same site under another release's name. */
function nextRelease(): string {
  const folder = fs.mkdtempSync(join(tmpdir(), "basecheck-"));
  process.once("exit", () => fs.rmSync(folder, { recursive: true }));
  fs.cpSync(join(DIST, OLD), join(folder, NEW), { recursive: true });
  fs.cpSync(join(DIST, "manual"), join(folder, "manual"), { recursive: true });
  for (const name of ["index.html", "service-worker.js"]) {
    fs.writeFileSync(join(folder, name), fs.readFileSync(join(DIST, name), "utf8").replaceAll(OLD, NEW));
  }
  return folder;
}

/** The releases in the cache, once a service worker is in charge. */
function keptReleases(page: Page): Promise<string[]> {
  return page.evaluate(async () =>
    navigator.serviceWorker.controller ? (await caches.keys()).map((name) => name.replace(/.* /, "")) : [],
  );
}

/** Reloads, tries the engine, and returns the releases that the page drew on. */
async function releasesInUse(page: Page): Promise<string[]> {
  await page.reload();
  await ui.settled(page);
  await ui.type(page, "Source", "(a|b)*abb");
  await ui.openStage(page, "minimal");
  assert.equal(await page.locator("g[data-state]").count(), 4);
  const fetched = await page.evaluate(() => performance.getEntriesByType("resource").map((entry) => entry.name));
  return [...new Set(fetched.flatMap((url) => url.match(/assets-\w+/) ?? []))];
}

scenario("a new release replaces the kept one whole, and then works offline", async (site) => {
  const server = await serve();
  try {
    const page = await site.open(`${server.url}#/regex`, { serviceWorkers: "allow" });
    await eventually(() => keptReleases(page), [OLD]);
    server.folder = nextRelease();
    assert.deepEqual(await releasesInUse(page), [NEW]);
    await eventually(() => keptReleases(page), [NEW]);
    await server.close();
    assert.deepEqual(await releasesInUse(page), [NEW]);
  } finally {
    await server.close();
  }
});

scenario("a release that is only half uploaded leaves the kept one working offline", async (site) => {
  site.expectErrors(/404|could not be loaded|Failed to|status/);
  const server = await serve();
  try {
    const page = await site.open(`${server.url}#/regex`, { serviceWorkers: "allow" });
    await eventually(() => keptReleases(page), [OLD]);
    server.folder = nextRelease();
    fs.rmSync(join(server.folder, NEW, "worker_bg.wasm"));
    const outcome = await page.evaluate(async () => {
      const registration = await navigator.serviceWorker.ready;
      await registration.update();
      const worker = registration.installing;
      if (worker) await new Promise((changed) => worker.addEventListener("statechange", changed));
      return registration.waiting;
    });
    assert.equal(outcome, null);
    await server.close();
    assert.deepEqual(await releasesInUse(page), [OLD]);
  } finally {
    await server.close();
  }
});
