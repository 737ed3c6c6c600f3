// Keeps one whole release for use offline. A page names its assets by release, so whichever page is
// served, from the network or from here, gets only its own.

/** Set when the site is assembled: this release's folder, the files in it, and those of the manual. */
declare const ASSETS: string;
declare const FILES: string[];
declare const MANUAL: string[];

interface LastingEvent extends Event {
  waitUntil(work: Promise<unknown>): void;
}

interface FetchEvent extends Event {
  request: Request;
  respondWith(response: Promise<Response>): void;
}

/** TypeScript cannot load its own types for a service worker beside those for a page. */
declare const self: {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void>; matchAll(options: object): Promise<{ url: string }[]> };
  skipWaiting(): Promise<void>;
  addEventListener(kind: "install" | "activate", listener: (event: LastingEvent) => void): void;
  addEventListener(kind: "fetch", listener: (event: FetchEvent) => void): void;
};

const { scope } = self.registration;
const cacheName = `basecheck ${scope} ${ASSETS}`;
/** How long a weak network is given before the kept page is used. */
const PATIENCE_MILLISECONDS = 3_000;

async function install(): Promise<void> {
  const page = await fetch(`${scope}index.html`, { cache: "no-cache" });
  const html = await page.text();
  if (!html.includes(ASSETS)) throw new Error("the server is between two releases");
  const cache = await caches.open(cacheName);
  await cache.addAll(FILES.map((name) => `${scope}${ASSETS}/${name}`));
  await cache.put(scope, new Response(html, { headers: { "Content-Type": "text/html; charset=utf-8" } }));
  // The playground works without its manual, so a file of that may be missing.
  await Promise.allSettled(MANUAL.map((name) => cache.add(new Request(`${scope}manual/${name}`, { cache: "no-cache" }))));

  // Another tab may still need the old release. Then this one waits for it to close.
  const tabs = await self.clients.matchAll({ includeUncontrolled: true, type: "window" });
  if (tabs.filter((tab) => tab.url.startsWith(scope)).length <= 1) await self.skipWaiting();
}

async function activate(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(`basecheck ${scope} `) && name !== cacheName);
  await Promise.all(older.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function newestPage(request: Request, address: string): Promise<Response> {
  const kept = await caches.match(address, { cacheName });
  if (!kept) return fetch(request);
  const fresh = fetch(request, { cache: "no-cache" }).then(
    (response) => (response.status < 400 ? response : kept),
    () => kept,
  );
  return Promise.race([fresh, new Promise<Response>((use) => setTimeout(use, PATIENCE_MILLISECONDS, kept))]);
}

async function asset(request: Request): Promise<Response> {
  return (await caches.match(request, { cacheName, ignoreVary: true })) ?? fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const [address] = event.request.url.split(/[?#]/);
  if (address === scope || address === `${scope}index.html`) event.respondWith(newestPage(event.request, scope));
  else if (address?.startsWith(`${scope}manual/`)) event.respondWith(newestPage(event.request, address));
  else if (address?.startsWith(`${scope}${ASSETS}/`)) event.respondWith(asset(event.request));
});
