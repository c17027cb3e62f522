// A plain static host for the built page: under a sub-path, on a free port of localhost, with no
// special headers.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const DIST =
  process.env.REACHLAB_DIST ?? fileURLToPath(new URL("../../../dist", import.meta.url));

const SUB_PATH = "/course/reachlab/";
const TYPES = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

/** Serves `folder`. A test deploys another by setting `folder` on the result. */
export async function serve(folder = DIST) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const file = pathname.startsWith(SUB_PATH)
      ? pathname.slice(SUB_PATH.length) || "index.html"
      : "";
    try {
      const body = await readFile(join(host.folder, file));
      response.writeHead(200, { "content-type": TYPES[extname(file)] ?? "text/plain" }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const host = {
    folder,
    url: `http://127.0.0.1:${server.address().port}${SUB_PATH}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
  return host;
}
