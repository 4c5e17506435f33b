// Sets up and runs jest. The arguments are jest's.
import { build } from "./setup.mjs";

const args = process.argv.slice(2);
const needsNoBuild = args.slice(0, 3).join(" ") === "--selectProjects unit --";
await build(needsNoBuild ? [] : undefined);
await import("./jest.mjs");
