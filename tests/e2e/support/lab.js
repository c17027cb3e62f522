// The `lab` fixture: the opened page, with the actions that many tests take.
// A test fails if its page logs an error or sends a request to another origin.

import { readFileSync } from "node:fs";
import { basename, join } from "node:path";

import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";

import { serve } from "./server.js";

export { expect };

export class Lab {
  constructor(page, url) {
    Object.assign(this, { page, url });
  }

  async open(suffix = "") {
    await this.page.goto(this.url + suffix);
    await this.page.locator("#before .reading:not(.stale)").waitFor();
    await this.settled();
  }

  /** Waits until the layout has arrived and the reach is final. */
  async settled(timeout = 90_000) {
    const isIdle = () => !document.querySelector('[data-busy="true"], [data-arranging="true"]');
    await this.page.waitForFunction(isIdle, null, { timeout, polling: 25 });
  }

  /**
   * Waits until the graph has been drawn and has stopped moving. While it moves, the page asks for
   * a new animation frame during each one.
   */
  async drawn() {
    await this.page.evaluate(async () => {
      await document.fonts.ready;
      const requestFrame = window.requestAnimationFrame;
      let isMoving;
      window.requestAnimationFrame = (draw) => {
        isMoving = true;
        return requestFrame(draw);
      };
      do {
        isMoving = false;
        // A change of size is noticed only at the end of a frame, so two frames must pass.
        await new Promise((resolve) => requestFrame(() => requestFrame(resolve)));
      } while (isMoving);
      window.requestAnimationFrame = requestFrame;
    });
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  /** The name above the graph. */
  get title() {
    return this.page.locator(".bar h2");
  }

  async tab(name) {
    await this.page.getByRole("tab", { name }).click();
  }

  /** Drops a file with this name and content on the page. */
  async drop(name, content) {
    const dataTransfer = await this.page.evaluateHandle(
      async ([name, base64]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([await (await fetch(`data:;base64,${base64}`)).blob()], name));
        return transfer;
      },
      [name, Buffer.from(content).toString("base64")],
    );
    await this.page.dispatchEvent("#graph", "drop", { dataTransfer });
  }

  /** Drops a graph file and waits until it is the one on the page. */
  async load(name, content = readFileSync(name)) {
    await this.drop(basename(name), content);
    await expect(this.title).toContainText(basename(name).replace(/\..*/, ""));
    await this.settled();
  }

  async example(name) {
    await this.button("Examples").click();
    await this.page.locator(".card", { has: this.page.getByText(name, { exact: true }) }).click();
    await expect(this.title).toHaveText(name);
    await this.settled();
  }

  /** Types into the field with this id, and leaves it. */
  async set(id, value) {
    await this.page.locator(`#${id}`).fill(String(value));
    await this.page.locator(`#${id}`).blur();
  }

  async improve(method) {
    if (method) await this.page.locator("#method").selectOption(method);
    await this.button("Improve").click();
    await this.settled();
  }

  /** Does what a tap on this vertex does. */
  async find(name) {
    await this.page.locator("#search").fill(String(name));
    await this.page.keyboard.press("Enter");
  }

  /** The reach "before" or "after", from 0 to 1. */
  async reach(side) {
    await this.settled();
    return parseFloat(await this.page.locator(`#${side} b`).textContent()) / 100;
  }

  /** The plan, as pairs of names. */
  async plan() {
    return (await this.page.locator("#plan .ends").allTextContents()).map((ends) =>
      ends.split(" – "),
    );
  }

  /** The link in the box that is open. */
  link() {
    return this.page.getByLabel("Link", { exact: true }).inputValue();
  }

  /** The text of the file that the button with this name gives. */
  async download(name) {
    return String((await downloaded(this.page, () => this.button(name).click())).bytes);
  }

  /** The text of this tab's autosaved project. */
  autosaved() {
    return this.page.evaluate(async () => {
      const result = (request) =>
        new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await result(indexedDB.open("reachlab"));
      const documents = database.transaction("documents").objectStore("documents");
      const key = sessionStorage.getItem("reachlab-document") ?? "";
      return (await result(documents.get(key))) ?? "";
    });
  }

  /** Fails on anything that breaks WCAG 2 AA, as far as axe can tell. */
  async checkAccessible() {
    const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
    const { violations } = await new AxeBuilder({ page: this.page }).withTags(tags).analyze();
    expect(
      violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`)),
    ).toEqual([]);
  }
}

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern
  host: async ({}, use) => {
    const host = await serve();
    await use(host);
    host.close();
  },
  /** The page while it is still solving its first example, for tests that load another graph. */
  busyLab: async ({ page, context, host }, use) => {
    const faults = [];
    page.on("console", (message) => {
      if (message.text() === "Service Worker registration blocked by Playwright") return;
      if (["error", "warning"].includes(message.type())) faults.push(message.text());
    });
    page.on("pageerror", (error) => faults.push(error.message));
    context.on("request", (request) => {
      const url = request.url();
      if (url.startsWith("http") && !url.startsWith(host.url)) faults.push(`a request to ${url}`);
    });
    const lab = new Lab(page, host.url);
    await page.goto(host.url);
    await page.locator("#before .reading:not(.stale)").waitFor();
    await use(lab);
    expect(faults).toEqual([]);
  },
  lab: async ({ busyLab }, use) => {
    await busyLab.settled();
    await use(busyLab);
  },
});

/** The path of a real network. The test is skipped without the corpus. */
export function corpus(name) {
  test.skip(!process.env.REACHLAB_CORPUS, "REACHLAB_CORPUS is not set");
  return join(process.env.REACHLAB_CORPUS, "networks", `${name}.edges`);
}

/** An edge list of a path through the vertices v0 to v`edges`. */
export function pathFile(edges) {
  return Array.from({ length: edges }, (_, index) => `v${index} v${index + 1}\n`).join("");
}

/**
 * An edge list of a ring of 600 with chords, on which a thorough search lasts long enough to be
 * stopped.
 */
export const RING = Array.from(
  { length: 600 },
  (_, v) => `${v} ${(v + 1) % 600}\n${v} ${(v + 7) % 600}\n`,
).join("");

/** The name and the bytes of the download that `start` causes. */
export async function downloaded(page, start) {
  const [file] = await Promise.all([page.waitForEvent("download"), start()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

/**
 * The share of the lower canvas that is painted. A map covers much of it, and edges very little.
 */
export function paintedShare(page) {
  return page.evaluate(() => {
    const copy = new OffscreenCanvas(200, 200).getContext("2d");
    copy.drawImage(document.querySelector(".sheet canvas"), 0, 0, 200, 200);
    const { data } = copy.getImageData(0, 0, 200, 200);
    const alphas = data.filter((_, index) => index % 4 === 3);
    return alphas.filter((alpha) => alpha > 0).length / alphas.length;
  });
}
