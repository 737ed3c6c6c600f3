// Help, the terms that explain themselves, and the manual.

import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";
import * as ui from "./support/browser.ts";
import { DIST, serve } from "./support/server.ts";
import { PAGES, eventually, scenario } from "./support/site.ts";

const ASSETS = fs.readdirSync(DIST).find((name) => name.startsWith("assets-")) ?? "";

scenario("every link and image of the manual and of Help leads somewhere", async () => {
  const docs = fs.readdirSync(join(import.meta.dirname, "../../docs")).filter((name) => name.endsWith(".md"));
  const manual = ["index.md", ...docs].map((name) => `manual/${name.replace(/md$/, "html")}`);
  const sheets = PAGES.map((name) => `${ASSETS}/help-${name}.html`);
  const broken: string[] = [];
  for (const page of [...manual, ...sheets]) {
    const addresses = [...fs.readFileSync(join(DIST, page), "utf8").matchAll(/<\w+ [^<>]*(?:href|src)="([^"]*)"/g)];
    assert.ok(addresses.length > 3, page);
    for (const [, address = ""] of addresses) {
      // A sheet is shown inside the playground's page.
      const { protocol, pathname, hash } = new URL(address, `file:///${sheets.includes(page) ? "" : page}`);
      if (protocol !== "file:") continue;
      const file = join(DIST, pathname.replace(/\/$/, "/index.html"));
      const hasAnchor = (): boolean => !hash || fs.readFileSync(file, "utf8").includes(`id="${decodeURI(hash.slice(1))}"`);
      if (!fs.existsSync(file) || !hasAnchor()) broken.push(`${page}: ${address}`);
    }
  }
  assert.deepEqual(broken, []);
});

scenario("Help is fetched when asked for, its examples are read, and it leads to the manual, offline too", async (site) => {
  const server = await serve();
  try {
    const page = await site.open(`${server.url}#/regex`, { serviceWorkers: "allow" });
    assert.match(await page.locator(".tagline").innerText(), /packed tables/);
    const fetched = await page.evaluate(() => performance.getEntriesByType("resource").map((entry) => entry.name));
    assert.deepEqual(fetched.filter((url) => /help|glossary|manual/.test(url)), []);

    const help = page.getByRole("region", { name: "Help" });
    for (const name of ["Regex", "Lexer", "Words", "Nested", "Grammar"]) {
      await page.getByRole("link", { name, exact: true }).click();
      await page.locator("nav [aria-current]", { hasText: name }).waitFor();
      await ui.press(page, "Help");
      const example = await help.locator("pre").innerText();
      await page.evaluate((link) => (location.hash = link), ui.linkTo(name.toLowerCase(), { source: example }));
      await page.keyboard.press("Escape");
      await eventually(() => ui.textOf(page, "Source"), example);
      await ui.settled(page);
      assert.equal(await page.locator('[data-field="source"] .problems.error').count(), 0, name);
    }

    await eventually(() => page.evaluate(() => navigator.serviceWorker.controller !== null), true);
    await server.close();
    await ui.press(page, "Help");
    await help.getByText("Legend").click();
    for (const sign of ["◆", "→5", "+5", "s5", "r2", "A hole", "The dead state"]) assert.ok((await help.innerText()).includes(sign), sign);
    await help.getByText("Keys", { exact: true }).click();
    assert.match(await help.innerText(), /play or pause/);
    const [manual] = await Promise.all([page.context().waitForEvent("page"), help.getByRole("link", { name: "The manual" }).click()]);
    await manual.getByRole("navigation").getByRole("link", { name: "Glossary" }).click();
    assert.equal(await manual.locator("h1").innerText(), "Glossary");
    assert.equal(await manual.evaluate(() => getComputedStyle(document.body).backgroundColor), "rgb(251, 250, 247)");
  } finally {
    await server.close();
  }
});

scenario("a term explains itself on hover and on focus, with one stop of Tab for a panel", async (site) => {
  const page = await site.open(ui.linkTo("regex", { source: "for|if", stage: "packed", step: "2" }));
  const tip = page.getByRole("tooltip");
  const arrays = page.locator(".panel:has(.arrays)");
  await arrays.locator(".arrays-gutter .term", { hasText: /^check$/i }).hover();
  assert.match(await tip.innerText(), /^Check\. The array that tells/);
  await page.keyboard.press("Escape");
  assert.equal(await tip.count(), 0);
  await page.mouse.move(0, 0);

  const counter = await page.locator(".counter").innerText();
  await page.getByRole("button", { name: "Fold Minimal DFA" }).press("Tab");
  assert.match(await tip.innerText(), /fewest states/);
  await page.keyboard.press("ArrowRight");
  assert.equal(await page.locator(".counter").innerText(), counter);
  assert.ok((await arrays.locator(".term").count()) > 2);
  assert.ok((await arrays.locator('.term[tabindex="0"]').count()) <= 1);
});

scenario("backticks are drawn as code, unless they are a person's own symbols", async (site) => {
  const page = await site.open(ui.linkTo("regex", { source: "`a`", input: "`a`", stage: "run", step: "1" }));
  assert.match(await page.locator(".sentence").innerText(), /`/);
  await page.evaluate((link) => (location.hash = link), ui.linkTo("grammar", { source: "S -> a B" }));
  await eventually(() => page.locator(".problems code").first().innerText(), "B");
});

scenario("muted text has a contrast of 4.5 on every background, in both themes", async (site) => {
  const page = await site.open("#/regex");
  const surfaces = ["paper", "panel", "wash", "accent-soft", "good-soft", "bad-soft", "warn-soft"];
  const backgrounds = [...surfaces, ...Array<string>(12).fill("tone-soft")];
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    // A canvas turns any colour into what the screen shows.
    const pixels = await page.evaluate((names) => {
      const pen = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;
      const probe = document.body.appendChild(document.createElement("p"));
      return names.map((name, index) => {
        probe.className = `tone-${index % 12}`;
        probe.style.color = `var(--${name})`;
        pen.fillStyle = getComputedStyle(probe).color;
        pen.fillRect(0, 0, 1, 1);
        return [...pen.getImageData(0, 0, 1, 1).data];
      });
    }, ["muted", ...backgrounds]);
    const [muted = 0, ...others] = pixels.map(luminance);
    const contrasts = others.map((other) => (Math.max(muted, other) + 0.05) / (Math.min(muted, other) + 0.05));
    assert.ok(Math.min(...contrasts) >= 4.5, `${colorScheme}: ${contrasts}`);
  }
});

/** As WCAG 2 defines it. */
function luminance(pixel: number[]): number {
  const linear = (byte = 0): number => (byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4);
  return 0.2126 * linear(pixel[0]) + 0.7152 * linear(pixel[1]) + 0.0722 * linear(pixel[2]);
}
