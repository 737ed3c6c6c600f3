// Keeps a person's work in the browser, as `browser/history.rs` and `browser/drafts.rs` use it.
// `docs/links.md` states what is stored where.

import * as drafts from "./keeping/drafts.ts";
import * as entries from "./keeping/entries.ts";
import { migrateDrafts } from "./keeping/migration.ts";
import { openShelf, sweep } from "./keeping/shelf.ts";

export { deleteDraft, listDrafts, nameDraft, recallDraft, restoreDraft } from "./keeping/drafts.ts";
export { enterEntry, recallPage, writeAddress } from "./keeping/entries.ts";

/** Tidying waits until the first picture is long drawn. */
const SWEEP_MILLISECONDS = 10_000;

/** `onStorage` hears whether drafts are being kept, whenever that changes. */
export function startKeeping(addressOf: (entry: string) => string, onStorage: (works: boolean) => void): void {
  openShelf();
  entries.start(addressOf);
  drafts.start(onStorage);
  void migrateDrafts();
  setTimeout(sweep, SWEEP_MILLISECONDS);
}

/** How a visit began, as `Origin` in `state/opening.rs`. Empty for a change within a visit. */
type Origin = "" | "link" | "history" | "bad link" | "chosen" | "made";

/** Writes what is shown to its history entry and, if it is the person's own, to its draft. */
export function keep(json: string, origin: Origin, name: string, blob: Blob | undefined, preview: string): void {
  const entry = JSON.parse(json) as entries.Entry;
  const shown = { entry, file: blob && { name, blob, preview } };

  if (origin !== "") drafts.resume(entry.is_own ? entry.document : undefined, origin === "made");
  if (entry.is_own) drafts.save(entry.document);

  if (origin === "") entries.update(shown);
  else if (origin === "chosen" || origin === "made") entries.push(shown);
  // A bad link stays in the address, as a reload may bring the release that can read it.
  else if (origin !== "bad link") entries.arrive(shown, origin === "link");
}
