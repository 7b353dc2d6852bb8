// Contributions are summed before the VaR is known for sure, so they are kept in cells of loss around it.

import type { Distribution } from "../estimate/distribution.js";
import { isAtom, valueAtRisk } from "../estimate/level.js";
import { clamp } from "../math/vector.js";
import type { LossRange } from "../model/range.js";

/** The narrowest band reaches this many errors of the tail probability each way, within these shares of it. */
const INNER = { errors: 2.5, least: 0.0002, most: 0.025 };
/** The next is this many times as wide. Then come these shares, where they are wider still. */
const WIDER = { times: 3.5, shares: [0.04, 0.24] };
/** Where the tail is flat, a band reaching this share of the VaR is narrower still. */
const BY_LOSS = 0.003;
/** The heaviest atoms that might be the VaR get a cell each, if they hold this share of the tail. */
const ATOMS = { most: 5, share: 0.003 };

export type Band = [low: number, high: number];

export interface LevelCells {
  /** Nested around the VaR, narrowest first. */
  bands: Band[];
  /** Each holds one atom alone. */
  atoms: Band[];
}

/** The error of the tail probability at a level's VaR, over that probability. */
export function tailError(distribution: Distribution, level: number): number {
  return distribution.errorOfBin(distribution.binOf(distribution.lossAt(1 - level))) / (1 - level);
}

export function placeCells(distribution: Distribution, range: LossRange, level: number): LevelCells {
  const { total, filled } = distribution;
  const chance = 1 - level;
  const { value, se, low, high } = valueAtRisk(distribution, range, level);
  const largest = range.swing.reduce((a, b) => Math.max(a, b), 0);
  // The kernel compares single names' losses in f32, so an edge keeps this far from any atom.
  const margin = (loss: number): number =>
    Math.max(
      2 * range.tolerance(loss),
      Math.min(4e-7 * Math.max(Math.abs(loss), largest), range.smallest / 4),
    );
  const above = (loss: number): number => loss + margin(loss);
  const floor = total.least[distribution.binOf(value)];
  const bandOf = (share: number): Band => {
    const [from, to] = [Math.min(1, chance * (1 + share)), chance * (1 - share)].map((tail) =>
      distribution.lossAt(tail),
    );
    return [from < value ? above(from) : floor - margin(floor), above(Math.max(to, value))];
  };
  const inner = clamp(INNER.errors * tailError(distribution, level), INNER.least, INNER.most);
  const bands = [
    inner,
    WIDER.times * inner,
    ...WIDER.shares.filter((share) => share > 2 * WIDER.times * inner),
  ].map(bandOf);
  const reach = Math.max(3 * se, BY_LOSS * Math.abs(value));
  if (value - 2 * reach > bands[0][0] && value + 2 * reach < bands[0][1])
    bands.unshift([value - reach, value + reach]);

  const [from, to] = [
    Math.min(low, distribution.lossAt(chance * (1 + 2 * inner))),
    Math.max(high, distribution.lossAt(chance * (1 - 2 * inner))),
  ];
  const atoms = filled
    .filter((bin) => total.most[bin] >= from - margin(from) && total.least[bin] <= to + margin(to))
    .filter(
      (bin) =>
        isAtom(distribution, range, total.most[bin]) &&
        total.mass[bin] >= ATOMS.share * chance * total.scenarios,
    )
    .sort((a, b) => total.mass[b] - total.mass[a])
    .slice(0, ATOMS.most)
    .map((bin): Band => [total.most[bin] - margin(total.most[bin]), above(total.most[bin])]);
  return { bands, atoms };
}

export function edgesOf(levels: LevelCells[]): Float64Array {
  return Float64Array.from(new Set(levels.flatMap(({ bands, atoms }) => [...bands, ...atoms].flat()))).sort();
}

export const holds = ([low, high]: Band, loss: number): boolean => loss > low && loss <= high;

/** Whether the VaR, as it now stands, still has a narrow cell. */
export function cellsFit(
  { bands, atoms }: LevelCells,
  distribution: Distribution,
  range: LossRange,
  level: number,
  atRisk: number,
): boolean {
  if (atoms.some((atom) => holds(atom, atRisk))) return true;
  const { mass, scenarios } = distribution.total;
  const isHeavy = mass[distribution.binOf(atRisk)] > 5 * ATOMS.share * (1 - level) * scenarios;
  return holds(bands[bands.length - 2], atRisk) && !(isHeavy && isAtom(distribution, range, atRisk));
}
