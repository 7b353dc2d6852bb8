import seedrandom from "seedrandom";
import { cdf, quantile } from "../../test/support/special.js";
import type { Row } from "./books.js";
import { sum } from "./numbers.js";

/** The loop of the textbooks: seedrandom and erfc for every obligor. Each call gives one scenario's loss. */
export function textbookLoop(rows: Row[]): () => number {
  const columns = Object.keys(rows[0]).filter((column) => column.startsWith("loading"));
  const obligors = rows.map((row) => {
    const loadings = columns.map((column) => Number(row[column]));
    const noise = Math.sqrt(1 - sum(loadings.map((loading) => loading ** 2)));
    return { loadings, noise, barrier: quantile(Number(row.pd)), loss: Number(row.ead) * Number(row.lgd) };
  });
  const random = seedrandom("textbook");
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  return () => {
    const factors = columns.map(normal);
    let total = 0;
    for (const { loadings, noise, barrier, loss } of obligors) {
      let distance = barrier;
      for (let at = 0; at < factors.length; at++) distance -= loadings[at] * factors[at];
      if (random() < cdf(distance / noise)) total += loss;
    }
    return total;
  };
}
