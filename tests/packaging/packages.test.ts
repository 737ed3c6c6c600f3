// Each thing that `cargo xtask package` builds does its main job outside the checkout.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { test, type TestContext } from "node:test";
import { pathToFileURL } from "node:url";
import { figureOf, launch, linkTo, settled } from "../browser/support/browser.ts";
import { serve } from "../browser/support/server.ts";

const root = join(import.meta.dirname, "../..");
const target = resolve(root, process.env.CARGO_TARGET_DIR ?? "target");
const packages = join(target, "packages");
const PATTERN = "(a|b)*abb";

/** Nothing is optimised, and sharing the checkout's build folder spares building the dependencies again. */
const CHEAPLY = ["--target-dir", target, "--config", "profile.dev.package.basecheck-core.opt-level=0", "--quiet"];

function scratch(t: TestContext): string {
  const folder = fs.mkdtempSync(join(tmpdir(), "basecheck-"));
  t.after(() => fs.rmSync(folder, { recursive: true }));
  return folder;
}

function run(cwd: string, program: string, ...words: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(program, words, { cwd, encoding: "utf8", maxBuffer: 1 << 28 });
  if (status !== 0) throw new Error(`${program} ${words.join(" ")}: ${error ?? stderr + stdout.slice(0, 4_000)}`);
  return stdout;
}

function assertCommandWorks(folder: string): void {
  const report = JSON.parse(run(folder, join(folder, "bin/basecheck"), "regex", PATTERN, "--json"));
  assert.deepEqual([report.dfa_states, report.minimal_states], [5, 4]);
}

async function assertPageWorks(url: string): Promise<void> {
  const browser = await launch();
  try {
    const page = await browser.newPage();
    await page.goto(url + linkTo("regex", { source: PATTERN }));
    await settled(page);
    await page.locator("[data-state]").first().waitFor();
    assert.match(await figureOf(page, "minimal"), /^4\b/);
  } finally {
    await browser.close();
  }
}

function assertNames(licences: string, ...components: string[]): void {
  const text = fs.readFileSync(licences, "utf8");
  for (const name of ["Apache License", "encoding_rs", ...components]) assert.ok(text.includes(name), name);
}

test("the site works from a sub-path of a plain file server", async (t) => {
  const folder = scratch(t);
  fs.cpSync(join(packages, "site"), folder, { recursive: true });
  const server = await serve(folder);
  t.after(() => server.close());
  await assertPageWorks(server.url);
  assertNames(join(folder, "licences.txt"), "yew", "@codemirror/view", "Graphviz", "SIL OPEN FONT LICENSE");
  assertNames(join(folder, "licences.txt"), "Eclipse Public License - v 2.0", "Expat");
});

test("the binary serves the site inside it", async (t) => {
  const folder = scratch(t);
  fs.cpSync(join(packages, "bin"), join(folder, "bin"), { recursive: true });
  assertCommandWorks(folder);
  const server = spawn(join(folder, "bin/basecheck"), ["serve", "--port", "0", "--json"], { cwd: folder });
  t.after(() => server.kill());
  const [line] = await once(createInterface(server.stdout), "line");
  const { url } = JSON.parse(line);
  assert.match(url, /^http:\/\/127\.0\.0\.1:\d+\/$/);
  await assertPageWorks(url);
  assert.equal((await fetch(`${url}bin/licences.txt`)).status, 404);
  assertNames(join(folder, "bin/licences.txt"), "clap", "Graphviz");
});

test("the crates build a working command from their archives alone", (t) => {
  const folder = scratch(t);
  const unpacked = fs.readdirSync(join(packages, "crates")).map((archive) => {
    run(folder, "tar", "-xzf", join(packages, "crates", archive));
    return { name: archive.replace(/-\d.*/, ""), path: join(folder, archive.replace(/\.crate$/, "")) };
  });
  const [command] = unpacked.filter((it) => it.name === "basecheck");
  assert.ok(command && unpacked.length === 3);
  const patches = unpacked
    .filter((it) => it !== command)
    .flatMap((it) => ["--config", `patch.crates-io.${it.name}.path=${JSON.stringify(it.path)}`]);
  run(command.path, "cargo", "build", ...CHEAPLY, ...patches);
  fs.cpSync(join(target, "debug/basecheck"), join(folder, "bin/basecheck"));
  assertCommandWorks(folder);
  for (const { path } of unpacked) assert.ok(fs.existsSync(join(path, "LICENSE-MIT")), path);
});

test("cargo install --git gives a command that says how to get the site", (t) => {
  const folder = scratch(t);
  run(folder, "git", "clone", "--quiet", root, "clone");
  const clone = pathToFileURL(join(folder, "clone")).href;
  run(folder, "cargo", "install", "--git", clone, "basecheck", "--locked", "--debug", "--root", folder, ...CHEAPLY);
  assertCommandWorks(folder);
  const { status, stderr } = spawnSync(join(folder, "bin/basecheck"), ["serve"], { encoding: "utf8", timeout: 10_000 });
  assert.equal(status, 2);
  assert.match(stderr, /cargo xtask package/);
});

test("the npm package runs, and its types describe what it returns", (t) => {
  const folder = scratch(t);
  const archive = fs.readdirSync(packages).find((name) => name.endsWith(".tgz")) ?? "no archive";
  fs.writeFileSync(join(folder, "package.json"), '{"type": "module"}');
  run(folder, "npm", "install", "--offline", "--no-audit", "--no-fund", join(packages, archive));
  assertNames(join(folder, "node_modules/basecheck-engine/licences.txt"), "wasm-bindgen");

  fs.copyFileSync(join(import.meta.dirname, "consumer.ts"), join(folder, "consumer.ts"));
  const tsc = (file: string): string =>
    run(folder, join(root, "node_modules/.bin/tsc"), "--strict", "--skipDefaultLibCheck", "--module", "nodenext", file);
  tsc("consumer.ts");
  const { screens, bench, failure } = JSON.parse(run(folder, process.execPath, "consumer.js"));
  assert.match(screens[0].stages.find((it: { id: string }) => it.id === "minimal").figure, /^4\b/);
  assert.ok(bench.results.length > 1 && bench.results.every((it: { mbps: number }) => it.mbps > 0));
  assert.deepEqual([failure[0].line, failure[0].column], [1, 2]);

  // As literals, the answers fail to compile if they have a field more or less than their types.
  const literals = [
    'import type { BenchReport, Problem, Screen } from "basecheck-engine";',
    ...screens.map((it: unknown, index: number) => `export const screen${index}: Screen = ${JSON.stringify(it)};`),
    `export const bench: BenchReport = ${JSON.stringify(bench)};`,
    `export const failure: Problem[] = ${JSON.stringify(failure)};`,
  ];
  fs.writeFileSync(join(folder, "answers.ts"), literals.join("\n"));
  tsc("answers.ts");
});
