// Writes src/generated: everything that the package carries inline. Name parts to make only those.
const PARTS = {
  // In this order: the pool's worker holds the kernel, and the page holds both.
  wasm: async () => (await import("./wasm.js")).generateWasm(),
  worker: async () => (await import("./worker.js")).generateWorker(),
  page: async () => (await import("./page.js")).generatePage(),
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`Expected any of ${Object.keys(PARTS).join(", ")}, got "${unknown}".`);
  process.exit(2);
}
try {
  for (const [name, generate] of Object.entries(PARTS)) {
    if (asked.length === 0 || asked.includes(name)) await generate();
  }
} catch (error) {
  // Left uncaught, it would be printed under megabytes of Binaryen's source.
  console.error(error.stack);
  process.exitCode = 1;
}
