// Our Markdown as HTML, with the ids that GitHub gives to headings.

import * as fs from "node:fs";
import { join } from "node:path";
import { Marked, Renderer } from "marked";

export const ROOT = join(import.meta.dirname, "../..");

export function read(path: string): string {
  return fs.readFileSync(join(ROOT, path), "utf8");
}

export function isExternal(address: string): boolean {
  return /^[a-z]+:/.test(address);
}

/** `relink` gives the address that a link or an image has on the site. */
export function render(markdown: string, relink: (address: string) => string): string {
  const uses = new Map<string, number>();
  function idOf(heading: string): string {
    const id = heading.toLowerCase().replace(/[^\p{L}\d_ -]/gu, "").replaceAll(" ", "-");
    const before = uses.get(id) ?? 0;
    uses.set(id, before + 1);
    return before === 0 ? id : `${id}-${before}`;
  }
  const marked = new Marked({
    walkTokens(token) {
      if (token.type === "link" || token.type === "image") token.href = relink(token.href);
    },
    renderer: {
      heading({ tokens, text, depth }) {
        return `<h${depth} id="${idOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
      // What may scroll sideways can be reached by the keyboard.
      table(token) {
        return `<div class="wide" tabindex="0">${Renderer.prototype.table.call(this, token)}</div>\n`;
      },
      code(token) {
        return Renderer.prototype.code.call(this, token).replace("<pre>", '<pre tabindex="0">');
      },
    },
  });
  return marked.parse(markdown, { async: false });
}

/** The text under a heading of the second level. */
export function section(markdown: string, heading: string): string {
  const found = markdown.split(/^## /m).find((part) => part.startsWith(`${heading}\n`));
  if (found === undefined) throw new Error(`there is no section "${heading}"`);
  return found.slice(heading.length);
}
