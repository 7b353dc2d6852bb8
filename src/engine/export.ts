// Hands a run's weighted outcomes to the caller, a few blocks at a time.

import type { Labels } from "../book/book.js";
import type { Distribution } from "../estimate/distribution.js";
import type { Settings } from "../input/settings.js";
import { sum } from "../math/vector.js";
import type { Simulation } from "../run/simulation.js";
import type { Subject } from "./subject.js";

const BLOCKS_AT_ONCE = 4;
/** Losses that are exceeded more often than this are ordinary years. */
const ORDINARY = 0.25;

/** The weights add up to 1 only on average. Ordinary years make up the gap, which leaves every tail figure as it was. */
function ordinaryYears(distribution: Distribution, levels: number[]): { upTo: number; factor: number } {
  const { mass, scenarios } = distribution.total;
  const bin = distribution.binOf(
    distribution.lossAt(Math.min(1, Math.max(ORDINARY, ...levels.map((level) => 1.5 * (1 - level))))),
  );
  const factor = (scenarios - sum(mass.subarray(bin + 1))) / sum(mass.subarray(0, bin + 1));
  return { upTo: distribution.grid.edges[bin] ?? Infinity, factor: factor > 0 ? factor : 1 };
}

/** Every row must be a position of its own. */
export async function exportOutcomes(
  { model, rows }: Subject,
  labels: Labels[],
  simulation: Simulation,
  settings: Settings,
): Promise<void> {
  const { distribution, grid, blocks } = simulation;
  const names = labels.flatMap(({ values }, which) =>
    values.map((label) => `${settings.by[which]}=${label}`),
  );
  const columns = ["weight", "loss", ...model.law.factors, ...names];
  const segmentOf = labels.map(({ index }, which) => {
    const first = sum(labels.slice(0, which).map(({ values }) => values.length));
    const byPosition = new Int32Array(model.positions);
    index.forEach((label, row) => (byPosition[rows.position[row]] = first + label));
    return byPosition;
  });
  const outcomes = { bins: grid.edges.length + 1, segmentOf, segments: names.length };
  const { upTo, factor } = ordinaryYears(distribution, settings.levels);
  for (let first = 0; first < blocks.length; first += BLOCKS_AT_ONCE) {
    const chunks: Float64Array[] = [];
    await simulation.replay(blocks.slice(first, first + BLOCKS_AT_ONCE), {
      wanted: () => ({ outcomes }),
      take: (result) => chunks.push(result.outcomes!),
    });
    for (const values of chunks) {
      for (let at = 0; at < values.length; at += columns.length)
        values[at] *= (values[at + 1] <= upTo ? factor : 1) / distribution.total.scenarios;
      await settings.onScenarios!({ columns, values });
    }
  }
}
