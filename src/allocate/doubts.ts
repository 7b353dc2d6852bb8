// Plain words for when contributions should not be trusted.

import { type BatchMean, standardError } from "../estimate/batches.js";
import { type Notice, warning } from "../input/notice.js";
import { sum } from "../math/vector.js";
import type { Shares } from "./allocation.js";
import { type Linear, sizesOf } from "./linear.js";

/** An error this large a part of its figure rests on a handful of scenarios, and is often too small itself. */
const THIN = { error: 0.25, ofTotal: 0.05 };
const MOST_MISSING = { share: 0.02, errors: 4.5 };

/** What the shares came to before they were made to add up, over what they should; 1 where they agree within the noise. */
function coverage(raw: Linear, total: BatchMean): number {
  const scratch = new Float64Array(raw.value.length);
  const error = standardError(
    total.residuals.map((residual, group) => sum(raw.residuals(group, scratch)) - residual),
  );
  const gap = sum(raw.value) - total.value;
  return Math.abs(gap) > MOST_MISSING.errors * error ? 1 + gap / (sum(sizesOf(raw.value)) - gap || 1) : 1;
}

export function doubtsAbout({ es, esError }: Shares, raw: Linear, total: BatchMean): Notice[] {
  const sizes = sizesOf(es);
  const thin = sum(sizes.map((size, at) => (esError[at] > THIN.error * size ? size : 0))) / sum(sizes);
  const covered = coverage(raw, total);
  const evidence =
    Math.abs(covered - 1) > MOST_MISSING.share
      ? `before scaling they came to ${Math.round(100 * covered)}% of the total`
      : thin > THIN.ofTotal &&
        `rows with ${Math.round(100 * thin)}% of the ES rest on only a few scenarios each`;
  const message = `Do not trust the error bars of the contributions: ${evidence}. Run more scenarios.`;
  return evidence ? [warning("contributions-doubtful", message)] : [];
}
