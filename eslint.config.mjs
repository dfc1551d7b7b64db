// The npm packages are those of tests/readers. tests/shaders/script_test.py runs ESLint.
import { createRequire } from "node:module";

const require = createRequire(new URL("tests/readers/", import.meta.url));
const globals = require("globals");

export default [
  // A template is JavaScript only once it is filled in.
  { ignores: ["build*/", "src/core/shader/templates/"] },
  require("@eslint/js").configs.recommended,
  { files: ["**/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["**/*.mjs"], languageOptions: { globals: globals.node } },
];
