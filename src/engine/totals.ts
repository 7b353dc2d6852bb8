// What can be said of a book without simulation.

import type { Book } from "../book/book.js";
import { sum } from "../math/vector.js";
import type { BuiltModel } from "../model/build.js";
import { obligorsOf } from "../model/cohorts.js";
import type { CheckResult } from "../result.js";
import { greatest } from "../sketch/sample.js";

const LARGEST_SHOWN = 10;

export type Totals = Pick<
  CheckResult,
  | "mode"
  | "rows"
  | "obligors"
  | "exposure"
  | "exposures"
  | "expectedLoss"
  | "horizon"
  | "largest"
  | "concentration"
>;

/** A pool's members count one by one, and short positions by their size. */
function concentrationOf(book: Book, expectedLoss: Float64Array): Pick<Totals, "largest" | "concentration"> {
  const { start, members } = obligorsOf(book);
  const totalOf = (obligor: number, values: Float64Array): number => {
    let total = 0;
    for (let at = start[obligor]; at < start[obligor + 1]; at++) total += values[members[at]];
    return total;
  };
  const sizes = new Float64Array(start.length - 1);
  let [gross, squares] = [0, 0];
  for (let obligor = 0; obligor < sizes.length; obligor++) {
    const size = (sizes[obligor] = Math.abs(totalOf(obligor, book.exposure)));
    gross += size * book.count[members[start[obligor]]];
    squares += size * size * book.count[members[start[obligor]]];
  }
  const nameOf = (row: number) => (book.name?.(row) ? { name: book.name(row) } : {});
  const herfindahl = squares / gross / gross || 0;
  return {
    largest: greatest(sizes, LARGEST_SHOWN, -1).map((obligor) => ({
      id: book.obligor?.values[obligor] || book.id(members[start[obligor]]),
      ...nameOf(members[start[obligor]]),
      exposure: totalOf(obligor, book.exposure),
      share: sizes[obligor] / (gross || 1),
      expectedLoss: totalOf(obligor, expectedLoss) / book.count[members[start[obligor]]] || 0,
    })),
    concentration: { herfindahl, effectiveNames: herfindahl > 0 ? 1 / herfindahl : 0 },
  };
}

export function totalsOf(book: Book, { model, range, expectedLoss }: BuiltModel): Totals {
  let [long, short] = [0, 0];
  for (let row = 0; row < book.size; row++)
    if (book.exposure[row] < 0) short += book.exposure[row] * book.count[row];
    else long += book.exposure[row] * book.count[row];
  return {
    mode: book.migration ? "migration" : "default",
    rows: book.size,
    obligors: sum(model.count),
    exposure: long + short,
    ...(short < 0 && { exposures: { long, short, net: long + short } }),
    expectedLoss: range.mean,
    horizon: book.horizon,
    ...concentrationOf(book, expectedLoss),
  };
}
