// Carries messages between the page and the engine. `worker/process.rs` is the other end.

declare const BUILD_ID: string;

/** `bin/engine/mod.rs`, as wasm-bindgen presents it. */
interface Engine {
  setInputFile(bytes: Uint8Array | undefined): void;
  handle(request: string, onProgress: (task: string, fraction?: number) => void): string;
}

interface Glue {
  default(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  Engine: new () => Engine;
}

interface Start {
  name: string;
  module: WebAssembly.Module;
  lock: string;
}

type Job = [request: string, file: Blob | undefined, fileIsNew: boolean];

function say(message: object): void {
  postMessage(JSON.stringify(message));
}

/** Takes a lock for as long as this worker lives. There are none on an insecure origin. */
function hold(lock: string): Promise<unknown> {
  return new Promise((held) => {
    const keep = (): Promise<never> => new Promise(() => held(undefined));
    if (navigator.locks) navigator.locks.request(lock, keep).catch(held);
    else held(undefined);
  });
}

async function run(engine: Engine, [request, file, fileIsNew]: Job): Promise<void> {
  if (fileIsNew) {
    engine.setInputFile(undefined);
    if (file) engine.setInputFile(new Uint8Array(await file.arrayBuffer()));
  }
  const answer = engine.handle(request, (task, fraction) => say({ progress: { task, fraction } }));
  postMessage(`{"answer":${answer}}`);
}

function die(error: unknown): void {
  if (error instanceof DOMException) say({ died: "the input file could not be read; open it again" });
  else if (error instanceof TypeError) say({ died: "it could not be loaded" });
  else say({ died: "it ran out of memory or met a fault" });
  console.error(error);
}

async function start({ name, module, lock }: Start): Promise<void> {
  const glue = (await import(new URL(`${name}.js`, import.meta.url).href)) as Glue;
  await Promise.all([glue.default({ module_or_path: module }), hold(lock)]);
  const engine = new glue.Engine();
  onmessage = (event: MessageEvent<Job>) => run(engine, event.data).catch(die);
  say({ ready: BUILD_ID });
}

onmessage = (event: MessageEvent<Start>) => start(event.data).catch(die);
