import { betaQuad } from "../beta";
import { binomial } from "../binomial";
import { all } from "../math";
import { sideStream, startScenario, startStreams, uniform } from "../random";
import { book, sampling, scratch } from "../structs";

const DRAWS = 40000;
const STRATA = 67;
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

function useTwoStreams(stratified: bool): void {
  book.streams = 2;
  book.key = memory.data<i32>([0, 1, 2, 3]);
  scratch.origin = memory.data(16);
  scratch.stride = memory.data(16);
  sampling.stratified = stratified;
}

describe("random variates", () => {
  beforeEach(() => {
    startStreams(1, 2, 3, 4, STRATA);
    startScenario(0);
  });

  it("gives an unstratified stream even uniforms, each unrelated to the last", () => {
    useTwoStreams(false);
    startStreams(1, 2, 3, 4, STRATA);
    let last = 0.5;
    for (let at = 0; at < DRAWS; at++) {
      startScenario(at);
      sample[at] = (uniform(0) - 0.5) * (last - 0.5);
      last = uniform(0);
    }
    expectMoments(0, 1.0 / 144);
  });

  it("gives a stratified stream one uniform in each stratum of a block", () => {
    useTwoStreams(true);
    startStreams(1, 2, 3, 4, STRATA);
    const seen = new Set<i32>();
    for (let at = 0; at < STRATA; at++) {
      startScenario(at);
      seen.add(<i32>(uniform(1) * STRATA));
    }
    expect<i32>(seen.size).toBe(STRATA);
  });

  it("keeps stratified streams independent within a scenario", () => {
    useTwoStreams(true);
    startScenario(5);
    for (let at = 0; at < DRAWS; at++) {
      startStreams(at, 2, 3 * at, 4, STRATA);
      sample[at] = (uniform(0) - 0.5) * (uniform(1) - 0.5);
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
});
