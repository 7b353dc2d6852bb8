import { type Estimate, risk, type RiskOptions } from "credit-tail";
import {
  callBook,
  concentrated,
  GRUNDKE_OPTIONS,
  lumpy,
  type Row,
  twoMarkets,
  zeroBook,
} from "../../test/support/paper-books.js";
import { sized } from "../support/arguments.js";
import { digits, printTable } from "../support/table.js";

const SCENARIOS = sized(100_000, 1000);
const METHODS = ["crude", "shift", "twist", "two-step", "pilot-normal", "mixture"] as const;

/** A level with its VaR and perhaps its ES, or a threshold with its probability. */
type Known = { level: number; var: number; es?: number } | { threshold: number; probability: number };

/** The exact values come from quadrature over the factors and convolution over the obligors. */
const CASES: [name: string, rows: Row[], known: Known, options?: RiskOptions][] = [
  ["lumpy", lumpy(), { level: 0.999, var: 972_174, es: 1_097_939 }],
  ...METHODS.map((method): (typeof CASES)[0] => [
    `lumpy, by ${method}`,
    lumpy(),
    { level: 0.999, var: 972_174 },
    { method },
  ]),
  ["concentrated", concentrated(), { level: 0.999, var: 119, es: 141.3001 }],
  ["two markets", twoMarkets(), { threshold: 300, probability: 0.01124505 }],
  ["two markets", twoMarkets(), { threshold: 800, probability: 5.427176e-7 }],
  ["Aa zeros, 40%", zeroBook("Aa", 0.4), { level: 0.9998, var: 18.97183 }, GRUNDKE_OPTIONS],
  ["Baa zeros, 40%", zeroBook("Baa", 0.4), { level: 0.999, var: 32.4216 }, GRUNDKE_OPTIONS],
  ["B zeros, 10%", zeroBook("B", 0.1), { level: 0.999, var: 60.28182 }, GRUNDKE_OPTIONS],
  ["B calls, 40%", callBook("B", 0.4), { level: 0.999, var: 1.647726 }, GRUNDKE_OPTIONS],
];

const shown = (value: number, count: number): string =>
  value > 0 && value < 1e-4 ? value.toExponential(count - 1) : digits(value, count);

export async function run(): Promise<void> {
  const rows: string[][] = [];
  for (const [name, book, known, options] of CASES) {
    const asked = "level" in known ? { levels: [known.level] } : { thresholds: [known.threshold] };
    const { levels, thresholds } = await risk(book, { ...options, ...asked, scenarios: SCENARIOS });
    const add = (figure: string, exact: number | undefined, { value, se }: Estimate): void => {
      if (exact !== undefined) rows.push([name, figure, shown(exact, 6), shown(value, 6), shown(se, 2)]);
    };
    if ("level" in known) {
      add(`VaR ${digits(100 * known.level, 4)}%`, known.var, levels[0].var);
      add(`ES ${digits(100 * known.level, 4)}%`, known.es, levels[0].es);
    } else add(`P(L > ${known.threshold})`, known.probability, thresholds[0].probability);
  }
  printTable(
    `One run of ${digits(SCENARIOS)} scenarios`,
    ["Book", "Figure", "Exact", "Ours", "Std. error"],
    rows,
  );
}
