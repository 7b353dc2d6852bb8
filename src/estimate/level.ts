// The VaR and the ES at one level.

import { normalPdf } from "../math/normal.js";
import { clamp } from "../math/vector.js";
import type { LossRange } from "../model/range.js";
import type { Estimate } from "../result.js";
import { type BatchMean, estimateOf, intervalReach, times } from "./batches.js";
import type { Distribution } from "./distribution.js";

const DOUBT_STEP = 0.2;
const DOUBTS = Array.from({ length: 41 }, (_, at) => (at - 20) * DOUBT_STEP);
/** In standard errors: an error that is rare, but must still be allowed for. */
const FAR_DOUBT = 3.5;
/**
 * A PD of 1% at the level 99% is a tie, which the lower loss wins. An atom's tail ties if it is within this many
 * errors of the level's, is known this well, and has a gap above it of this share of the next loss.
 */
const TIE = { errors: 3.5, known: 0.01, gap: 0.01 };

/** Whether all the losses in the bin of `loss` are one and the same. */
export function isAtom(distribution: Distribution, range: LossRange, loss: number): boolean {
  const bin = distribution.binOf(loss);
  return distribution.total.most[bin] - distribution.total.least[bin] <= range.tolerance(loss);
}

/** The shortest decimal that rounding cannot tell from the loss, so that three losses of 0.1 make 0.3. */
export function tidy(loss: number, range: LossRange): number {
  const tolerance = range.tolerance(loss);
  if (Math.abs(loss) <= tolerance) return 0;
  const rounded = Number(loss.toPrecision(11));
  return Math.abs(rounded - loss) <= tolerance / 2 ? rounded : loss;
}

/** The quantile once every tail probability is raised by this many of its standard errors. */
function lossInDoubt(distribution: Distribution, range: LossRange, level: number, doubt: number): number {
  return tidy(
    distribution.lossAt(1 - level, (bin) => doubt * distribution.errorOfBin(bin)),
    range,
  );
}

function breakTie(distribution: Distribution, range: LossRange, chance: number, plain: number): number {
  const { filled, total } = distribution;
  const below = filled[filled.indexOf(distribution.binOf(plain)) - 1];
  if (below === undefined) return plain;
  const [loss, error] = [total.most[below], distribution.errorOfBin(below)];
  const ties = distribution.tailOfBin(below) - chance <= TIE.errors * error && error <= TIE.known * chance;
  const isHeavy = total.mass[below] / total.scenarios > 4 * TIE.errors * error;
  return ties && isHeavy && plain - loss > TIE.gap * Math.abs(plain) && isAtom(distribution, range, loss)
    ? loss
    : plain;
}

/**
 * The error of the tail probabilities, carried through the quantile. No density is needed, so it holds on
 * atoms too: there the error is 0 if the atom is certain, and reaches to the next one if it is not.
 */
export function valueAtRisk(distribution: Distribution, range: LossRange, level: number): Estimate {
  const at = (doubt: number): number => lossInDoubt(distribution, range, level, doubt);
  const value = tidy(breakTie(distribution, range, 1 - level, distribution.lossAt(1 - level)), range);
  const reach = intervalReach(distribution.batches.length);
  const gaps = DOUBTS.map((doubt) => Math.abs(at(doubt) - value));
  const variance = DOUBTS.reduce(
    (total, doubt, which) => total + DOUBT_STEP * normalPdf(doubt) * gaps[which] ** 2,
    0,
  );
  // A tail that is out by 3 errors must not put the VaR out by more than 3 of its own, however wide the next gap.
  const se = Math.max(
    Math.sqrt(variance),
    ...gaps.map((gap, which) => gap / Math.max(Math.abs(DOUBTS[which]), FAR_DOUBT)),
  );
  return { value, se, low: Math.min(value, at(-reach)), high: at(reach) };
}

/** No loss is lower. Everything else is then tail, and the ES follows from the expected loss without simulation. */
export function isFloor(range: LossRange, loss: number): boolean {
  return loss <= range.least + range.tolerance(loss);
}

/** loss + E[(L − loss)⁺] / (1 − level). The ES is its least value, which it takes at the VaR (Rockafellar and Uryasev 2002). */
function shortfallFrom(
  distribution: Distribution,
  range: LossRange,
  level: number,
  loss: number,
): BatchMean & { se: number } {
  const excess = distribution.excessOver(loss);
  const isNoise = excess.value <= range.tolerance(loss) * distribution.tailAt(loss);
  const part = times(excess, isFloor(range, loss) || isNoise ? 0 : 1 / (1 - level));
  const exact = isFloor(range, loss) ? Math.max(0, range.mean - range.least) / (1 - level) : 0;
  return { value: loss + part.value + exact, residuals: part.residuals, se: distribution.errorOf(part) };
}

export interface Level {
  level: number;
  var: Estimate;
  es: Estimate;
  /** Each batch's part in the error of the ES. */
  esResiduals: number[];
}

export function levelOf(distribution: Distribution, range: LossRange, level: number): Level {
  const atRisk = valueAtRisk(distribution, range, level);
  const far = [0, -FAR_DOUBT, FAR_DOUBT].map((doubt) => lossInDoubt(distribution, range, level, doubt));
  const losses = new Set([...far, atRisk.low, atRisk.high]);
  const candidates = [...losses].map((loss) => shortfallFrom(distribution, range, level, loss));
  const best = candidates.reduce((a, b) => (b.value < a.value ? b : a));
  // Which of the candidates is the VaR is not known, so the error is the largest of theirs, less what speaks against each.
  const se = Math.max(...candidates.map((each) => each.se - (each.value - best.value) / FAR_DOUBT));
  const es = estimateOf(
    clamp(best.value, atRisk.value, Math.max(range.most, atRisk.value)),
    se,
    distribution.batches.length,
  );
  return { level, var: atRisk, es, esResiduals: best.residuals };
}
