// One draft for each piece of work. A draft is overwritten only by an edit of the very text that it
// holds, and deleted only when asked. Local storage has them, as its writes are done at once.

import { isStored, openingOf, shelve, shelvedBy, unshelve, withStubs, workOf } from "./documents.ts";
import type { Document, Recalled, Stored } from "./documents.ts";
import * as shelf from "./shelf.ts";
import { PREFIX, local, uniqueName } from "./storage.ts";

export const VERSION = 2;

export interface Draft {
  /** Version 1 has none. */
  version?: number;
  /** Milliseconds since 1970. */
  saved_at: number;
  name?: string;
  document: Stored;
}

/** The work that needs no saving, and the draft that the next edit overwrites if it still holds that. */
let open: { work: string; key?: string; written?: { document: Document; savedAt: number } } | undefined;

/** The open document, while there is no room for it. */
let unsaved: Document | undefined;

let onStorage: (works: boolean) => void;
let storageWorks = true;

export function start(listener: (works: boolean) => void): void {
  onStorage = listener;
  addEventListener("storage", (event) => {
    if (!open?.key || !open.written || event.key !== PREFIX + open.key || event.newValue === null) return;
    // Another tab has gone on with what this one typed and still shows, so they are now two.
    const { document, savedAt } = open.written;
    if (!held()) write(document, savedAt);
  });
}

function report(works: boolean): void {
  if (works === storageWorks) return;
  storageWorks = works;
  // The page is in the middle of a change.
  queueMicrotask(() => onStorage(works));
}

/** Nothing for a record that is damaged or of a later version. Those are left as they are. */
export function load(key: string): Draft | undefined {
  const draft = local.get(key) as Draft | null;
  if (!draft || (draft.version ?? 1) > VERSION) return undefined;
  const isSound = isStored(draft.document) && typeof draft.saved_at === "number" && typeof (draft.name ?? "") === "string";
  return isSound ? draft : undefined;
}

/** A page's drafts with their keys, the newest first. */
function draftsOf(page: string): [string, Draft][] {
  const drafts: [string, Draft][] = [];
  for (const key of local.keys(`draft:${page}:`)) {
    const draft = load(key);
    if (draft) drafts.push([key, draft]);
  }
  return drafts.sort(([, one], [, other]) => other.saved_at - one.saved_at);
}

/** A draft may be of version 1, with its long texts still in place. */
function workIn(draft: Draft): string {
  return workOf(draft.version ? draft.document : withStubs(draft.document as Document));
}

function find(page: string, work: string): [string, Draft] | undefined {
  return draftsOf(page).find(([, draft]) => workIn(draft) === work);
}

/** The open draft, unless it has been deleted or another tab has changed it. */
function held(): Draft | undefined {
  const draft = open?.key ? load(open.key) : undefined;
  return draft && workIn(draft) === open?.work ? draft : undefined;
}

/** Starts a visit: to a person's own document, or else to an example or a link. */
export function resume(own: Document | undefined, isNew: boolean): void {
  open = undefined;
  unsaved = undefined;
  if (!own) return;
  const work = workOf(withStubs(own));
  // An entry of the history may show an earlier version, which needs no draft until it is edited.
  const key = find(own.page, work)?.[0];
  if (key || !isNew) open = { work, key };
}

export function save(document: Document): void {
  unsaved = undefined;
  if (workOf(withStubs(document)) !== open?.work) write(document, Date.now());
}

function write(document: Document, savedAt: number): void {
  const stored = withStubs(document);
  const work = workOf(stored);
  const before = held();
  const key = (before && open?.key) ?? `draft:${document.page}:${uniqueName()}`;

  const twin = before?.name ? undefined : find(document.page, work);
  if (twin) {
    // That draft is not held: the typing may only be passing through its text.
    local.set(twin[0], { ...twin[1], saved_at: Math.max(savedAt, twin[1].saved_at) });
    void remove(key, before);
    open = { work };
    return;
  }

  if (!local.set(key, { version: VERSION, saved_at: savedAt, name: before?.name, document: stored })) {
    unsaved = document;
    return report(false);
  }
  const previous = open;
  const written = (open = { work, key, written: { document, savedAt } });
  void shelve(key, document, before?.document, true).then((isShelved) => {
    report(isShelved);
    if (isShelved || open !== written) return;
    // The shelf still has the texts of the record before.
    local.set(key, before);
    open = previous;
    unsaved = document;
  });
}

/** Takes a draft out of storage, and gives its long texts. */
async function remove(key: string, draft: Draft | undefined): Promise<Map<string, shelf.Item | undefined>> {
  local.set(key, undefined);
  const keys = [...shelvedBy(key, draft?.document).keys()];
  const items = new Map<string, shelf.Item | undefined>();
  for (const key of keys) items.set(key, await shelf.read(key));
  await shelf.write(new Map(keys.map((key) => [key, undefined])));
  return items;
}

/** As JSON for `Draft` in `browser/drafts.rs`. */
export function listDrafts(page: string): string {
  const listed = draftsOf(page).map(([key, { saved_at, name, document }]) => ({
    key,
    saved_at,
    name: name ?? "",
    opening: openingOf(document.source),
  }));
  return JSON.stringify(listed);
}

export async function recallDraft(key: string): Promise<Recalled | undefined> {
  const draft = load(key);
  if (!draft) return undefined;
  const { document, isWhole } = await unshelve(key, draft.document);
  return { json: JSON.stringify({ document, is_own: true }), isWhole };
}

export function nameDraft(key: string, name: string): void {
  const draft = load(key);
  if (draft) report(local.set(key, { ...draft, name: name.trim() || undefined }));
}

const deleted = new Map<string, { draft: Draft; items: Promise<Map<string, shelf.Item | undefined>> }>();

export function deleteDraft(key: string): void {
  const draft = load(key);
  if (!draft) return;
  const items = remove(key, draft);
  deleted.set(key, { draft, items });
  void items.then(() => unsaved && save(unsaved));
}

/** Undoes a deletion, and returns whether there was room to. */
export async function restoreDraft(key: string): Promise<boolean> {
  const gone = deleted.get(key);
  if (!gone) return false;
  const isRestored = (await shelf.write(await gone.items)) && local.set(key, gone.draft);
  report(isRestored);
  return isRestored;
}
