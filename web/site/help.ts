// Each page's Help sheet, and the glossary that explains terms. Both are fetched only when asked for.

import * as fs from "node:fs";
import { basename, join, posix } from "node:path";
import { marked, type Tokens } from "marked";
import { manualName } from "./manual.ts";
import { ROOT, read, render, section } from "./markdown.ts";

/** Links lead to the manual, in a tab of its own so that the work stays open. */
function renderFrom(folder: string, markdown: string): string {
  const relink = (address: string): string => {
    const [file = "", ...anchor] = address.split("#");
    return [`manual/${manualName(posix.join(folder, file || "page.md"))}`, ...anchor].join("#");
  };
  return render(markdown, relink).replaceAll("<a href", '<a target="_blank" href');
}

function fold(heading: string, html: string, isOpen = false): string {
  return `<details name="help"${isOpen ? " open" : ""}><summary>${heading}</summary><div class="prose">${html}</div></details>`;
}

/** Each sheet by its file's name. */
export function helpSheets(): Map<string, string> {
  const fromHelp = (name: string): string => renderFrom("web/help", read(`web/help/${name}`));
  const opening = `<div class="prose">${fromHelp("opening.md")}</div>`;
  const legend = fold("Legend", fromHelp("legend.md"));
  const keys = fold("Keys", renderFrom("docs", section(read("docs/page.md"), "Keys")));
  const pages = fs.readdirSync(join(ROOT, "web/help/syntax")).sort();
  const sheet = (name: string): string => opening + legend + keys + fold("Syntax", fromHelp(`syntax/${name}`), true);
  return new Map(pages.map((name) => [`help-${basename(name, ".md")}.html`, sheet(name)]));
}

/** Each term's meaning, as HTML. A row of the glossary may name several terms. */
export function glossary(): Record<string, string> {
  const tables = marked.lexer(read("docs/glossary.md")).filter((token): token is Tokens.Table => token.type === "table");
  const entries = tables.flatMap((table) => table.rows).flatMap(([terms, meaning]) => {
    const html = marked.parseInline(`**${terms?.text}.** ${meaning?.text}`, { async: false });
    return (terms?.text ?? "").split(", ").map((term) => [term, html]);
  });
  return Object.fromEntries(entries);
}
