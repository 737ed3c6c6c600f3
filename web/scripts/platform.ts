// Small things that are simpler to ask of the browser from here than from Rust.

export async function copyText(text: string): Promise<void> {
  await navigator.clipboard.writeText(text);
}

export { saveFile } from "./figures/save.ts";

let isKeptOffline = false;

/** Where there are no service workers, as on an insecure origin, the page still works online. */
export async function keepOffline(): Promise<void> {
  if (isKeptOffline) return;
  isKeptOffline = true;
  try {
    await navigator.serviceWorker.register(new URL("../service-worker.js", import.meta.url));
  } catch (error) {
    console.info("basecheck will not work offline here:", error);
  }
}
