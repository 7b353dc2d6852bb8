import type { Model } from "../model/model.js";
import { worthUnpooling } from "../model/unpool.js";
import type { Plan } from "./plan.js";

/** Whether a scenario is one untwisted default draw for each obligor, which is several times quicker than any other. */
export function isPlain(model: Model, { ladder, components }: Plan): boolean {
  return !ladder && components.every(({ twist }) => !twist) && !model.pricing && worthUnpooling(model);
}
