// Two invented books of securities: a treasury's, and a trading desk's.
import { csvFile, Draws, jsonFile, serial, type Example } from "./example.js";

const PD = { AAA: 0.0001, AA: 0.0003, A: 0.0007, BBB: 0.002, BB: 0.009, B: 0.04 };
type Rating = keyof typeof PD;

/** A few safe names hold most of the money, so one default decides the tail. */
export function treasury(): Example {
  const draws = new Draws("treasury");
  const groups: [
    kind: string,
    names: number,
    millions: number,
    ratings: Rating[],
    lgd: number,
    loading: number,
  ][] = [
    ["Sovereign", 3, 900, ["AAA", "AA"], 0.45, 0.5],
    ["Agency", 4, 250, ["AAA", "AA"], 0.45, 0.5],
    ["Bank", 15, 60, ["AA", "A", "A", "BBB"], 0.6, 0.6],
    ["Corporate", 38, 12, ["A", "BBB", "BBB", "BB"], 0.6, 0.45],
  ];
  const rows = groups.flatMap(([kind, names, millions, ratings, lgd, loading]) =>
    Array.from({ length: names }, (_, index) => {
      const rating = ratings[index % ratings.length];
      const exposure = 1e6 * Math.ceil(millions * draws.logNormal(0, 0.5));
      return [serial(`${kind} `, index, 2), kind, rating, exposure, PD[rating], lgd, loading];
    }),
  );
  const header = ["id", "issuer_type", "rating", "ead", "pd", "lgd", "loading"];
  return { portfolio: csvFile("treasury.csv", [header, ...rows]), by: ["issuer_type"] };
}

/** Bonds, some hedged by protection on their own issuer, and outright shorts in others. */
export function trading(): Example {
  const draws = new Draws("trading");
  const sectors = ["Banks", "Energy", "Industrials", "Telecoms"];
  const ratings: Rating[] = ["A", "A", "BBB", "BBB", "BBB", "BB", "BB", "B"];
  const rows = Array.from({ length: 150 }, (_, index) => {
    const [sector, rating] = [sectors[draws.below(sectors.length)], ratings[draws.below(ratings.length)]];
    const size = 100_000 * Math.ceil(draws.logNormal(3.7, 0.7));
    const position = (strategy: string, exposure: number, lgd: number) => [
      serial("Issuer ", index, 3),
      sector,
      rating,
      strategy,
      exposure,
      PD[rating],
      lgd,
      0.55,
    ];
    const kind = draws.uniform();
    if (kind < 0.25) return [position("Short", -size, 0.6)];
    if (kind < 0.7) return [position("Long", size, 0.6)];
    // The bond is subordinated and the protection is on senior debt, so a loss is left over.
    return [position("Hedged", size, 0.75), position("Hedged", -size, 0.6)];
  }).flat();
  const header = ["id", "obligor", "sector", "rating", "strategy", "ead", "pd", "lgd", "loading"];
  return {
    portfolio: csvFile("trading.csv", [header, ...rows.map((row, index) => [serial("P", index, 3), ...row])]),
    model: jsonFile("trading-model.json", { shorts: true, factorCorrelation: 0.7 }),
    by: ["strategy"],
  };
}
