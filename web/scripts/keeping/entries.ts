// The browser's history. Each entry's state holds what it shows, and its address is a link to that.
//
// Browsers limit how often those may change, so they lag behind the typing, and a reload passes
// over a change made once it has begun. So session storage has the record too, until the entry is
// left with its state up to date.

import { shelve, unshelve, withStubs, type Document, type Recalled, type Stored } from "./documents.ts";
import { recallDraft } from "./drafts.ts";
import * as shelf from "./shelf.ts";
import { session, uniqueName } from "./storage.ts";

const VERSION = 2;
/** The least time between changes of address. Safari allows 100 in 30 seconds. */
const ADDRESS_MILLISECONDS = 320;
/** A larger input file stays open only until a reload. */
const MOST_FILE_BYTES = 64 << 20;

/** `Entry` in `state/entry.rs`. Its other fields pass through. */
export interface Entry<Kept = Document> {
  document: Kept;
  is_own: boolean;
}

interface InputFile {
  name: string;
  blob: Blob;
  preview: string;
}

export interface Shown {
  entry: Entry;
  file?: InputFile;
}

/** What is stored of a `Shown`. The state of an entry of version 1 is a draft's key, or null. */
interface StoredEntry {
  version: number;
  id: string;
  entry: Entry<Stored>;
  file?: { name: string; key: string };
}

/** The entry that the browser is at. */
let id = "";
let addressOf: (entry: string) => string;

/** What was shown since this page was loaded, by entry and by page. These need no storage. */
const shownAt = new Map<string, Shown>();
const shownOn = new Map<string, Shown>();
/** The documents whose long texts are on the shelf, by entry. */
const shelved = new Map<string, Stored>();
const fileKeys = new WeakMap<Blob, string>();

/** What the address and the state are still to be set to. */
let pending: { stored: StoredEntry; entry: Entry; timer: ReturnType<typeof setTimeout> } | undefined;
let writtenAt = 0;
let stateLags = false;

export function start(toAddress: (entry: string) => string): void {
  addressOf = toAddress;
}

function asStored(record: unknown): StoredEntry | undefined {
  const stored = record as StoredEntry | null;
  return stored?.version === VERSION ? stored : undefined;
}

/** Chromium drops an entry's state if the address changes while a reload is beginning. */
function reloadedId(): string | undefined {
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const isReload = id === "" && navigation?.type === "reload";
  return isReload ? (session.get("open") as { id: string } | null)?.id : undefined;
}

function leave(): void {
  session.set("open", undefined);
  if (!stateLags) session.set(`entry:${id}`, undefined);
  clearTimeout(pending?.timer);
  pending = undefined;
}

/** Notes that the browser has moved to another entry, and gives what that showed, if anything. */
export async function enterEntry(): Promise<Recalled | undefined> {
  const state: unknown = history.state;
  const inState = asStored(state);
  const known = inState?.id ?? reloadedId();
  leave();
  id = known ?? uniqueName();
  if (typeof state === "string") return recallDraft(state);
  return recall(shownAt.get(id), asStored(session.get(`entry:${id}`)) ?? inState);
}

/** What a page showed last in this tab. */
export function recallPage(page: string): Promise<Recalled | undefined> {
  return recall(shownOn.get(page), asStored(session.get(`page:${page}`)));
}

async function recall(shown: Shown | undefined, stored: StoredEntry | undefined): Promise<Recalled | undefined> {
  if (shown) return { json: JSON.stringify(shown.entry), isWhole: true, ...shown.file };
  if (!stored) return undefined;
  const { document, isWhole } = await unshelve(`entry:${stored.id}`, stored.entry.document);
  if (isWhole) shelved.set(stored.id, stored.entry.document);
  const file = stored.file && (await shelf.read(stored.file.key));
  if (stored.file && file?.blob) fileKeys.set(file.blob, stored.file.key);
  const json = JSON.stringify({ ...stored.entry, document });
  return { json, isWhole, name: stored.file?.name, blob: file?.blob, preview: file?.text };
}

/** A file is shelved once, however many entries show it. */
function keyOf({ blob, preview }: InputFile): string {
  const known = fileKeys.get(blob);
  if (known) return known;
  const key = `file:${uniqueName()}`;
  fileKeys.set(blob, key);
  if (blob.size <= MOST_FILE_BYTES) {
    void shelf.write(new Map([[key, { blob, text: preview, age: [Date.now(), blob.size] }]]));
  }
  return key;
}

/** Keeps all but the entry's own state and address. */
function store(shown: Shown): StoredEntry {
  const { entry, file } = shown;
  const { page } = entry.document;
  const stored: StoredEntry = {
    version: VERSION,
    id,
    entry: { ...entry, document: withStubs(entry.document) },
    file: file && { name: file.name, key: keyOf(file) },
  };
  void shelve(`entry:${id}`, entry.document, shelved.get(id), false).then((isShelved) => {
    if (!isShelved) shelved.delete(stored.id);
  });
  shelved.set(id, stored.entry.document);
  shownAt.set(id, shown);
  shownOn.set(page, shown);
  session.set("open", { id });
  note(`entry:${id}`, stored);
  note(`page:${page}`, stored);
  stateLags = true;
  return stored;
}

/** With no room for the new record, an older one must not stand in for it. */
function note(key: string, stored: StoredEntry): void {
  if (!session.set(key, stored)) session.set(key, undefined);
}

function write(how: "pushState" | "replaceState", stored: StoredEntry, address?: string): void {
  writtenAt = performance.now();
  try {
    history[how](stored, "", address);
    stateLags = false;
  } catch {
    // Changes came too fast for the browser. The next one catches up.
  }
}

/** Brings the address up to date now. */
export function writeAddress(): void {
  if (!pending) return;
  const { stored, entry, timer } = pending;
  clearTimeout(timer);
  pending = undefined;
  write("replaceState", stored, addressOf(JSON.stringify(entry)));
}

/** Gives the entry that was entered its record. A link to the same stays as its author wrote it. */
export function arrive(shown: Shown, isLinked: boolean): void {
  write("replaceState", store(shown), isLinked ? undefined : addressOf(JSON.stringify(shown.entry)));
}

export function push(shown: Shown): void {
  writeAddress();
  leave();
  id = uniqueName();
  write("pushState", store(shown), addressOf(JSON.stringify(shown.entry)));
}

export function update(shown: Shown): void {
  const stored = store(shown);
  // After a bad link the entry has no id yet, by which a reload could find the note.
  if (!asStored(history.state)) return write("replaceState", stored, addressOf(JSON.stringify(shown.entry)));
  const timer = pending?.timer ?? setTimeout(writeAddress, writtenAt + ADDRESS_MILLISECONDS - performance.now());
  pending = { stored, entry: shown.entry, timer };
}
