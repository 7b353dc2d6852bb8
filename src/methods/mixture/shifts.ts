import { normalQuantile } from "../../math/normal.js";
import { clamp, filled, mean, scaled, sum } from "../../math/vector.js";
import { pointLength } from "../../model/law.js";
import { barrierGiven, type Model } from "../../model/model.js";
import { minimalPoints } from "./minimal-sets.js";
import type { Typology } from "./obligor-types.js";

/** α₁ and α₂ of Glasserman, Kang and Shahabuddin (2008), equation 14. */
interface Tuning {
  onBarrier: number;
  onShare: number;
}

/** Their equations 24 and 25. */
export function tuningOf({ types, obligors }: Typology, parameterisation: 24 | 25): Tuning {
  if (parameterisation === 24)
    return {
      onBarrier: 1 - obligors ** (-1 / 3),
      onShare: Math.max(0, 1 - 1 / Math.sqrt(Math.log(obligors))),
    };
  const beta = Math.max(3, 15 * mean(types.map(({ noise }) => noise)));
  return { onBarrier: 1 - obligors ** (-1 / beta), onShare: 0 };
}

/** The mixture's means for one target and one shock, nearest first. None where no index set is feasible. */
export function shiftsFor(
  model: Model,
  { types, basis, certainLoss }: Typology,
  { onBarrier, onShare }: Tuning,
  target: number,
  logShock: number,
): number[][] {
  const q = clamp((target - certainLoss) / sum(types.map(({ exposure }) => exposure)), 1e-9, 1 - 1e-9);
  const spaces = types.map(({ loadings, noise, exposure, riskiest }) => ({
    // A low factor is bad here, and a high one in the paper.
    normal: scaled(loadings, -1),
    offset:
      -onBarrier * barrierGiven(model.steps, model.steps.start[riskiest + 1] - 1, logShock) +
      onShare * noise * normalQuantile(q),
    exposure,
  }));
  return minimalPoints(spaces, q).map((point) =>
    filled(pointLength(model.law), 0).map((_, axis) =>
      sum(point.map((value, at) => value * (basis[at][axis] ?? 0))),
    ),
  );
}
