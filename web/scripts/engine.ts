// Starts workers for the engine. Its module is compiled once, so a cancelled one is soon replaced.

/** A hash of the two WebAssembly modules, set when the site is assembled. */
declare const BUILD_ID: string;

async function compile(): Promise<WebAssembly.Module> {
  const response = await fetch(new URL("worker_bg.wasm", import.meta.url));
  if (!response.ok) throw new Error(`status ${response.status}`);
  // Some file servers do not know the type, and streaming insists on it.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

let compiled: Promise<WebAssembly.Module> | undefined = compile();

export function buildId(): string {
  return BUILD_ID;
}

export function startEngine(): Worker {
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

  compiled ??= compile();
  compiled.then(
    (module) => worker.postMessage({ module, lock }),
    () => {
      compiled = undefined;
      reportDeath("it could not be loaded");
    },
  );
  return worker;
}
