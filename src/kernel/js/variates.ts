// Binomial and beta draws, step for step as in assembly/binomial.ts and assembly/beta.ts.

import { quickNormalQuantile } from "../../math/normal.js";

/** The uniforms of one side stream, by counter. */
export type Uniforms = (counter: number) => number;

const INVERSION_BELOW = 30;
const ALWAYS_ACCEPT = 1000;

function byInversion(trials: number, p: number, uniform: Uniforms): number {
  let left = uniform(0);
  let mass = Math.exp(trials * Math.log1p(-p));
  let hits = 0;
  for (; left > mass && hits < trials && mass > 0; hits++) {
    left -= mass;
    mass *= ((p / (1 - p)) * (trials - hits)) / (hits + 1);
  }
  return hits;
}

function logFactorialRatio(x: number, y: number): number {
  const rest = (z: number): number => (1 / 12 - (1 / 360 - 1 / 1260 / (z * z)) / (z * z)) / z;
  return (
    (x + 0.5) * Math.log1p((x - y) / (y + 1)) + (x - y) * (Math.log(y + 1) - 1) + rest(x + 1) - rest(y + 1)
  );
}

/** Transformed rejection with a squeeze (Hörmann 1993). */
function byRejection(trials: number, p: number, uniform: Uniforms): number {
  const deviation = Math.sqrt(trials * p * (1 - p));
  const b = 1.15 + 2.53 * deviation;
  const a = -0.0873 + 0.0248 * b + 0.01 * p;
  const mode = Math.floor((trials + 1) * p);
  for (let counter = 0; ; counter += 2) {
    const u = uniform(counter) - 0.5;
    const v = uniform(counter + 1);
    const edge = 0.5 - Math.abs(u);
    const hits = Math.floor(((2 * a) / edge + b) * u + trials * p + 0.5);
    if (hits < 0 || hits > trials) continue;
    if (edge >= 0.07 && v <= 0.92 - 4.2 / b) return hits;
    const height = (v * (2.83 + 5.1 / b) * deviation) / (a / (edge * edge) + b);
    const choices = logFactorialRatio(mode, hits) + logFactorialRatio(trials - mode, trials - hits);
    if (Math.log(height) <= choices + (hits - mode) * Math.log(p / (1 - p))) return hits;
  }
}

export function binomial(trials: number, p: number, uniform: Uniforms): number {
  if (p <= 0 || trials <= 0) return 0;
  if (p >= 1) return trials;
  const rarer = Math.min(p, 1 - p);
  const hits = (trials * rarer < INVERSION_BELOW ? byInversion : byRejection)(trials, rarer, uniform);
  return p > 0.5 ? trials - hits : hits;
}

/** The log of a gamma draw (Marsaglia and Tsang 2000), made at shape + 1 and scaled down. */
function logGamma(shape: number, uniform: Uniforms, which: number): number {
  const d = shape + 2 / 3;
  let counter = which << 16;
  const scaleDown = Math.log(uniform(counter)) / shape;
  for (;;) {
    const x = quickNormalQuantile(uniform(++counter));
    const root = 1 + x / (3 * Math.sqrt(d));
    const logCube = 3 * Math.log(root);
    const under = Math.log(uniform(++counter)) < (x * x) / 2 + d * (1 - root * root * root + logCube);
    if (under || d > ALWAYS_ACCEPT) return Math.log(d) + logCube + scaleDown;
  }
}

export function betaDraw(alpha: number, beta: number, uniform: Uniforms): number {
  return 1 / (1 + Math.exp(logGamma(beta, uniform, 2) - logGamma(alpha, uniform, 1)));
}
