// Nothing is out of view: every stage of every example, on a laptop, a projector and a phone.

import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import * as ui from "./support/browser.ts";
import { PAGES, scenario, type Site } from "./support/site.ts";
import { faultsAt, giveSight, stopsOf, type Stop } from "./support/tour.ts";

const LAPTOP = { width: 1280, height: 720 };
const PHONE = { width: 390, height: 800 };
/** The frame that Share offers, in a column of course notes. */
const FRAME = { width: 720, height: 640 };

async function open(site: Site, address: string, viewport: typeof LAPTOP): Promise<Page> {
  const page = await site.open(address, { viewport, reducedMotion: "reduce" });
  await giveSight(page);
  return page;
}

for (const name of PAGES) {
  scenario(`${name}: no example has a lit element or a menu out of view`, async (site) => {
    const page = await open(site, `#/${name}`, LAPTOP);
    const stops = await stopsOf(page, name);
    assert.ok(stops.length > 8);
    const faults: string[] = [];
    const tour = async (screen: string, page: Page, stops: Stop[]): Promise<void> => {
      const inHeader = await page.evaluate(() => sight.menuFaults(".menu > button"));
      faults.push(...[...inHeader, ...(await faultsAt(page, stops))].map((fault) => `${screen}: ${fault}`));
    };
    await tour("laptop", page, stops);
    await ui.press(page, "Present");
    await tour("presenting", page, stops);
    await ui.press(page, "Stop presenting");
    await page.setViewportSize(PHONE);
    await page.evaluate(() => scrollTo(0, 0));
    await tour("phone", page, stops);
    const ofFirstExample = stops.filter((stop) => stop.example === stops[0]?.example);
    await tour("embedded", await open(site, `?embed#/${name}`, FRAME), ofFirstExample);
    assert.deepEqual(faults, []);
  });
}

scenario("the tour sees a lit cell that is scrolled away, a clipped stage and a menu off the screen", async (site) => {
  const link = ui.linkTo("regex", { source: "(a|b)*a(a|b){4}", input: "ab", stage: "run", step: "0" });
  const page = await open(site, link, LAPTOP);
  const faults = (): Promise<string[]> => page.evaluate(() => sight.faults());
  assert.deepEqual(await faults(), []);

  const scrolledAway = await page.locator('[data-panel="table"] .grid').evaluate((grid) => {
    grid.scrollBy(0, 200);
    return sight.faults();
  });
  assert.deepEqual(scrolledAway, ["what is lit in table is out of view"]);

  await page.evaluate(() => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(".panel-row { min-height: 400px } .sheet { translate: 200px }");
    document.adoptedStyleSheets.push(sheet);
  });
  assert.ok((await faults()).includes("panels is clipped"));
  const menuFaults = await page.evaluate(() => sight.menuFaults('[data-menu="Lessons"] > button'));
  assert.deepEqual(menuFaults, ["the menu Lessons is out of view"]);
});
