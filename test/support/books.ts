// Small books of every kind, for the tests that must hold on all of them.

export const KERNELS = ["wasm", "js"];

export const TRANSITIONS = [
  ["from", "A", "B", "C", "D"],
  ["A", 0.9, 0.08, 0.015, 0.005],
  ["B", 0.05, 0.85, 0.08, 0.02],
  ["C", 0.01, 0.09, 0.78, 0.12],
];
export const SPREADS = { A: 0.005, B: 0.02, C: 0.08 };
/** Grundke's (2008) parameters. */
export const SHORT_RATE = {
  initial: 0.06,
  mean: 0.06,
  reversion: 0.4,
  volatility: 0.01,
  marketPriceOfRisk: 0.5,
  assetCorrelation: -0.05,
};
export const CURVES = [
  ["rating", "y1", "y2", "y3", "y4"],
  ["A", 0.037, 0.043, 0.049, 0.053],
  ["B", 0.055, 0.06, 0.068, 0.073],
  ["C", 0.15, 0.15, 0.14, 0.135],
];

const loans = (length, more = () => ({})) =>
  Array.from({ length }, (_, at) => ({
    ead: 100 + 37 * (at % 11) + at / 7,
    pd: 0.004 * (1 + (at % 9)),
    lgd: 0.45,
    loading: 0.3 + 0.03 * (at % 7),
    ...more(at),
  }));

const bonds = (more = () => ({})) =>
  Array.from({ length: 24 }, (_, at) => ({
    rating: "ABC"[at % 3],
    face: 100 + 13 * at,
    recovery: 0.4,
    asset_correlation: 0.25,
    ...[
      { instrument: "zero", maturity: 3 },
      { instrument: "bond", maturity: 4, coupon: 0.05 },
    ][at % 2],
    ...more(at),
  }));

const withRates = { transitions: TRANSITIONS, spreads: SPREADS, shortRate: SHORT_RATE };

export const KINDS = {
  "distinct loans": { rows: loans(41), options: {} },
  "shared PDs": { rows: loans(75, (at) => ({ pd: at < 41 ? 0.01 : 0.03, loading: 0.4 })), options: {} },
  "sectors under the t copula": {
    rows: loans(41, (at) => ({ sector: "xyz"[at % 3] })),
    options: { factorCorrelation: 0.4, copula: "t", df: 3.5 },
  },
  "opposite loadings": { rows: loans(41, (at) => ({ loading: at % 2 ? 0.6 : -0.5 })), options: {} },
  "random LGD": { rows: loans(30, (at) => ({ lgd_sd: at % 3 ? 0.25 : 0 })), options: {} },
  facilities: {
    rows: loans(36, (at) => ({ obligor: `c${at % 12}`, pd: 0.02, loading: 0.4, lgd_sd: at < 12 ? 0.2 : 0 })),
    options: {},
  },
  pools: {
    rows: loans(6, (at) => ({
      count: [1, 5, 200, 40_000, 1, 3000][at],
      ead: [9000, 900, 50, 1, 4000, 3][at],
    })),
    options: {},
  },
  "pools with random LGD": {
    rows: loans(4, (at) => ({ count: [1, 20, 900, 40_000][at], ead: [9000, 500, 10, 1][at], lgd_sd: 0.25 })),
    options: {},
  },
  "bonds on forward curves": { rows: bonds(), options: { transitions: TRANSITIONS, forwardCurves: CURVES } },
  "bonds, calls and a short rate": {
    rows: bonds((at) => ({
      recovery_sd: at % 4 ? 0 : 0.2,
      ...(at % 6 === 0 && { instrument: "call", face: 5000, expiry: 2, strike: 0.93 }),
      ...(at === 5 && { face: -150 }),
    })),
    options: { ...withRates, recoveryOf: "treasury" },
  },
  "pools of bonds under the t copula": {
    rows: bonds((at) => ({ count: at < 3 ? 3000 : 1 })),
    options: { ...withRates, copula: "t", df: 6 },
  },
};
