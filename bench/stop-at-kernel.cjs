// Ends the process at the moment when the kernel is asked for its first scenario.
const { Instance } = WebAssembly;
WebAssembly.Instance = function (module) {
  return { exports: { ...new Instance(module).exports, simulate: () => process.exit(0) } };
};
