const { availableParallelism } = require("node:os");

/** Each worker may run a browser. */
const MOST_WORKERS = 6;

const common = {
  testEnvironment: "<rootDir>/test/support/environment.js",
  transform: { "\\.tsx?$": ["@swc/jest", { jsc: { target: "es2022" } }] },
  modulePathIgnorePatterns: ["<rootDir>/dist", "<rootDir>/.cache"],
};

module.exports = {
  testTimeout: 120_000,
  // Jest leaves one core idle by default, which is half of a small machine.
  maxWorkers: Math.min(availableParallelism(), MOST_WORKERS),
  projects: [
    {
      ...common,
      displayName: "unit",
      testMatch: ["<rootDir>/test/**/*.test.ts"],
      testPathIgnorePatterns: ["<rootDir>/test/(cli|browser|shared|install)/"],
    },
    ...["cli", "browser", "shared", "install"].map((name) => ({
      ...common,
      displayName: name,
      testMatch: [`<rootDir>/test/${name}/**/*.test.ts`],
    })),
  ],
};
