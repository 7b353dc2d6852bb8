import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { compiledSource, IS_COMPILED } from "./scripts/compiled-source.js";

export default defineConfig({
  // Watching needs the source itself.
  plugins: process.argv.includes("run") ? [compiledSource()] : [],
  test: {
    include: ["test/**/*.test.{ts,js}"],
    setupFiles: "test/support/setup.ts",
    server: { deps: { external: [IS_COMPILED] } },
    // The engine is then loaded and warmed up once a worker, and not once a file.
    isolate: false,
    // The timeout only catches a hang: no test judges speed.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // The queue's tests mostly wait for its deadlines.
    maxConcurrency: 8,
    // One more than the cores, so that none stands idle through those waits.
    maxWorkers: Math.min(availableParallelism() + 1, 8),
  },
});
