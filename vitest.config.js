import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  // The timeout only catches a hang: no test judges speed.
  test: {
    include: ["test/**/*.test.{ts,js}"],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // The queue's tests mostly wait for its deadlines.
    maxConcurrency: 8,
    // By default two cores would take one file at a time, and stand idle through that wait.
    maxWorkers: Math.max(2, availableParallelism() - 1),
  },
});
