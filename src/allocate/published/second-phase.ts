// Parrini's (2013) second phase. Fresh scenarios are drawn once to find the window, and those in the window
// or the tail are drawn again to attribute their losses. Only one number is kept for each scenario.

import type { Level } from "../../estimate/level.js";
import { type Notice, warning } from "../../input/notice.js";
import { clamp, countBelow, sum } from "../../math/vector.js";
import { createPause } from "../../run/pause.js";
import type { Allocated, Context } from "../allocation.js";
import type { Band } from "../cells.js";
import { addingUp, CellSums, errorsOf, type Linear, moved, sizesOf, unfolded } from "../linear.js";
import { LevelSums } from "../shares.js";
import { drawFactors, type FactorDraw, factorPlan } from "./factors.js";
import { nearestWindow } from "./nearest.js";
import { Obligors } from "./obligors.js";
import type { Proposal } from "./proposals.js";

/** The second phase has as many scenarios as the first, within these limits. Without a count given, it has `usual` at least. */
const SCENARIOS = { least: 10_000, usual: 50_000, most: 2_000_000 };
/** The paper's K. */
const WINDOW_SHARE = 0.01;
/** As a share of the VaR. */
const WIDE_WINDOW = 0.2;
const DRAWS_BETWEEN_PAUSES = 20_000;

/** Gives a function that visits the factors of a named run of scenarios, and can be cancelled. */
export function scenarioWalk({
  model,
  simulation,
  settings,
}: Context): (name: string, size: number, visit: (draw: FactorDraw) => void) => Promise<void> {
  const plan = factorPlan(simulation.setup.plan);
  const pause = createPause(settings.signal);
  const stretch = Math.ceil(DRAWS_BETWEEN_PAUSES / (model.cohorts + 20));
  return async (name, size, visit) => {
    let done = 0;
    for (const draw of drawFactors(model, plan, `${settings.seed}/allocation/${name}`, size)) {
      if (done++ % stretch === 0) await pause();
      visit(draw);
    }
  };
}

function windowNotices({ low, high }: Allocated["window"], centre: number, reached: boolean): Notice[] {
  const doubt = (words: string): Notice[] => [
    warning("contributions-doubtful", `${words} Run more scenarios, or use the allocation conditional.`),
  ];
  if (!reached)
    return doubt("No scenario of this allocation reached the VaR, so do not trust the contributions.");
  if (centre === 0 || high - low <= WIDE_WINDOW * Math.abs(centre)) return [];
  const [from, to] = [low, high].map((loss) => Number(loss.toPrecision(4)));
  return doubt(`The VaR contributions are averaged over losses from ${from} to ${to}, which blurs them.`);
}

/** The means beyond the VaR, and those at it for the part of the worst years that lies on it. */
function tailShares({ simulation }: Context, level: LevelSums, atVar: Linear, tailStart: number): Linear {
  const chance = 1 - level.figures.level;
  const tail = simulation.distribution.tailAbove(tailStart);
  const beyond = Math.min(1, tail.value / chance);
  const inTail = level.meansIn([tailStart, Infinity]) ?? atVar;
  const scratch = new Float64Array(atVar.value.length);
  const blended: Linear = {
    value: inTail.value.map((value, at) => beyond * value + (1 - beyond) * atVar.value[at]),
    residuals(group, into) {
      atVar.residuals(group, scratch);
      inTail
        .residuals(group, into)
        .forEach((value, at) => (into[at] = beyond * value + (1 - beyond) * scratch[at]));
      return into;
    },
  };
  const gap = inTail.value.map((value, at) => (value - atVar.value[at]) / chance);
  return addingUp(
    moved(blended, gap, level.sums.regroup(0, tail.residuals)),
    sizesOf(blended.value),
    level.shortfall,
  );
}

export async function secondPhase(context: Context, figures: Level, proposal: Proposal): Promise<Allocated> {
  const { model, simulation, settings, segmentations } = context;
  const { distribution } = simulation;
  const ran = distribution.total.scenarios;
  const scale = clamp(ran, settings.scenarios ? SCENARIOS.least : SCENARIOS.usual, SCENARIOS.most) / ran;
  const sizes = distribution.batches.map(({ scenarios }) => Math.round(scenarios * scale));
  const losses = new Float64Array(sum(sizes));
  const obligors = new Obligors(model, proposal);
  const walk = scenarioWalk(context);
  const report = (done: number): void =>
    settings.onProgress?.({ stage: "contributions", done, total: 2 * losses.length });

  let index = 0;
  for (const [batch, size] of sizes.entries()) {
    await walk(`${batch}`, size, (draw) => (losses[index++] = obligors.draw(draw)));
    report(index);
  }

  const centre = figures.var.value;
  const tolerance = Math.max(simulation.setup.range.tolerance(centre), Number.MIN_VALUE);
  const window = nearestWindow(losses, centre, tolerance, Math.ceil(WINDOW_SHARE * losses.length));
  const band: Band = [window.low - tolerance, window.high + tolerance];
  const edges = Float64Array.from(new Set([...band, centre + tolerance])).sort();
  const sums = new CellSums(
    edges.length,
    model.positions,
    Math.min(sizes.length, model.positions > 1e5 ? 8 : Infinity),
  );
  index = 0;
  for (const [batch, scenarios] of sizes.entries()) {
    const [mass, attributed] = [
      new Float64Array(edges.length),
      new Float64Array(edges.length * model.positions),
    ];
    await walk(`${batch}`, scenarios, (draw) => {
      const cell = countBelow(edges, losses[index++]) - 1;
      if (cell < 0) return;
      obligors.draw(draw);
      mass[cell] += draw.weight;
      for (let at = 0; at < model.positions; at++)
        attributed[cell * model.positions + at] += draw.weight * obligors.losses[at];
    });
    sums.add(batch, { scenarios, mass, losses: Float32Array.from(attributed) });
    report(losses.length + index);
  }

  const level = new LevelSums(sums, edges, figures, distribution, new Map());
  const atVar = level.varShares(band) ?? level.losses([]);
  const inTail = tailShares(context, level, atVar, centre + tolerance);
  const foldings = [unfolded, ...segmentations];
  const [varErrors, esErrors] = [atVar, inTail].map((figure) => errorsOf(figure, sums.groupCount, foldings));
  return {
    window,
    shares: foldings.map((fold, at) => ({
      var: fold(atVar.value),
      varError: varErrors[at],
      es: fold(inTail.value),
      esError: esErrors[at],
    })),
    groups: sums.groupCount,
    notices: windowNotices(
      window,
      centre,
      losses.some((loss) => loss >= centre - tolerance),
    ),
  };
}
