// Runs the `figures` benchmark in a worker in Chromium, and prints its lines.
// Usage: node benches/browser.js FOLDER PART, where FOLDER holds wasm-bindgen's output for it.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

import { launchOptions } from "../tests/e2e/support/browser.js";
import { serve } from "../tests/e2e/support/server.js";

const { chromium } = createRequire(new URL("../tests/e2e/", import.meta.url))("@playwright/test");
const [folder, part] = process.argv.slice(2);
const networks = join(process.env.REACHLAB_CORPUS ?? "", "networks");
const corpus = Object.fromEntries(
  readdirSync(networks).map((name) => [name, readFileSync(join(networks, name), "utf8")]),
);

writeFileSync(join(folder, "index.html"), "<!doctype html><title>Benchmark</title>");
writeFileSync(
  join(folder, "worker.js"),
  `import start from "./figures.js";
  onmessage = async ({ data }) => {
    const lines = [];
    Object.assign(globalThis, { corpus: data, part: ${JSON.stringify(part)}, report: (line) => lines.push(line) });
    await start().then(() => postMessage(lines), (error) => postMessage(String(error)));
  };`,
);

const host = await serve(folder);
const browser = await chromium.launch(launchOptions);
try {
  const page = await browser.newPage();
  await page.goto(host.url);
  const lines = await page.evaluate(
    (files) =>
      new Promise((resolve, reject) => {
        const worker = new Worker("worker.js", { type: "module" });
        worker.onerror = (event) => reject(new Error(event.message));
        worker.onmessage = ({ data }) =>
          Array.isArray(data) ? resolve(data) : reject(new Error(data));
        worker.postMessage(files);
      }),
    corpus,
  );
  console.log(lines.join("\n"));
} finally {
  await browser.close();
  host.close();
}
