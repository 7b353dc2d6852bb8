import { clamp, deviation, direction, dot, mean } from "../math/vector.js";
import { Frame } from "../math/frame.js";
import type { Component } from "../plan/plan.js";
import type { Brief, Method } from "./method.js";
import { TailBound } from "./tail-bound.js";

const PILOT_SCENARIOS = 10_000;
const NEAREST = 500;
const LEAST_SPREAD = 0.05;

/** The sample mean of the points whose loss is near the target, and their deviation along that mean. */
async function fitNormal(brief: Brief, target: number, start: number[]): Promise<Omit<Component, "share">> {
  const { samples } = await brief.pilot({ components: [{ share: 1, mean: start }] }, PILOT_SCENARIOS);
  const near = samples
    .sort((a, b) => Math.abs(a.loss - target) - Math.abs(b.loss - target))
    .slice(0, NEAREST)
    .map(({ point }) => point);
  const centre = start.map((_, at) => mean(near.map((point) => point[at])));
  const axis = direction(centre);
  const along = clamp(deviation(near.map((point) => dot(axis, point))), LEAST_SPREAD, 1);
  const { pivot } = new Frame(axis);
  return { mean: centre, axis, spread: centre.map((_, at) => (at === pivot ? along : 1)) };
}

/**
 * Factors from a normal fitted to a pilot (Parrini 2013, 3.4.4). That normal covers the losses at the target,
 * and is too narrow to see the tail beyond. So half the scenarios keep its mean but have unit variance.
 */
export const pilotNormal: Method = async (brief) => {
  const bound = new TailBound(brief);
  const share = 1 / (2 * brief.targets.length);
  const components: Component[] = [];
  for (const target of brief.targets) {
    const fitted = await fitNormal(brief, target, await bound.shift(target));
    components.push({ share, ...fitted }, { share, mean: fitted.mean });
  }
  return { components };
};
