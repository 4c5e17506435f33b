import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import typescript from "typescript-eslint";

/** Imports point one way: the folders of src/ that each layer must not import. */
const OUTER = ["taskpane", "cli", "playground"];
const FORBIDDEN = {
  engine: [
    ...OUTER,
    "functions",
    "workbook",
    "importer",
    "invoices",
    "formats",
    "builtIn",
    "input",
  ],
  input: [...OUTER, "functions", "workbook", "importer", "formats", "builtIn"],
  builtIn: [...OUTER, "functions", "workbook", "importer", "invoices", "formats"],
  formats: [...OUTER, "functions", "workbook", "importer", "invoices"],
  invoices: [...OUTER, "functions", "workbook", "importer"],
  importer: [...OUTER, "functions", "workbook"],
  workbook: [...OUTER, "functions", "importer"],
  functions: [...OUTER, "importer", "formats"],
  taskpane: ["cli", "playground"],
};

export default typescript.config(
  { ignores: ["dist", "coverage", ".cache"] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser, ...globals.jest } },
    rules: { eqeqeq: "error" },
  },
  { files: ["**/*.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["src/**"],
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/consistent-type-imports": "error",
      "@typescript-eslint/no-non-null-assertion": "error",
    },
  },
  {
    files: ["src/{taskpane,playground}/**"],
    plugins: { "react-hooks": reactHooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
  {
    files: ["src/**"],
    ignores: ["src/workbook/**"],
    rules: { "no-restricted-globals": ["error", "Excel"] },
  },
  ...Object.entries(FORBIDDEN).map(([layer, folders]) => ({
    files: [`src/${layer}/**`],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: `^(\\.\\./)+(${folders.join("|")})(/|$)` }] },
      ],
    },
  })),
);
