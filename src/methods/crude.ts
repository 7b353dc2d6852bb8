import { filled } from "../math/vector.js";
import { pointLength } from "../model/law.js";
import type { Method } from "./method.js";

/** Plain Monte Carlo. */
export const crude: Method = async ({ model }) => ({
  components: [{ share: 1, mean: filled(pointLength(model.law), 0) }],
});
