// Plain words for when contributions should not be trusted.

import { sum } from "../math/vector.js";
import type { Shares } from "./ledger.js";

/** An error this large a part of its figure rests on a handful of scenarios, and is often too small itself. */
const THIN = { error: 0.25, ofTotal: 0.05 };
const MOST_MISSING = 0.02;

/** `charged` is the sum of the ES charges over what it should be, before they are made to add up. */
export function doubtsAbout({ es, esError }: Shares, charged: number): string[] {
  const sizes = es.map(Math.abs);
  const thin = sum(sizes.map((size, at) => (esError[at] > THIN.error * size ? size : 0))) / sum(sizes);
  const evidence =
    Math.abs(charged - 1) > MOST_MISSING
      ? `before scaling they came to ${Math.round(100 * charged)}% of the total`
      : thin > THIN.ofTotal &&
        `rows with ${Math.round(100 * thin)}% of the ES rest on only a few scenarios each`;
  return evidence
    ? [`Do not trust the error bars of the contributions: ${evidence}. Run more scenarios.`]
    : [];
}
