import { isDeepStrictEqual } from "node:util";
import { expect } from "vitest";

// Vitest's own comparison of typed arrays takes seconds for a few blocks' tallies.
expect.addEqualityTesters([
  (a, b) => (ArrayBuffer.isView(a) && ArrayBuffer.isView(b) && isDeepStrictEqual(a, b)) || undefined,
]);
