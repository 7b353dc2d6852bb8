import type { Book } from "../book/book.js";
import type { Cohorts } from "./cohorts.js";
import type { Positions } from "./model.js";
import type { Holding } from "./pricing.js";

/** How a position's figures go back to the rows of the input. */
export interface RowMap {
  position: Int32Array;
  /** The row's part in the position, summed over the whole cohort. */
  share: Float64Array;
}

export interface Holdings {
  count: Float64Array;
  positions: Positions;
  rows: RowMap;
  holdings: Holding[];
}

/** Numbers the distinct holdings as they are met. */
function holdingIndex({ migration, exposure }: Book, holdings: Holding[]): (row: number) => number {
  const known = new Map<number, number>();
  return (row) => {
    if (!migration) return 0;
    const [instrument, rating, short] = [migration.instrument[row], migration.rating[row], exposure[row] < 0];
    const key = (instrument * migration.ratings.length + rating) * 2 + Number(short);
    if (!known.has(key))
      known.set(key, holdings.push({ instrument: migration.instruments[instrument], rating, short }) - 1);
    return known.get(key)!;
  };
}

export function buildPositions(book: Book, { obligors, cohorts }: Cohorts): Holdings {
  const cohortCount = cohorts.start.length - 1;
  const count = new Float64Array(cohortCount);
  const start = new Int32Array(cohortCount + 1);
  const [size, lgd, alpha, beta] = Array.from({ length: 4 }, () => new Float64Array(book.size));
  const instrument = new Int32Array(book.size);
  const rows = { position: new Int32Array(book.size), share: new Float64Array(book.size) };
  const holdings: Holding[] = [];
  const holdingOf = holdingIndex(book, holdings);
  const isRandom = (row: number): boolean => book.lgdSd[row] > 0 && book.exposure[row] !== 0;
  const merges = (row: number): boolean => !book.migration && !isRandom(row);

  /** Gives each of an obligor's rows its position, counting from `first`, and returns the next free one. */
  const place = (obligor: number, first: number): number => {
    let next = first;
    let merged = -1;
    for (let at = obligors.start[obligor]; at < obligors.start[obligor + 1]; at++) {
      const row = obligors.members[at];
      if (merges(row) && merged < 0) merged = next++;
      rows.position[row] = merges(row) ? merged : next++;
    }
    return next;
  };

  const describe = (row: number): void => {
    const position = rows.position[row];
    size[position] += merges(row) ? book.exposure[row] * book.lgd[row] : book.exposure[row];
    lgd[position] = merges(row) ? 1 : book.lgd[row];
    instrument[position] = holdingOf(row);
    if (!isRandom(row)) return;
    const concentration = Math.max((book.lgd[row] * (1 - book.lgd[row])) / book.lgdSd[row] ** 2 - 1, 1e-9);
    alpha[position] = book.lgd[row] * Math.min(concentration, 1e15);
    beta[position] = (1 - book.lgd[row]) * Math.min(concentration, 1e15);
  };

  const cohortOf = new Int32Array(book.size);
  for (let cohort = 0; cohort < cohortCount; cohort++) {
    for (let at = cohorts.start[cohort]; at < cohorts.start[cohort + 1]; at++) {
      const obligor = cohorts.members[at];
      start[cohort + 1] = place(obligor, start[cohort]);
      count[cohort] += book.count[obligors.members[obligors.start[obligor]]];
      for (let held = obligors.start[obligor]; held < obligors.start[obligor + 1]; held++) {
        cohortOf[obligors.members[held]] = cohort;
        if (at === cohorts.start[cohort]) describe(obligors.members[held]);
      }
    }
  }
  for (let row = 0; row < book.size; row++) {
    const whole = size[rows.position[row]];
    const part = !merges(row) ? 1 : whole > 0 ? (book.exposure[row] * book.lgd[row]) / whole : 0;
    rows.share[row] = book.count[row] > 0 ? (part * book.count[row]) / count[cohortOf[row]] : 0;
  }
  const used = start[cohortCount];
  const [sizes, lgds, alphas, betas] = [size, lgd, alpha, beta].map((values) =>
    used < book.size ? values.slice(0, used) : values,
  );
  const positions = {
    start,
    size: sizes,
    lgd: lgds,
    alpha: alphas,
    beta: betas,
    instrument: instrument.slice(0, used),
  };
  return { count, positions, rows, holdings };
}
