// Starts workers for the engine. A module is compiled once, so a cancelled worker is soon replaced.

/** A hash of the WebAssembly modules, set when the site is assembled. */
declare const BUILD_ID: string;

/** The whole engine, or a small part that a first visit waits for. See `web/src/bin`. */
type Name = "worker" | "starter" | "starter-lexers" | "starter-parsers" | "starter-encodings" | "starter-rest";

function starterOf(page: string): Name {
  if (page === "lexer") return "starter-lexers";
  if (page === "grammar") return "starter-parsers";
  if (page === "encodings") return "starter-encodings";
  return ["words", "counting", "nested"].includes(page) ? "starter-rest" : "starter";
}

/** A visit fetches only the starter of the page that it opens on. */
const starter = starterOf(/^#\/(\w+)/.exec(location.hash)?.[1] ?? "");

const modules = new Map<Name, Promise<WebAssembly.Module>>();
let wholeEngineIsLoaded = false;

async function compile(name: Name): Promise<WebAssembly.Module> {
  const response = await fetch(new URL(`${name}_bg.wasm`, import.meta.url));
  if (!response.ok) throw new Error(`status ${response.status}`);
  // Some file servers do not know the type, and streaming insists on it.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

function load(name: Name): Promise<WebAssembly.Module> {
  const module = modules.get(name) ?? compile(name);
  modules.set(name, module);
  module.then(
    () => (wholeEngineIsLoaded ||= name === "worker"),
    () => modules.delete(name),
  );
  return module;
}

// Beside the page's own module, and not after it.
void load(starter);

export function starterShows(page: string): boolean {
  return starterOf(page) === starter;
}

export function buildId(): string {
  return BUILD_ID;
}

export async function loadWholeEngine(): Promise<void> {
  await load("worker");
}

export function hasWholeEngine(): boolean {
  return wholeEngineIsLoaded;
}

export function startEngine(isWhole: boolean): Worker {
  const worker = new Worker(new URL("engine-worker.js", import.meta.url), { type: "module" });
  const reportDeath = (died: string): void => {
    worker.dispatchEvent(new MessageEvent("message", { data: JSON.stringify({ died }) }));
  };

  // No event tells of a worker that the browser ends, but a lock that it held comes free.
  const lock = `basecheck-engine-${Math.random()}`;
  const watch = (): void => {
    navigator.locks?.request(lock, () => reportDeath("the browser ended it")).catch(() => undefined);
  };
  worker.addEventListener("message", watch, { once: true });

  const name = isWhole ? "worker" : starter;
  load(name).then(
    (module) => worker.postMessage({ name, module, lock }),
    () => reportDeath("it could not be loaded"),
  );
  return worker;
}
