import { normalCdf } from "./normal.js";

/** Gauss–Legendre nodes and weights on (0, 1), by Newton's method on the Legendre polynomial. */
function legendre(order: number): [number, number][] {
  return Array.from({ length: order }, (_, index) => {
    let x = Math.cos((Math.PI * (index + 0.75)) / (order + 0.5));
    let slope = 1;
    for (let step = 0; step < 6; step++) {
      let [value, before] = [1, 0];
      for (let n = 1; n <= order; n++)
        [value, before] = [((2 * n - 1) * x * value - (n - 1) * before) / n, value];
      slope = (order * (x * value - before)) / (x * x - 1);
      x -= value / slope;
    }
    return [(1 + x) / 2, 1 / ((1 - x * x) * slope * slope)];
  });
}

const rules: Record<number, [number, number][]> = {};

/** P(X < a, Y < b) for standard normals, from the integral of its slope in the correlation (Drezner and Wesolowsky 1990). */
export function bivariateCdf(a: number, b: number, correlation: number): number {
  const apart = normalCdf(a) * normalCdf(b);
  if (Math.max(Math.abs(a), Math.abs(b)) > 38 || correlation === 0) return apart;
  const order = Math.abs(correlation) < 0.9 ? 20 : 160;
  const angle = Math.asin(correlation);
  let total = 0;
  for (const [node, weight] of (rules[order] ??= legendre(order))) {
    const sine = Math.sin(angle * node);
    total += weight * Math.exp((a * b * sine - (a * a + b * b) / 2) / (1 - sine * sine));
  }
  return Math.max(0, apart + (angle * total) / (2 * Math.PI));
}
