// A case less its base. Both ran on the same random numbers, batch for batch, so the errors mostly cancel.

import { keyOf, Stream } from "../math/random.js";
import { dot } from "../math/vector.js";
import type { Estimate } from "../result.js";
import { estimateOf, exactly, standardError } from "./batches.js";
import type { Distribution } from "./distribution.js";
import type { Level } from "./level.js";

const REPLICATES = 200;

interface Side {
  distribution: Distribution;
  figures: Level;
}

/** The same book in another order adds its losses up in another order, and in part in single precision. */
function isRounding(value: number, se: number, base: number): boolean {
  return Math.abs(value) + se <= 1e-9 * Math.abs(base);
}

export function changeOfEs(base: Level, changed: Level): Estimate {
  const residuals = changed.esResiduals.map((each, batch) => each - base.esResiduals[batch]);
  // Where a VaR is in doubt, the stated error of the ES is wider than its batches say. That part is not paired.
  const [own, others] = [base, changed].map(({ es, esResiduals }) => es.se - standardError(esResiduals));
  const [value, se] = [changed.es.value - base.es.value, standardError(residuals) + Math.abs(others - own)];
  return isRounding(value, se, base.es.value) ? exactly(0) : estimateOf(value, se, residuals.length);
}

/** A quantile is not a mean, so its error comes from turning the batches' errors around at random, the same way on both sides. */
export function changeOfVar(base: Side, changed: Side): Estimate {
  const batches = base.distribution.batches.length;
  const stream = new Stream(keyOf("signs"));
  const value = changed.figures.var.value - base.figures.var.value;
  const replicates = Float64Array.from({ length: REPLICATES }, () => {
    const signs = Array.from({ length: batches }, () => (stream.uniform() < 0.5 ? -1 : 1));
    const [from, to] = [base, changed].map(({ distribution, figures }) =>
      distribution.lossAt(1 - figures.level, (bin) => dot(signs, distribution.tailByBatch(bin).residuals)),
    );
    return to - from;
  }).sort();
  const se = Math.sqrt(replicates.reduce((total, each) => total + (each - value) ** 2, 0) / REPLICATES);
  if (isRounding(value, se, base.figures.var.value)) return exactly(0);
  const { low, high } = estimateOf(value, se, batches);
  const tail = Math.floor(0.025 * REPLICATES);
  return {
    value,
    se,
    low: Math.min(low, replicates[tail]),
    high: Math.max(high, replicates[REPLICATES - 1 - tail]),
  };
}
