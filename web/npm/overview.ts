// The overview's panels. The Rust types of the same names say what each field holds.

import type { Window } from "./types.js";

export type Overview = { tricks: Tricks } | { mosaic: Mosaic } | { costs: Costs };

export interface Tricks {
  columns: number;
  rows: number;
  tricks: Trick[];
  inks: string[];
  recommended: string;
  advice: string;
  advises_a_change: boolean;
  owners: Owners;
}

export interface Trick {
  name: string;
  figure: string;
  size: string;
  sentence: string;
  by_symbol: boolean;
  row_turns?: Layer;
  raster: Raster;
}

export interface Mosaic {
  length: number;
  whole: Raster;
  detail: Raster | null;
  array_names: string[];
  picks_cells: boolean;
  reads_note: string;
  most_reads: number;
  owners: Owners;
}

export interface Raster {
  area: Window;
  width: number;
  height: number;
  inks: Layer;
  states: Layer;
  symbols: Layer;
  turns: Layer;
  reads: Layer;
  values: number[][];
}

/** Numbers of `digits` digits each in base 64, where the digit `d` is the character `48 + d`. */
export interface Layer {
  digits: number;
  text: string;
}

export interface Owners {
  states: number;
  rules: Owner[];
  symbols: Owner[];
  rule_of_state: Layer;
  first_sharer: Layer;
  chosen: string;
}

export interface Owner {
  name: string;
  line: number | null;
}

export interface Costs {
  rankings: { kind: string; method: string; costs: Cost[]; others: number; other_cells: number }[];
  finding: string;
}

export interface Cost extends Owner {
  cells: number;
  subject?: string;
  pick?: string;
  chosen?: boolean;
}
