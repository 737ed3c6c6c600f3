// Races one lexer in Chromium for the `scanners` benchmark, and prints each scanner's MB/s as JSON.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import * as ui from "./support/browser.ts";
import { serve } from "./support/server.ts";

interface Rule {
  pattern: string;
  literal: string | null;
  oneByte: boolean;
}

interface Job {
  source: string;
  input: string;
  ignoresCase: boolean;
  rules: Rule[];
  count: number;
  digest: number;
}

interface Moo {
  compile(rules: object[]): {
    reset(text: string): void;
    next(): { type: string; offset: number; text: string } | undefined;
  };
}

/** Runs in the browser. */
function racePeers({ job, text }: { job: Job; text: string }): Record<string, number> {
  const rules = job.rules.map((rule, index) => ({ ...rule, number: index + 1 }));
  const literals = new Map(rules.flatMap((rule) => (rule.literal ? [[rule.literal, rule.number]] : [])));
  const takes = (pattern: string, literal: string): boolean => new RegExp(`^(?:${pattern})$`).test(literal);
  // In these lexers a later pattern is the more special one.
  const patterns = rules.filter((rule) => !rule.literal && !rule.oneByte).reverse();
  const operators = rules
    .filter(({ literal }) => literal && !patterns.some(({ pattern }) => takes(pattern, literal)))
    .sort((a, b) => (b.literal?.length ?? 0) - (a.literal?.length ?? 0));
  const ordered = [
    ...patterns,
    { pattern: operators.map((rule) => rule.pattern).join("|"), number: 0 },
    ...rules.filter((rule) => rule.oneByte),
  ];
  // Keywords and operators are told apart by their text.
  const takesLiterals = ordered.map(({ pattern }) => [...literals.keys()].some((it) => takes(pattern, it)));
  const ruleOf = (index: number, token: string): number =>
    (takesLiterals[index] ? literals.get(job.ignoresCase ? token.toLowerCase() : token) : undefined) ??
    ordered[index]?.number ??
    0;

  const sticky = new RegExp(ordered.map(({ pattern }) => `(${pattern})`).join("|"), "y");
  const lexer = (globalThis as unknown as { moo: Moo }).moo.compile(
    ordered.map(({ pattern }, index) => ({ type: `${index}`, match: new RegExp(pattern), lineBreaks: true })),
  );
  const scanners: Record<string, () => number> = {
    RegExp() {
      let digest = 0;
      for (let found; (found = sticky.exec(text)); ) {
        digest = (Math.imul(digest, 31) + ruleOf(found.indexOf(found[0], 1) - 1, found[0]) + sticky.lastIndex) | 0;
      }
      return digest;
    },
    moo() {
      let digest = 0;
      lexer.reset(text);
      for (let token; (token = lexer.next()); ) {
        digest = (Math.imul(digest, 31) + ruleOf(Number(token.type), token.text) + token.offset + token.text.length) | 0;
      }
      return digest;
    },
  };
  const speedOf = (name: string, scan: () => number): number => {
    const start = performance.now();
    if (scan() !== job.digest) throw new Error(`${name} finds other tokens`);
    return text.length / (performance.now() - start) / 1_000;
  };
  // The best of three, as the first rounds are the compiler's.
  const best = Object.entries(scanners).map(([name, scan]) => [name, Math.max(...[1, 2, 3].map(() => speedOf(name, scan)))]);
  return Object.fromEntries(best) as Record<string, number>;
}

const job = JSON.parse(readFileSync(process.argv[2] ?? "", "utf8")) as Job;
const input = readFileSync(job.input);
const [server, browser] = await Promise.all([serve(), ui.launch()]);
try {
  const page = await browser.newPage({ serviceWorkers: "block" });
  page.setDefaultTimeout(120_000);
  await page.goto(server.url + ui.linkTo("lexer", { source: job.source }));
  await ui.settled(page);
  await ui.drop(ui.editor(page, "Input"), "input.txt", input);
  await page.getByText(`${job.count.toLocaleString("en")} tokens`).first().waitFor();
  await ui.press(page, "Run benchmark");
  const rows = page.locator("[data-layout][data-mbps]");
  await rows.first().waitFor();
  const ours = await rows.evaluateAll((all) => all.map((row) => [row.dataset.layout, Number(row.dataset.mbps)]));

  await page.goto("about:blank");
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve("moo") });
  // tsx wraps each named function in a call of this.
  await page.evaluate("globalThis.__name = (it) => it");
  const peers = await page.evaluate(racePeers, { job, text: input.toString("latin1") });
  console.log(JSON.stringify({ ...Object.fromEntries(ours), ...peers }));
} finally {
  await Promise.all([browser.close(), server.close()]);
}
