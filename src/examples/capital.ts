// An invented bank with every IRB asset class. Its retail loans come in pools.
import { csvFile, Draws, jsonFile, serial, type Example } from "./example.js";

const INDUSTRIES = ["Real estate", "Manufacturing", "Trade", "Services"];
const PDS = [0.0003, 0.001, 0.0025, 0.006, 0.015, 0.04, 0.12];

/** `grades` are the first and last place in `PDS`. A row with a `count` is a pool. */
const CLASSES = [
  { name: "corporate", rows: 150, logSize: 15.3, grades: [1, 5], lgd: 0.4 },
  { name: "sme", rows: 300, logSize: 13.4, grades: [2, 6], lgd: 0.35 },
  { name: "financial", rows: 12, logSize: 16.5, grades: [0, 2], lgd: 0.45, sector: "Finance" },
  { name: "sovereign", rows: 3, logSize: 17.5, grades: [0, 1], lgd: 0.45, sector: "Government" },
  { name: "mortgage", rows: 5, logSize: 12, grades: [1, 5], lgd: 0.15, count: 2000 },
  { name: "revolving", rows: 4, logSize: 7.8, grades: [3, 6], lgd: 0.8, count: 10_000 },
  { name: "retail", rows: 4, logSize: 9.4, grades: [3, 6], lgd: 0.55, count: 4000 },
];

export function capital(): Example {
  const draws = new Draws("capital");
  const rows = CLASSES.flatMap(({ name, rows, logSize, grades: [best, worst], lgd, sector, count }) =>
    Array.from({ length: rows }, (_, index) => [
      name,
      sector ?? (count ? "Households" : INDUSTRIES[draws.below(INDUSTRIES.length)]),
      count ?? 1,
      100 * Math.ceil(draws.logNormal(logSize, count ? 0.2 : 1) / 100),
      PDS[best + (index % (worst - best + 1))],
      lgd,
      count ? "" : draws.between(1, 5).toFixed(1),
      name === "sme" ? draws.between(5, 50).toFixed(0) : "",
    ]),
  );
  const header = ["id", "asset_class", "sector", "count", "ead", "pd", "lgd", "maturity", "turnover"];
  return {
    portfolio: csvFile("irb.csv", [header, ...rows.map((row, index) => [serial("E", index, 3), ...row])]),
    model: jsonFile("irb-model.json", { assetCorrelation: "irb", factorCorrelation: 0.7 }),
    by: ["asset_class"],
  };
}
