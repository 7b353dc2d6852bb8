// A way to lose with a hundredth of the tail may have no particle, yet leaving it out would cost more
// than the whole error bar. So each factor is also tried alone, without any chance involved.

import { normalQuantile } from "../../math/normal.js";
import { dot, filled, norm, scaled, unitVector } from "../../math/vector.js";
import { pointLength } from "../../model/model.js";
import type { Sketch } from "../../sketch/sketch.js";
import type { Particle, Step } from "./explore.js";

/** A way to lose that is this much less likely than the target is not worth a scenario. */
const NEGLIGIBLE = 1e-4;
/** The obligors' own luck that is tried with each factor. */
const LUCKS = [0, 1, 2];

/** Each factor, both ways, and the direction in which all loadings pull together. */
function directionsOf({ model, types }: Sketch): number[][] {
  const length = pointLength(model);
  const named = model.factors.map((_, at) => [
    ...(model.mixing?.[at] ?? unitVector(model.dimensions, at)),
    ...filled(length - model.dimensions, 0),
  ]);
  const pull = filled(model.factors.length, 0);
  for (let type = 0; type < types.cohorts; type++) {
    const { start, factor, value } = types.loadings;
    for (let at = start[type]; at < start[type + 1]; at++)
      if (value[at] ** 2 < 0.5) pull[factor[at]] += types.count[type] * value[at];
  }
  const together = filled(length, 0).map((_, axis) =>
    dot(
      pull,
      named.map((each) => each[axis]),
    ),
  );
  const all = norm(together) > 0 ? [...named, scaled(together, 1 / norm(together))] : named;
  return all.flatMap((direction) => [direction, scaled(direction, -1)]);
}

/** The points, likeliest first, where single factors first reach a step's loss. */
export function findSentinels(
  sketch: Sketch,
  { loss, probability }: Step,
  particles: Particle[],
): number[][] {
  const { model } = sketch;
  const budget = normalQuantile(probability) ** 2 - 2 * Math.log(NEGLIGIBLE);
  const shock = model.shock
    ? particles.reduce((sum, { place }) => sum + place[model.dimensions], 0) / particles.length
    : 0;
  const found = directionsOf(sketch).flatMap((direction, which) => {
    const factor = which >> 1;
    const isGiant = factor < model.factors.length && factor >= model.factors.length - model.giants;
    const pointAt = (distance: number): number[] =>
      direction.map((value, axis) => (axis === model.dimensions ? shock : value * distance));
    const reached = LUCKS.flatMap((luck) => {
      let [near, far] = [0, Math.sqrt(Math.max(0, budget - luck ** 2 - shock ** 2))];
      const farthest = sketch.lossAt(pointAt(far), luck);
      // Beside giants the sketch's loss is only a rough guess, so a giant's default need not quite reach it.
      if (farthest < (isGiant ? loss / 3 : loss)) return [];
      const goal = isGiant ? Math.min(loss, farthest / 2) : loss;
      for (let step = 0; step < 6; step++) {
        const middle = (near + far) / 2;
        [near, far] = sketch.lossAt(pointAt(middle), luck) < goal ? [middle, far] : [near, middle];
      }
      return [{ point: pointAt(far), cost: far ** 2 + luck ** 2 }];
    });
    return reached.sort((a, b) => a.cost - b.cost).slice(0, 1);
  });
  return found.sort((a, b) => a.cost - b.cost).map(({ point }) => point);
}
