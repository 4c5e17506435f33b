import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

export const ROOT = path.resolve(__dirname, "../../..");

const FLAGS = ["--disable-quic", "--disable-background-networking", "--disable-component-update"];
const NAMES = ["chromium", "chromium-browser", "google-chrome", "microsoft-edge"];

/** An installed Chrome, Edge or Chromium; otherwise the Linux build that comes as an npm package. */
export async function launchBrowser() {
  const onPath = (process.env.PATH ?? "")
    .split(path.delimiter)
    .flatMap((folder) => NAMES.map((name) => path.join(folder, name)))
    .filter(existsSync);
  const attempts = [
    ...[process.env.CHROME_PATH ?? [], onPath]
      .flat()
      .map((executablePath) => async () => ({ executablePath })),
    ...["chrome", "msedge"].map((channel) => async () => ({ channel })),
    async () => {
      // The package unpacks the system libraries that it needs only where it believes to be on AWS.
      process.env.AWS_EXECUTION_ENV ??= "AWS_Lambda_nodejs20.x";
      const { default: packaged } = await import("@sparticuz/chromium");
      return { executablePath: await packaged.executablePath(), env: { ...process.env } };
    },
  ];
  const failures = [];
  for (const options of attempts) {
    try {
      return await chromium.launch({ args: FLAGS, ...(await options()) });
    } catch (error) {
      failures.push(error.message.split("\n")[0]);
    }
  }
  throw new Error(
    `No browser starts. Install Chrome or Edge, or set CHROME_PATH.\n${failures.join("\n")}`,
  );
}

/** Runs `netzentgelt serve` on a free port. */
export async function startServer(args = [], command = path.join(ROOT, "bin/netzentgelt.js")) {
  const child = spawn(process.execPath, [command, "serve", "--port", "0", ...args], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [output] = await Promise.race([once(child.stdout, "data"), once(child, "exit")]);
  const url = /http:\S+/.exec(String(output))?.[0];
  if (!url) throw new Error("The server did not start.");
  return { url, stop: () => child.kill() };
}

/** A page that reaches nothing but `origin`, and that notes every error and refused request. */
export async function newPage(browser, origin, options = {}) {
  const context = await browser.newContext({
    locale: "de-DE",
    reducedMotion: "reduce",
    ...options,
  });
  const page = await context.newPage();
  const problems = [];
  page.setDefaultTimeout(30_000);
  page.on("pageerror", (error) => problems.push(error.message));
  page.on(
    "console",
    (message) => /Content Security Policy/.test(message.text()) && problems.push(message.text()),
  );
  await context.route(
    (url) => url.origin !== new URL(origin).origin,
    (route) => {
      problems.push(`Request to ${route.request().url()}`);
      return route.abort();
    },
  );
  return { page, problems };
}

/** One browser and server for a test file. Each page is closed after its test, and must have had no problem. */
export function useBrowser() {
  const shared = { pages: [] };
  beforeAll(async () => {
    [shared.browser, shared.server] = await Promise.all([launchBrowser(), startServer()]);
  });
  afterEach(async () => {
    const pages = shared.pages.splice(0);
    for (const { page } of pages) await page.context().close();
    expect(pages.flatMap(({ problems }) => problems)).toEqual([]);
  });
  afterAll(async () => {
    shared.server?.stop();
    await shared.browser?.close();
  });
  return shared;
}
