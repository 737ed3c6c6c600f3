// Waiting for a value, in any browser.

import assert from "node:assert/strict";
import { setTimeout as pause } from "node:timers/promises";

const PATIENCE_MILLISECONDS = 30_000;

/** Waits for `read` to give what is wanted, and fails with what it last gave. */
export async function eventually<T>(read: () => Promise<T> | T, wanted: T | RegExp): Promise<void> {
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  for (;;) {
    try {
      const value = await read();
      return wanted instanceof RegExp ? assert.match(String(value), wanted) : assert.deepEqual(value, wanted);
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await pause(25);
    }
  }
}
