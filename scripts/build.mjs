// Builds the targets that are named, or all of them.
import { build } from "./setup.mjs";

const names = process.argv.slice(2);
await build(names.length > 0 ? names : undefined);
