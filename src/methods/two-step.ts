import { deviation, direction, dot, mean, scaled } from "../math/vector.js";
import type { Component, Twist } from "../plan/plan.js";
import type { Brief, Method } from "./method.js";
import { TailBound } from "./tail-bound.js";
import { solvedTwists } from "./twist.js";

const PILOT_SCENARIOS = 1000;
const FEWEST_TWISTED = 10;

/**
 * θ as a line in the distance along the shift, with the mean and variance that it has in a pilot (Parrini
 * 2013, 3.3.2). Scenarios that need no twist are left out: they would lift the line where the tail begins.
 */
async function linearTwist(brief: Brief, shift: number[], twist: Twist): Promise<Twist | undefined> {
  const pilot = await brief.pilot({ components: [{ share: 1, mean: shift, twist }] }, PILOT_SCENARIOS);
  const twisted = pilot.samples.filter(({ theta }) => theta > 0 && theta < 0.999 * twist.cap);
  if (twisted.length < FEWEST_TWISTED) return undefined;
  const axis = direction(shift);
  const thetas = twisted.map(({ theta }) => theta);
  const distances = twisted.map(({ point }) => dot(axis, point));
  // The farther along the shift, the less there is left for the twist to do.
  const slope = -deviation(thetas) / deviation(distances);
  const intercept = mean(thetas) - slope * mean(distances);
  return { kind: "linear", intercept, slope: scaled(axis, slope), cap: twist.cap };
}

/** The tail-bound shift, then the twist (Parrini 2013, 2.3; in migration mode, Grundke 2008, 4.1). */
export const twoStep: Method = async (brief) => {
  const { targets, settings } = brief;
  const bound = new TailBound(brief);
  const components: Component[] = [];
  for (const [at, solved] of solvedTwists(brief).entries()) {
    const shift = await bound.shift(targets[at]);
    const twist = settings.theta === "linear" ? await linearTwist(brief, shift, solved) : solved;
    components.push({ share: 1 / targets.length, mean: shift, twist });
  }
  return { components };
};
