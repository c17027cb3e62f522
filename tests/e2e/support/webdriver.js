// Prints the capabilities with which wasm-bindgen-test starts Chromium.

import { launchOptions } from "./browser.js";

const args = [
  "--headless",
  ...launchOptions.args,
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];
console.log(
  JSON.stringify({ "goog:chromeOptions": { binary: launchOptions.executablePath, args } }),
);
