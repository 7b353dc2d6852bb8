import type { Contribution, Contributions, Result } from "../result.js";

/** The rows, or the segments of one column, that carry the most risk. */
export interface Ranking {
  /** The label column; absent for the rows themselves. */
  column?: string;
  /** By falling ES contribution. */
  top: Contribution[];
  /** All the others together. */
  rest: { count: number; exposure: number; var: number; es: number };
}

/** What a reader is shown of a result. Its size does not grow with the portfolio. */
export interface Digest extends Omit<Result, "contributions"> {
  contributions?: Omit<Contributions, "rows" | "segments"> & {
    total: { exposure: number; var: number; es: number };
    rankings: Ranking[];
  };
}

const ROWS_SHOWN = 10;
const SEGMENTS_SHOWN = 20;

/** One pass that keeps the leaders, since sorting a million rows to show ten would be felt. */
function rank(rows: Contribution[], shown: number): Ranking {
  const top: Contribution[] = [];
  const rest = { count: 0, exposure: 0, var: 0, es: 0 };
  for (const row of rows) {
    let place = top.length;
    while (place > 0 && top[place - 1].es.value < row.es.value) place--;
    top.splice(place, 0, row);
    const dropped = top.length > shown ? top.pop() : undefined;
    if (!dropped) continue;
    rest.count++;
    rest.exposure += dropped.exposure;
    rest.var += dropped.var.value;
    rest.es += dropped.es.value;
  }
  return { top, rest };
}

export function digestOf({ contributions, ...result }: Result): Digest {
  if (!contributions) return result;
  const { rows, segments, ...allocation } = contributions;
  const figures = result.levels.find(({ level }) => level === allocation.level) ?? result.levels[0];
  const total = { exposure: result.exposure, var: figures.var.value, es: figures.es.value };
  const rankings = [
    rank(rows, ROWS_SHOWN),
    ...Object.entries(segments).map(([column, sums]) => ({ column, ...rank(sums, SEGMENTS_SHOWN) })),
  ];
  return { ...result, contributions: { ...allocation, total, rankings } };
}
