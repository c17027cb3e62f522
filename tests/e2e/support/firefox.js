// The installed Firefox. Playwright drives only its own build of it, so Puppeteer drives this one.

import puppeteer from "puppeteer-core";

import { onPath } from "./browser.js";
import { expect } from "./lab.js";

// Firefox's own services stay off the network.
const OFFLINE = {
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disablePrefetch": true,
  "dom.push.connection.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
};

/** Runs `work` on a page of Firefox, and fails if that page logs an error. */
export async function inFirefox(work, preferences = {}) {
  const executablePath = process.env.FIREFOX ?? onPath("firefox-esr", "firefox");
  const extraPrefsFirefox = { ...OFFLINE, ...preferences };
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath,
    extraPrefsFirefox,
    timeout: 90_000,
  });
  try {
    const page = await browser.newPage();
    const faults = [];
    page.on("console", (message) => {
      if (message.type() === "error") faults.push(message.text());
    });
    page.on("pageerror", (error) => faults.push(error.message));
    await page.setViewport({ width: 1440, height: 900 });
    await work(page);
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
}

/** Actions that work on a page or a frame of either Puppeteer or Playwright. */
export function actionsOn(page) {
  const text = (selector) =>
    page.evaluate((selector) => document.querySelector(selector)?.textContent ?? "", selector);
  const drop = ([name, content]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([content], name));
    const event = new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
    document.querySelector("#graph").dispatchEvent(event);
  };
  const press = (label) => {
    const button = [...document.querySelectorAll("button:enabled")].find((it) =>
      it.textContent.startsWith(label),
    );
    button?.click();
    return Boolean(button);
  };
  return {
    shows: (selector, pattern) =>
      expect.poll(() => text(selector), { timeout: 90_000 }).toMatch(pattern),
    drop: (name, content) => page.evaluate(drop, [name, content]),
    press: (label) => expect.poll(() => page.evaluate(press, label), { message: label }).toBe(true),
  };
}
