import { describe, expect, test } from "vitest";
import { type Estimate, InputError, risk, type RiskOptions } from "../../src/index.js";
import { normalCdf, normalQuantile } from "../../src/math/normal.js";
import { deviation, mean, norm, sum } from "../../src/math/vector.js";
import { deltaGammaNormal } from "../../src/methods/three-step.js";
import {
  callBook,
  GRUNDKE_OPTIONS,
  lumpy,
  type Row,
  structured,
  twoMarkets,
  zeroBook,
} from "../support/paper-books.js";
import { planned, talliesOf } from "../support/planned.js";

const SIGMAS = 4;
const LUMPY_VAR = 972_174;

const run = (rows: Row[], options: RiskOptions): ReturnType<typeof risk> =>
  risk(rows, { scenarios: 10_000, threads: 1, ...options });

/** `error` is that of the reference figure. */
function expectNear({ value, se }: Estimate, exact: number, error = 0): void {
  expect(Math.abs(value - exact)).toBeLessThan(SIGMAS * Math.hypot(se, error));
}

async function expectShifts(
  rows: Row[],
  options: RiskOptions,
  shifts: number[][],
  within: number,
): Promise<void> {
  const found = (await run(rows, { ...options, scenarios: 1000 })).run.shifts;
  expect(found).toHaveLength(shifts.length);
  shifts.flat().forEach((value, at) => expect(Math.abs(found.flat()[at] - value)).toBeLessThan(within));
}

describe("the 99.9% VaR of lumpy", () => {
  test.each<RiskOptions>([
    { method: "shift" },
    { method: "twist", scenarios: 100_000 },
    { method: "two-step" },
    { method: "two-step", theta: "linear" },
    { method: "pilot-normal" },
    { method: "mixture" },
    { method: "mixture", parameterisation: 25 },
  ])("%j", async (options) => {
    const [level] = (await run(lumpy(), options)).levels;
    expectNear(level.var, LUMPY_VAR);
    expectNear(level.es, 1_097_939);
    expect(level.var.se).toBeLessThan(0.02 * LUMPY_VAR);
  });

  test.each(["two-step", "pilot-normal", "mixture"] as const)(
    "%s serves far-apart levels",
    async (method) => {
      const { levels } = await run(lumpy(), { method, levels: [0.9997, 0.96] });
      expectNear(levels[0].var, 1_124_975);
      expectNear(levels[1].var, 479_339);
    },
  );
});

describe("shifts", () => {
  test("shift moves one factor as told, and several by the same distance", async () => {
    await expectShifts(lumpy(), { method: "shift" }, [[-2]], 1e-6);
    await expectShifts(lumpy(), { method: "shift", shift: -3, copula: "t", df: 5 }, [[-3]], 1e-6);
    const [shift] = (await run(twoMarkets(), { method: "shift", scenarios: 1000 })).run.shifts;
    expect(norm(shift)).toBeCloseTo(2, 5);
    const pd = (loading: number, factor: number): number =>
      normalCdf((normalQuantile(0.05) - loading * factor) / Math.sqrt(1 - loading ** 2));
    const [one, two] = [0.7, 0.65].map((loading) => pd(loading, -1) - pd(loading, 1));
    expect(shift[0] / shift[1]).toBeCloseTo(one / two, 4);
    expect(shift[1]).toBeLessThan(0);
  });

  test("two-step finds the maximum of the tail bound, for each target", async () => {
    await expectShifts(lumpy(), { method: "two-step", thresholds: [LUMPY_VAR] }, [[-3.066]], 1e-3);
    const shifts = [
      [-2.497, -0.467],
      [-3.297, -3.388],
    ];
    await expectShifts(twoMarkets(), { method: "two-step", thresholds: [300, 800] }, shifts, 1e-3);
  });

  test("pilot-normal finds Parrini's mean", async () => {
    // The mean of 500 points with a deviation of 0.12 has an error of 0.005. The rest allows for the pilots' starts.
    await expectShifts(lumpy(), { method: "pilot-normal", thresholds: [LUMPY_VAR] }, [[-3.09]], 0.04);
  });

  test("mixture finds the minimum-norm points of Glasserman, Kang and Shahabuddin", async () => {
    const [either, both] = [
      [
        [-1.7834, 0],
        [0, -1.8977],
      ],
      [[-2.6467, -2.8871]],
    ];
    await expectShifts(twoMarkets(), { method: "mixture", thresholds: [300] }, either, 1e-4);
    await expectShifts(twoMarkets(), { method: "mixture", thresholds: [800] }, both, 1e-4);
  });

  test("their equation 25 leaves the threshold out of the half-spaces", async () => {
    const alpha = 1 - 1000 ** (-1 / (7.5 * (Math.sqrt(0.51) + Math.sqrt(0.5775))));
    const shift = [0.7, 0.65].map((loading) => (-1.6448536 * alpha) / loading);
    for (const loss of [600, 800])
      await expectShifts(
        twoMarkets(),
        { method: "mixture", parameterisation: 25, thresholds: [loss] },
        [shift],
        1e-5,
      );
  });

  test("two-step and three-step find Grundke's means for B at 99.98%", async () => {
    // He prints one decimal, and his transition matrix is not quite ours.
    const options = { ...GRUNDKE_OPTIONS, thresholds: [70.35] };
    await expectShifts(zeroBook("B", 0.1), { ...options, method: "two-step" }, [[-3.5, 1.1]], 0.25);
    await expectShifts(zeroBook("B", 0.1), { ...options, method: "three-step" }, [[-2.6, 3.5]], 0.25);
  });
});

