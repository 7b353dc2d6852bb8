import { expect, it } from "vitest";
import { curveAt } from "../../src/math/curve.js";
import { tabulateShock } from "../../src/model/student.js";

const SCORES = [-8, -3, -1, 0, 1, 4];
/** In standard deviations of the chi-square. */
const TOLERANCE = 1e-7;

// SciPy's chi2.ppf and chi2.isf at the normal tails of those scores.
it.each([
  [
    3,
    [
      1.76208056646192e-10, 0.0297098054319848, 0.833891010129123, 2.36597388437534, 5.18626252420445,
      23.5060995260292,
    ],
  ],
  [
    999,
    [
      682.209824259889, 870.21996875349, 954.315951746234, 998.333412482588, 1043.68410759728,
      1187.88129848744,
    ],
  ],
  [
    1000,
    [
      683.031526553654, 871.152878883239, 955.293577983496, 999.333412403381, 1044.70648130065,
      1188.97072293181,
    ],
  ],
  [
    1500,
    [
      1102.85402063698, 1341.00341989349, 1445.23993604073, 1499.33338603387, 1554.7601034765,
      1729.1592675109,
    ],
  ],
  [
    1800,
    [
      1361.11988346232, 1625.32141153681, 1740.01112789561, 1799.33337724689, 1859.98890503388,
      2050.06434142644,
    ],
  ],
  [
    3000,
    [
      2421.64725876246, 2772.94524158117, 2922.5489497321, 2999.33335967719, 3077.45107002375,
      3319.88890626474,
    ],
  ],
  [
    10000,
    [
      8910.26454059202, 9581.0644062245, 9858.58336079542, 9999.33334123514, 10141.4166451308,
      10575.7132860158,
    ],
  ],
  [
    100000,
    [
      96464.1773118057, 98663.6910417645, 99552.7878955091, 99999.3333341235, 100447.212105083,
      101798.863283715,
    ],
  ],
  [
    2000000,
    [
      1984041.97463815, 1994005.33299928, 1998000.00033335, 1999999.33333337, 2001999.99966668,
      2008010.00199787,
    ],
  ],
])("gives the chi-square quantiles of %d degrees of freedom", (df, quantiles) => {
  const shock = tabulateShock(df);
  const gaps = SCORES.map((score, at) => df * Math.exp(2 * curveAt(shock, score)) - quantiles[at]);
  expect(Math.max(...gaps.map(Math.abs)) / Math.sqrt(2 * df)).toBeLessThan(TOLERANCE);
});

it("rises with the score at every number of degrees of freedom", () => {
  for (let df = 0.5; df < 1e12; df *= 1.7) {
    const { values } = tabulateShock(df);
    expect(
      values.findIndex((value, at) => at > 0 && !(value > values[at - 1])),
      `df ${df}`,
    ).toBe(-1);
  }
});
