// What a reader needs in order to repeat a run.

import type { Settings } from "../input/settings.js";
import { factorsAt, type Model } from "../model/model.js";
import type { Plan } from "../plan/plan.js";

/** Options that do not decide the figures. A queue's URL may also hold a password. */
const UNRECORDED = new Set(["onProgress", "onScenarios", "signal", "threads", "queue"]);

function nameOf(value: unknown): unknown {
  const isTable =
    typeof value === "object" && value !== null && "name" in value && typeof value.name === "string";
  return isTable ? value.name : value;
}

export function recordOptions(given: object, settings: Settings): Record<string, unknown> {
  const entries = Object.entries({ ...given, ...settings }).filter(
    ([name, value]) => value !== undefined && !UNRECORDED.has(name),
  );
  return Object.fromEntries(entries.map(([name, value]) => [name, nameOf(value)]));
}

/** The distinct means of the plan's components, as named factors. A ladder's are shown at its centre. */
export function shiftsOf(model: Model, { components, ladder, latin }: Plan): number[][] {
  // Under `auto` the first component is the unshifted guard.
  const shifts = components.slice(latin ? 1 : 0).map(({ mean }) => {
    const point = ladder ? mean.map((value, at) => value + ladder.centre * ladder.axis[at]) : mean;
    return Array.from(
      factorsAt(model, point).subarray(0, model.factors.length - model.giants),
      (value) => Number(value.toFixed(6)) + 0,
    );
  });
  return [...new Map(shifts.map((shift) => [shift.join(), shift])).values()];
}
