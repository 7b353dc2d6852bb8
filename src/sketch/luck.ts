// The loss given the factors, when the obligors' own luck is some standard normals bad.

import type { Cumulants } from "../math/saddle.js";

const FEW_JUMPS = 1;

/** The loss is taken for a Poisson count of equal jumps with the right variance and skew, and its rate function inverted. */
export function lossAtLuck({ mean, variance, skew }: Cumulants, luck: number): number {
  const deviation = Math.sqrt(variance);
  if (!(deviation > 0)) return mean;
  const reach = (luck * skew) / variance / deviation;
  const stretch =
    reach > 0 ? 1 + reach / (6 + Math.log1p(reach)) : 1 / (1 - reach / 6 + (reach * reach) / (6 - reach));
  const beyond = deviation * luck * stretch;
  const jump = skew / variance;
  const expectedJumps = variance / (jump * jump);
  if (!(jump > 0 && expectedJumps < FEW_JUMPS)) return mean + beyond;
  // A few large jumps come whole. The rate function reaches a whole count about a quarter early, and a
  // slight slope is left on each step for a search to climb.
  const count = Math.max(0, expectedJumps + beyond / jump) + 0.25;
  const whole = Math.floor(count);
  return mean + jump * (whole - expectedJumps + 0.1 * (count - Math.max(whole, 1)));
}

/**
 * Large gains cancel large losses in the skew, which hides how far a book with short positions can fall. This is
 * the loss if some of the luck goes on having no gains, measured from each type's likeliest state.
 */
export function lossWithoutGains(
  count: Float64Array,
  chance: Float64Array,
  loss: Float64Array,
  luck: number,
): number {
  const states = chance.length / count.length;
  const losses = { mean: 0, variance: 0, skew: 0 };
  const gains = { mean: 0, variance: 0, skew: 0 };
  let usual = 0;
  for (let type = 0, first = 0; type < count.length; type++, first += states) {
    let likeliest = first;
    for (let at = first; at < first + states; at++) if (chance[at] > chance[likeliest]) likeliest = at;
    usual += count[type] * loss[likeliest];
    for (let at = first; at < first + states; at++) {
      const jump = loss[at] - loss[likeliest];
      const expected = count[type] * chance[at] * jump;
      const side = jump > 0 ? losses : gains;
      side.mean += expected;
      side.variance += expected * jump;
      side.skew += expected * jump * jump;
    }
  }
  const left = luck * luck - (2 * gains.mean ** 2) / (gains.variance || 1);
  return luck > 0 && left > 0 ? usual + lossAtLuck(losses, Math.sqrt(left)) : -Infinity;
}
