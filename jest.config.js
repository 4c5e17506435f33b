const { availableParallelism } = require("node:os");

/** Each worker may run a browser. */
const MOST_WORKERS = 6;

const BY_FOLDER = ["cli", "browser", "shared", "install"];

const common = {
  testEnvironment: "<rootDir>/test/support/environment.js",
  runtime: "<rootDir>/test/support/runtime.js",
  transform: { "\\.tsx?$": ["@swc/jest", { jsc: { target: "es2022" } }] },
  modulePathIgnorePatterns: ["<rootDir>/dist", "<rootDir>/.cache"],
};

module.exports = {
  testTimeout: 120_000,
  // Jest leaves one core idle by default, which is half of a small machine.
  maxWorkers: Math.min(availableParallelism(), MOST_WORKERS),
  // Half a second, the default, is too short on a busy machine.
  workerGracefulExitTimeout: 3_000,
  testSequencer: "<rootDir>/test/support/sequencer.js",
  projects: [
    {
      ...common,
      displayName: "unit",
      testMatch: ["<rootDir>/test/**/*.test.ts"],
      testPathIgnorePatterns: [`<rootDir>/test/(${BY_FOLDER.join("|")})/`, "\\.long\\.test\\.ts$"],
    },
    { ...common, displayName: "long", testMatch: ["<rootDir>/test/**/*.long.test.ts"] },
    ...BY_FOLDER.map((name) => ({
      ...common,
      ...(name === "browser" && {
        testEnvironment: "<rootDir>/test/browser/support/environment.ts",
      }),
      displayName: name,
      testMatch: [`<rootDir>/test/${name}/**/*.test.ts`],
    })),
  ],
};