describe("weights average 1", () => {
  // Targets are mild here: far in the tail, no sample of this size would show the weights' mean.
  const loans: Row[] = Array.from({ length: 12 }, (_, at) => ({
    ead: 1 + at,
    pd: 0.1,
    lgd: 0.5,
    lgd_sd: at % 3 ? 0.2 : 0,
    count: at % 4 ? 1 : 3,
    loading_one: at % 2 ? 0.6 : 0,
    loading_two: at % 2 ? 0 : 0.5,
  }));
  const heavy = { copula: "t", df: 4 } as const;
  const methods = ["shift", "twist", "two-step", "pilot-normal", "mixture"] as const;
  test.each<[string, Row[], RiskOptions]>([
    ...methods.flatMap((method): [string, Row[], RiskOptions][] => [
      [method, loans, { method }],
      [`${method} under the t copula`, loans, { method, ...heavy }],
    ]),
    ["a linear θ", loans, { method: "two-step", theta: "linear" }],
    ["three-step", zeroBook("B", 0.4).slice(0, 5), { ...GRUNDKE_OPTIONS, method: "three-step" }],
  ])("%s", async (_, rows, given) => {
    const options = { ...given, levels: [0.6, 0.75], ...(given.method === "shift" && { shift: -1 }) };
    const weights = talliesOf(await planned(rows, options), 100, 200).map(({ mass }) => sum(mass) / 200);
    const error = deviation(weights) / Math.sqrt(weights.length);
    expect(error).toBeGreaterThan(0);
    expect(error).toBeLessThan(0.03);
    expect(Math.abs(mean(weights) - 1)).toBeLessThan(SIGMAS * error);
  });
});

describe("mixture's tail probabilities", () => {
  test("with two ways to lose", async () => {
    const { thresholds } = await run(twoMarkets(), { method: "mixture", thresholds: [300, 800] });
    expectNear(thresholds[0].probability, 0.01124505);
    expectNear(thresholds[1].probability, 5.427176e-7);
  });

  // The probabilities and their errors are from long runs of conditional Monte Carlo.
  test.each([
    ["21a", undefined, 20_000, 2.718e-3, 1.4e-6, 74],
    ["21d", undefined, 2500, 1.824e-3, 4.1e-6, 145],
    ["22b", undefined, 10_000, 2.998e-4, 3e-7, 223],
    ["21a", 5, 15_150, 8.025e-3, 9.7e-6, 49],
    ["22c", 5, 15_150, 4.095e-4, 4.2e-7, 321],
  ] as const)(
    "%s with df %s at %d, and the published variance ratio",
    async (name, df, loss, exact, error, published) => {
      const copula = df && ({ copula: "t", df } as const);
      const { thresholds } = await run(structured(name), {
        method: "mixture",
        thresholds: [loss],
        ...copula,
      });
      const { probability } = thresholds[0];
      expectNear(probability, exact, error);
      const ratio = (exact * (1 - exact)) / 10_000 / probability.se ** 2;
      expect(Math.log10(ratio / published)).toBeGreaterThan(-0.5);
      // Our tilt of the t copula's shock is bounded and the paper's is not, so there ours can be far better.
      if (!df) expect(Math.log10(ratio / published)).toBeLessThan(0.5);
    },
  );

  test("where Kang and Shahabuddin's own tilt fails, in their table 10", async () => {
    const { thresholds } = await run(structured("22d"), {
      method: "mixture",
      copula: "t",
      df: 5,
      thresholds: [5050],
    });
    expectNear(thresholds[0].probability, 0.01468, 1.5e-5);
    expect(thresholds[0].probability.se).toBeLessThan(Math.sqrt(0.01468 / 10_000));
  });
});

describe("migration mode", () => {
  // Exact values, by quadrature and convolution, and Grundke's standard errors (tables 1 and 5).
  test.each([
    ["two-step", "Aa", 0.1, 15.40944, 0.0265],
    ["two-step", "B", 0.4, 133.5051, 0.2416],
    ["three-step", "Aa", 0.1, 15.40944, 0.4478 / 17],
  ] as const)("%s on %s zeros at %d", async (method, rating, correlation, exact, published) => {
    const [level] = (await run(zeroBook(rating, correlation), { ...GRUNDKE_OPTIONS, method })).levels;
    expectNear(level.var, exact);
    expect(level.var.se).toBeLessThan(2 * published);
  });

  test("two-step on calls, where θ is huge", async () => {
    const [level] = (await run(callBook("B", 0.4), { ...GRUNDKE_OPTIONS, method: "two-step" })).levels;
    expectNear(level.var, 1.647726, 3.3e-4);
    expect(level.var.se).toBeLessThan(0.01 * 1.647726);
  });

  test.each([
    [3, 0],
    [3, -0.1],
    [-2, 0.4],
    [0, 1],
  ])("the delta-gamma normal for %d and %d", (delta, gamma) => {
    const { mean, variance } = deltaGammaNormal(delta, gamma, 8)!;
    expect(delta * mean + gamma * (mean * mean + variance)).toBeCloseTo(8, 9);
    // Both come from one θ (equations 35 and 36).
    expect(2 * gamma * mean).toBeCloseTo(delta * (variance - 1), 9);
  });
});

test.each<[string, Row[], RiskOptions]>([
  ["three-step in default mode", lumpy(), { method: "three-step" }],
  ["three-step on options", callBook("B", 0.4), { ...GRUNDKE_OPTIONS, method: "three-step" }],
  ["mixture in migration mode", zeroBook("B", 0.4), { ...GRUNDKE_OPTIONS, method: "mixture" }],
])("%s is refused, with what to use", async (_, rows, options) => {
  const refusal = run(rows, options);
  await expect(refusal).rejects.toBeInstanceOf(InputError);
  await expect(refusal).rejects.toThrow(/Use two-step or auto/);
});
