// How each allocation draws defaults, given the factors. A defaulter's loss is multiplied by its own
// likelihood ratio, and not the scenario by all of them (Parrini 2013, equation 3.13).

import { quickNormalCdf, quickNormalQuantile } from "../../math/normal.js";
import type { Stream } from "../../math/random.js";

export interface Proposal {
  /** Starts a scenario. */
  enter?(point: Float64Array): void;
  /** The chance with which a cohort's obligors are made to default, where the true one is Φ(distance). */
  chance(cohort: number, distance: number): number;
  /** The mean likelihood ratio of the defaulters, for the cohort that `chance` was last asked about. */
  ratio(defaults: number, stream: Stream): number;
}

/** The paper's choice in its table 3.4. */
const THETA = 2;
/** In a large pool, this many defaulters' ratios stand for all. */
const MOST_RATIOS = 256;

function evenProposal(raise: (pd: number) => number): Proposal {
  let ratio = 1;
  return {
    chance(_, distance) {
      const pd = quickNormalCdf(distance);
      const chance = raise(pd);
      ratio = pd / chance;
      return chance;
    },
    ratio: () => ratio,
  };
}

export const plainDefaults = (): Proposal => evenProposal((pd) => pd);

/** Equation 3.16: the same θ whatever the exposure. */
export const twistedDefaults = (): Proposal =>
  evenProposal((pd) => (pd * Math.exp(THETA)) / (1 + pd * Math.expm1(THETA)));

/** Section 3.4.3: everyone defaults. */
export const sureDefaults = (): Proposal => evenProposal(() => 1);

/** Averages `ratioAt` over the defaulters' normal scores, which lie in the lowest `chance` of their range. */
export function meanRatio(
  defaults: number,
  chance: number,
  stream: Stream,
  ratioAt: (score: number) => number,
): number {
  const draws = Math.min(defaults, MOST_RATIOS);
  let total = 0;
  for (let drawn = 0; drawn < draws; drawn++)
    total += ratioAt(quickNormalQuantile(chance * stream.uniform()));
  return total / draws;
}

/** Equation 3.17: the idiosyncratic term is centred on the barrier, unless that is above 0. */
export function shiftedNoise(): Proposal {
  let [shift, chance] = [0, 0];
  const ratioAt = (score: number): number => Math.exp(-shift * (score + shift / 2));
  return {
    chance(_, distance) {
      shift = Math.min(distance, 0);
      return (chance = distance < 0 ? 0.5 : quickNormalCdf(distance));
    },
    ratio: (defaults, stream) => (shift === 0 ? 1 : meanRatio(defaults, chance, stream, ratioAt)),
  };
}
