// Sets up and runs jest. The arguments are jest's.
import { build, node } from "./setup.mjs";

const args = process.argv.slice(2);
const needsNoBuild = args.slice(0, 3).join(" ") === "--selectProjects unit --";
await build(needsNoBuild ? [] : undefined);
const flags = [
  // The seeded tests make much short-lived garbage, which a larger young heap collects less often.
  "--max-semi-space-size=64",
  // pdf.js is an ES module, which jest can only import with this flag.
  "--experimental-vm-modules",
  "--disable-warning=ExperimentalWarning",
];
node([...flags, "node_modules/jest/bin/jest.js", ...args]);
