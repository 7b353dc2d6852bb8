import { all, depthOf, exp2, log2, normalCdf, quantileAtDepth } from "../math";

function relativeError(lanes: v128, exact: f64): f64 {
  return abs(<f64>f32x4.extract_lane(lanes, 2) / exact - 1);
}

function quantile(p: f32): v128 {
  return quantileAtDepth(all(p), depthOf(all(p)));
}

describe("elementary functions", () => {
  it("exp2 and log2 agree with the scalar library", () => {
    for (let x: f32 = -100.3; x < 90; x += 0.77) {
      const power = <f32>Math.pow(2, x);
      expect<f64>(relativeError(exp2(all(x)), Math.pow(2, x))).toBeLessThan(4e-7);
      expect<f64>(relativeError(log2(all(power)), Math.log2(power))).toBeLessThan(5e-7);
    }
  });
});

describe("the normal distribution", () => {
  it("matches tabulated values far into the tail", () => {
    expect<f64>(relativeError(normalCdf(all(0)), 0.5)).toBeLessThan(1e-6);
    expect<f64>(relativeError(normalCdf(all(1)), 0.841344746068543)).toBeLessThan(1e-6);
    expect<f64>(relativeError(normalCdf(all(-3)), 0.001349898031630095)).toBeLessThan(2e-6);
    expect<f64>(relativeError(normalCdf(all(-6)), 9.865876450376946e-10)).toBeLessThan(4e-6);
    expect<f64>(relativeError(normalCdf(all(-10)), 7.619853024160527e-24)).toBeLessThan(1e-5);
  });

  it("is exactly 0 and 1 at barriers that cannot be reached", () => {
    const ends = normalCdf(f32x4(-1e30, 1e30, -Infinity, Infinity));
    expect<bool>(i32x4.all_true(f32x4.eq(ends, f32x4(0, 1, 0, 1)))).toBeTruthy();
  });

  it("has a quantile that matches tabulated values", () => {
    expect<f64>(relativeError(quantile(0.975), 1.959963984540054)).toBeLessThan(2e-6);
    expect<f64>(relativeError(quantile(0.001), -3.090232306167813)).toBeLessThan(2e-6);
    expect<f64>(relativeError(quantile(1e-10), -6.361340902404056)).toBeLessThan(2e-6);
    expect<f64>(relativeError(quantile(1e-30), -11.464024688443613)).toBeLessThan(2e-6);
  });
});
