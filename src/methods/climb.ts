import { dot, norm, scaled, unitVector } from "../math/vector.js";

interface Surface {
  heightAt(point: number[]): number;
  gradientAt(point: number[]): number[];
}

export interface Summit {
  point: number[];
  height: number;
}

const MOST_STEPS = 100;
const LEVEL = 1e-3;

/** The nearest maximum, by BFGS. No step is longer than 1, which suits standard normal coordinates. */
export async function climb(surface: Surface, start: Summit, pause: () => Promise<void>): Promise<Summit> {
  let { point, height } = start;
  let gradient = surface.gradientAt(point);
  const inverse = point.map((_, axis) => unitVector(point.length, axis));
  for (let round = 0; round < MOST_STEPS && norm(gradient) > LEVEL; round++) {
    await pause();
    const heading = inverse.map((row) => dot(row, gradient));
    let step = scaled(heading, Math.min(1, 1 / norm(heading)));
    const ahead = (): number[] => point.map((value, axis) => value + step[axis]);
    let reached = surface.heightAt(ahead());
    while (!(reached > height + 1e-4 * dot(step, gradient))) {
      step = scaled(step, 0.5);
      if (!(norm(step) > 1e-6)) return { point, height };
      reached = surface.heightAt(ahead());
    }
    [point, height] = [ahead(), reached];

    const before = gradient;
    gradient = surface.gradientAt(point);
    const change = before.map((value, axis) => value - gradient[axis]);
    const bend = dot(step, change);
    if (!(bend > 1e-12)) continue;
    const mapped = inverse.map((row) => dot(row, change));
    const stretch = 1 + dot(change, mapped) / bend;
    inverse.forEach((row, i) =>
      row.forEach(
        (_, j) =>
          (row[j] += (stretch * step[i] * step[j] - mapped[i] * step[j] - step[i] * mapped[j]) / bend),
      ),
    );
  }
  return { point, height };
}
