// Turns a folder that holds wasm-bindgen's output into the site:
//
//   index.html  service-worker.js  assets-RELEASE/{*.js, *.wasm, styles.css, fonts, help}  manual/
//
// RELEASE is a hash of the assets and the manual, so no cache can pair one release's page with another's worker.

import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { smallerFonts } from "./fonts.ts";
import { graphvizAsFile } from "./graphviz.ts";
import { glossary, helpSheets } from "./help.ts";
import { manualFiles } from "./manual.ts";

const root = join(import.meta.dirname, "../..");
const MODULE_NAMES = ["app", "starter", "starter-lexers", "starter-parsers", "starter-encodings", "starter-rest", "worker"];
const MODULES = MODULE_NAMES.flatMap((name) => [`${name}.js`, `${name}_bg.wasm`]);
const BROWSERS = ["chrome123", "firefox120", "safari17.5"];

/** Each script directly in `web/scripts` becomes a module of the same name. */
async function bundleScripts(assets: string): Promise<void> {
  const scripts = join(root, "web/scripts");
  const names = fs.readdirSync(scripts).filter((name) => /^[^.]+\.ts$/.test(name));
  await build({
    entryPoints: names.map((name) => join(scripts, name)),
    external: ["./app.js"],
    define: { BUILD_ID: JSON.stringify(hashOf(assets, MODULES)), TERMS: JSON.stringify(Object.keys(glossary())) },
    bundle: true,
    minify: true,
    charset: "utf8",
    plugins: [graphvizAsFile(assets)],
    format: "esm",
    target: BROWSERS,
    outdir: assets,
  });
  const glue = MODULES.filter((name) => name.endsWith(".js")).map((name) => join(assets, name));
  // wasm-bindgen names a script once for each function that it imports with no wrapper.
  const logOverride = { "duplicate-object-key": "silent" } as const;
  await build({ entryPoints: glue, minify: true, format: "esm", outdir: assets, allowOverwrite: true, logOverride });
}

/** Every style sheet as one, the shared ones first. */
async function bundleStyles(assets: string): Promise<void> {
  const resolveDir = join(root, "static/styles");
  const sheets = new Set(["tokens.css", "base.css", ...fs.readdirSync(resolveDir).sort()]);
  await build({
    stdin: { contents: [...sheets].map((name) => `@import "./${name}";`).join("\n"), loader: "css", resolveDir },
    bundle: true,
    minify: true,
    target: BROWSERS,
    plugins: [smallerFonts],
    assetNames: "[name]",
    outfile: join(assets, "styles.css"),
  });
}

function writeHelp(assets: string): void {
  for (const [name, html] of helpSheets()) fs.writeFileSync(join(assets, name), html);
  fs.writeFileSync(join(assets, "glossary.json"), JSON.stringify(glossary()));
  fs.copyFileSync(join(import.meta.dirname, "manual.css"), join(assets, "manual.css"));
}

/** Its addresses are the same in every release, so that they can be linked to. */
function writeManual(site: string, assets: string, manual: Map<string, string | Buffer>): void {
  fs.mkdirSync(join(site, "manual"), { recursive: true });
  for (const [name, content] of manual) {
    const named = typeof content === "string" ? content.replaceAll("%ASSETS%", assets) : content;
    fs.writeFileSync(join(site, "manual", name), named);
  }
}

/** Drops the names of a module's functions, which are a fifth of its download. */
function stripNames(path: string): void {
  const module = fs.readFileSync(path);
  const HEADER_BYTES = 8;
  const kept = [module.subarray(0, HEADER_BYTES)];
  for (let start = HEADER_BYTES; start < module.length; ) {
    // A section is its kind, its size in LEB128, and its content.
    let [content, size] = [start + 1, 0];
    for (let shift = 0, byte = 0x80; byte & 0x80; shift += 7) {
      byte = module.readUint8(content++);
      size |= (byte & 0x7f) << shift;
    }
    const isNames = module[start] === 0 && module.toString("latin1", content, content + 5) === "\x04name";
    if (!isNames) kept.push(module.subarray(start, content + size));
    start = content + size;
  }
  fs.writeFileSync(path, Buffer.concat(kept));
}

function pageTemplate(): string {
  return fs.readFileSync(join(root, "web/index.html"), "utf8").replace(/^ *<link data-trunk.*\n/gm, "");
}

function hashOf(folder: string, names: string[], others: Iterable<string | Buffer> = []): string {
  const hash = createHash("sha256").update(pageTemplate());
  for (const content of others) hash.update(content);
  for (const name of names) hash.update(name).update(fs.readFileSync(join(folder, name)));
  return hash.digest("hex").slice(0, 12);
}

async function bundleServiceWorker(site: string, assets: string, files: string[], manual: string[]): Promise<void> {
  await build({
    entryPoints: [join(import.meta.dirname, "service-worker.ts")],
    define: { ASSETS: JSON.stringify(assets), FILES: JSON.stringify(files), MANUAL: JSON.stringify(manual) },
    bundle: true,
    minify: true,
    target: BROWSERS,
    outdir: site,
  });
}

async function assemble(site: string): Promise<void> {
  const unnamed = join(site, "assets");
  fs.mkdirSync(unnamed, { recursive: true });
  for (const name of MODULES) fs.renameSync(join(site, name), join(unnamed, name));
  for (const name of MODULES.filter((name) => name.endsWith(".wasm"))) stripNames(join(unnamed, name));
  fs.copyFileSync(join(root, "static/icon.svg"), join(unnamed, "icon.svg"));
  await Promise.all([bundleScripts(unnamed), bundleStyles(unnamed)]);
  writeHelp(unnamed);

  const manual = manualFiles();
  const files = fs.readdirSync(unnamed).sort();
  const assets = `assets-${hashOf(unnamed, files, manual.values())}`;
  fs.renameSync(unnamed, join(site, assets));
  fs.writeFileSync(join(site, "index.html"), pageTemplate().replaceAll("%ASSETS%", assets));
  writeManual(site, assets, manual);
  await bundleServiceWorker(site, assets, files, [...manual.keys()]);
}

const site = process.argv[2] ?? process.env.TRUNK_STAGING_DIR;
if (site === undefined) throw new Error("usage: assemble.ts FOLDER");
await assemble(site);
