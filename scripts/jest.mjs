// Runs jest without building. The arguments are jest's.
import { node } from "./setup.mjs";

const flags = [
  // The tests make much garbage. A heap that starts large (in MB) and stays so is collected less often.
  "--min-semi-space-size=64",
  "--max-semi-space-size=64",
  "--initial-old-space-size=1000",
  "--no-memory-reducer",
  // Compiled functions stay for the next test file.
  "--no-flush-bytecode",
  // The workers fill the cores, so helper threads only add overhead.
  "--single-threaded-gc",
  // Most code runs only briefly, so only very hot code repays optimising. Later Nodes lack the flag.
  ...(process.versions.node.startsWith("20.") ? ["--interrupt-budget=1000000"] : []),
  // pdf.js is an ES module, which jest can only import with this flag.
  "--experimental-vm-modules",
  "--disable-warning=ExperimentalWarning",
];
node([...flags, "node_modules/jest/bin/jest.js", ...process.argv.slice(2)]);
