import { defineConfig } from "@playwright/test";

import { WIDE, launchOptions } from "./support/browser.js";

// REACHLAB_SUITE chooses the files to run. `shipped` and `bench` need the optimised page.
const SUITES = {
  default: ["*.spec.js"],
  shipped: ["*.spec.js", "*.shipped.js"],
  bench: ["*.bench.js", "*.shipped.js"],
};
const suite = process.env.REACHLAB_SUITE ?? "default";

export default defineConfig({
  testMatch: SUITES[suite],
  // Tests with this tag take long, and go over parts that seldom change. `scripts/release` runs them.
  grepInvert: suite === "default" ? /@slow/ : undefined,
  workers: suite === "bench" ? 1 : 2,
  fullyParallel: true,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  reporter: "list",
  use: {
    ...WIDE,
    launchOptions,
    actionTimeout: 30_000,
    // The service worker copies the whole page, so only the tests of offline use allow it.
    serviceWorkers: "block",
    screenshot: "only-on-failure",
  },
});
