// Runs jest without building. The arguments are jest's.
import { node } from "./setup.mjs";

const flags = [
  // The seeded tests make much short-lived garbage. A larger young heap is collected less often.
  "--max-semi-space-size=64",
  // The workers fill the cores, so helper threads only add overhead.
  "--single-threaded-gc",
  // Each test file loads its modules anew, so only very hot code repays optimising. Later Nodes lack the flag.
  ...(process.versions.node.startsWith("20.") ? ["--interrupt-budget=1000000"] : []),
  // pdf.js is an ES module, which jest can only import with this flag.
  "--experimental-vm-modules",
  "--disable-warning=ExperimentalWarning",
];
node([...flags, "node_modules/jest/bin/jest.js", ...process.argv.slice(2)]);
