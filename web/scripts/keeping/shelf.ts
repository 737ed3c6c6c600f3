// IndexedDB, for what is too large for local storage and the history: long texts and opened files.

const DATABASE = "basecheck";
const VERSION = 1;
const STORE = "shelf";
const BY_AGE = "by-age";

/** What only the history refers to is swept away past this age, or past this size in all. */
const MOST_MILLISECONDS = 30 * 24 * 60 * 60 * 1_000;
const MOST_BYTES = 256 << 20;

/** An item with no `age` is a draft's, and is never swept. */
export interface Item {
  age?: [savedAt: number, bytes: number];
  text?: string;
  digest?: string;
  blob?: Blob;
}

let database: Promise<IDBDatabase> | undefined;

function open(): Promise<IDBDatabase> {
  return (database ??= new Promise((resolve, reject) => {
    const request = indexedDB.open(DATABASE, VERSION);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE).createIndex(BY_AGE, "age");
    request.onerror = () => reject(request.error);
    request.onsuccess = () => {
      const opened = request.result;
      // A later release, in another tab, may need to change it.
      opened.onversionchange = () => opened.close();
      opened.onclose = () => (database = undefined);
      resolve(opened);
    };
  }));
}

/** Opens it ahead of need, so that a write starts within the keystroke that causes it. */
export function openShelf(): void {
  open().catch(() => undefined);
}

/** Returns whether the transaction was committed. Storage may be full or switched off. */
async function transact(mode: IDBTransactionMode, act: (store: IDBObjectStore) => void): Promise<boolean> {
  try {
    const transaction = (await open()).transaction(STORE, mode);
    act(transaction.objectStore(STORE));
    return await new Promise((resolve) => {
      transaction.oncomplete = () => resolve(true);
      transaction.onabort = () => resolve(false);
    });
  } catch {
    return false;
  }
}

/** Stores each item, or deletes the key that has none. All of it happens, or none. */
export async function write(items: Map<string, Item | undefined>): Promise<boolean> {
  if (items.size === 0) return true;
  return transact("readwrite", (store) => {
    for (const [key, item] of items) {
      if (item) store.put(item, key);
      else store.delete(key);
    }
    // Left to commit by itself, it would be dropped by a reload that came first.
    store.transaction.commit();
  });
}

export async function read(key: string): Promise<Item | undefined> {
  let request: IDBRequest<Item | undefined> | undefined;
  const isRead = await transact("readonly", (store) => (request = store.get(key)));
  return isRead ? request?.result : undefined;
}

/** A browser never says that a history entry has gone, so the oldest items give way. */
export async function sweep(): Promise<void> {
  await transact("readwrite", (store) => {
    const newestFirst = store.index(BY_AGE).openKeyCursor(null, "prev");
    let total = 0;
    newestFirst.onsuccess = () => {
      const cursor = newestFirst.result;
      if (!cursor) return;
      const [savedAt, bytes] = cursor.key as [number, number];
      total += bytes;
      if (total > MOST_BYTES || Date.now() - savedAt > MOST_MILLISECONDS) store.delete(cursor.primaryKey);
      cursor.continue();
    };
  });
}
