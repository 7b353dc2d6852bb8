// The portfolios of the papers, as rows that `risk` takes.

import type { BookOptions } from "../../src/input/options.js";
import { SHORT_RATE } from "./books.js";

export type Row = Record<string, string | number>;

const serial = (prefix: string, index: number, digits: number): string =>
  prefix + String(index + 1).padStart(digits, "0");

const rowsOf = (length: number, prefix: string, row: (index: number) => Row): Row[] =>
  Array.from({ length }, (_, index) => ({ id: serial(prefix, index, 4), ...row(index) }));

/** Parrini (2013): 26 grades, five sizes, and ten copies of each. G01 is the best grade. */
export function lumpy(): Row[] {
  return rowsOf(1300, "L", (index) => {
    const grade = Math.floor(index / 50);
    return {
      grade: serial("G", grade, 2),
      ead: 10 ** (Math.floor(index / 10) % 5),
      pd: grade === 0 ? 0.00005 : 0.0001 * 2 ** ((grade - 1) / 2),
      lgd: 1,
      loading: 0.6,
    };
  });
}

/** A thousand unit loans, then one of 100 and one of 20. */
export function concentrated(): Row[] {
  return rowsOf(1002, "N", (index) => ({
    ead: [100, 20][index - 1000] ?? 1,
    pd: 0.0033,
    lgd: 1,
    loading: Math.sqrt(0.2),
  }));
}

/** Glasserman, Kang and Shahabuddin (2008), section 4: two halves with nothing in common. */
export function twoMarkets(): Row[] {
  return rowsOf(1000, "M", (index) => ({
    ead: 1,
    pd: 0.05,
    lgd: 1,
    loading_one: index % 2 ? 0 : 0.7,
    loading_two: index % 2 ? 0.65 : 0,
  }));
}

/** On the market, the region and the industry. */
export const STRUCTURED_LOADINGS = {
  a: [0.8, 0.4, 0.4],
  b: [0.5, 0.4, 0.4],
  c: [0.2, 0.4, 0.4],
  d: [0.25, 0.15, 0.05],
};

export type StructuredName = `${21 | 22}${keyof typeof STRUCTURED_LOADINGS}`;

function loadingsOn(kind: string, factors: number, own: number, loading: number): Row {
  return Object.fromEntries(
    Array.from({ length: factors }, (_, at) => [`loading_${kind}${at + 1}`, at === own ? loading : 0]),
  );
}

/** The same paper, section 6.2: 21 factors with one market, or 22 with two. The exposures add up to 50,500. */
export function structured(
  name: StructuredName,
  [market, region, industry] = STRUCTURED_LOADINGS[name[2] as keyof typeof STRUCTURED_LOADINGS],
): Row[] {
  const markets = name.startsWith("22") ? 2 : 1;
  return rowsOf(1000, "S", (index) => ({
    ead: 1 + (99 * index) / 999,
    pd: 0.01 * (1 + Math.sin((16 * Math.PI * (index + 1)) / 1000)),
    lgd: 1,
    ...loadingsOn("market", markets, Math.floor((index * markets) / 1000), market),
    ...loadingsOn("region", 10, Math.floor(index / 100), region),
    ...loadingsOn("industry", 10, Math.floor(index / 10) % 10, industry),
  }));
}

export type GrundkeRating = "Aa" | "Baa" | "B";

/** Grundke (2008), section 5.1: 500 three-year zero bonds. They go with GRUNDKE_OPTIONS. */
export function zeroBook(rating: GrundkeRating, assetCorrelation: number): Row[] {
  return rowsOf(500, "Z", () => ({
    rating,
    instrument: "zero",
    face: 1,
    maturity: 3,
    recovery: 0.538,
    asset_correlation: assetCorrelation,
  }));
}

/** Two-year calls on the riskless three-year zero, struck at its forward price. */
export function callBook(rating: GrundkeRating, assetCorrelation: number): Row[] {
  return zeroBook(rating, assetCorrelation).map((row) => ({
    ...row,
    instrument: "call",
    expiry: 2,
    strike: 0.934498,
  }));
}

/** The paper prints neither its matrix nor its spreads. These are reconstructions, and no agency's figures. */
export const GRUNDKE_OPTIONS: BookOptions = {
  transitions: [
    ["rating", "Aaa", "Aa", "A", "Baa", "Ba", "B", "Caa", "Default", "WR"],
    ["Aaa", 89.09, 7.15, 0.79, 0, 0.02, 0, 0, 0, 2.94],
    ["Aa", 1.17, 88, 7.44, 0.27, 0.08, 0.01, 0, 0.02, 3.01],
    ["A", 0.05, 2.41, 89.01, 4.68, 0.49, 0.12, 0.01, 0.01, 3.21],
    ["Baa", 0.05, 0.25, 5.2, 84.55, 4.51, 0.69, 0.09, 0.15, 4.51],
    ["Ba", 0.02, 0.04, 0.47, 5.17, 79.35, 6.23, 0.42, 1.19, 7.11],
    ["B", 0.01, 0.02, 0.13, 0.38, 6.24, 77.82, 2.4, 6.34, 6.67],
    ["Caa", 0, 0, 0, 0.57, 1.47, 3.81, 62.9, 23.69, 7.56],
  ],
  spreads: Object.entries({ Aaa: 35.6, Aa: 41, A: 58.2, Baa: 86, Ba: 189.6, B: 331.2, Caa: 1320 }).map(
    ([rating, spread]) => ({ rating, spread_bp: spread }),
  ),
  recoveryOf: "treasury",
  shortRate: SHORT_RATE,
};
