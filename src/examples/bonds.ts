// The matrix, the spreads and the rate model are invented for illustration. They are no agency's figures.
import { csvFile, Draws, jsonFile, serial, type Example } from "./example.js";

/** `moves` are one-year percentages, to each rating and then to default. */
const RATINGS = [
  { name: "AAA", weight: 4, spread: 30, moves: [91, 8, 0.8, 0.15, 0.04, 0, 0, 0.01] },
  { name: "AA", weight: 12, spread: 45, moves: [0.7, 90.5, 8, 0.6, 0.1, 0.06, 0.02, 0.02] },
  { name: "A", weight: 28, spread: 70, moves: [0.05, 2, 91.5, 5.7, 0.5, 0.15, 0.04, 0.06] },
  { name: "BBB", weight: 34, spread: 130, moves: [0.02, 0.18, 4, 90.4, 4.3, 0.7, 0.2, 0.2] },
  { name: "BB", weight: 14, spread: 280, moves: [0.01, 0.04, 0.25, 5.7, 84.5, 7.7, 0.8, 1] },
  { name: "B", weight: 7, spread: 480, moves: [0, 0.03, 0.12, 0.35, 5.5, 84, 5.5, 4.5] },
  { name: "CCC", weight: 1, spread: 950, moves: [0, 0, 0.1, 0.3, 1.1, 14, 60.5, 24] },
];

const SHORT_RATE = {
  initial: 0.03,
  mean: 0.035,
  reversion: 0.3,
  volatility: 0.008,
  marketPriceOfRisk: 0.2,
  assetCorrelation: -0.05,
};

export function bonds(): Example {
  const draws = new Draws("bonds");
  const rows = Array.from({ length: 300 }, (_, index) => {
    const { name, spread } = draws.pick(RATINGS);
    const face = 50_000 * Math.ceil(draws.logNormal(14, 0.7) / 50_000);
    const maturity = [2, 3, 5, 7, 10][draws.below(5)];
    const isZero = draws.uniform() < 0.15;
    const coupon = isZero ? 0 : Math.round((SHORT_RATE.mean + spread / 1e4) * 400) / 400;
    return [serial("BD", index, 3), name, isZero ? "zero" : "bond", face, maturity, coupon, 0.4, 0.2];
  });
  const header = [
    "id",
    "rating",
    "instrument",
    "face",
    "maturity",
    "coupon",
    "recovery",
    "asset_correlation",
  ];
  const transitions = csvFile("illustrative-transitions.csv", [
    ["rating", ...RATINGS.map(({ name }) => name), "Default"],
    ...RATINGS.map(({ name, moves }) => [name, ...moves.map((percent) => `${percent}%`)]),
  ]);
  const spreads = csvFile("illustrative-spreads.csv", [
    ["rating", "spread_bp"],
    ...RATINGS.map(({ name, spread }) => [name, spread]),
  ]);
  const model = { transitions: transitions.name, spreads: spreads.name, shortRate: SHORT_RATE };
  return {
    portfolio: csvFile("bonds.csv", [header, ...rows]),
    model: jsonFile("bonds-model.json", model),
    transitions,
    spreads,
    by: ["rating"],
  };
}
