// Jest loads every module anew for each test file, and V8 then has to warm it up again.
// This loads what the test files import once for each worker, so no test may change those modules.
const { default: Runtime } = require("jest-runtime");

/** For each global object, the runtime that holds the modules. It is never torn down. */
const keepers = new WeakMap();

module.exports = class KeepingRuntime extends Runtime {
  #keeper;
  #testPath;

  constructor(...args) {
    super(...args);
    const [, { global }, , , , , testPath] = args;
    if (!keepers.has(global)) keepers.set(global, new Runtime(...args));
    this.#keeper = keepers.get(global);
    this.#testPath = testPath;
  }

  requireModuleOrMock(from, name) {
    return from === this.#testPath
      ? this.#keeper.requireModuleOrMock(from, name)
      : super.requireModuleOrMock(from, name);
  }

  /** Both maps grow while the test file runs, so they cannot be merged in advance. */
  getSourceMaps() {
    const [own, kept] = [super.getSourceMaps(), this.#keeper.getSourceMaps()];
    return {
      get: (file) => own.get(file) ?? kept.get(file),
      [Symbol.iterator]: () => [...own, ...kept].values(),
    };
  }
};
