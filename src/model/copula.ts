import { normalQuantile } from "../math/normal.js";
import { clamp } from "../math/vector.js";
import type { FactorLaw } from "./law.js";
import { type Steps, UNREACHABLE } from "./model.js";

/** Graded books have few distinct chances, so this many are remembered. */
const REMEMBERED = 512;

function mapRemembering(chances: Float64Array, f: (chance: number) => number): Float64Array {
  const values = new Float64Array(chances.length);
  const known = new Map<number, number>();
  let at = 0;
  for (; at < chances.length && known.size < REMEMBERED; at++)
    known.set(chances[at], (values[at] = known.get(chances[at]) ?? f(chances[at])));
  for (; at < chances.length; at++) values[at] = f(chances[at]);
  return values;
}

/** Turns chances into barriers, under the t copula if `df` is given. */
export async function barriersFor(
  chances: Float64Array,
  df?: number,
): Promise<Pick<Steps, "barrier" | "barrierLog"> & Pick<FactorLaw, "shock">> {
  if (df === undefined)
    return { barrier: mapRemembering(chances, (p) => clamp(normalQuantile(p), -UNREACHABLE, UNREACHABLE)) };
  const { logQuantiles, tabulateShock } = await import("./student.js");
  const logQuantile = logQuantiles(df, chances.length);
  const barrierLog = mapRemembering(chances, (p) => {
    const tail = Math.min(p, 1 - p);
    return tail <= 0 ? UNREACHABLE : tail >= 0.5 ? -UNREACHABLE : logQuantile(tail);
  });
  return {
    barrier: chances.map((p) => (p < 0.5 ? -1 : 1)),
    barrierLog,
    shock: { df, logByScore: tabulateShock(df) },
  };
}
