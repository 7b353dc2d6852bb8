// Books that trip up importance sampling, each with an exact answer.

import { figuresAt, latticeDistribution, rowsOfMarkets, tailAbove } from "./exact.js";

const group = (count, ead, pd, loading, pooled = false) => ({ count, ead, pd, loading, pooled });
const copies = (times, groups) => Array.from({ length: times }, () => groups);

export const SHAPES = {
  "two markets": {
    markets: [[group(200, 1, 0.05, 0.7)], [group(200, 1, 0.05, 0.65)]],
    level: 0.999,
    threshold: 320,
  },
  "ten markets, any one": { markets: copies(10, [group(40, 1, 0.001, 0.85)]), level: 0.999, threshold: 38 },
  "ten markets, any two or three": {
    markets: copies(10, [group(40, 1, 0.002, 0.9)]),
    level: 0.9999,
    threshold: 95,
  },
  "thirty markets": { markets: copies(30, [group(12, 1, 0.002, 0.8)]), level: 0.9999, threshold: 26 },
  "a market that matters only far out": {
    markets: [[group(150, 1, 0.1, 0.3)], [group(60, 3, 0.00003, 0.9)]],
    level: 0.9999,
    threshold: 110,
  },
  "opposite loadings": {
    markets: [[group(150, 1, 0.01, 0.6), group(150, 1, 0.01, -0.55)]],
    level: 0.999,
    threshold: 120,
  },
  "a rare opposite side": {
    markets: [[group(100, 1, 0.05, 0.5), group(100, 2, 0.0002, -0.8)]],
    level: 0.9999,
    threshold: 90,
  },
  "independent names": {
    markets: [[group(100, 1, 0.01, 0), group(100, 9, 0.01, 0), group(50, 25, 0.01, 0)]],
    level: 0.9999,
    threshold: 330,
  },
  "nearly independent names": { markets: [[group(300, 1, 0.02, 0.05)]], level: 0.999, threshold: 28 },
  "one dominant name": {
    markets: [[group(300, 1, 0.003, 0.45), group(1, 200, 0.0004, 0.45)]],
    level: 0.999,
    threshold: 230,
  },
  "a dominant independent name": {
    markets: [[group(200, 1, 0.02, 0.4), group(1, 500, 1e-7, 0)]],
    level: 0.9999,
    threshold: 160,
  },
  "a giant beyond the VaR": {
    markets: [[group(100, 1, 0.02, 0.4), group(1, 20_000, 1e-7, 0.2)]],
    level: 0.999,
    threshold: 40,
  },
  "a rare name as large as the VaR": {
    markets: [[group(13, 3, 0.0008, 0.7), group(52, 2, 0.003, 0.4), group(1, 75, 4.6e-6, 0.2)]],
    level: 0.999999,
    threshold: 85,
  },
  "a safe market that is mostly ES": {
    markets: [[group(100, 1, 0.02, 0.4)], [group(20, 300, 1e-6, 0.95)]],
    level: 0.999,
    threshold: 40,
  },
  "a VaR of 0": { markets: [[group(5, 3, 2e-6, 0.4), group(3, 10, 1e-6, 0.5)]], level: 0.999, threshold: 0 },
  "two defaults in a safe book": {
    markets: [[group(5, 3, 2e-6, 0.4), group(3, 10, 1e-6, 0.5)]],
    level: 0.999,
    threshold: 10,
  },
  "one in ten billion": { markets: [[group(300, 1, 0.005, 0.35)]], level: 1 - 1e-9, threshold: 125 },
  "the body": { markets: [[group(300, 1, 0.05, 0.4)]], level: 0.5, threshold: 2 },
  "large pools": {
    markets: [[group(6000, 1, 0.02, 0.25, true), group(10, 100, 0.004, 0.5, true)]],
    level: 0.999,
    threshold: 1500,
  },
  "pools in two markets": {
    markets: [[group(3000, 1, 0.01, 0.5, true)], [group(3000, 1, 0.01, 0.45, true)]],
    level: 0.999,
    threshold: 1800,
  },
  "independent pools": {
    markets: [[group(5000, 1, 0.01, 0, true), group(20, 10, 0.02, 0, true)]],
    level: 0.9999,
    threshold: 140,
  },
  "t copula": {
    markets: [[group(100, 1, 0.01, 0.4), group(10, 5, 0.002, 0.4)]],
    df: 4,
    level: 0.999,
    threshold: 140,
  },
  "t copula without loadings": { markets: [[group(100, 1, 0.01, 0)]], df: 2.5, level: 0.999, threshold: 65 },
  "t copula, very heavy": { markets: [[group(50, 1, 0.01, 0.4)]], df: 0.4, level: 0.995, threshold: 47 },
  "t copula, two markets": {
    markets: [[group(60, 1, 0.01, 0.7)], [group(60, 1, 0.01, -0.6)]],
    df: 8,
    level: 0.999,
    threshold: 105,
  },
};

const known = new Map();

export function shapeOf(name) {
  const { markets, df, level, threshold } = SHAPES[name];
  if (!known.has(name)) known.set(name, latticeDistribution(markets, df));
  const distribution = known.get(name);
  return {
    rows: rowsOfMarkets(markets),
    options: { levels: [level], thresholds: [threshold], threads: 1, ...(df && { copula: "t", df }) },
    exact: { ...figuresAt(distribution, level), probability: tailAbove(distribution, threshold) },
  };
}

export const estimatesOf = ({ levels: [level], thresholds: [threshold] }) => ({
  var: level.var,
  es: level.es,
  probability: threshold.probability,
});
