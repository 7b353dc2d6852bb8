import { describe, expect, test } from "vitest";
import { nearestWindow } from "../../src/allocate/published/nearest.js";
import { plainDefaults, shiftedNoise, twistedDefaults } from "../../src/allocate/published/proposals.js";
import { studentResiduals } from "../../src/allocate/published/residuals.js";
import {
  compare,
  type Estimate,
  InputError,
  type Progress,
  risk,
  type RiskOptions,
} from "../../src/index.js";
import { normalCdf, normalQuantile } from "../../src/math/normal.js";
import { keyOf, Stream } from "../../src/math/random.js";
import { deviation, mean, sum } from "../../src/math/vector.js";
import { concentrated, GRUNDKE_OPTIONS, lumpy, type Row, zeroBook } from "../support/paper-books.js";

const SIGMAS = 4;
const BIASED = ["twist", "min-variance", "noise-shift", "regression"] as const;

const run = (rows: Row[], options: RiskOptions): ReturnType<typeof risk> =>
  risk(rows, { scenarios: 10_000, threads: 1, contributions: true, ...options });

function expectNear({ value, se }: Estimate, exact: number, error = 0): void {
  expect(Math.abs(value - exact)).toBeLessThan(SIGMAS * Math.hypot(se, error));
}

/** Pools of small loans on two factors. The best grade has random LGDs. */
const pools: Row[] = [0.002, 0.01, 0.05].flatMap((pd, grade) =>
  [0, 1].map((market) => ({
    grade: `G${grade}`,
    ead: 1 + market,
    pd,
    lgd: 0.5,
    lgd_sd: grade === 0 ? 0.2 : 0,
    count: 200,
    loading_one: 0.5 * market,
    loading_two: 0.4,
  })),
);

describe.each<RiskOptions>([
  { method: "auto" },
  { method: "mixture", copula: "t", df: 5 },
  { method: "pilot-normal" },
])("after %j", (sampling) => {
  test.each(["window", ...BIASED] as const)("%s adds up, and warns if it is biased", async (allocation) => {
    const { levels, contributions, warnings } = await run(pools, { ...sampling, allocation, by: ["grade"] });
    for (const parts of [contributions!.rows, contributions!.segments.grade]) {
      for (const figure of ["var", "es"] as const) {
        expect(sum(parts.map((part) => part[figure].value)) / levels[0][figure].value).toBeCloseTo(1, 9);
        for (const { value, se } of parts.map((part) => part[figure])) {
          expect(se).toBeGreaterThan(0);
          expect(se).toBeLessThan(value);
        }
      }
    }
    expect(warnings.some((warning) => warning.includes("is biased"))).toBe(allocation !== "window");
  });
});

describe("window is right", () => {
  test("on concentrated, against the exact contributions", async () => {
    const { levels, contributions } = await run(concentrated(), { allocation: "window", scenarios: 100_000 });
    expect(levels[0].var.value).toBe(119);
    expectNear(contributions!.rows[1000].var, 92.005);
    expectNear(contributions!.rows[1000].es, 89.28);
  });

  const bonds = (["Aa", "Baa", "B"] as const).flatMap((rating) => zeroBook(rating, 0.3).slice(0, 100));
  test.each<[string, Row[], RiskOptions]>([
    ["under a tilted shock", pools, { method: "mixture", copula: "t", df: 5, by: ["grade"] }],
    [
      "in migration mode",
      bonds.map((row, at) => ({ ...row, id: at })),
      { ...GRUNDKE_OPTIONS, by: ["rating"] },
    ],
  ])("%s, against conditional", async (_, rows, options) => {
    const segmentsBy = async (allocation: RiskOptions["allocation"]) =>
      (await run(rows, { ...options, allocation, scenarios: 10_000 })).contributions!.segments[
        options.by![0]
      ];
    const [window, conditional] = [await segmentsBy("window"), await segmentsBy("conditional")];
    expect(window).toHaveLength(3);
    window.forEach((segment, at) => {
      for (const figure of ["var", "es"] as const)
        expectNear(segment[figure], conditional[at][figure].value, conditional[at][figure].se);
    });
  });
});

