declare const self: ServiceWorkerGlobalScope;

// The shell alone. No reply of the API is ever stored.
const shell = ["/", "/app.js", "/app.css", "/icon.svg"];
const cacheName = "keel-shell";
const deadlineMs = 10_000;

self.addEventListener("install", (event) => {
  event.waitUntil(install());
});

self.addEventListener("fetch", (event) => {
  const url = new URL(event.request.url);
  const isShell = url.origin === self.location.origin && shell.includes(url.pathname);
  if (event.request.method === "GET" && isShell) {
    event.respondWith(load(url.pathname));
  }
});

async function install(): Promise<void> {
  const cache = await caches.open(cacheName);
  await cache.addAll(shell);
  await self.skipWaiting();
}

/** The network comes first, so that the app always matches the Keel that serves it. */
async function load(path: string): Promise<Response> {
  const cache = await caches.open(cacheName);
  const response = await fetch(path, { signal: AbortSignal.timeout(deadlineMs) }).catch(() => Response.error());
  if (!response.ok) {
    return (await cache.match(path)) ?? response;
  }
  // Storage that is full must not keep the app from loading.
  await cache.put(path, response.clone()).catch(() => undefined);
  return response;
}

export {};
