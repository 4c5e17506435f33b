// Installs the package outside the checkout, from a tarball and from a git URL. Needs the registry.
import { execSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../browser/support/browser";
import { startServer } from "../browser/support/launch";
import { pdfOf } from "../support/pdf";
import { PRINTED_SHEET } from "../support/sheets";

const MINUTES = 60_000;
const folder = mkdtempSync(path.join(tmpdir(), "netzentgelt-"));
afterAll(() => rmSync(folder, { recursive: true, force: true }), 5 * MINUTES);

/** Without what the enclosing `npm run` has put into the environment. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|command|config_local_prefix)/.test(name),
  ),
);
const shell = (command, cwd) => execSync(command, { cwd, env, encoding: "utf8", stdio: "pipe" });

const SOURCES = {
  "a tarball": () =>
    path.join(folder, shell(`npm pack --silent --pack-destination "${folder}"`, ROOT).trim()),
  "a git URL"() {
    const repository = path.join(folder, "repository");
    const files = shell("git ls-files --cached --others --exclude-standard", ROOT)
      .trim()
      .split("\n");
    for (const file of files.filter((name) => existsSync(path.join(ROOT, name))))
      cpSync(path.join(ROOT, file), path.join(repository, file));
    shell(
      "git init -q && git add -A && git -c user.name=test -c user.email=test@example.invalid commit -qm test",
      repository,
    );
    return `git+${pathToFileURL(repository)}`;
  },
};

describe.each(Object.keys(SOURCES))("installed from %s", (source) => {
  const project = path.join(folder, source.replaceAll(" ", "-"));
  const save = (name, content) => writeFileSync(path.join(project, name), content);
  const run = (command) => shell(command, project).trim();

  beforeAll(() => {
    mkdirSync(project);
    save("package.json", "{}");
    run(`npm install --no-audit --no-fund "${SOURCES[source]()}"`);
  }, 20 * MINUTES);

  test("the library works with require and import, and has its types", async () => {
    save(
      "a.cjs",
      'console.log(require("netzentgelt").createFunctions().NETZENTGELT_SLP("enm", 25000));',
    );
    save("blatt.pdf", await pdfOf(PRINTED_SHEET));
    save(
      "b.mjs",
      `import { readFileSync } from "node:fs";
       import { builtInPriceSheets, createFunctions, importPriceSheet } from "netzentgelt";
       const { sheet } = await importPriceSheet(readFileSync("blatt.pdf"), "blatt.pdf");
       console.log(createFunctions([...builtInPriceSheets, sheet]).NETZENTGELT_SLP(sheet.id, [[1000], [20000]]).join());`,
    );
    expect([run("node a.cjs"), run("node b.mjs")]).toEqual(["308.57", "36,396"]);
    save(
      "c.mts",
      'import { createFunctions } from "netzentgelt";\ncreateFunctions().NETZKOSTEN("enm", 1);\n// @ts-expect-error\ncreateFunctions().GIBT_ES_NICHT();',
    );
    expect(
      run(
        `node "${path.join(ROOT, "node_modules/typescript/bin/tsc")}" --strict --noEmit --module node16 --target es2022 c.mts`,
      ),
    ).toBe("");
  });

  test("no development tool comes with it", () => {
    const { devDependencies } = JSON.parse(readFileSync(path.join(ROOT, "package.json"), "utf8"));
    expect(
      Object.keys(devDependencies).filter((name) =>
        existsSync(path.join(project, "node_modules", name)),
      ),
    ).toEqual([]);
  });

  test("calc, site and serve work", async () => {
    expect(run("npx --no-install netzentgelt calc NETZENTGELT_SLP enm 25000")).toBe("308,57");
    run("npx --no-install netzentgelt site --url https://intranet.example/netz aus");
    expect(readFileSync(path.join(project, "aus/manifest.xml"), "utf8")).toContain(
      "https://intranet.example/netz/functions.json",
    );
    const { url, stop } = await startServer(
      [],
      path.join(project, "node_modules/netzentgelt/bin/netzentgelt.js"),
    );
    const statuses = await Promise.all(
      ["", "playground.js", "taskpane.html", "functions.json", "manifest.xml"].map((name) =>
        fetch(url + name).then(({ status }) => status),
      ),
    ).finally(stop);
    expect(statuses).toEqual(Array(5).fill(200));
  });
});
