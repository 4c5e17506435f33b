// What the bundles have in common: the add-in's (webpack), the playground's and the command's (esbuild).
const { readdirSync, readFileSync } = require("node:fs");
const path = require("node:path");

const TARGET = "es2020";
const LICENSES_FILE = "third-party-licenses.txt";

/** With `connect-src 'self'` and no forms, no user data can leave the machine. */
function contentPolicy({ scripts = [], styles, frames = "'none'" }) {
  return [
    "default-src 'none'",
    ["script-src 'self'", ...scripts].join(" "),
    `style-src 'self' ${styles}`,
    `frame-src ${frames}`,
    "img-src 'self' data:",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

const PACKAGE_FOLDER = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;

function licenseOf(folder) {
  const { name, license } = JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8"));
  if (/GPL/i.test(license)) throw new Error(`${name} is under the ${license} and must not ship.`);
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|notice)/i.test(entry.name))
    .map((entry) => readFileSync(path.join(folder, entry.name), "utf8"));
  return [name, license, ...texts].join("\n");
}

/** The licences of the packages that these files belong to. Fails on one under the GPL. */
function thirdPartyLicenses(files) {
  const folders = new Set(files.flatMap((file) => PACKAGE_FOLDER.exec(file)?.[0] ?? []));
  return [...new Set([...folders].map(licenseOf))].sort().join("\n\n");
}

/** The same for all that esbuild has put into a bundle. */
function licensesOfBundle({ outputs }, root) {
  const files = Object.values(outputs)
    .flatMap(({ inputs }) => Object.keys(inputs))
    .filter((file) => !file.startsWith("(disabled):"));
  return thirdPartyLicenses(files.map((file) => path.resolve(root, file)));
}

module.exports = { contentPolicy, LICENSES_FILE, licensesOfBundle, TARGET, thirdPartyLicenses };
