// The limit on the download. Only the optimised page is held to it.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { Lab, expect, test } from "./support/lab.js";

const MAX_GZIPPED_BYTES = 1_600_000;

test("the download before the first result is within its limit", async ({
  page,
  context,
  host,
}) => {
  const files = new Set();
  context.on("request", (request) => {
    // The service worker starts only after the first result, so its requests do not count.
    if (!request.serviceWorker()) files.add(request.url().slice(host.url.length) || "index.html");
  });
  await new Lab(page, host.url).open();
  expect([...files].filter((file) => file.endsWith(".wasm"))).toHaveLength(2);

  let total = 0;
  for (const file of files) {
    const bytes = gzipSync(readFileSync(join(host.folder, file))).length;
    console.log(`- ${file}: ${Math.round(bytes / 1000)} kB gzipped`);
    total += bytes;
  }
  console.log(`- Download before the first result: ${(total / 1e6).toFixed(2)} MB gzipped`);
  expect(total).toBeLessThanOrEqual(MAX_GZIPPED_BYTES);
});
