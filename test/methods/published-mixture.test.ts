import { describe, expect, test } from "vitest";
import { prepareSubject } from "../../src/engine/subject.js";
import { parseSettings } from "../../src/input/options.js";
import { keyOf, Stream } from "../../src/math/random.js";
import { dot, filled, sum } from "../../src/math/vector.js";
import { type HalfSpace, minimalPoints, subsetSum } from "../../src/methods/mixture/minimal-sets.js";
import { findTypes, type Typology } from "../../src/methods/mixture/obligor-types.js";
import { type Row, structured, STRUCTURED_LOADINGS } from "../support/paper-books.js";

async function typesOf(rows: Row[]): Promise<Typology> {
  return findTypes((await prepareSubject(rows, {}, parseSettings({}))).model, 70_000);
}

const subsetsOf = <T>(items: T[]): T[][] =>
  Array.from({ length: 2 ** items.length }, (_, bits) => items.filter((_, at) => (bits >> at) & 1));

describe("principal components (Glasserman, Kang and Shahabuddin 2008, table 2)", () => {
  test.each(["a", "b", "c", "d"] as const)("loadings %s give the shares of the closed form", async (set) => {
    const [market, region, industry] = STRUCTURED_LOADINGS[set].map((loading) => loading ** 2);
    const [one, two] = [await typesOf(structured(`21${set}`)), await typesOf(structured(`22${set}`))];
    expect([one.basis.length, two.basis.length]).toEqual([1, 2]);
    expect(one.explained).toBeCloseTo((market + (region + industry) / 10) / (market + region + industry), 9);
    expect(two.explained).toBeCloseTo(
      (market + region / 5 + industry / 10) / (market + region + industry),
      9,
    );
  });

  // The first three columns do not follow from their stated industry loading of 0.4. They do from 0.2.
  test.each([
    [[0.8, 0.4, 0.2], 79, 80],
    [[0.5, 0.4, 0.2], 60, 64],
    [[0.2, 0.4, 0.2], 25, 31],
    [[0.25, 0.15, 0.05], 74, 77],
  ])("loadings %j give the printed %d%% and %d%%", async (loadings, one, two) => {
    expect(Math.abs(100 * (await typesOf(structured("21a", loadings))).explained - one)).toBeLessThan(1);
    expect(Math.abs(100 * (await typesOf(structured("22a", loadings))).explained - two)).toBeLessThan(1);
  });
});

test("obligors that all differ are clustered into a few types that keep the exposure", async () => {
  const stream = new Stream(keyOf("types"));
  const rows = Array.from({ length: 2000 }, () => ({
    ead: 1,
    pd: Math.exp(stream.normal() - 6),
    lgd: 0.5,
    ...Object.fromEntries([1, 2, 3, 4, 5].map((factor) => [`loading_f${factor}`, 0.4 * stream.uniform()])),
  }));
  const { types, basis } = await typesOf(rows);
  expect(basis).toHaveLength(5);
  expect(types.length).toBeGreaterThan(5);
  expect(types.length).toBeLessThanOrEqual(25);
  expect(sum(types.map(({ exposure }) => exposure))).toBeCloseTo(1000, 6);
});

test("subset sums agree with enumeration", () => {
  const sizes = [7, 13, 13, 29, 4, 61];
  const sums = subsetsOf(sizes).map(sum);
  for (let limit = 0; limit < 135; limit++)
    expect(subsetSum(sizes, limit)).toBe(Math.max(...sums.filter((total) => total <= limit)));
});

/** By Hildreth's coordinate ascent on the dual, which has nothing in common with the search under test. */
function nearestPoint(spaces: HalfSpace[]): number[] {
  const point = filled(spaces[0].normal.length, 0);
  const multipliers = filled(spaces.length, 0);
  for (let sweep = 0; sweep < 3000; sweep++) {
    spaces.forEach(({ normal, offset }, at) => {
      const step = Math.max(-multipliers[at], (offset - dot(normal, point)) / dot(normal, normal));
      multipliers[at] += step;
      normal.forEach((value, axis) => (point[axis] += step * value));
    });
  }
  return point;
}

test.each([0.125, 0.325, 0.525, 0.825])(
  "the reduction finds the points of all %d-minimal index sets",
  (q) => {
    const stream = new Stream(keyOf(`half-spaces ${q}`));
    const spaces = [1, 1, 2, 2, 3, 3, 4, 4].map((exposure) => ({
      normal: [0, 1, 2].map(() => stream.uniform() ** 2),
      offset: 0.5 + stream.uniform(),
      exposure,
    }));
    const surplus = (set: HalfSpace[]): number => sum(set.map(({ exposure }) => exposure)) - 20 * q;
    const expected = subsetsOf(spaces)
      .filter((set) => surplus(set) > 0 && set.every(({ exposure }) => exposure > surplus(set)))
      .map(nearestPoint);
    const names = (points: number[][]): Set<string> =>
      new Set(points.map((point) => point.map((value) => value.toFixed(3)).join()));
    expect(expected.length).toBeGreaterThan(1);
    expect(names(minimalPoints(spaces, q))).toEqual(names(expected));
  },
);

test("half-spaces that do not meet give no point", () => {
  const opposed = [0.5, -0.5].map((loading) => ({ normal: [loading], offset: 1, exposure: 1 }));
  expect(minimalPoints(opposed, 0.3)).toEqual([[2], [-2]]);
  expect(minimalPoints(opposed, 0.7)).toEqual([]);
});
