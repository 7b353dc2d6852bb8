import type { BaselResult, BaselShare } from "../result.js";
import { digestOf, type Digest } from "./digest.js";
import { leaders, ROWS_SHOWN, SEGMENTS_SHOWN, sumOf, without } from "./ranking.js";

export interface CapitalSums {
  count: number;
  exposure: number;
  riskWeightedAssets: number;
  capital: number;
  economicCapital: number;
}

/** The rows, or the segments of one column, with the most regulatory capital. */
export interface CapitalRanking {
  column?: string;
  top: BaselShare[];
  rest: CapitalSums;
}

/** What a reader is shown of a Basel result. Its size does not grow with the portfolio. */
export interface BaselDigest extends Omit<BaselResult, "rows" | "segments" | "model"> {
  model: Digest;
  /** The segments of each column, and then the rows. */
  rankings: CapitalRanking[];
}

function rank(all: BaselShare[], shown: number): CapitalRanking {
  const places = leaders(all, shown, ({ capital }) => capital);
  const others = without(all, places);
  return {
    top: places.map((at) => all[at]),
    rest: {
      count: others.length,
      exposure: sumOf(others, (row) => row.exposure),
      riskWeightedAssets: sumOf(others, (row) => row.riskWeightedAssets),
      capital: sumOf(others, (row) => row.capital),
      economicCapital: sumOf(others, (row) => row.economicCapital.value),
    },
  };
}

export function baselDigestOf({ rows, segments, model, ...result }: BaselResult): BaselDigest {
  const bySegment = Object.entries(segments).map(([column, sums]) => ({
    column,
    ...rank(sums, SEGMENTS_SHOWN),
  }));
  return { ...result, model: digestOf(model), rankings: [...bySegment, rank(rows, ROWS_SHOWN)] };
}
