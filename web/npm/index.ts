// The npm package: the engine's requests as typed methods.

import type { BenchReport, Document, Problem, SavedFile, Screen, Window } from "./types.js";
import init, { Engine } from "./worker.js";

export type * from "./types.js";

/** Bad input or a limit. */
export class Failure extends Error {
  /** At least one, each with its place. */
  readonly errors: Problem[];

  constructor(errors: Problem[]) {
    super(errors.map((it) => `${it.field}:${it.line}:${it.column}: ${it.message}`).join("\n"));
    this.name = "Failure";
    this.errors = errors;
  }
}

/** Hears of long work, and how much of it (0 to 1) is done if that is known. */
export type Progress = (task: string, fraction?: number) => void;

interface Response {
  screen: Screen;
  bench: BenchReport;
  file: SavedFile;
  errors?: Problem[];
}

let loaded: Promise<unknown> | undefined;

async function ownModule(): Promise<BufferSource> {
  const url = new URL("./worker_bg.wasm", import.meta.url);
  if (url.protocol !== "file:") return (await fetch(url)).arrayBuffer();
  return (await import("node:fs/promises")).readFile(url);
}

/** Answers requests about documents. It keeps its last build. Each method may throw a {@link Failure}. */
export class Session {
  readonly #engine = new Engine();
  readonly #onProgress: Progress;

  private constructor(onProgress: Progress) {
    this.#onProgress = onProgress;
  }

  /** `wasm` is the content of `basecheck-engine/engine.wasm`, for where it cannot be found beside this file. */
  static async open(options: { wasm?: BufferSource; onProgress?: Progress } = {}): Promise<Session> {
    const load = async (): Promise<unknown> =>
      init({ module_or_path: await WebAssembly.compile(options.wasm ?? (await ownModule())) });
    loaded ??= load().catch((error: unknown) => {
      loaded = undefined;
      throw error;
    });
    await loaded;
    return new Session(options.onProgress ?? (() => undefined));
  }

  /** Runs documents on these bytes in place of their own input, until given none. */
  setInputFile(bytes?: Uint8Array): void {
    this.#engine.setInputFile(bytes);
  }

  /** The document's stage, at its step. `windows` chooses the part of each large panel, by its id. */
  show(document: Document, windows: Record<string, Window> = {}): Screen {
    return this.#ask({ request: "show", document, windows }).screen;
  }

  /** Races every layout on the input. */
  bench(document: Document): BenchReport {
    return this.#ask({ request: "bench", document }).bench;
  }

  /** One of {@link Screen.downloads}, such as a scanner in C. */
  download(document: Document, id: string): SavedFile {
    return this.#ask({ request: "download", document, id }).file;
  }

  /** A whole panel of the document's stage, in a format such as `csv`. */
  export(document: Document, panel: string, format: string): SavedFile {
    return this.#ask({ request: "export", document, panel, format }).file;
  }

  #ask(request: object): Response {
    const response = JSON.parse(this.#engine.handle(JSON.stringify(request), this.#onProgress)) as Response;
    if (response.errors) throw new Failure(response.errors);
    return response;
  }
}
