// Jest's own Node environment puts a proxy behind the global object, so that each use of `Math`,
// `Object` or `Array` costs a call. This one has an ordinary global object, which a worker's test files share.
const vm = require("node:vm");
const { ModernFakeTimers } = require("@jest/fake-timers");
const { ModuleMocker } = require("jest-mock");
const { installCommonGlobals } = require("jest-util");

/** Node's own modules return these, and `instanceof` must recognise them. */
const SHARED_CLASSES = { Buffer, ArrayBuffer, Uint8Array };

/** Where jest-circus keeps the listeners of one test file's run. */
const RUN_LISTENERS = Symbol.for("EVENT_HANDLERS");

function createGlobal({ globals }) {
  const global = vm.createContext(vm.constants.DONT_CONTEXTIFY);
  for (const name of Object.getOwnPropertyNames(globalThis))
    if (!(name in global)) global[name] = globalThis[name];
  Object.assign(global, SHARED_CLASSES, { global });
  installCommonGlobals(global, globals, "off");
  return global;
}

let kept;

module.exports = class PlainEnvironment {
  constructor({ globalConfig: { watch, watchAll, collectCoverage }, projectConfig }) {
    // Modules stay with their global object (runtime.js). A watch must see changes, and coverage counts for each file.
    const startsAfresh = watch || watchAll || collectCoverage;
    const global = startsAfresh
      ? createGlobal(projectConfig)
      : (kept ??= createGlobal(projectConfig));
    this.global = global;
    this.moduleMocker = new ModuleMocker(global);
    this.fakeTimersModern = new ModernFakeTimers({ config: projectConfig, global });
  }

  async setup() {}

  async teardown() {
    this.fakeTimersModern.dispose();
    delete this.global[RUN_LISTENERS];
  }

  exportConditions() {
    return ["node", "node-addons"];
  }

  getVmContext() {
    return this.global;
  }
};
