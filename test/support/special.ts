// Slow, plain special functions for the oracles. They share no code with the product, on purpose.

import erfc from "@stdlib/math-base-special-erfc";
import gammaln from "@stdlib/math-base-special-gammaln";

export const sum = (values) => values.reduce((total, value) => total + value, 0);

export const cdf = (x) => erfc(-x / Math.SQRT2) / 2;

/** The root of a rising function. */
function bisect(f, low, high) {
  for (let step = 0; step < 80; step++) {
    const middle = (low + high) / 2;
    if (f(middle) < 0) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

export const quantile = (p) => (p <= 0 ? -Infinity : p >= 1 ? Infinity : bisect((x) => cdf(x) - p, -40, 40));

/** Trapezoid nodes under the standard normal density. */
export function normalNodes(step = 0.05, reach = 9) {
  const nodes = [];
  for (let at = -reach; at <= reach; at += step)
    nodes.push({ at, weight: (Math.exp((-at * at) / 2) * step) / Math.sqrt(2 * Math.PI) });
  return nodes;
}

/** Trapezoid nodes in log V for the shock sqrt(V / df); just one under the Gaussian copula. */
export function shockNodes(df, step = 0.25) {
  if (df === undefined) return [{ at: 1, weight: 1 }];
  const nodes = [];
  for (let log = Math.log(df + 100); log > -60 / df; log -= step) {
    const weight = step * Math.exp((df / 2) * (log - Math.LN2) - Math.exp(log) / 2 - gammaln(df / 2));
    nodes.push({ at: Math.exp(log / 2) / Math.sqrt(df), weight });
  }
  return nodes;
}

/** The normal or t quantile, the latter from the same nodes as the integrals that use it. */
export function barrierOf(p, df) {
  if (df === undefined || p <= 0 || p >= 1) return quantile(p);
  const shocks = shockNodes(df);
  return Math.sinh(
    bisect(
      (x) => shocks.reduce((sum, { at, weight }) => sum + weight * cdf(Math.sinh(x) * at), -p),
      -200,
      200,
    ),
  );
}

export function binomialMasses(trials, p) {
  if (p <= 0 || p >= 1)
    return Array.from({ length: trials + 1 }, (_, hits) => Number(hits === (p <= 0 ? 0 : trials)));
  const masses = new Array(trials + 1);
  let log = trials * Math.log1p(-p);
  for (let hits = 0; hits <= trials; hits++) {
    masses[hits] = Math.exp(log);
    log += Math.log(((trials - hits) / (hits + 1)) * (p / (1 - p)));
  }
  return masses;
}
