import { sideUniform } from "./random";

const INVERSION_BELOW = 30.0;

/** How many of `trials` succeed. The cost does not grow with their number. */
export function binomial(trials: f64, p: f64, stream: u32): f64 {
  if (p <= 0 || trials <= 0) return 0;
  if (p >= 1) return trials;
  const rarer = min(p, 1 - p);
  const hits =
    trials * rarer < INVERSION_BELOW
      ? byInversion(trials, rarer, stream)
      : byRejection(trials, rarer, stream);
  return p > 0.5 ? trials - hits : hits;
}

function byInversion(trials: f64, p: f64, stream: u32): f64 {
  const odds = p / (1 - p);
  let left = sideUniform(stream, 0);
  let mass = Math.exp(trials * Math.log1p(-p));
  let hits = 0.0;
  while (left > mass && hits < trials && mass > 0) {
    left -= mass;
    mass *= (odds * (trials - hits)) / (hits + 1);
    hits++;
  }
  return hits;
}

/** Transformed rejection with a squeeze (Hörmann 1993). */
function byRejection(trials: f64, p: f64, stream: u32): f64 {
  const deviation = Math.sqrt(trials * p * (1 - p));
  const b = 1.15 + 2.53 * deviation;
  const a = -0.0873 + 0.0248 * b + 0.01 * p;
  const mode = Math.floor((trials + 1) * p);
  let hits: f64;
  for (let counter: u32 = 0; ; counter += 2) {
    const u = sideUniform(stream, counter) - 0.5;
    const v = sideUniform(stream, counter + 1);
    const edge = 0.5 - Math.abs(u);
    hits = Math.floor(((2 * a) / edge + b) * u + trials * p + 0.5);
    if (hits < 0 || hits > trials) continue;
    if (edge >= 0.07 && v <= 0.92 - 4.2 / b) break;
    const height = (v * (2.83 + 5.1 / b) * deviation) / (a / (edge * edge) + b);
    const logMassRatio =
      logFactorialRatio(mode, hits) +
      logFactorialRatio(trials - mode, trials - hits) +
      (hits - mode) * Math.log(p / (1 - p));
    if (Math.log(height) <= logMassRatio) break;
  }
  return hits;
}

/** log(x! / y!) by Stirling's series, arranged so that large arguments do not cancel. */
function logFactorialRatio(x: f64, y: f64): f64 {
  const leading = (x + 0.5) * Math.log1p((x - y) / (y + 1)) + (x - y) * (Math.log(y + 1) - 1);
  return leading + stirlingRest(x + 1) - stirlingRest(y + 1);
}

function stirlingRest(x: f64): f64 {
  return (1.0 / 12 - (1.0 / 360 - 1.0 / 1260 / (x * x)) / (x * x)) / x;
}
