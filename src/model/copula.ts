import { normalQuantile } from "../math/normal.js";
import { clamp } from "../math/vector.js";
import type { FactorLaw } from "./law.js";
import { type Steps, UNREACHABLE } from "./model.js";

/** Graded books have few distinct chances, so this many are remembered. */
const REMEMBERED = 512;

function mapRemembering(chances: Float64Array, f: (chance: number) => number): Float64Array {
  const known = new Map<number, number>();
  return chances.map((chance) => {
    const value = known.size < REMEMBERED ? (known.get(chance) ?? f(chance)) : f(chance);
    if (known.size < REMEMBERED) known.set(chance, value);
    return value;
  });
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
