// A way to lose with a hundredth of the tail may have no particle, yet leaving it out would cost more
// than the whole error bar. So each factor is also tried alone, without any chance involved.

import { dot, filled, mean, norm, scaled, unitVector } from "../math/vector.js";
import type { FactorLaw } from "../model/law.js";
import type { Particle } from "./explore.js";
import type { Guesser } from "./guess.js";

/** A way to lose that is this much less likely than the target is not worth a scenario. */
const NEGLIGIBLE = 1e-4;
const RADII = 8;

/** On each factor's axis, both ways, the likeliest point of the tail beyond a loss. Likeliest first. */
export function findPeaks(
  guesser: Pick<Guesser, "guess" | "length">,
  law: FactorLaw,
  loss: number,
  chance: number,
  particles: Particle[],
): number[][] {
  const dimensions = law.coordinates.length;
  const shock = law.shock ? [mean(particles.map(({ point }) => point[dimensions]))] : [];
  const floor = Math.log(NEGLIGIBLE * Math.max(chance, 1e-30));
  const farthest = Math.sqrt(Math.max(1, -2 * floor - dot(shock, shock)));
  const rays = law.factors
    .map((_, at) => law.mixing?.[at] ?? unitVector(dimensions, at))
    .filter((ray) => norm(ray) > 1e-6)
    .flatMap((ray) => [1, -1].map((sign) => scaled(ray, sign / norm(ray))));
  const peaks = rays.map((ray) => {
    const points = filled(RADII, 0).map((_, at) => [...scaled(ray, (farthest * (at + 1)) / RADII), ...shock]);
    const heights = guesser.guess(points, loss).map(({ log }, at) => log - dot(points[at], points[at]) / 2);
    const height = Math.max(...heights);
    return { point: points[heights.indexOf(height)], height, rises: height > heights[0] };
  });
  return peaks
    .filter(({ height, rises }) => rises && height > floor)
    .sort((a, b) => b.height - a.height)
    .map(({ point }) => point);
}
