// Working with the host gone, and taking a new deployment.

import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { Lab, downloaded, expect, pathFile, test } from "./support/lab.js";
import { DIST } from "./support/server.js";

test.use({ serviceWorkers: "allow" });

const waitForServiceWorker = (page) =>
  page.waitForFunction(() => navigator.serviceWorker.controller);

async function isInstalled() {
  const { installing, waiting, active } = await navigator.serviceWorker.ready;
  return !installing && !waiting && active.state === "activated";
}

test("the page works offline after the first visit", async ({ lab, page, host }) => {
  await waitForServiceWorker(page);
  host.close();
  await page.goto("about:blank");
  await lab.open();
  await lab.load("chain.txt", pathFile(2));
  await lab.set("budget", 1);
  await lab.improve();
  expect(await lab.reach("after")).toBe(0.625);
  await page.goto(`${lab.url}#lesson=balls.2`);
  await lab.button("Just show me").click();
  await expect(page.locator(".lesson math").first()).toBeVisible();
  await page.goto(`${lab.url}notices.html`);
  await expect(page.getByRole("heading", { level: 1 })).toContainText("credits and licences");
});

test("the first screen needs one worker, and the single file is offered but not kept", async ({
  lab,
  page,
  browser,
}) => {
  const visitor = new Lab(await browser.newPage({ serviceWorkers: "block" }), lab.url);
  const fetched = new Set();
  visitor.page.context().on("request", (request) => fetched.add(request.url().split("/").at(-1)));
  await visitor.open();
  await visitor.improve();
  await expect(visitor.page.locator("#plan .loss").first()).not.toBeEmpty();
  const workers = () => [...fetched].filter((file) => /^(?!app).*\.wasm$/.test(file));
  expect(workers()).toEqual(["worker_bg.wasm"]);
  await visitor.page.goto("about:blank");
  fetched.clear();
  await visitor.page.goto(`${lab.url}#lesson=reach`);
  await expect(visitor.page.locator("#screen-title")).toHaveText("The worst pair");
  // A lesson has formulas, which the second worker typesets.
  await expect.poll(workers).toEqual(["worker_bg.wasm", "reader_bg.wasm"]);
  await visitor.page.close();

  await waitForServiceWorker(page);
  await page.locator("#help").click();
  await expect(page.getByRole("link", { name: "Credits and licences" })).toHaveAttribute(
    "href",
    "notices.html",
  );
  const { bytes } = await downloaded(page, () =>
    page.getByRole("link", { name: "as one file" }).click(),
  );
  expect(bytes.equals(readFileSync(join(DIST, "reachlab.html")))).toBe(true);
  expect(await page.evaluate(async () => Boolean(await caches.match("reachlab.html")))).toBe(false);
});

test("a new deployment replaces the kept one", { tag: "@slow" }, async ({ lab, page, host }, info) => {
  await waitForServiceWorker(page);
  const versions = () =>
    page.evaluate(async () => (await caches.keys()).map((name) => name.split(" ").at(-1)));
  for (const version of ["second", "third"]) {
    host.folder = info.outputPath(version);
    cpSync(DIST, host.folder, { recursive: true });
    const rewrite = (file, from, to) =>
      writeFileSync(
        join(host.folder, file),
        readFileSync(join(DIST, file), "utf8").replace(from, to),
      );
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
