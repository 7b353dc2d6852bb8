// The simplified granularity adjustment of Gordy and Lütkebohmert (2013).

import type { Book } from "../book/book.js";

/** Their δ at 99.9%, for a gamma factor of precision ξ = 0.25. */
const DELTA = 4.8336;

/**
 * `oneYear` is each row's capital per unit of exposure. An obligor's rows count as one loan, whose LGD is
 * their mean. Loans in default are left out, since their number is no longer uncertain.
 */
export function granularityAdjustment(book: Book, oneYear: Float64Array): number {
  const obligors = book.obligor?.values.length ?? book.size;
  const [capital, expected, loss, variance, count] = Array.from(
    { length: 5 },
    () => new Float64Array(obligors),
  );
  book.exposure.forEach((exposure, row) => {
    if (book.pd[row] === 0 || book.pd[row] === 1) return;
    const obligor = book.obligor?.index[row] ?? row;
    capital[obligor] += exposure * oneYear[row];
    expected[obligor] += exposure * book.pd[row] * book.lgd[row];
    loss[obligor] += exposure * book.lgd[row];
    variance[obligor] += (exposure * book.lgdSd[row]) ** 2;
    count[obligor] = book.count[row];
  });
  let [terms, total] = [0, 0];
  loss.forEach((given, obligor) => {
    if (given === 0) return;
    const severity = given + variance[obligor] / given;
    terms += count[obligor] * severity * (DELTA * (capital[obligor] + expected[obligor]) - capital[obligor]);
    total += count[obligor] * capital[obligor];
  });
  return total > 0 ? terms / (2 * total) : 0;
}
