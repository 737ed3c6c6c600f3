// Drafts of version 1, which had no name and held every text in local storage.

import { shelve, withStubs, type Document } from "./documents.ts";
import { VERSION, load } from "./drafts.ts";
import { local } from "./storage.ts";

/** A draft is rewritten only once its long texts are on the shelf. Until then it opens as it is. */
export async function migrateDrafts(): Promise<void> {
  for (const key of local.keys("draft:")) {
    const draft = load(key);
    if (!draft || draft.version) continue;
    const document = draft.document as Document;
    const isShelved = await shelve(key, document, undefined, true);
    // It may have been edited, named or deleted meanwhile.
    const now = load(key);
    if (isShelved && now && !now.version && now.saved_at === draft.saved_at) {
      local.set(key, { ...now, version: VERSION, document: withStubs(document) });
    }
  }
}
