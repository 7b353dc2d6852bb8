// Results made by hand, so that the displays are tested apart from the simulation.
import type { Comparison, Contribution, Estimate, Result } from "../../src/result.js";

export const HOSTILE_NAME = `</text></svg><script>document.title="broken"</script><img src=x> & "Sons'`;

export function estimate(value: number, se: number): Estimate {
  return { value, se, low: value - 1.96 * se, high: value + 1.96 * se };
}

export function contribution(id: string, exposure: number, es: number): Contribution {
  const [valueAtRisk, expectedLoss] = [0.8 * es, 0.01 * exposure];
  return {
    id,
    exposure,
    expectedLoss,
    var: estimate(valueAtRisk, Math.abs(es) / 500),
    es: estimate(es, Math.abs(es) / 400),
    economicCapital: estimate(valueAtRisk - expectedLoss, Math.abs(es) / 500),
  };
}

const RUN = {
  version: "1.2.3",
  kernel: "wasm",
  seed: 77,
  options: { levels: [0.999], copula: "gaussian" },
  input: { name: "book.csv", sha256: "ab".repeat(32) },
} as const;

/** As the first release saved it. Fifteen rows whose ES contributions are 10,000 to 150,000, and add up to 1,200,000. */
export function sampleResult(names: string[] = []): Result {
  const rows = Array.from({ length: 15 }, (_, index) =>
    contribution(names[14 - index] ?? `Loan ${index + 1}`, 1e6, 10_000 * (index + 1)),
  );
  const diagnostics = { effectiveSampleSize: 4321.4, heaviestShare: 0.0012 };
  const segments = {
    sector: [contribution(names[0] ?? "Retail", 1e7, 3e5), contribution("Energy", 5e6, 9e5)],
  };
  return {
    mode: "default",
    rows: 15,
    obligors: 15,
    exposure: 15e6,
    expectedLoss: 150_000,
    levels: [
      {
        level: 0.999,
        var: estimate(960_012.34, 1234.5),
        es: estimate(1_200_000, 987),
        economicCapital: estimate(810_012.34, 1234.5),
        largePortfolioVar: 901_234.5,
        diagnostics,
      },
    ],
    thresholds: [{ loss: 1.6e6, probability: estimate(1.0123e-5, 2.34e-7), diagnostics }],
    curve: Array.from({ length: 41 }, (_, index) => {
      const loss = 1.6e6 * (index / 40) ** 1.1;
      const probability = 1e-3 ** (loss / 960_000);
      return { loss, probability: estimate(probability, (probability * index) / 400) };
    }),
    contributions: {
      level: 0.999,
      allocation: "conditional",
      window: { low: 95e4, high: 97e4 },
      rows,
      segments,
    },
    run: {
      ...RUN,
      method: "auto",
      threads: 2,
      scenarios: 100_000,
      pilotScenarios: 4000,
      shifts: [[-3.1]],
      factors: ["global"],
      seconds: { read: 0.01, plan: 0.02, simulate: 0.3 },
    },
    assumptions: ["The Basel corporate formula gives the asset correlation."],
    warnings: ["The cap on scenarios was reached."],
  };
}

export function sampleComparison(): Comparison {
  const methods = [
    {
      method: "crude",
      estimate: 958_765,
      spread: 30_100,
      statedError: 29_000,
      varianceRatio: 1,
      efficiency: 1,
      seconds: 0.1,
    },
    {
      method: "twist",
      estimate: 961_000,
      spread: 0,
      statedError: 0,
      varianceRatio: null,
      efficiency: null,
      seconds: 0.4,
    },
    {
      method: "auto",
      estimate: 960_123,
      spread: 602,
      statedError: 610,
      varianceRatio: 2500,
      efficiency: 1250,
      seconds: 0.2,
    },
  ] as const;
  return {
    runs: 20,
    scenarios: 10_000,
    figures: [{ figure: "var", at: 0.999, methods: [...methods] }],
    allocations: [
      {
        allocation: "window",
        meanCoefficientOfVariation: 0.078,
        meanStatedError: 0.08,
        windowWidth: 0.04,
        distance: 0.012,
        seconds: 1,
      },
    ],
    skipped: [{ name: "three-step", reason: "It needs migration mode." }],
    run: RUN,
    assumptions: [],
    warnings: [],
  };
}
