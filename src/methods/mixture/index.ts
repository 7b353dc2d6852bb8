// One shift for each way in which the book can lose, then the twist (Glasserman, Kang and Shahabuddin 2008).

import { InputError } from "../../input/error.js";
import { norm } from "../../math/vector.js";
import type { Component } from "../../plan/plan.js";
import type { Brief, Method } from "../method.js";
import { TailBound } from "../tail-bound.js";
import { solvedTwists } from "../twist.js";
import { findTypes, type Typology } from "./obligor-types.js";
import { shiftsFor, tuningOf } from "./shifts.js";
import { shockTiltFor, STRATA, strataOf, type Stratum } from "./shock.js";

/** Enough for the paper's largest exact case, 25 types on five factors. Strata share them out. */
const MOST_SETS = 70_000;
const MOST_SHIFTS = 200;
const STRATA_DISCOUNT = STRATA / 4;
/** A shift this much farther out than the target is rare would waste every scenario. */
const OVERSHOOT = 1.5;

/** By equation 24, or by 25 where that leaves nothing to use, unless the settings choose. */
function usableShifts(brief: Brief, typology: Typology, target: number, logShock: number): number[][] {
  const { model, settings, survey } = brief;
  const chance = Math.max(survey.distribution.probabilityAbove(target).value, 1e-30);
  const farthest = Math.sqrt(Math.max(0, -2 * Math.log(chance))) + OVERSHOOT;
  const by = (parameterisation: 24 | 25): number[][] =>
    shiftsFor(model, typology, tuningOf(typology, parameterisation), target, logShock)
      .filter((shift) => norm(shift) <= farthest)
      .slice(0, model.law.shock ? MOST_SHIFTS / STRATA_DISCOUNT : MOST_SHIFTS);
  const shifts = by(settings.parameterisation ?? 24);
  return shifts.length > 0 || settings.parameterisation ? shifts : by(25);
}

export const mixture: Method = async (brief) => {
  const { model, targets, pause } = brief;
  if (brief.mode === "migration")
    throw new InputError(
      "The method mixture is for default mode: its index sets know nothing of rating migration. Use two-step or auto.",
    );
  const misfit = model.law.mean ? "a stress" : brief.range.least < 0 && "short positions";
  if (misfit)
    throw new InputError(
      `The method mixture does not apply to ${misfit}, of which its index sets know nothing. Use two-step or auto.`,
    );
  const typology = findTypes(model, model.law.shock ? MOST_SETS / STRATA_DISCOUNT : MOST_SETS);
  let bound: TailBound | undefined;
  const known = new Map<number, number[]>();
  async function likeliest(target: number): Promise<number[]> {
    if (!known.has(target)) known.set(target, await (bound ??= new TailBound(brief)).shift(target));
    return known.get(target)!;
  }

  // A plan has one tilt. The lowest target's is the mildest, and also serves the higher ones.
  const lowest = Math.min(...targets);
  const twists = solvedTwists(brief);
  const shockTilt =
    model.law.shock && shockTiltFor(model, model.law.shock.df, typology, lowest, await likeliest(lowest));
  const strata: Stratum[] = shockTilt === undefined ? [{ logShock: 0 }] : strataOf(model, shockTilt);
  const components: Component[] = [];
  for (const { shockRange, logShock } of strata) {
    for (const [at, target] of targets.entries()) {
      await pause();
      const shifts = usableShifts(brief, typology, target, logShock);
      // Nearly independent names, or loadings of opposite sign, can leave no index set within reach.
      if (shifts.length === 0)
        shifts.push(
          (await likeliest(target)).map((value, axis) => (axis < model.law.coordinates.length ? value : 0)),
        );
      const share = 1 / (strata.length * targets.length * shifts.length);
      components.push(...shifts.map((mean) => ({ share, mean, shockRange, twist: twists[at] })));
    }
  }
  return { components, shockTilt };
};
