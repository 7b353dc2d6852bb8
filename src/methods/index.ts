import type { MethodName } from "../input/settings.js";
import { crude } from "./crude.js";
import type { Method } from "./method.js";

/** The published methods load on demand, so that a default run does not pay for them. */
const METHODS: Record<MethodName, () => Promise<Method>> = {
  auto: async () => async (brief) => brief.survey.plan,
  crude: async () => crude,
  shift: async () => (await import("./shift.js")).shift,
  twist: async () => (await import("./twist.js")).twist,
  "two-step": async () => (await import("./two-step.js")).twoStep,
  "pilot-normal": async () => (await import("./pilot-normal.js")).pilotNormal,
  mixture: async () => (await import("./mixture/index.js")).mixture,
  "three-step": async () => (await import("./three-step.js")).threeStep,
};

export function loadMethod(name: MethodName): Promise<Method> {
  return METHODS[name]();
}
