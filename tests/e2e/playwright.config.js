import { defineConfig } from "@playwright/test";

import { WIDE, launchOptions } from "./support/browser.js";

export default defineConfig({
  testMatch: process.env.REACHLAB_BENCH ? "*.bench.js" : "*.spec.js",
  // The page uses every core by itself.
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  reporter: "list",
  use: { ...WIDE, launchOptions, actionTimeout: 30_000, serviceWorkers: "allow", screenshot: "only-on-failure" },
});
