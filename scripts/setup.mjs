// Set-up for the other scripts. It runs before anything is installed, so it uses Node alone.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { listTariffs } from "./listTariffs.mjs";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** Runs a command in the project, and ends this process if it fails. */
function run(command, args, options) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: "inherit", ...options });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

export function node(args, options) {
  run(process.execPath, args, options);
}

function filesIn(entry) {
  const full = path.join(root, entry);
  if (!statSync(full).isDirectory()) return [entry];
  return readdirSync(full)
    .sort()
    .flatMap((name) => filesIn(`${entry}/${name}`));
}

/** Does the job unless the stamp shows that it was done for exactly these inputs. */
function unlessDone(stampFile, inputs, job) {
  const hash = createHash("sha256");
  for (const file of inputs.flatMap(filesIn))
    hash.update(file).update(readFileSync(path.join(root, file)));
  const [stamp, wanted] = [path.join(root, stampFile), hash.digest("hex")];
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;
  rmSync(stamp, { force: true });
  job();
  mkdirSync(path.dirname(stamp), { recursive: true });
  writeFileSync(stamp, wanted);
}

/** `npm pack` reads its scripts' standard output, so progress goes to standard error. */
const QUIET = { stdio: ["ignore", 2, 2] };

function isInstalled() {
  const packagesIn = (file) => JSON.parse(readFileSync(path.join(root, file), "utf8")).packages;
  return Object.entries(packagesIn("package-lock.json")).every(
    ([folder, { version, optional, link }]) => {
      const manifest = path.join(root, folder, "package.json");
      if (optional || link || folder === "") return true;
      return existsSync(manifest) && JSON.parse(readFileSync(manifest, "utf8")).version === version;
    },
  );
}

export function install() {
  if (isInstalled()) return;
  console.error("Installing the dependencies ...");
  // The flags override what an enclosing npm command, such as `npm pack --dry-run`, hands down.
  const flags = "--ignore-scripts --include=dev --no-audit --no-fund --no-dry-run --no-global";
  run(`npm ci ${flags}`, [], { ...QUIET, shell: true });
}

const BUILD_INPUTS = [
  "src",
  "tariffs",
  "assets",
  "manifest.xml",
  "webpack.config.js",
  "tsconfig.json",
  "tsconfig.lib.json",
  "package.json",
];

export function build() {
  install();
  listTariffs(root);
  unlessDone("dist/.stamp", BUILD_INPUTS, () => {
    console.error("Building the library, the add-in and the playground ...");
    rmSync(path.join(root, "dist"), { recursive: true, force: true });
    node(["node_modules/typescript/bin/tsc", "-p", "tsconfig.lib.json"], QUIET);
    node(["node_modules/webpack/bin/webpack.js"], QUIET);
  });
}
