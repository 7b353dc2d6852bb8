// The figures that the papers print.

import type { GrundkeRating, StructuredName } from "../../test/support/paper-books.js";

export interface RatioTable {
  table: number;
  book: StructuredName;
  losses: number[];
  probabilities: number[];
  varianceRatios: number[];
}

const ratioTables = (rows: [StructuredName, number[], number[], number[]][], unit: number): RatioTable[] =>
  rows.map(([book, losses, probabilities, varianceRatios], at) => ({
    table: 3 + at,
    book,
    losses: losses.map((loss) => loss * unit),
    probabilities,
    varianceRatios,
  }));

/** Glasserman, Kang and Shahabuddin (2008), tables 3 to 10. Losses are in thousands. */
export const GAUSSIAN_TABLES = ratioTables(
  [
    [
      "21a",
      [10, 15, 20, 25, 30, 35, 40],
      [0.0116, 0.0053, 0.0027, 0.0013, 0.0006, 0.0002, 0.0001],
      [25, 44, 74, 126, 223, 443, 1043],
    ],
    ["21b", [5, 7.5, 10, 12.5, 15], [0.0084, 0.0025, 0.0008, 0.0003, 0.0001], [34, 88, 217, 494, 1133]],
    [
      "21c",
      [2, 2.5, 3, 3.5, 4, 4.5],
      [0.0132, 0.0042, 0.0016, 0.0006, 0.0002, 0.0001],
      [3, 8, 18, 48, 166, 74],
    ],
    [
      "21d",
      [1, 1.5, 2, 2.5, 3, 3.5],
      [0.0941, 0.0237, 0.0061, 0.0018, 0.0005, 0.0002],
      [3, 12, 45, 145, 444, 1390],
    ],
    ["22a", [10, 15, 20, 25, 30], [0.0077, 0.003, 0.0012, 0.0004, 0.0001], [16, 61, 118, 231, 600]],
    ["22b", [5, 7.5, 10, 12.5], [0.005, 0.0011, 0.0003, 0.0001], [24, 76, 223, 612]],
    ["22c", [2, 2.5, 3, 3.5, 4], [0.0095, 0.003, 0.001, 0.0004, 0.0001], [6, 16, 35, 70, 290]],
    ["22d", [1, 1.5, 2, 2.5, 3], [0.0748, 0.0134, 0.0027, 0.0006, 0.0001], [3, 13, 53, 214, 852]],
  ],
  1000,
);

/**
 * Kang and Shahabuddin (2005), tables 3 to 10, at 5 degrees of freedom. Losses are in percent of 50,500.
 * The losses of table 5 are illegible in our copy, so its ratios cannot be matched to rows and are left out.
 */
export const STUDENT_TABLES = ratioTables(
  [
    ["21a", [10, 30, 50, 70], [0.0268, 0.0081, 0.0029, 0.0008], [18, 49, 54, 144]],
    ["21b", [10, 30, 50, 60], [0.0227, 0.0025, 0.0003, 0.0001], [33, 142, 992, 3088]],
    ["21c", [10, 20, 30, 40], [], []],
    ["21d", [10, 20, 30, 40], [0.0152, 0.0024, 0.0004, 0.00006], [10, 44, 294, 3281]],
    ["22a", [10, 30, 50, 70], [0.0276, 0.0059, 0.0013, 0.0001], [13, 14, 45, 470]],
    ["22b", [10, 20, 30, 40, 50], [0.021, 0.0052, 0.0015, 0.0005, 0.0001], [22, 29, 157, 225, 760]],
    ["22c", [10, 20, 30, 40], [0.0163, 0.0024, 0.0004, 0.00006], [12, 39, 321, 2850]],
    ["22d", [10, 20, 30, 40], [0.0183, 0.005, 0.0003, 0.00003], [0.1, 0.06, 78, 2867]],
  ],
  505,
);

export const GRUNDKE_LEVELS = [0.9998, 0.999, 0.99, 0.95];

/** By level. */
interface GrundkeBook {
  rating: GrundkeRating;
  correlation: number;
  valueAtRisk: number[];
  twoStepError: number[];
  crudeError: number[];
  /** The crude error over that of three-step. */
  threeStepRatio: number[];
}

/** Grundke (2008), tables 1 and 5, at 10,000 scenarios. */
export const GRUNDKE_BOOKS: GrundkeBook[] = [
  {
    rating: "Aa",
    correlation: 0.1,
    valueAtRisk: [17.59, 15.41, 11.68, 8.34],
    twoStepError: [0.0249, 0.0265, 0.0294, 0.0335],
    crudeError: [1.0333, 0.4478, 0.1812, 0.1047],
    threeStepRatio: [36.6, 17, 6.2, 3.2],
  },
  {
    rating: "Aa",
    correlation: 0.4,
    valueAtRisk: [17.92, 15.84, 11.78, 8.37],
    twoStepError: [0.7034, 1.0172, 0.0659, 0.037],
    crudeError: [2.9906, 0.5056, 0.1867, 0.1072],
    threeStepRatio: [3.2, 2.3, 3.6, 2.4],
  },
  {
    rating: "Baa",
    correlation: 0.1,
    valueAtRisk: [19.67, 17.04, 12.87, 9.29],
    twoStepError: [0.0599, 0.0439, 0.0334, 0.0361],
    crudeError: [1.2745, 0.5036, 0.1983, 0.1128],
    threeStepRatio: [13.1, 9, 5.7, 3.1],
  },
  {
    rating: "Baa",
    correlation: 0.4,
    valueAtRisk: [50.25, 32.51, 15.57, 9.84],
    twoStepError: [0.2415, 0.1796, 0.2794, 0.0757],
    crudeError: [10.7274, 2.9405, 0.4141, 0.1439],
    threeStepRatio: [1.5, 0.9, 0.8, 2.4],
  },
  {
    rating: "B",
    correlation: 0.1,
    valueAtRisk: [70.33, 60.27, 44.64, 32.66],
    twoStepError: [0.1115, 0.1084, 0.1065, 0.103],
    crudeError: [4.9163, 1.8952, 0.6798, 0.3345],
    threeStepRatio: [2.6, 1.3, 1.4, 1.6],
  },
  {
    rating: "B",
    correlation: 0.4,
    valueAtRisk: [151.1, 133.51, 93.51, 55.97],
    twoStepError: [0.1584, 0.2416, 0.3318, 0.3315],
    crudeError: [6.5357, 4.0189, 2.0336, 1.0868],
    threeStepRatio: [1.8, 1, 0.7, 1],
  },
];
