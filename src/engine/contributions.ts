// From shares by position to the rows and segments of the result.

import type { Allocated, Context, Folding, Shares } from "../allocate/allocation.js";
import type { Labels } from "../book/book.js";
import { intervalReach } from "../estimate/batches.js";
import type { Settings } from "../input/settings.js";
import type { Contribution, Contributions, Estimate, LevelContributions } from "../result.js";
import type { Simulation } from "../run/simulation.js";
import type { Subject } from "./subject.js";

/** A column with more distinct labels than this names rows, and groups nothing. */
const MOST_LABELS = 1000;

function sumBy({ values, index }: Labels, ofRow: (row: number) => number): Float64Array {
  const sums = new Float64Array(values.length);
  for (let row = 0; row < index.length; row++) sums[index[row]] += ofRow(row);
  return sums;
}

export function contextOf(
  { model, rows, expectedLoss, totals }: Subject,
  labels: Labels[],
  simulation: Simulation,
  settings: Settings,
): Context {
  const byPosition = new Float64Array(model.positions);
  expectedLoss.forEach((loss, row) => (byPosition[rows.position[row]] += loss));
  const segmentations = labels.map(
    (each): Folding =>
      (values) =>
        sumBy(each, (row) => rows.share[row] * values[rows.position[row]]),
  );
  return { model, mode: totals.mode, settings, simulation, expectedLoss: byPosition, segmentations };
}

function levelContributions(
  subject: Subject,
  labels: Labels[],
  settings: Settings,
  allocated: Allocated,
  level: number,
): LevelContributions {
  const { book, rows, expectedLoss } = subject;
  const reach = intervalReach(allocated.groups);
  const exposureOf = (row: number): number => book.exposure[row] * book.count[row];
  const estimate = (value: number, se: number): Estimate => ({
    value: value + 0,
    se,
    low: value - reach * se,
    high: value + reach * se,
  });
  const contribution = (
    id: string,
    exposure: number,
    expected: number,
    from: Shares,
    at: number,
    share: number,
  ): Contribution => ({
    id,
    exposure,
    expectedLoss: expected,
    var: estimate(share * from.var[at], share * from.varError[at]),
    es: estimate(share * from.es[at], share * from.esError[at]),
    economicCapital: estimate(share * from.var[at] - expected, share * from.varError[at]),
  });
  const segments = labels.map((each, which): [string, Contribution[]] => {
    const [exposures, expected] = [sumBy(each, exposureOf), sumBy(each, (row) => expectedLoss[row])];
    const shares = allocated.shares[which + 1];
    return [
      settings.by[which],
      each.values.map((label, at) => contribution(label, exposures[at], expected[at], shares, at, 1)),
    ];
  });
  return {
    level,
    allocation: settings.allocation,
    window: allocated.window,
    rows: Array.from({ length: book.size }, (_, row) => {
      const own = contribution(
        book.id(row),
        exposureOf(row),
        expectedLoss[row],
        allocated.shares[0],
        rows.position[row],
        rows.share[row],
      );
      const name = book.name?.(row);
      return name ? { ...own, name } : own;
    }),
    segments: Object.fromEntries(segments),
  };
}

export function contributionsOf(
  subject: Subject,
  labels: Labels[],
  settings: Settings,
  allocated: Allocated[],
): Contributions {
  const [first, ...otherLevels] = allocated.map((each, at) =>
    levelContributions(subject, labels, settings, each, settings.levels[at]),
  );
  const columns = [...subject.book.labels]
    .filter(([, { values }]) => values.length <= MOST_LABELS)
    .map(([header, { values, index }]) => [header, { values, index: Array.from(index) }]);
  return {
    ...first,
    ...(otherLevels.length > 0 && { otherLevels }),
    ...(columns.length > 0 && { labels: Object.fromEntries(columns) }),
  };
}
