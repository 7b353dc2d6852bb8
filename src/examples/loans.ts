// An invented corporate loan book: sizes are skewed, and large loans go to better borrowers.
import { csvFile, Draws, jsonFile, serial, type Example, type ExampleFile } from "./example.js";

const SECTORS = [
  { name: "Real estate", weight: 18, logSize: 14.0, loading: 0.52 },
  { name: "Manufacturing", weight: 20, logSize: 13.6, loading: 0.42 },
  { name: "Retail", weight: 16, logSize: 13.0, loading: 0.38 },
  { name: "Construction", weight: 10, logSize: 13.2, loading: 0.5 },
  { name: "Energy", weight: 6, logSize: 14.4, loading: 0.46 },
  { name: "Transport", weight: 9, logSize: 13.5, loading: 0.43 },
  { name: "Technology", weight: 10, logSize: 13.2, loading: 0.4 },
  { name: "Health care", weight: 11, logSize: 13.4, loading: 0.28 },
];
const GRADES = [
  { name: "AA", weight: 5, pd: 0.0003, size: 2.2 },
  { name: "A", weight: 15, pd: 0.0008, size: 1.7 },
  { name: "BBB", weight: 34, pd: 0.0025, size: 1.2 },
  { name: "BB", weight: 30, pd: 0.01, size: 0.8 },
  { name: "B", weight: 13, pd: 0.04, size: 0.6 },
  { name: "CCC", weight: 3, pd: 0.18, size: 0.4 },
];
const SECURITIES = [
  { name: "Property", weight: 35, lgd: 0.25 },
  { name: "Receivables", weight: 25, lgd: 0.35 },
  { name: "Unsecured", weight: 35, lgd: 0.45 },
  { name: "Subordinated", weight: 5, lgd: 0.75 },
];
const REGIONS = [
  { name: "North", weight: 30 },
  { name: "South", weight: 25 },
  { name: "East", weight: 15 },
  { name: "West", weight: 30 },
];

function loanRows(size: number, seed: string): (string | number)[][] {
  const draws = new Draws(seed);
  const rows = Array.from({ length: size }, (_, index) => {
    const [sector, grade, security] = [draws.pick(SECTORS), draws.pick(GRADES), draws.pick(SECURITIES)];
    const labels = [sector.name, draws.pick(REGIONS).name, grade.name, security.name];
    const exposure = 100 * Math.ceil((grade.size * draws.logNormal(sector.logSize, 1.1)) / 100);
    return [serial("L", index, 4), ...labels, exposure, grade.pd, security.lgd, sector.loading];
  });
  return [["id", "sector", "region", "grade", "security", "ead", "pd", "lgd", "loading"], ...rows];
}

export function loans(): Example {
  return { portfolio: csvFile("loans.csv", loanRows(2000, "loans")), by: ["sector"] };
}

export function sectors(): Example {
  // Correlations through one common cycle make a valid matrix; property and building are closer still.
  const cyclicality = [0.8, 0.85, 0.75, 0.8, 0.5, 0.8, 0.65, 0.4];
  const names = SECTORS.map(({ name }) => name);
  const correlation = (a: number, b: number) => {
    if (a === b) return 1;
    const isProperty = [a, b].every((sector) => ["Real estate", "Construction"].includes(names[sector]));
    return (cyclicality[a] * cyclicality[b] + (isProperty ? 0.2 : 0)).toFixed(2);
  };
  const matrix = names.map((name, a) => [name, ...names.map((_, b) => correlation(a, b))]);
  return {
    portfolio: csvFile("sectors.csv", loanRows(3000, "sectors")),
    factorCorrelation: csvFile("sectors-correlation.csv", [["sector", ...names], ...matrix]),
    by: ["sector"],
  };
}

export function lender(): Example {
  return {
    portfolio: csvFile("lender.csv", loanRows(500, "lender")),
    model: jsonFile("lender-model.json", { factorCorrelation: 0.6 }),
    by: [],
  };
}

/** The cases, and then the files that they name. */
export function lenderCases(): ExampleFile[] {
  const deal = csvFile("deal.csv", [
    ["id", "sector", "grade", "ead", "pd", "lgd", "loading"],
    ["New tower", "Real estate", "BB", 5_000_000, 0.01, 0.25, 0.52],
  ]);
  const cases = {
    "new deal": { add: deal.name },
    "sell Energy": { remove: { sector: "Energy" } },
    "property slump": {
      adjust: [{ where: { sector: ["Real estate", "Construction"] }, notches: 1, scale: { lgd: 1.2 } }],
    },
    "closer sectors": { options: { factorCorrelation: 0.8 } },
  };
  return [jsonFile("cases.json", cases), deal];
}
