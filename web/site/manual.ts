// The README and `docs/` as pages of the site, with the images and files that they link to.

import * as fs from "node:fs";
import { basename, extname, join, posix } from "node:path";
import { ROOT, isExternal, read, render } from "./markdown.ts";

const IMAGES = [".png", ".svg"];

/** The order of the contents. A page that is not named here comes at the end. */
const CONTENTS: Record<string, string[]> = {
  Using: ["README", "page", "teaching", "glossary", "links", "figures"],
  Sources: ["regexes", "automata", "lexers", "grammars", "notations", "words", "search", "encodings", "counting", "nested"],
  Parsing: ["conflicts", "lookaheads", "general-parsing", "recovery", "top-down", "rewriting"],
  Tables: ["layouts", "generated-code", "performance", "limits"],
  Programming: ["commands", "library", "building", "architecture"],
};

/** A file's name in the manual, from its path in the repository. */
export function manualName(path: string): string {
  if (path === "README.md") return "index.html";
  if (/^docs\/[^/]+\.md$/.test(path)) return `${basename(path, ".md")}.html`;
  const flat = path.replace(/^docs\//, "").replaceAll("/", "-");
  return IMAGES.includes(extname(path)) ? flat : `${flat}.txt`;
}

function titleOf(path: string): string {
  return path === "README.md" ? "Introduction" : (/^# (.*)/m.exec(read(path))?.[1] ?? path);
}

function contents(pages: string[], open: string): string {
  const named = Object.values(CONTENTS).flat();
  const unnamed = pages.map((path) => basename(path, ".md")).filter((name) => !named.includes(name));
  const link = (name: string): string => {
    const path = name === "README" ? "README.md" : `docs/${name}.md`;
    const current = path === open ? ' aria-current="page"' : "";
    return `<li><a href="${manualName(path)}"${current}>${titleOf(path)}</a></li>`;
  };
  return Object.entries({ ...CONTENTS, More: unnamed })
    .filter(([, names]) => names.length > 0)
    .map(([group, names]) => `<p>${group}</p><ul>${names.map(link).join("")}</ul>`)
    .join("\n");
}

/** Each file of the manual by its name. The pages have `%ASSETS%` for the release's folder. */
export function manualFiles(): Map<string, string | Buffer> {
  const docs = fs.readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
  const pages = ["README.md", ...docs.sort().map((name) => `docs/${name}`)];
  const files = new Map<string, string | Buffer>();
  for (const page of pages) {
    const relink = (address: string): string => {
      if (isExternal(address) || address.startsWith("#")) return address;
      const [file = "", ...anchor] = address.split("#");
      const path = posix.join(posix.dirname(page), file);
      if (!pages.includes(path)) files.set(manualName(path), fs.readFileSync(join(ROOT, path)));
      return [manualName(path), ...anchor].join("#");
    };
    const parts: Record<string, string> = {
      TITLE: titleOf(page),
      CONTENTS: contents(pages, page),
      TEXT: render(read(page), relink),
    };
    const html = read("web/site/manual.html").replace(/%(TITLE|CONTENTS|TEXT)%/g, (_, name: string) => parts[name] ?? "");
    files.set(manualName(page), html);
  }
  return files;
}
