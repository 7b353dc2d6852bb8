// The factors of a published allocation's own scenarios.

import { Mixture } from "../../block/mixture.js";
import { Uniforms } from "../../block/uniforms.js";
import { type Key, keyOf, Stream } from "../../math/random.js";
import { logShockAt } from "../../model/copula.js";
import { type Model, pointLength } from "../../model/model.js";
import type { Plan } from "../../plan/plan.js";

/** The object and its point are reused. */
export interface FactorDraw {
  point: Float64Array;
  logShock: number;
  /** The likelihood ratio of the point alone. */
  weight: number;
  /** Starts the obligors' stream, so that a replay can skip any scenario. */
  key: Key;
}

/** How a plan draws its factors, without its twists. A ladder gives way to unit normals at its centre. */
export function factorPlan({ components, ladder, shockTilt }: Plan): Plan {
  return {
    shockTilt,
    components: components.map((component) =>
      ladder
        ? {
            share: component.share,
            mean: component.mean.map((value, at) => value + ladder.centre * ladder.axis[at]),
          }
        : { ...component, twist: undefined },
    ),
  };
}

/** The same name gives the same draws. */
export function* drawFactors(model: Model, plan: Plan, name: string, size: number): Generator<FactorDraw> {
  const length = pointLength(model);
  const stream = new Stream(keyOf(name));
  const mixture = new Mixture(plan);
  const noTwists = new Float64Array(plan.components.length);
  const uniforms = new Uniforms(stream, size, length);
  const [tilt, df] = [plan.shockTilt ?? 0, model.shock?.df ?? 0];
  const draw: FactorDraw = { point: new Float64Array(length), logShock: 0, weight: 0, key: [0, 0, 0, 0] };
  for (const [component, count] of mixture.deal(size, stream).entries()) {
    for (let drawn = 0; drawn < count; drawn++) {
      mixture.normals[component].place(uniforms.next(), draw.point);
      draw.logShock = logShockAt(model, draw.point) - Math.log1p(2 * tilt) / 2;
      const tilted = tilt && df * (Math.log1p(2 * tilt) / 2 - tilt * Math.exp(2 * draw.logShock));
      draw.weight = Math.exp(-tilted - mixture.logRatio(draw.point, component, noTwists));
      for (let word = 0; word < 4; word++) draw.key[word] = (stream.uniform() * 2 ** 32) | 0;
      yield draw;
    }
  }
}
