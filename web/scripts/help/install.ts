// What `web/src/prose.rs` and the Help sheet need from the browser.

import { fetchText } from "./fetch.ts";
import { splitAtTerms } from "./terms.ts";
import { explainTerms } from "./tip.ts";

async function showHelp(element: HTMLElement, page: string): Promise<void> {
  element.dataset.page = page;
  try {
    const html = await fetchText(`help-${page}.html`);
    // Our own text, and nothing that a person wrote.
    if (element.dataset.page === page) element.innerHTML = html;
  } catch {
    element.textContent = "The help could not be fetched. Check the network, and open it again.";
  }
}

export function installHelp(): void {
  explainTerms();
  Object.assign(globalThis, { basecheckHelp: { showHelp, splitAtTerms } });
}
