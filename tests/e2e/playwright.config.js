import { defineConfig } from "@playwright/test";

import { WIDE, launchOptions } from "./support/browser.js";

export default defineConfig({
  testMatch: process.env.REACHLAB_BENCH ? "*.bench.js" : "*.spec.js",
  workers: process.env.REACHLAB_BENCH ? 1 : 2,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  reporter: "list",
  use: { ...WIDE, launchOptions, actionTimeout: 30_000, serviceWorkers: "allow", screenshot: "only-on-failure" },
});
