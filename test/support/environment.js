// Jest's own Node environment puts a proxy behind the global object, so that each use of `Math`,
// `Object` or `Array` costs a call. This one gives each test file an ordinary global object.
const vm = require("node:vm");
const { ModernFakeTimers } = require("@jest/fake-timers");
const { ModuleMocker } = require("jest-mock");
const { installCommonGlobals } = require("jest-util");

/** Node's own modules return these, and `instanceof` must recognise them. */
const SHARED_CLASSES = { Buffer, ArrayBuffer, Uint8Array };

module.exports = class PlainEnvironment {
  constructor({ projectConfig }) {
    const global = vm.createContext(vm.constants.DONT_CONTEXTIFY);
    for (const name of Object.getOwnPropertyNames(globalThis))
      if (!(name in global)) global[name] = globalThis[name];
    Object.assign(global, SHARED_CLASSES, { global });
    installCommonGlobals(global, projectConfig.globals, "off");
    this.global = global;
    this.moduleMocker = new ModuleMocker(global);
    this.fakeTimersModern = new ModernFakeTimers({ config: projectConfig, global });
  }

  async setup() {}

  async teardown() {
    this.fakeTimersModern.dispose();
  }

  exportConditions() {
    return ["node", "node-addons"];
  }

  getVmContext() {
    return this.global;
  }
};
