const js = require("@eslint/js");
const globals = require("globals");

module.exports = [
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": "error", "no-var": "error" } },
  {
    // These are joined into one script. tsc sees them together, and finds any name that is undefined.
    files: ["page/assets/*.js"],
    languageOptions: { sourceType: "script" },
    rules: {
      "no-undef": "off",
      "no-unused-vars": ["error", { vars: "local" }],
      "no-restricted-properties": ["error", ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property, message: "A name must stay text." }))],
    },
  },
  {
    files: ["**/*.cjs"],
    // The last three are the page's own, for functions that run in it.
    languageOptions: { globals: { ...globals.node, ...globals.browser, state: "readonly", camera: "readonly", data: "readonly" } },
  },
];
