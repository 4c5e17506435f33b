// Jest loads this once for each worker, so the worker's browser can serve one test file after another.
import PlainEnvironment from "../../support/environment";
import { startBrowsing } from "./launch";

/** Jest does not say which file is a worker's last, so the browser closes when none has followed. */
const LINGER_MS = 500;

let browsing;
let closing;

export default class BrowserEnvironment extends PlainEnvironment {
  async setup() {
    clearTimeout(closing);
    this.global.browsing = browsing ??= await startBrowsing();
  }

  async teardown() {
    closing = setTimeout(() => {
      browsing?.stop();
      browsing = undefined;
    }, LINGER_MS);
    await super.teardown();
  }
}
