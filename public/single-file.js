// Starts the page from the single file, whose parts are in <script data-file> elements, gzipped and in base 64.

/**
 * The workers get a copy of this function, so it must use nothing outside itself.
 * @param {string} base64
 * @returns {Promise<ArrayBuffer>}
 */
async function unpack(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  // Not by way of a Blob, which some browsers will not read in a worker with no origin.
  const packed = /** @type {ReadableStream} */ (new Response(bytes).body);
  return new Response(packed.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

/** @param {string} name */
const packed = (name) => document.querySelector(`script[data-file="${name}"]`)?.textContent ?? "";

/** @param {string} name */
const part = (name) => document.querySelector(`meta[name="${name}"]`);

/**
 * @param {string} type
 * @param {BlobPart[]} pieces
 */
const addressOf = (type, ...pieces) => URL.createObjectURL(new Blob(pieces, { type }));

/**
 * The script holds the wasm too, so a worker with no origin has nothing to fetch, and unpacks it off the main thread.
 * @param {string} name
 */
async function worker(name) {
  const call = `start((${unpack})("${packed(`${name}_bg.wasm`)}"));`;
  return addressOf("text/javascript", await unpack(packed(`${name}.js`)), call);
}

async function startPage() {
  const addresses = {
    worker: await worker("worker"),
    reader: await worker("reader"),
    map: addressOf("application/octet-stream", await unpack(packed("map/world.bin"))),
    notices: addressOf("text/html;charset=utf-8", await unpack(packed("notices.html"))),
  };
  for (const [name, address] of Object.entries(addresses)) part(name)?.setAttribute("content", address);
  part("single-file")?.remove();
  const app = await import(addressOf("text/javascript", await unpack(packed("app.js"))));
  await app.default({ module_or_path: unpack(packed("app_bg.wasm")) });
}

startPage().catch((error) => {
  const advice = "If it is shown by a web site, download it and open it from your computer. It needs Chrome 111, ";
  const text = `Reachlab could not start here. ${advice}Safari 16.4, Firefox 121 or later. (${error})`;
  document.querySelector("#splash p")?.replaceChildren(text);
});
