// A position is what the members of a cohort each hold on the same terms. Figures are found by position,
// and shared out to the rows.

import type { Book } from "../book/book.js";
import type { Cohorts } from "./cohorts.js";

/** How a position's figures go back to the rows of the input. */
export interface RowMap {
  position: Int32Array;
  /** The row's part in the position, summed over the whole cohort. */
  share: Float64Array;
}

export interface Positions {
  /** By cohort: its obligors, and where its positions start. They follow each other by rising PD. */
  count: Float64Array;
  start: Int32Array;
  /** By position: a row that has its terms, and what one obligor holds. */
  row: Int32Array;
  size: Float64Array;
  rows: RowMap;
}

/** Where `isPlain` holds, a row's LGD is taken into its size. With `merges`, it joins others of its PD and sign. */
export function findPositions(
  book: Book,
  { obligors, cohorts }: Cohorts,
  isPlain: (row: number) => boolean,
  merges: boolean,
): Positions {
  const { exposure, lgd, pd } = book;
  const cohortCount = cohorts.start.length - 1;
  const count = new Float64Array(cohortCount);
  const start = new Int32Array(cohortCount + 1);
  const [firstRow, position] = [new Int32Array(book.size), new Int32Array(book.size)];
  const [size, whole, share] = [0, 1, 2].map(() => new Float64Array(book.size));
  for (let cohort = 0; cohort < cohortCount; cohort++) {
    for (let member = cohorts.start[cohort]; member < cohorts.start[cohort + 1]; member++) {
      const obligor = cohorts.members[member];
      let next = start[cohort];
      for (let at = obligors.start[obligor], open = -1; at < obligors.start[obligor + 1]; at++) {
        const row = obligors.members[at];
        const plain = isPlain(row);
        const joins = plain && open >= 0 && pd[open] === pd[row] && exposure[open] < 0 === exposure[row] < 0;
        position[row] = joins ? position[open] : next++;
        if (plain && merges) open = row;
        const amount = plain ? exposure[row] * lgd[row] : exposure[row];
        whole[position[row]] += share[row] = amount * book.count[row];
        if (member > cohorts.start[cohort]) continue;
        firstRow[position[row]] = row;
        size[position[row]] += amount;
      }
      start[cohort + 1] = next;
      count[cohort] += book.count[obligors.members[obligors.start[obligor]]];
    }
  }
  for (let row = 0; row < book.size; row++) share[row] = share[row] / whole[position[row]] || 0;
  const used = start[cohortCount];
  return {
    count,
    start,
    row: firstRow.subarray(0, used),
    size: size.subarray(0, used),
    rows: { position, share },
  };
}
