import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { amount, estimateText, fixed, levelName, share } from "../../src/report/format.js";
import { estimate } from "./samples.js";

describe("an estimate", () => {
  it.each([
    [972_174.3, 1234.5, "972,200", "1,200", "969,800 to 974,600"],
    [139.0312, 0.0456, "139.031", "0.046", "138.942 to 139.121"],
    [5000, 99.7, "5,000", "100", "4,800 to 5,200"],
    [-12.3456, 0.5, "-12.35", "0.50", "-13.33 to -11.37"],
    [1.0123e-10, 2.34e-12, "1.012e-10", "0.023e-10", "0.966e-10 to 1.058e-10"],
    [100, 0, "100", "0", "100 to 100"],
    [100, 1e-13, "100", "0", "100 to 100"],
    [0, 0, "0", "0", "0 to 0"],
  ])("of %d with error %d shows the digits that the error justifies", (value, se, ...texts) => {
    expect(Object.values(estimateText(estimate(value, se)))).toEqual(texts);
  });

  it("is never rounded by more than a twentieth of its error", () => {
    const exponent = (min: number, max: number) => fc.double({ min, max, noNaN: true });
    const property = fc.property(exponent(-14, 15), exponent(-7, 1), (size, precision) => {
      const [value, se] = [10 ** size, 10 ** (size + precision)];
      const shown = Number(estimateText(estimate(value, se)).value.replaceAll(",", ""));
      expect(Math.abs(shown - value)).toBeLessThanOrEqual(0.0503 * se);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});

it("writes exact amounts, shares and levels plainly", () => {
  expect([0.01, 100, 1234.5, 155_361.83, 1e12].map(amount)).toEqual([
    "0.01",
    "100",
    "1,234.5",
    "155,362",
    "1,000,000,000,000",
  ]);
  expect([share(1, 3), share(0.05), share(1e-7), share(0, 0)]).toEqual(["33.3%", "5.00%", "<0.01%", "n/a"]);
  expect([0.999, 0.9997, 1 - 1e-10].map(levelName)).toEqual(["99.9%", "99.97%", "99.99999999%"]);
  expect(fixed(-0.001, 2)).toBe("0.00");
});
