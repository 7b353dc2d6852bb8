import { expect, it } from "vitest";
import { curveCorners, exceedanceAt, lossBands } from "../../src/report/curve.js";
import { fullResult } from "./full-samples.js";
import { estimate, sampleResult } from "./samples.js";

const curveOf = (...points: number[][]) => ({
  curve: points.map(([loss, beyond, atom]) => ({ loss, probability: estimate(beyond, beyond / 100), atom })),
});

it("steps at an atom, and slopes up to it", () => {
  const corners = curveCorners({ ...curveOf([0, 0.4, 0.6], [100, 0.01, 0.09]), histogram: [] });
  expect(corners.map(({ loss }) => loss)).toEqual([0, 0, 100, 100]);
  expect(exceedanceAt(corners, 50)).toBeCloseTo(0.2, 12);
  expect(exceedanceAt(corners, 100)).toBe(0.01);
});

it("holds a saved curve level across the gap before a large name's default", () => {
  const saved = curveOf(
    [0, 0.14],
    [2.9, 0.007],
    [135, 0.0025],
    [137.3, 0.002],
    [225, 0.001],
    [226.1, 0.0002],
  );
  expect(exceedanceAt(curveCorners(saved), 224)).toBe(0.002);
  const gap = lossBands(saved).filter(({ low, high }) => low > 138 && high < 225);
  expect(new Set(gap.map(({ probability }) => probability))).toEqual(new Set([0]));
});

it("steps at every default of a saved book of equal names", () => {
  const saved = curveOf(
    ...Array.from({ length: 50 }, (_, defaults) => [0.45 * defaults, 0.8 ** (defaults + 1)]),
  );
  expect(exceedanceAt(curveCorners(saved), 0.45 * 9.9)).toBe(0.8 ** 10);
});

it("turns an exponential curve into the bands of an exponential distribution", () => {
  const beyond = (loss: number) => 1e-3 ** (loss / 960_000);
  const bands = lossBands(sampleResult());
  expect(bands).toHaveLength(40);
  for (const { low, high, probability } of bands)
    expect(probability / (beyond(low) - beyond(high))).toBeCloseTo(1, 9);
});

it.each([0, 1, 3.75, 8, 500, -20])(
  "gives the first band all that lies up to a saved curve's start at %d",
  (start) => {
    const beyond = (loss: number) => 0.86 * Math.exp((start - loss) / 20);
    const losses = Array.from({ length: 100 }, (_, at) => start + at ** 1.16);
    const [first, second] = lossBands(curveOf(...losses.map((loss) => [loss, beyond(loss)])));
    expect(first.low).toBeLessThanOrEqual(start);
    expect(first.probability).toBeCloseTo(1 - beyond(first.high), 9);
    expect(second.probability).toBeCloseTo(beyond(second.low) - beyond(second.high), 9);
    expect(second.high - second.low).toBeCloseTo(first.high - first.low, 9);
  },
);

it("takes a result's own bands where it has them", () => {
  expect(lossBands(fullResult())).toEqual(fullResult().histogram);
});
