// What is lit, such as `rule:3`, and which pixels are its own.

import type { Owner, Owners } from "../../npm/overview.ts";
import { decode, type Pixels } from "./pixels.ts";

export interface Subject {
  /** For each state, 1 if its row of the table is lit. */
  rows?: Uint8Array;
  symbol?: number;
  /** Whether a pixel of the arrays is lit. */
  owns(pixels: Pixels, pixel: number): boolean;
}

export class Register {
  readonly #ruleOfState: Uint32Array;
  readonly #firstSharer: Uint32Array;

  constructor(readonly owners: Owners) {
    this.#ruleOfState = decode(owners.rule_of_state);
    this.#firstSharer = decode(owners.first_sharer);
  }

  ruleOf(state: number): number | undefined {
    return this.#ruleOfState[state];
  }

  /** The rule or symbol whose line stands for a subject. */
  ownerOf(name: string): Owner | undefined {
    const [kind, number] = split(name);
    if (kind === "symbol") return this.owners.symbols[number];
    return this.owners.rules[(kind === "state" ? this.ruleOf(number) : number) ?? -1];
  }

  /** `state 62 · Query, line 120`. */
  describe(state: number, symbol?: number): string {
    const rule = this.ownerOf(`state:${state}`);
    const on = symbol === undefined ? "" : ` on ${this.owners.symbols[symbol]?.name}`;
    return `state ${state}${on}${rule ? ` · ${rule.name}` : ""}${rule?.line ? `, line ${rule.line}` : ""}`;
  }

  subject(name: string): Subject | undefined {
    const [kind, number] = split(name);
    if (kind === "symbol") return { symbol: number, owns: (pixels, at) => pixels.symbols[at] === number + 1 };
    if ((kind !== "state" || number >= this.owners.states) && kind !== "rule") return undefined;

    const rows = new Uint8Array(this.owners.states);
    if (kind === "rule") this.#ruleOfState.forEach((rule, state) => (rows[state] = Number(rule === number)));
    else rows[number] = 1;
    // A state that shares a row reads the cells of the first that has it.
    const shared = kind === "state" ? this.#firstSharer[number] : undefined;
    const owns = (pixels: Pixels, at: number): boolean => {
      const state = (pixels.states[at] ?? 0) - 1;
      return rows[state] === 1 || state === shared;
    };
    return { rows, owns };
  }
}

export function split(name: string): [kind: string, number: number] {
  const [kind = "", number] = name.split(":");
  return [kind, Number(number)];
}
