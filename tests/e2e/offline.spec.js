// Working with the host gone, and taking a new deployment.

import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { expect, pathFile, test } from "./support/lab.js";
import { DIST } from "./support/server.js";

const controlled = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);

async function isInstalled() {
  const { installing, waiting, active } = await navigator.serviceWorker.ready;
  return !installing && !waiting && active.state === "activated";
}

test("the page works offline after the first visit", async ({ lab, page, host }) => {
  await controlled(page);
  host.close();
  await page.goto("about:blank");
  await lab.open();
  await lab.load("chain.txt", pathFile(2));
  await lab.set("budget", 1);
  await lab.improve();
  expect(await lab.reach("after")).toBe(0.625);
});

test("a new deployment replaces the kept one", async ({ lab, page, host }, info) => {
  await controlled(page);
  const versions = () => page.evaluate(async () => (await caches.keys()).map((name) => name.split(" ").at(-1)));
  for (const version of ["second", "third"]) {
    host.folder = info.outputPath(version);
    cpSync(DIST, host.folder, { recursive: true });
    const rewrite = (file, from, to) =>
      writeFileSync(join(host.folder, file), readFileSync(join(DIST, file), "utf8").replace(from, to));
    rewrite("offline.js", /VERSION ?= ?["`]\d+["`]/, `VERSION="${version}"`);
    rewrite("index.html", "<html ", `<html data-version="${version}" `);
    await page.goto("about:blank");
    await lab.open();
    await expect(page.locator("html")).toHaveAttribute("data-version", version);
    await expect.poll(versions).toContain(version);
    await expect.poll(() => page.evaluate(isInstalled)).toBe(true);
  }
  // The version before stays for tabs that are still open; older ones go.
  await expect.poll(versions).toEqual(["second", "third"]);
  host.close();
  await page.goto("about:blank");
  await lab.open();
  await expect(page.locator("html")).toHaveAttribute("data-version", "third");
});
