// `npm run bench` runs every part; `npm run bench -- speed` only those named.
import { cpus } from "node:os";
import { benchAccuracy } from "./accuracy";
import { benchCheck } from "./check";
import { benchResponsiveness } from "./responsiveness";
import { benchSpeed } from "./speed";

const PARTS: Record<string, () => void | Promise<void>> = {
  speed: benchSpeed,
  responsiveness: benchResponsiveness,
  check: benchCheck,
  accuracy: benchAccuracy,
};

async function main(names: string[]): Promise<void> {
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
  for (const name of names.length > 0 ? names : Object.keys(PARTS)) {
    const part = PARTS[name];
    if (!part) throw new Error(`The parts are: ${Object.keys(PARTS).join(", ")}.`);
    console.log(`\n# ${name}`);
    await part();
  }
}

void main(process.argv.slice(2));
