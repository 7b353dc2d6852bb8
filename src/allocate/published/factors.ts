// The factors of a published allocation's own scenarios.

import { Mixture, shockLogRatio, shockShift } from "../../block/mixture.js";
import { Uniforms } from "../../block/uniforms.js";
import { type Key, keyOf, Stream } from "../../math/random.js";
import { logShockAt, pointLength, pointNames } from "../../model/law.js";
import type { Model } from "../../model/model.js";
import type { Plan } from "../../plan/plan.js";

/** The object and its point are reused. */
export interface FactorDraw {
  point: Float64Array;
  logShock: number;
  /** The likelihood ratio of the point alone. */
  weight: number;
  /** Starts the obligors' stream, so that drawing them again can skip any scenario. */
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
export function* drawFactors({ law }: Model, plan: Plan, name: string, size: number): Generator<FactorDraw> {
  const length = pointLength(law);
  const key = keyOf(name);
  const stream = new Stream(key);
  const mixture = new Mixture(plan);
  const uniforms = new Uniforms(key, pointNames(law));
  const density = new Float64Array(1);
  const draw: FactorDraw = { point: new Float64Array(length), logShock: 0, weight: 0, key: [0, 0, 0, 0] };
  for (const [component, count] of mixture.deal(size, stream).entries()) {
    const values = uniforms.draw(count);
    for (let drawn = 0; drawn < count; drawn++) {
      mixture.normals[component].place(values.subarray(drawn * length), draw.point);
      draw.logShock = logShockAt(law, draw.point) + shockShift(plan);
      mixture.addDensities(
        draw.point,
        component,
        shockLogRatio(plan, law.shock?.df, draw.logShock),
        density.fill(0),
        0,
      );
      draw.weight = 1 / density[0];
      for (let word = 0; word < 4; word++) draw.key[word] = (stream.uniform() * 2 ** 32) | 0;
      yield draw;
    }
  }
}
