// Sets up and runs jest. The arguments are jest's.
import { build, node } from "./setup.mjs";

build();
// pdf.js is an ES module, which jest can only import with this flag.
const flags = ["--experimental-vm-modules", "--disable-warning=ExperimentalWarning"];
node([...flags, "node_modules/jest/bin/jest.js", ...process.argv.slice(2)]);
