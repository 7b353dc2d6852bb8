import type { MethodName } from "../input/settings.js";
import { crude } from "./crude.js";
import type { Method } from "./method.js";

const METHODS: Partial<Record<MethodName, () => Promise<Method>>> = {
  auto: async () => async (brief) => brief.survey.plan,
  crude: async () => crude,
};

export function loadMethod(name: MethodName): Promise<Method> {
  return METHODS[name]!();
}
