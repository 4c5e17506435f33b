import { execFileSync, execSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";

const CANDIDATES = [
  "soffice",
  "/Applications/LibreOffice.app/Contents/MacOS/soffice",
  "C:\\Program Files\\LibreOffice\\program\\soffice.com",
];

const find = () => CANDIDATES.find((command) => spawnSync(command, ["--version"]).status === 0);

/** Installs LibreOffice where that takes no more than apt as root. */
export function ensureLibreOffice() {
  if (!find() && process.getuid?.() === 0 && existsSync("/usr/bin/apt-get")) {
    const packages = "libreoffice-calc libreoffice-writer fonts-liberation";
    execSync(`apt-get update -qq && apt-get install -y -qq --no-install-recommends ${packages}`, {
      stdio: "ignore",
    });
  }
  const command = find();
  if (!command) throw new Error("These tests need LibreOffice with Calc and Writer.");
  return command;
}

/** Converts a file, beside itself, and gives the result's path. */
export function convertWithLibreOffice(file, extension) {
  const { dir, name } = path.parse(file);
  const [profile, target] = [pathToFileURL(path.join(dir, "profile")), path.join(dir, "converted")];
  execFileSync(
    ensureLibreOffice(),
    [
      `-env:UserInstallation=${profile}`,
      "--headless",
      "--convert-to",
      extension,
      "--outdir",
      target,
      file,
    ],
    { stdio: "ignore" },
  );
  return path.join(target, `${name}.${extension}`);
}
