// The engine's JSON. The Rust types of the same names say what each field holds. Offsets are in
// bytes of UTF-8, and later versions may add fields.

import type { Overview } from "./overview.js";

export type * from "./overview.js";

export type Page = "regex" | "lexer" | "grammar" | "words" | "encodings" | "counting" | "nested";

/** What a person typed or chose on one page: the content of a permalink. */
export interface Document {
  page?: Page;
  source: string;
  input?: string;
  options?: Record<string, string>;
  stage?: string;
  step?: number;
  selection?: string;
}

/** Lines and columns count from 1, columns in characters. */
export interface Problem {
  message: string;
  line: number;
  column: number;
  field: string;
  start: number;
  end: number;
  severity: "error" | "warning";
  mend?: Mend;
}

/** Edits of the problem's field, in order, and options to set. */
export interface Mend {
  label: string;
  edits: { start: number; end: number; text: string }[];
  options: Record<string, string>;
}

/** The end is exclusive. */
export interface Range {
  start: number;
  end: number;
}

export interface Window {
  rows: Range;
  columns: Range;
}

export interface LayoutSummary {
  name: string;
  bytes: number;
  arrays: { name: string; length: number; width: number }[];
  stored_as?: string;
}

/** Everything that the playground draws for a document. */
export interface Screen {
  stages: { id: string; label: string; figure: string }[];
  stage: string;
  panels: Panel[];
  transport: { count: number; step: number | null; sentence: string; total: number } | null;
  layouts: LayoutSummary[];
  layout: string;
  layout_note: string;
  verdicts: { field: string; text: string; look: Look }[];
  marks: { field: string; start: number; end: number; tone: number | null; look: Look; title: string }[];
  problems: Problem[];
  omissions?: Problem[];
  rejections: Problem[];
  warnings: Problem[];
  read_as: string;
  read_as_summary: string;
  generated_input: string | null;
  downloads: { id: string; label: string }[];
}

export interface Panel {
  id: string;
  title: string;
  note: string;
  beside: boolean;
  subject: boolean;
  folded: boolean;
  superseded?: boolean;
  toggles: [key: string, label: string][];
  offers?: { label: string; effect: { copy: string } | { set: [key: string, value: string] } | { pick: string } | { mend: Mend } }[];
  body:
    | { graph: Graph }
    | { grid: Grid }
    | { arrays: Arrays }
    | { tape: Tape }
    | { plot: Plot }
    | { notes: Cell[][] }
    | { overview: Overview };
}

export type Look = "plain" | "active" | "related" | "muted" | "good" | "bad" | "hole" | "hidden" | "code" | "strong";

/** `text` is always text, never markup. */
export interface Cell {
  text?: string;
  tone?: number;
  look?: Look;
  pick?: string;
  title?: string;
  edits?: { key: string; prefix: string };
}

export interface Graph {
  nodes: { label: Cell; lines: Cell[]; badge: string; start: boolean; accepting: boolean; terminal?: boolean; partial: boolean; whole_badge?: string; members?: Cell[] }[];
  edges: { from: number; to: number; label: string; whole_label?: string; room?: string; stroke: "solid" | "dashed" | "bold"; leads_back?: boolean; look: Look }[];
  tree: boolean;
  focus?: Graph;
}

export interface Grid {
  corner: string;
  row_count: number;
  widths: number[];
  heading_width: number;
  window: Window;
  column_headings: Cell[];
  row_headings: Cell[];
  cells: Cell[][];
  focus: [row: number, column: number] | null;
  textual: boolean;
}

export interface Arrays {
  length: number;
  window: Range;
  arrays: { name: string; cells: Cell[] }[];
  side_names: string[];
  combs: Comb[];
  occupancy: number[];
  focus: number | null;
  explanation: Cell[][];
  row_count: number;
  lookup?: Lookup;
}

export interface Lookup {
  state: string;
  symbol: string;
  is_practice: boolean;
  cell: number | null;
  buttons: { label: string; options: [key: string, value: string][] }[];
  maps: { name: string; note: string; entries: [symbols: Cell, number: string][] }[];
  legend: Cell[][];
}

export interface Comb {
  id: number;
  label: Cell;
  side: Cell[];
  base: number;
  width: number;
  teeth: { column: number; cell: Cell }[];
  look: Look;
}

export interface Tape {
  rows: { label: string; cells: { cell: Cell; span: number }[] }[];
  arcs: { from: number; to: number; height: number; look: Look }[];
  head: number | null;
  part?: string;
}

export interface Plot {
  x_label: string;
  y_label: string;
  x_log: boolean;
  y_log: boolean;
  series: { name: string; joined: boolean; look: Look; points: { x: number; y: number; label: string }[] }[];
}

export interface BenchReport {
  description: string;
  rounds: number;
  results: BenchResult[];
  warnings: Problem[];
  read_as: string;
}

export interface BenchResult {
  name: string;
  bytes: number;
  mbps: number;
  mtokens_per_s?: number;
  spread: number;
  pareto: boolean;
  facts: [heading: string, figure: string][];
}

/** The Rust type `File`. */
export interface SavedFile {
  name: string;
  text: string;
  warnings: Problem[];
  read_as: string;
}
