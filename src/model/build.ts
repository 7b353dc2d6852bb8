import type { Book } from "../book/book.js";
import { findCohorts } from "./cohorts.js";
import { barriersFor } from "./copula.js";
import { expectedLosses } from "./expected-loss.js";
import { factorModel } from "./factors.js";
import { withGiantsAsFactors } from "./giants.js";
import type { Model } from "./model.js";
import { buildPositions, type RowMap } from "./positions.js";
import { buildPricing } from "./pricing.js";

export interface BuiltModel {
  model: Model;
  rows: RowMap;
  /** Each row's, exactly. */
  expectedLoss: Float64Array;
}

/** By state, then cohort: the chance of ending in that state or a worse one. */
function cumulativeChances({ pd, migration }: Book, rows: Int32Array): Float64Array {
  if (!migration) return Float64Array.from(rows, (row) => pd[row]);
  const barriers = migration.ratings.length;
  const byRating = migration.transitions.map((chances) => {
    const worstFirst = [...chances].reverse();
    let below = 0;
    // Where nothing better is possible the sum must be 1 exactly, whatever rounding did.
    return worstFirst.map((chance, state) =>
      worstFirst.slice(state + 1).some((p) => p > 0) ? (below += chance) : 1,
    );
  });
  const cumulative = new Float64Array(barriers * rows.length);
  rows.forEach((row, cohort) => {
    for (let state = 0; state < barriers; state++)
      cumulative[state * rows.length + cohort] = byRating[migration.rating[row]][state];
  });
  return cumulative;
}

/** The model of a book, under the t copula if `df` is given. */
export async function buildModel(given: Book, df?: number): Promise<BuiltModel> {
  const book = withGiantsAsFactors(given);
  const grouped = findCohorts(book);
  const { obligors, cohorts } = grouped;
  const firstRows = cohorts.start
    .subarray(0, -1)
    .map((at) => obligors.members[obligors.start[cohorts.members[at]]]);
  const { count, positions, rows, holdings } = buildPositions(book, grouped);
  const factors = await factorModel(book, firstRows);
  const cumulative = cumulativeChances(book, firstRows);
  const { migration } = book;
  const rateFactor = migration?.discounting.kind === "short-rate" ? factors.factors.length - 1 : undefined;
  const model: Model = {
    cohorts: firstRows.length,
    states: migration ? migration.ratings.length + 1 : 2,
    count,
    pd: cumulative.slice(0, firstRows.length),
    ...(await barriersFor(cumulative, df)),
    ...factors,
    giants: book.factors.length - given.factors.length,
    positions,
    pricing: migration && buildPricing(holdings, migration, rateFactor),
  };
  const byPosition = expectedLosses(model, cumulative);
  return {
    model,
    rows,
    expectedLoss: rows.share.map((share, row) => share * byPosition[rows.position[row]]),
  };
}
