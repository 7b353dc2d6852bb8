// One large name, or a whole market, that hardly ever fails can carry much of the ES without touching the VaR.
// For a short position it is an upgrade that does this.

import { normalCdf, normalPdf } from "../../math/normal.js";
import { curveAt } from "../../math/curve.js";
import { mean, sum } from "../../math/vector.js";
import { barrierGiven } from "../../model/model.js";
import type { Sketch } from "../../sketch/sketch.js";
import { lossesAtMeanRate, type Types } from "../../sketch/types.js";
import type { Particle, Step } from "./explore.js";

/** A blow this much rarer than the level is not found by aiming at the level. */
const RARER = 30;
/** It matters if it adds this share of the VaR to the ES. */
const MATTERS = 0.0003;
/** A small book loses little by leaving the ladder, so there a likelier default counts as rare too. */
const STILL_RARE = { usually: 0.001, inSmallBook: 0.05 };
const SMALL_BOOK = 500;
/** With less noise than this, the factors decide a default, and those are steered. */
const STEERED_NOISE = 0.3;
const SCORE_STEP = 0.25;

/** Over all years. Under the t copula that takes an integral over the shock's normal score. */
function chanceOfState(types: Types, type: number, state: number, states: number): number {
  if (state === 0) return types.pd[type];
  const given = (logShock: number): number => {
    const barrier = (which: number): number => barrierGiven(types, which * types.cohorts + type, logShock);
    return normalCdf(-barrier(state - 1)) - (state === states - 1 ? 0 : normalCdf(-barrier(state)));
  };
  if (!types.shock) return given(0);
  let chance = 0;
  for (let score = -8; score < 5; score += SCORE_STEP)
    chance += SCORE_STEP * normalPdf(score) * given(curveAt(types.shock.logByScore, score));
  return chance;
}

/** The probability of each such blow that matters beyond this step. */
export function chancesOfRareBlows(
  { types, model: { states } }: Sketch,
  { loss, probability }: Step,
): number[] {
  const atRisk = Math.max(loss, 0);
  return Array.from(lossesAtMeanRate(types)).flatMap((size, at) => {
    const type = Math.floor(at / states);
    const count = types.count[type];
    const together = size * (1 + Math.max(0, count - 1) * (1 - types.noise[type] ** 2));
    if (!(together > 2 * atRisk || size > atRisk)) return [];
    const chance = chanceOfState(types, type, at % states, states);
    return chance < probability / RARER && (count * chance * size) / probability > MATTERS * atRisk
      ? [chance]
      : [];
  });
}

/**
 * Whether one default could make half of the step's loss, and stays rare even at the tail's particles. A ladder
 * favours a default only up to its reference PD, so it would not see such a name fail in still worse years.
 */
export function hasRareLargeDefault(
  sketch: Sketch,
  { loss, probability }: Step,
  particles: Particle[],
): boolean {
  const { types, model } = sketch;
  const sizes = lossesAtMeanRate(types);
  const suspects = Array.from(types.pd.keys()).filter(
    (type) =>
      sizes[type * model.states] > loss / 2 &&
      types.pd[type] > MATTERS * probability &&
      types.noise[type] > STEERED_NOISE,
  );
  if (suspects.length === 0) return false;
  const centre = Array.from(particles[0].place, (_, at) => mean(particles.map(({ place }) => place[at])));
  sketch.visit(centre);
  const rare = sum(model.count) <= SMALL_BOOK ? STILL_RARE.inSmallBook : STILL_RARE.usually;
  return suspects.some((type) => sketch.chance[type * model.states] < rare);
}