describe("min-variance has its known bias", () => {
  test("7.9% on the smallest loans of lumpy's best grade", async () => {
    const { contributions } = await run(lumpy(), { allocation: "min-variance", scenarios: 20_000 });
    const { var: share } = contributions!.rows[0];
    // The 7.9% is rounded to a tenth.
    expectNear(share, 1.079 * 0.0053274, 0.0003 * 0.0053274);
    expect(share.se).toBeLessThan(0.01 * share.value);
  });

  test("10.6 in place of 92 for the largest name of concentrated", async () => {
    const { levels, contributions } = await run(concentrated(), {
      allocation: "min-variance",
      scenarios: 100_000,
    });
    expect(levels[0].var.value).toBe(119);
    expect(contributions!.rows[1000].var.value).toBeCloseTo(10.6, 1);
  });
});

test("stated errors match the spread over seeds, and the twist narrows both", async () => {
  // Sizes with no common unit keep the VaR off an atom.
  const rows = pools.map((row) => ({
    ...row,
    count: 40,
    lgd_sd: 0,
    ead: (row.ead as number) + Math.sqrt(row.pd as number),
  }));
  const options = { method: "shift", runs: 16, scenarios: 5000, threads: 1 } as const;
  const { allocations } = await compare(rows, {
    ...options,
    allocations: ["window", "twist", "min-variance"],
  });
  expect(allocations).toHaveLength(4);
  // The log of a deviation over 16 runs has a standard error of 1 / √30.
  for (const { meanCoefficientOfVariation, meanStatedError } of allocations.slice(1))
    expect(Math.abs(Math.log(meanCoefficientOfVariation / meanStatedError))).toBeLessThan(3 / Math.sqrt(30));
  expect(allocations[2].meanStatedError).toBeLessThan(allocations[1].meanStatedError);
});

describe("reweighting keeps each obligor's expected loss", () => {
  test.each([plainDefaults, twistedDefaults, shiftedNoise])("%o", (create) => {
    const [proposal, stream] = [create(), new Stream(keyOf("ratios"))];
    for (const distance of [-4, -1, 0.5]) {
      const chance = proposal.chance(0, distance);
      const pds = Array.from({ length: 5000 }, () => chance * proposal.ratio(1, stream));
      const error = deviation(pds) / Math.sqrt(pds.length) + 1e-6 * normalCdf(distance);
      expect(Math.abs(mean(pds) - normalCdf(distance))).toBeLessThan(SIGMAS * error);
    }
  });

  test("regression with t residuals, on small loans whose contributions are known", async () => {
    // Loans this small take nothing from the window's choice, so the allocation is unbiased for them.
    const rows = [
      { ead: 1, pd: 0.02, lgd: 1, loading: 0.5, count: 200 },
      { ead: 1e-6, pd: 0.002, lgd: 1, loading: 0, count: 20 },
    ];
    for (const residualDf of [undefined, 4]) {
      const { contributions } = await run(rows, { allocation: "regression", residualDf });
      expectNear(contributions!.rows[1].es, 20 * 1e-6 * 0.002);
    }
  });
});

test("t residuals have the t quantiles", async () => {
  const residuals = await studentResiduals(4);
  expect(residuals.valueAt(normalQuantile(0.025))).toBeCloseTo(-2.7764, 3);
  expect(normalCdf(residuals.scoreOf(3.7469))).toBeCloseTo(0.99, 4);
});

test("the window takes half its scenarios from each side, or an atom", () => {
  const losses = Float64Array.of(9, 1, 5, 5, 5, 2, 4, 7, 30);
  expect(nearestWindow(losses, 6, 0, 4)).toEqual({ low: 5, high: 9 });
  expect(nearestWindow(losses, 5, 0, 3)).toEqual({ low: 5, high: 5 });
  expect(nearestWindow(losses, 20, 0, 6)).toEqual({ low: 9, high: 30 });
  expect(nearestWindow(losses, 40, 0, 4)).toEqual({ low: 9, high: 40 });
});

test.each(BIASED)("%s is refused in migration mode", async (allocation) => {
  const refusal = run(zeroBook("B", 0.1), { ...GRUNDKE_OPTIONS, allocation, scenarios: 1000 });
  await expect(refusal).rejects.toBeInstanceOf(InputError);
  await expect(refusal).rejects.toThrow(/Use conditional or window/);
});

test("the second phase reports its progress, and can be cancelled", async () => {
  const seen: Progress[] = [];
  await run(pools, { allocation: "window", onProgress: (progress) => seen.push(progress) });
  const last = seen[seen.length - 1];
  expect(last).toMatchObject({ stage: "contributions", done: last.total });

  const controller = new AbortController();
  const onProgress = ({ stage }: Progress): void => {
    if (stage === "contributions") controller.abort(new Error("enough"));
  };
  await expect(run(pools, { allocation: "window", onProgress, signal: controller.signal })).rejects.toThrow(
    "enough",
  );
});
