// What wasm-bindgen writes for the site's worker, which this package holds too.

export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;

export class Engine {
  setInputFile(bytes: Uint8Array | undefined): void;
  handle(request: string, onProgress: (task: string, fraction?: number) => void): string;
}
