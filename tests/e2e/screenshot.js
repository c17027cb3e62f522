// Takes a screenshot of the built page:
// node screenshot.js OUT.png [--phone] [--dark] [--do 'await lab.tab("Worlds")']

import { parseArgs } from "node:util";

import { chromium } from "@playwright/test";

import { PHONE, WIDE, launchOptions } from "./support/browser.js";
import { Lab } from "./support/lab.js";
import { serve } from "./support/server.js";

const options = {
  phone: { type: "boolean" },
  dark: { type: "boolean" },
  do: { type: "string", default: "" },
};
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const host = await serve();
const browser = await chromium.launch(launchOptions);
const page = await browser.newPage({
  ...(values.phone ? PHONE : WIDE),
  colorScheme: values.dark ? "dark" : "light",
});
page.on("console", (message) => console.log(message.text()));
page.on("pageerror", console.log);

const lab = new Lab(page, host.url);

/** Waits for motion to end, and saves the page to `path`. */
async function shot(path) {
  await lab.drawn();
  await page.screenshot({ path, fullPage: true, animations: "disabled" });
}

try {
  await lab.open();
  const AsyncFunction = (async () => {}).constructor;
  const actions = new AsyncFunction("lab", "page", "shot", values.do);
  await actions(lab, page, shot);
} finally {
  await shot(positionals[0] ?? "screenshot.png");
  await browser.close();
  host.close();
}
