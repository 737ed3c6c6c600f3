// Local and session storage, which may be full or switched off.

/** Other sites may share the origin. */
export const PREFIX = "basecheck:";

export class Records {
  readonly #area: "localStorage" | "sessionStorage";

  constructor(area: "localStorage" | "sessionStorage") {
    this.#area = area;
  }

  get(key: string): unknown {
    try {
      return JSON.parse(window[this.#area].getItem(PREFIX + key) ?? "null");
    } catch {
      return null;
    }
  }

  /** Stores a record, or with none deletes the key. Returns whether that was done. */
  set(key: string, record: object | undefined): boolean {
    try {
      if (record) window[this.#area].setItem(PREFIX + key, JSON.stringify(record));
      else window[this.#area].removeItem(PREFIX + key);
      return true;
    } catch {
      return false;
    }
  }

  keys(start: string): string[] {
    try {
      const ours = Object.keys(window[this.#area]).filter((key) => key.startsWith(PREFIX + start));
      return ours.map((key) => key.slice(PREFIX.length));
    } catch {
      return [];
    }
  }
}

export const local = new Records("localStorage");
export const session = new Records("sessionStorage");

/** A name that no other tab will think of. */
export function uniqueName(): string {
  return `${Date.now().toString(16)}-${crypto.getRandomValues(new Uint32Array(1))[0]?.toString(16)}`;
}
