// Starts the page from the single file. Its parts are in script elements with a data-file
// attribute, gzipped and in base 64.

/**
 * The workers get a copy of this function, so it must use nothing outside itself.
 * @param {string} base64
 * @returns {Promise<ArrayBuffer>}
 */
async function unpack(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  // A Response is used because some browsers will not read a Blob in a worker with no origin.
  const compressed = /** @type {ReadableStream} */ (new Response(bytes).body);
  return new Response(compressed.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

/** @param {string} name */
const embeddedFile = (name) =>
  document.querySelector(`script[data-file="${name}"]`)?.textContent ?? "";

/** @param {string} name */
const metaElement = (name) => document.querySelector(`meta[name="${name}"]`);

/**
 * @param {string} type
 * @param {BlobPart[]} pieces
 */
const blobUrl = (type, ...pieces) => URL.createObjectURL(new Blob(pieces, { type }));

/**
 * The worker's script holds its wasm too. A worker with no origin then has nothing to fetch, and
 * the wasm is unpacked off the main thread.
 * @param {string} name
 */
async function workerUrl(name) {
  const call = `start((${unpack})("${embeddedFile(`${name}_bg.wasm`)}"));`;
  return blobUrl("text/javascript", await unpack(embeddedFile(`${name}.js`)), call);
}

async function startPage() {
  const addresses = {
    worker: await workerUrl("worker"),
    reader: await workerUrl("reader"),
    map: blobUrl("application/octet-stream", await unpack(embeddedFile("map/world.bin"))),
    notices: blobUrl("text/html;charset=utf-8", await unpack(embeddedFile("notices.html"))),
  };
  for (const [name, address] of Object.entries(addresses)) {
    metaElement(name)?.setAttribute("content", address);
  }
  metaElement("single-file")?.remove();
  const app = await import(blobUrl("text/javascript", await unpack(embeddedFile("app.js"))));
  await app.default({ module_or_path: unpack(embeddedFile("app_bg.wasm")) });
}

startPage().catch((error) => {
  const text =
    "Reachlab could not start here. If it is shown by a web site, download it and open it from " +
    `your computer. It needs Chrome 114, Safari 17, Firefox 125 or later. (${error})`;
  document.querySelector("#splash p")?.replaceChildren(text);
});
