// A document as it is stored: each long text is on the shelf, and a stub stands in its place.

import * as shelf from "./shelf.ts";

/** In UTF-16 code units. Local storage holds only some five million in all. */
const MOST_INLINE = 64 << 10;
const OPENING_CHARACTERS = 60;
/** How the panels are folded and sized, which is no part of the work. */
const ARRANGEMENT = "option:panels";

/** The engine's `Document`. Its other fields pass through. */
export interface Document<Text = string> {
  page: string;
  source: Text;
  input?: Text;
  options?: Record<string, Text>;
}

interface Stub {
  digest: string;
  opening: string;
}

export type Stored = Document<string | Stub>;

/** Each text of a document, with its field's name. */
function textsOf<Text>(document: Document<Text>): [string, Text][] {
  const texts: [string, Text][] = [["source", document.source]];
  if (document.input !== undefined) texts.push(["input", document.input]);
  for (const [key, text] of Object.entries(document.options ?? {})) texts.push([`option:${key}`, text]);
  return texts;
}

/** Whether a record's `document` can be read. */
export function isStored(document: Stored | null | undefined): boolean {
  const isText = (text: string | Stub | null): boolean => typeof text === "string" || typeof text?.opening === "string";
  return !!document && textsOf(document).every(([, text]) => isText(text));
}

function mapTexts<From, To>(document: Document<From>, map: (text: From, field: string) => To): Document<To> {
  const { source, input, options, ...rest } = document;
  const mapped: Document<To> = { ...rest, source: map(source, "source") };
  if (input !== undefined) mapped.input = map(input, "input");
  if (options) {
    const entries = Object.entries(options).map(([key, text]) => [key, map(text, `option:${key}`)]);
    mapped.options = Object.fromEntries(entries) as Record<string, To>;
  }
  return mapped;
}

/** The first few words, for a menu. */
export function openingOf(text: string | Stub): string {
  if (typeof text !== "string") return text.opening;
  const words = text.trimStart().slice(0, 10 * OPENING_CHARACTERS).replace(/\s+/g, " ");
  // The cut may have split a character.
  return [...words].slice(0, OPENING_CHARACTERS).join("").replace(/\p{Surrogate}/u, "").trimEnd();
}

/** The length, FNV-1a and a polynomial hash. `crypto.subtle` is asynchronous, and needs HTTPS. */
function digestOf(text: string): string {
  const [FNV_OFFSET, FNV_PRIME, MULTIPLIER] = [0x811c9dc5, 0x01000193, 0x9e3779b1];
  let fnv = FNV_OFFSET;
  let polynomial = 0;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    fnv = Math.imul(fnv ^ unit, FNV_PRIME);
    polynomial = (Math.imul(polynomial, MULTIPLIER) + unit) | 0;
  }
  return [text.length, fnv >>> 0, polynomial >>> 0].map((number) => number.toString(16)).join("-");
}

/** The last long text of each field, so that a step or a click hashes nothing. */
const lastStubs = new Map<string, { text: string; stub: Stub }>();

function stubOf(text: string, field: string): Stub {
  const last = lastStubs.get(field);
  if (last?.text === text) return last.stub;
  const stub = { digest: digestOf(text), opening: openingOf(text) };
  lastStubs.set(field, { text, stub });
  return stub;
}

export function withStubs(document: Document): Stored {
  return mapTexts(document, (text, field) => (text.length > MOST_INLINE ? stubOf(text, field) : text));
}

/** Equal for two documents that differ at most in where a person is looking. */
export function workOf(stored: Stored): string {
  const texts = textsOf(stored).filter(([field]) => field !== ARRANGEMENT);
  return JSON.stringify([stored.page, texts]);
}

/** The digest of each text that `owner` has on the shelf, by its key there. */
export function shelvedBy(owner: string, stored: Stored | undefined): Map<string, string> {
  const digests = new Map<string, string>();
  for (const [field, text] of stored ? textsOf(stored) : []) {
    if (typeof text !== "string") digests.set(`${owner}/${field}`, text.digest);
  }
  return digests;
}

/** Brings an owner's long texts on the shelf from those of `before` to those of `document`. */
export function shelve(owner: string, document: Document, before: Stored | undefined, lasts: boolean): Promise<boolean> {
  const old = shelvedBy(owner, before);
  const changes = new Map<string, shelf.Item | undefined>([...old.keys()].map((key) => [key, undefined]));
  for (const [field, text] of textsOf(document).filter(([, text]) => text.length > MOST_INLINE)) {
    const key = `${owner}/${field}`;
    const { digest } = stubOf(text, field);
    if (old.get(key) === digest) changes.delete(key);
    else changes.set(key, lasts ? { text, digest } : { text, digest, age: [Date.now(), text.length] });
  }
  return shelf.write(changes);
}

/** Unless it `isWhole`, a long text is an earlier version, or is empty. */
export async function unshelve(owner: string, stored: Stored): Promise<{ document: Document; isWhole: boolean }> {
  const texts = new Map<string, string | undefined>();
  let isWhole = true;
  for (const [key, digest] of shelvedBy(owner, stored)) {
    const item = await shelf.read(key);
    texts.set(key, item?.text);
    isWhole &&= item?.digest === digest;
  }
  const document = mapTexts(stored, (text, field) =>
    typeof text === "string" ? text : (texts.get(`${owner}/${field}`) ?? ""),
  );
  return { document, isWhole };
}

/** What `Recalled` in `browser/scripts.rs` reads. A file with a name and no blob was not kept. */
export interface Recalled {
  json: string;
  isWhole: boolean;
  name?: string;
  blob?: Blob;
  preview?: string;
}
