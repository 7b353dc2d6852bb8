import { expect, it } from "vitest";
import { chooseLine, placeLadder } from "../../../src/methods/auto/line.js";
import { cloud, plainLaw, targetOf } from "../../support/parts.js";

const near = (vector) => vector.map((value) => expect.closeTo(value, 9));
const lineOf = (law, slopesAt, points) =>
  chooseLine({ slopesAt, length: points[0].length }, law, [targetOf(points)]);

it("runs the way in which the loss grows", () => {
  const line = lineOf(plainLaw("a", "b"), () => [-3, -4], cloud([-2, -2], 50));
  expect(line).toMatchObject({ axis: near([-0.6, -0.8]), sharp: [1], scattered: undefined });
});

it("lets ways to lose on opposite sides share a line", () => {
  const points = [...cloud([-9, 0], 50), ...cloud([9, 0], 50)];
  const { axis } = lineOf(plainLaw("a", "b"), ([a]) => [4 * Math.sign(a), 3 * Math.sign(a)], points);
  expect(axis).toEqual(near([-0.8, -0.6]));
});

it("has no part in the shock, and no axis where only the shock moves the loss", () => {
  const [law, points] = [{ ...plainLaw("a"), shock: {} }, cloud([0, -3], 50)];
  expect(lineOf(law, () => [-1, -5], points)).toMatchObject({ axis: [-1, 0], sharp: [0, 1] });
  const line = lineOf(law, () => [0, -5], points);
  expect([line.axis, line.sharp]).toEqual([undefined, [1]]);
});

it("keeps to one factor where several crash one by one", () => {
  const crashOf = (market) => [0, 1, 2, 3].map((at) => (at === market ? -6 : 0));
  const points = [0, 1, 2, 3].flatMap((market) => cloud(crashOf(market), 200));
  const { axis, scattered } = lineOf(plainLaw("a", "b", "c", "d"), () => [-1, -2, -1, -1], points);
  expect(axis).toEqual([0, -1, 0, 0]);
  expect(scattered).toEqual({ coordinates: [0, 1, 2, 3], distance: expect.closeTo(6, 0) });
});

it("gathers the rungs around the tails' edges, and not deep within them", () => {
  const targets = [2, 4].map((edge) => ({
    particles: [
      { point: [-edge, 1], hazard: 1 },
      { point: [-9, 1], hazard: 0 },
    ],
  }));
  const { centre, width, references } = placeLadder([-1, 0], targets);
  expect(centre - width).toBeGreaterThan(1);
  expect(centre - width).toBeLessThan(2);
  expect(centre + width).toBeGreaterThan(4);
  expect(centre + width).toBeLessThan(5);
  expect(new Set(references.map(String))).toEqual(new Set(["-4,1"]));
});
