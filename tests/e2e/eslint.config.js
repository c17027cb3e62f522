// ESLint is run from the top of the checkout, so the paths here start there.

import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/target", "dist", "tests/e2e/test-results"] },
  js.configs.recommended,
  {
    files: ["public/**"],
    languageOptions: { sourceType: "script", globals: { ...globals.worker } },
  },
  { files: ["public/single-file.js"], languageOptions: { globals: globals.browser } },
  {
    files: ["tests/**", "benches/**", "scripts/**"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
];
