// The main flow in the installed Firefox. Playwright drives only its own build of it, so Puppeteer drives this one.

import puppeteer from "puppeteer-core";

import { onPath } from "./support/browser.js";
import { expect, pathFile, test } from "./support/lab.js";

// Firefox's own services stay off the network.
const extraPrefsFirefox = {
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disablePrefetch": true,
  "dom.push.connection.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
};

test("Firefox: drop, improve, step, edit and undo", async ({ host }, info) => {
  const executablePath = process.env.FIREFOX ?? onPath("firefox-esr", "firefox");
  const browser = await puppeteer.launch({ browser: "firefox", executablePath, extraPrefsFirefox, timeout: 90_000 });
  try {
    const [page, faults] = [await browser.newPage(), []];
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    const text = (selector) =>
      page.evaluate((selector) => document.querySelector(selector)?.textContent ?? "", selector);
    const shows = (selector, pattern) => expect.poll(() => text(selector), { timeout: 90_000 }).toMatch(pattern);
    await page.setViewport({ width: 1440, height: 900 });
    await page.goto(host.url);
    await shows("#after", /^3[6-9]/);
    await page.screenshot({ path: info.outputPath("first-screen.png") });

    await page.evaluate((content) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([content], "chain.txt"));
      document
        .querySelector("#graph")
        .dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }, pathFile(2));
    await shows("#before", /^25% exact/);
    await page.click("#improve");
    await shows("#after", /^62.5% exact/);
    await page.click("#next-step");
    await shows("#position", /^Step 1 of/);
    await page.click("#alpha", { count: 3 });
    await page.keyboard.type("0.9\n");
    await shows("#before", /^81% exact/);
    await page.click('[aria-label="Undo"]');
    await shows("#before", /^25% exact/);
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
});
