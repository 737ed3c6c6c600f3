// A seeded random walk over the page's actions. Set WALK_SEED or WALK_STEPS to take another.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import type { Page } from "playwright-core";
import * as ui from "./support/browser.ts";
import { eventually, scenario } from "./support/site.ts";
import { choose, draftsIn, reload, shown, switchTo } from "./support/work.ts";

const SEED = process.env.WALK_SEED ?? "1";
const STEPS = Number(process.env.WALK_STEPS ?? 70);

/** For each page of the walk, a source around a word. */
const SOURCES: Record<string, (word: string) => string> = {
  Regex: (word) => `${word}+`,
  Words: (word) => `${word}\nother`,
  Grammar: (word) => `S -> ${word} S | end`,
};

/** The page, and what it ought to remember. */
class Walk {
  readonly page: Page;
  readonly log: string[] = [];
  /** What each history entry showed last. */
  readonly entries: Record<string, string>[] = [];
  place = 0;
  title = "Regex";
  /** Each source that was typed and not then typed over, with its page. */
  readonly typed = new Map<string, string>();
  #draws = 0;

  constructor(page: Page) {
    this.page = page;
  }

  below(count: number): number {
    return createHash("sha256").update(`${SEED} ${this.#draws++}`).digest().readUint32BE() % count;
  }

  oneOf<T>(items: T[]): T {
    return items[this.below(items.length)] as T;
  }

  newSource(title: string): string {
    return SOURCES[title]?.(`w${this.log.length}`) ?? "";
  }

  /** A new entry takes the place of all that lay ahead. */
  addEntry(): void {
    this.place++;
    this.entries.length = this.place;
  }

  async move(by: number): Promise<void> {
    const wanted = this.entries[this.place + by];
    if (!wanted) return;
    this.place += by;
    await (by < 0 ? this.page.goBack() : this.page.goForward());
    await eventually(() => shown(this.page), wanted);
  }
}

const ACTIONS: Record<string, (walk: Walk) => Promise<void>> = {
  async type(walk) {
    const source = walk.newSource(walk.title);
    const old = await ui.textOf(walk.page, "Source");
    const entry = await walk.page.evaluate(() => history.state?.id as unknown);
    await ui.type(walk.page, "Source", source);
    // Typing over a long source of one's own starts an entry.
    if (entry !== (await walk.page.evaluate(() => history.state?.id as unknown))) walk.addEntry();
    walk.typed.delete(old);
    walk.typed.set(source, walk.title);
  },
  async "type an input"(walk) {
    await ui.type(walk.page, "Input", `w${walk.log.length}`);
  },
  async "open a stage"(walk) {
    await ui.openStage(walk.page, walk.oneOf(["dfa", "table"]));
    if (await walk.page.locator(".counter").isVisible()) await ui.press(walk.page, "Step forward");
  },
  async "switch page"(walk) {
    await switchTo(walk.page, walk.oneOf(Object.keys(SOURCES).filter((title) => title !== walk.title)));
    walk.addEntry();
  },
  async "open an example"(walk) {
    await choose(walk.page, "Examples", walk.below(4));
    walk.addEntry();
  },
  async "open a lesson"(walk) {
    await choose(walk.page, "Lessons", walk.below(2));
    walk.addEntry();
  },
  async "open a link"(walk) {
    const title = walk.oneOf(Object.keys(SOURCES));
    const source = walk.newSource(title);
    await walk.page.goto(new URL(ui.linkTo(title.toLowerCase(), { source }), walk.page.url()).href);
    await eventually(() => ui.textOf(walk.page, "Source"), source);
    walk.addEntry();
  },
  back: (walk) => walk.move(-1),
  forward: (walk) => walk.move(1),
  async reload(walk) {
    await reload(walk.page);
    assert.deepEqual(await shown(walk.page), walk.entries[walk.place]);
  },
};

/** Each action, and the commonest once more. */
const DECK = [...Object.keys(ACTIONS), "type", "type", "back", "back", "forward", "switch page", "reload"];

scenario("on a random walk, a reload shows what was shown, and no typed text becomes unreachable", async (site) => {
  const walk = new Walk(await site.open(""));
  const { page } = walk;
  try {
    while (walk.log.length < STEPS) {
      const now = await shown(page);
      walk.entries[walk.place] = now;
      walk.title = now.title?.split(" ")[0] ?? "";
      const action = walk.oneOf(DECK);
      walk.log.push(action);
      await ACTIONS[action]?.(walk);
    }
    assert.ok(walk.typed.size > 0 && walk.log.includes("reload"), "the walk tried neither property");

    for (const title of Object.keys(SOURCES)) {
      if (!(await page.title()).startsWith(title)) await switchTo(page, title);
      const drafts = await draftsIn(page);
      for (const [source] of [...walk.typed].filter(([, typedOn]) => typedOn === title)) {
        assert.ok(drafts.includes(source.replace("\n", " ")), `${source} is not among ${drafts.join(", ")}`);
      }
    }
  } catch (error) {
    throw new Error(`with seed ${SEED}, after: ${walk.log.join(", ")}`, { cause: error });
  }
});
