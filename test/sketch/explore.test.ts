import { expect, it } from "vitest";
import { deviation, mean } from "../../src/math/vector.js";
import { Explorer, resample } from "../../src/sketch/explore.js";
import { expectWithinError } from "../support/assert.js";
import { pause, streamOf } from "../support/parts.js";
import { cdf } from "../support/special.js";

const RUNS = 32;

/** Independent searches on a made-up sketch, whose chance at a point is `chanceAt`. */
function search(length, chanceAt, chance) {
  const guess = (points) =>
    points.map((point) => ({ log: Math.max(-1e4, Math.log(chanceAt(point))), hazard: 1 }));
  return Promise.all(
    Array.from({ length: RUNS }, (_, run) =>
      new Explorer({ length, guess }, streamOf(`search ${run}`), pause).gather(200, 0, chance),
    ),
  );
}

const estimateOf = (values) => ({ value: mean(values), se: deviation(values) / Math.sqrt(values.length) });

it("resamples each item as often as its weight deserves", () => {
  for (const offset of [0.01, 0.5, 0.99])
    expect(resample([..."abcd"], [0, 3, 0, 1], 8, offset).join("")).toBe("bbbbbbdd");
});

it("finds the chance of a far tail, and the mean point in it", async () => {
  // One obligor with a loading of 0.8 and its barrier at −4.
  const runs = await search(3, ([z]) => cdf((-4 - 0.8 * z) / 0.6), cdf(-4));
  expectWithinError(estimateOf(runs.map(({ chance }) => chance)), cdf(-4));
  const tailMean = -Math.exp(-8) / Math.sqrt(2 * Math.PI) / cdf(-4);
  [0.8 * tailMean, 0, 0].forEach((exact, axis) =>
    expectWithinError(
      estimateOf(runs.map(({ particles }) => mean(particles.map(({ point }) => point[axis])))),
      exact,
    ),
  );
});

it("gives each of two separate ways to lose its share, in every search", async () => {
  const [first, second] = [cdf(-4), cdf(-4.2)];
  const runs = await search(4, ([a, , c]) => Number(a < -4 || c > 4.2), first + second);
  const shares = runs.map(({ particles }) => mean(particles.map(({ point }) => Number(point[2] > 4.2))));
  expectWithinError(estimateOf(shares), second / (first + second));
  expect(Math.min(...shares)).toBeGreaterThan(0);
});
