import { betaQuad, extraShape, kummer, tiltedMean } from "../beta";
import { binomial } from "../binomial";
import { all } from "../math";
import { fillDraws, setKey, sideStream, sideUniform, startScenario, UNIT } from "../random";

const DRAWS = 40000;
const SIGMAS = 4.0;
const sample = new Float64Array(DRAWS);

/** Compares the sample's mean and variance with exact ones, each by its own standard error. */
function expectMoments(mean: f64, variance: f64): void {
  let first = 0.0;
  let second = 0.0;
  let fourth = 0.0;
  for (let at = 0; at < DRAWS; at++) {
    const gap = sample[at] - mean;
    first += gap / DRAWS;
    second += (gap * gap) / DRAWS;
    fourth += (gap * gap * gap * gap) / DRAWS;
  }
  expect<f64>(abs(first)).toBeLessThan(SIGMAS * Math.sqrt(variance / DRAWS));
  expect<f64>(abs(second - variance)).toBeLessThan(SIGMAS * Math.sqrt((fourth - second * second) / DRAWS));
}

function expectBinomial(trials: f64, p: f64): void {
  for (let at = 0; at < DRAWS; at++) sample[at] = binomial(trials, p, sideStream(at, 0));
  expectMoments(trials * p, trials * p * (1 - p));
}

function expectBeta(alpha: f32, beta: f32): void {
  for (let at = 0; at < DRAWS; at++) {
    const streams = i32x4(sideStream(at, 0), sideStream(at, 1), sideStream(at, 2), sideStream(at, 3));
    sample[at] = f32x4.extract_lane(betaQuad(all(alpha), all(beta), streams), 1);
  }
  const mean = <f64>alpha / (alpha + beta);
  expectMoments(mean, (mean * (1 - mean)) / (alpha + beta + 1));
}

describe("random variates", () => {
  beforeEach(() => {
    setKey(1, 2, 3, 4);
    startScenario(0);
  });

  it("gives each lane an even uniform, unrelated to the next scenario's", () => {
    const bits = memory.data(64, 16);
    let last = 0.5;
    for (let at = 0; at < DRAWS; at++) {
      startScenario(at);
      fillDraws(bits, 16);
      const uniform = <f64>load<i32>(bits, 20) * <f64>UNIT;
      sample[at] = (uniform - 0.5) * (last - 0.5);
      last = uniform;
    }
    expectMoments(0, 1.0 / 144);
  });

  it("draws binomials by inversion and by rejection", () => {
    expectBinomial(10, 0.03);
    expectBinomial(100, 0.9);
    expectBinomial(200, 0.2);
    expectBinomial(1e9, 0.013);
  });

  it("draws betas of any shape", () => {
    expectBeta(1.3, 1.6);
    expectBeta(0.05, 0.2);
    expectBeta(5000, 9000);
  });

  it("tilts a uniform LGD as its closed form says", () => {
    expect<f64>(kummer(1, 1, 3)).toBeCloseTo((Math.exp(3) - 1) / 3, 9);
    const mean = 1 / (1 - Math.exp(-3)) - 1.0 / 3;
    expect<f64>(tiltedMean).toBeCloseTo(mean, 9);
    for (let at = 0; at < DRAWS; at++) {
      const shape = 1 + extraShape(1, 1, 3, sideUniform(sideStream(at, 0), 0));
      sample[at] = Math.pow(sideUniform(sideStream(at, 0), 1), 1 / shape);
    }
    expectMoments(mean, 1.0 / 9 - Math.exp(3) / Math.pow(Math.exp(3) - 1, 2));
  });
});
