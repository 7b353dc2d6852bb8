import type { Contribution, Contributions, LevelContributions, Result } from "../result.js";
import { leaders, ROWS_SHOWN, SEGMENTS_SHOWN, sumOf, without } from "./ranking.js";

/** The rows, or the segments of one column, that add or take away the most risk. */
export interface Ranking {
  /** The label column; absent for the rows themselves. */
  column?: string;
  /** By falling ES contribution, so that hedges come last. */
  top: Contribution[];
  /** All the others together. */
  rest: { count: number; exposure: number; var: number; es: number };
  /** The same names as `top`, at each of the other levels. */
  otherLevels: { level: number; top: Contribution[] }[];
}

/** What a reader is shown of a result. Its size does not grow with the portfolio. */
export interface Digest extends Omit<Result, "contributions"> {
  horizon: number;
  rateRisk: boolean;
  contributions?: Omit<LevelContributions, "rows" | "segments"> & { rankings: Ranking[] };
}

function rank(contributions: Contributions, column?: string): Ranking {
  const listOf = ({ rows, segments }: LevelContributions) => (column === undefined ? rows : segments[column]);
  const all = listOf(contributions);
  const places = leaders(all, column === undefined ? ROWS_SHOWN : SEGMENTS_SHOWN, ({ es }) =>
    Math.abs(es.value),
  ).sort((a, b) => all[b].es.value - all[a].es.value);
  const others = without(all, places);
  return {
    column,
    top: places.map((at) => all[at]),
    rest: {
      count: others.length,
      exposure: sumOf(others, (row) => row.exposure),
      var: sumOf(others, (row) => row.var.value),
      es: sumOf(others, (row) => row.es.value),
    },
    otherLevels: (contributions.otherLevels ?? []).map((other) => ({
      level: other.level,
      top: places.map((at) => listOf(other)[at]),
    })),
  };
}

function concentrationOf(rows: Contribution[], exposure: number): Pick<Result, "largest" | "concentration"> {
  const herfindahl = sumOf(rows, (row) => (row.exposure / exposure) ** 2);
  return {
    concentration: { herfindahl, effectiveNames: 1 / herfindahl },
    largest: leaders(rows, ROWS_SHOWN, (row) => row.exposure).map((at) => ({
      id: rows[at].id,
      exposure: rows[at].exposure,
      share: rows[at].exposure / exposure,
      expectedLoss: rows[at].expectedLoss,
    })),
  };
}

/** A result saved by an earlier release lacks some fields. Those that its others settle are filled in. */
export function digestOf({ contributions, ...result }: Result): Digest {
  const shortRate = result.run.options.shortRate as { volatility?: number } | undefined;
  const digest = {
    ...result,
    horizon: result.horizon ?? 1,
    rateRisk: result.rateRisk ?? (result.mode === "migration" && Number(shortRate?.volatility) > 0),
  };
  if (!contributions) return digest;
  const { level, allocation, window, rows, segments } = contributions;
  const rankings = [undefined, ...Object.keys(segments)].map((column) => rank(contributions, column));
  const rowsAreNames = result.rows === result.obligors && result.exposure > 0;
  return {
    ...digest,
    ...(!result.concentration && rowsAreNames && concentrationOf(rows, result.exposure)),
    contributions: { level, allocation, window, rankings },
  };
}

/** What shares of exposure are taken of. A hedged book's net exposure can be nothing, so it is the long one. */
export function exposureBase({ exposure, exposures }: Pick<Result, "exposure" | "exposures">): {
  name: string;
  amount: number;
} {
  return exposures
    ? { name: "long exposure", amount: exposures.long }
    : { name: "exposure", amount: exposure };
}
