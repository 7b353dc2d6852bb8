// From shares by position to the rows and segments of the result.

import type { Allocated, FirstPass } from "../allocate/allocation.js";
import { loadAllocation } from "../allocate/index.js";
import type { Folding, Shares } from "../allocate/ledger.js";
import type { Labels } from "../book/book.js";
import { estimateOf, shifted } from "../estimate/batches.js";
import type { Contribution, Contributions } from "../result.js";
import type { Subject } from "./subject.js";

function sumBy({ values, index }: Labels, ofRow: (row: number) => number): Float64Array {
  const sums = new Float64Array(values.length);
  for (let row = 0; row < index.length; row++) sums[index[row]] += ofRow(row);
  return sums;
}

/** With a VaR of 0 every default is in the tail, so the contributions are known exactly. */
function sharesOfExpectedLoss(
  { model, rows, expectedLoss }: Subject,
  level: number,
  segmentations: Folding[],
): Allocated {
  const byPosition = new Float64Array(model.positions.size.length);
  expectedLoss.forEach((loss, row) => (byPosition[rows.position[row]] += loss / (1 - level)));
  const shares = [byPosition, ...segmentations.map((fold) => fold(byPosition))].map((es) => {
    const zeros = new Float64Array(es.length);
    return { var: zeros, varError: zeros, es, esError: zeros };
  });
  return { window: { low: 0, high: 0 }, shares, warnings: [] };
}

export async function findContributions(
  subject: Subject,
  labels: Labels[],
  first: Omit<FirstPass, "segmentations">,
): Promise<{ contributions: Contributions; warnings: string[] }> {
  const { book, model, range, rows, expectedLoss } = subject;
  const { settings, figures, distribution } = first;
  const segmentations = labels.map(
    (each): Folding =>
      (byPosition) =>
        sumBy(each, (row) => rows.share[row] * byPosition[rows.position[row]]),
  );
  const allocation = await loadAllocation(settings.allocation);
  const nothingAtRisk = figures.var.value === 0 && figures.es.se === 0 && range.least === 0 && !model.pricing;
  const { window, shares, warnings } = nothingAtRisk
    ? sharesOfExpectedLoss(subject, figures.level, segmentations)
    : await allocation({ ...first, segmentations });
  // The workers' memory is freed before the rows, which take as much again, are built.
  await first.executor.close();

  const exposureOf = (row: number): number => book.exposure[row] * book.count[row];
  const batches = distribution.batches.length;
  function contribution(
    id: string,
    exposure: number,
    expected: number,
    from: Shares,
    at: number,
    share: number,
  ): Contribution {
    const atVar = estimateOf(share * from.var[at], share * from.varError[at], batches);
    const es = estimateOf(share * from.es[at], share * from.esError[at], batches);
    return {
      id,
      exposure,
      expectedLoss: expected,
      var: atVar,
      es,
      economicCapital: shifted(atVar, -expected),
    };
  }
  const segments = labels.map((each, which): [string, Contribution[]] => {
    const [exposures, expected] = [sumBy(each, exposureOf), sumBy(each, (row) => expectedLoss[row])];
    return [
      settings.by[which],
      each.values.map((label, at) =>
        contribution(label, exposures[at], expected[at], shares[which + 1], at, 1),
      ),
    ];
  });
  return {
    warnings,
    contributions: {
      level: figures.level,
      allocation: settings.allocation,
      window,
      rows: Array.from({ length: book.size }, (_, row) =>
        contribution(
          book.id(row),
          exposureOf(row),
          expectedLoss[row],
          shares[0],
          rows.position[row],
          rows.share[row],
        ),
      ),
      segments: Object.fromEntries(segments),
    },
  };
}
