// The service worker. It caches one whole version of the page, so that the page works offline after
// the first visit.

const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

// The build fills these in.
const VERSION = "@VERSION@";
const ALL_FILES = "@FILES@".split(" ").filter((file) => file.startsWith("./"));
/** Most graphs have no use for the map, so it is cached only once it has been asked for. */
const PRECACHED_FILES = ALL_FILES.filter((file) => !file.startsWith("./map/"));

// Several copies of the page may share an origin.
const CACHE_PREFIX = `reachlab ${scope.registration.scope} `;
const CACHE = CACHE_PREFIX + VERSION;
/** How long a slow network is waited for before the cached page is shown. */
const NETWORK_TIMEOUT_MS = 4000;

/**
 * Caches all the files or none, so that a version is never incomplete.
 * @returns {Promise<void>}
 */
async function cacheThisVersion() {
  const cache = await caches.open(CACHE);
  try {
    await cache.addAll(PRECACHED_FILES.map((file) => new Request(file, { cache: "no-cache" })));
  } catch (error) {
    await caches.delete(CACHE);
    throw error;
  }
  await scope.skipWaiting();
}

/**
 * Drops every older version but the last, which open tabs may still need for their workers.
 * @returns {Promise<void>}
 */
async function dropOldVersions() {
  const names = await caches.keys();
  const older = names.filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await scope.clients.claim();
}

/**
 * A page comes from the network where there is one, so a new deployment shows at the next visit.
 * @param {Request} request
 * @param {string} path
 * @returns {Promise<Response>}
 */
async function pageResponse(request, path) {
  const fresh = fetch(request, { cache: "no-cache" });
  const cached = await caches.match(`./${path}`, { cacheName: CACHE });
  if (!cached) return fresh;
  /** @type {Promise<undefined>} */
  const timeout = new Promise((resolve) => setTimeout(resolve, NETWORK_TIMEOUT_MS));
  const response = await Promise.race([fresh.catch(() => undefined), timeout]);
  // The cached page is copied, because a browser refuses a response that a host had redirected.
  return response && response.status < 500 ? response : new Response(cached.body, cached);
}

/**
 * Looks in this version's cache, then in older ones, and only then on the network.
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function cachedAsset(request) {
  const options = { ignoreVary: true };
  const cached = await caches.match(request, { ...options, cacheName: CACHE });
  return cached ?? (await caches.match(request, options)) ?? fetch(request);
}

/**
 * Serves a file that is not precached, and caches it for later visits.
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function assetCachedOnUse(request) {
  const cache = await caches.open(CACHE);
  const isCached = await cache.match(request, { ignoreVary: true });
  if (!isCached) await cache.add(request).catch(() => {});
  return cachedAsset(request);
}

scope.addEventListener("install", (event) => event.waitUntil(cacheThisVersion()));
scope.addEventListener("activate", (event) => event.waitUntil(dropOldVersions()));
scope.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope.registration.scope)) return;
  const root = new URL(scope.registration.scope).pathname;
  const path = new URL(request.url).pathname.slice(root.length);
  if (request.mode !== "navigate") {
    event.respondWith(path.startsWith("map/") ? assetCachedOnUse(request) : cachedAsset(request));
  } else if (["", "index.html", "notices.html"].includes(path)) {
    event.respondWith(pageResponse(request, path || "index.html"));
  }
});
