// The distribution as charts draw it.

import type { LossRange } from "../model/range.js";
import type { Band, CurvePoint } from "../result.js";
import type { Distribution } from "./distribution.js";
import { isAtom, tidy } from "./level.js";

const CURVE_POINTS = 120;
const BANDS = 40;
/** Losses that are exceeded more often than this are left off the charts, unless they are the least possible. */
const NEARLY_ALWAYS = 1 - 1e-3;

interface Corner {
  loss: number;
  tail: number;
  /** Where the curve drops straight down to this corner: the tail before the drop. */
  before?: number;
}

/** Both ends of every bin, since the curve is level between bins. */
function cornersOf(distribution: Distribution, range: LossRange): Corner[] {
  const { least, most } = distribution.total;
  return distribution.filled.flatMap((bin): Corner[] => {
    const [before, tail] = [Math.min(1, distribution.tailOfBin(bin - 1) || 1), distribution.tailOfBin(bin)];
    if (isAtom(distribution, range, most[bin])) return [{ loss: most[bin], tail, before }];
    return [
      { loss: least[bin], tail: before },
      { loss: most[bin], tail },
    ];
  });
}

/** Points about evenly spaced along the curve as a log scale draws it, down to a thirtieth of `farthest`. */
export function exceedanceCurve(
  distribution: Distribution,
  range: LossRange,
  farthest: number,
): CurvePoint[] {
  const end = Math.min(farthest, 0.03) / 30;
  const [first, last] = [distribution.lossAt(NEARLY_ALWAYS), distribution.lossAt(end)];
  const all = cornersOf(distribution, range).filter(({ loss }) => loss >= first);
  const corners = all.slice(0, all.findIndex(({ loss }) => loss >= last) + 1);
  const drop = (from: number, to: number): number => Math.log(from / to) / Math.log(1 / end);
  const isFar = (from: Corner, to: Corner): boolean =>
    (to.loss - from.loss) / (last - first || 1) + drop(from.tail, to.tail) >= 2 / CURVE_POINTS;
  const kept: Corner[] = [];
  corners.forEach((corner, at) => {
    const [before, next] = [kept[kept.length - 1], corners[at + 1]];
    if (!before || !next || isFar(before, corner) || isFar(corner, next)) kept.push(corner);
  });
  return kept.map(({ loss, tail, before }) => ({
    loss: tidy(loss, range),
    probability: distribution.probabilityAbove(loss),
    ...(before !== undefined && before > 1.001 * tail && { atom: before - tail }),
  }));
}

/** Even bands up to `last`. */
export function histogramOf(distribution: Distribution, range: LossRange, last: number): Band[] {
  const low = range.least >= 0 ? range.least : distribution.lossAt(NEARLY_ALWAYS);
  if (!(last > low))
    return [
      { low, high: low, probability: 1 - Math.min(1, distribution.tailAt(low + range.tolerance(low))) },
    ];
  const edges = Array.from({ length: BANDS + 1 }, (_, at) => tidy(low + ((last - low) * at) / BANDS, range));
  const tails = edges.map((edge, at) =>
    at === 0 ? 1 : Math.min(1, distribution.tailAt(edge + range.tolerance(edge))),
  );
  return edges
    .slice(1)
    .map((high, at) => ({ low: edges[at], high, probability: Math.max(0, tails[at] - tails[at + 1]) }));
}
