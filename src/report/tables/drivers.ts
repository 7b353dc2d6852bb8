import type { Driver, LevelResult } from "../../result.js";
import type { Digest } from "../digest.js";
import { fixed, inWords, levelName, plural, signed } from "../format.js";
import type { DisplayTable } from "./table.js";

const FACTORS_NAMED = 3;
const FACTORS_LISTED = 12;
/** A factor that is in its worst 1% less often than this is not worth a sentence. */
const OFTEN = 0.05;
/** In standard deviations: a factor's mean within this is that of an ordinary year. */
const ORDINARY = 1;

function percent(share: number): string {
  if (share > 0.995) return "over 99%";
  return share > 0 && share < 0.005 ? "under 1%" : `${fixed(100 * share, 0)}%`;
}

/** At least one in the last digit, so that a small error does not read as none. */
function errorText(se: number, decimals: number): string {
  return fixed(se > 0 ? Math.max(se, 10 ** -decimals) : 0, decimals);
}

/** The farthest from its mean first. A factor that the stress fixes is the same in every outcome. */
function freeDrivers({ stress }: Digest, { drivers = [] }: LevelResult): Driver[] {
  return drivers
    .filter(({ factor }) => typeof stress?.[factor] !== "number")
    .sort((a, b) => Math.abs(b.mean.value) - Math.abs(a.mean.value));
}

/** Its being there says nothing about the tail. */
function isHeldInWorstPercent({ stress }: Digest, factor: string): boolean {
  const state = stress?.[factor];
  return typeof state === "object" && state.worst <= 0.01;
}

function standing(drivers: Driver[]): string {
  const often = drivers
    .filter(({ inWorstPercent }) => inWorstPercent.value >= OFTEN)
    .sort((a, b) => b.inWorstPercent.value - a.inWorstPercent.value)
    .slice(0, FACTORS_NAMED);
  const clauses = often.map(({ factor, inWorstPercent: { value } }, at) =>
    at === 0
      ? `${factor} is in its own worst 1% in ${percent(value)} of them`
      : `${factor} in ${percent(value)}`,
  );
  // A factor far above its mean is how a hedged book loses, and the count of its worst years cannot show it.
  const far = drivers
    .filter(({ mean }) => mean.value >= ORDINARY || (often.length === 0 && mean.value <= -ORDINARY))
    .slice(0, FACTORS_NAMED)
    .map(
      ({ factor, mean: { value } }) =>
        `${factor} averages ${fixed(Math.abs(value), 1)} standard deviations ${value > 0 ? "above" : "below"} its mean`,
    );
  return (
    [inWords(clauses), inWords(far)].filter(Boolean).join("; ") || "no factor is far from its usual range"
  );
}

/** A sentence for each level. */
export function describeDrivers(digest: Digest): string[] {
  const outcomes = `${Object.keys(digest.stress ?? {}).length > 0 ? "stressed " : ""}${digest.horizon === 1 ? "years" : "outcomes"}`;
  return digest.levels.flatMap((figures) => {
    const drivers = freeDrivers(digest, figures).filter(
      ({ factor }) => !isHeldInWorstPercent(digest, factor),
    );
    const tail = levelName(Number((1 - figures.level).toPrecision(6)));
    return drivers.length > 0 ? [`In the worst ${tail} of ${outcomes}, ${standing(drivers)}.`] : [];
  });
}

/** Absent where there is no free factor. */
export function driversTable(digest: Digest): DisplayTable | undefined {
  const levels = digest.levels.filter(({ drivers }) => drivers);
  const factors = levels.length > 0 ? freeDrivers(digest, levels[0]).map(({ factor }) => factor) : [];
  if (factors.length === 0) return undefined;
  const cells = (name: string, { drivers }: LevelResult) => {
    const driver = drivers?.find(({ factor }) => factor === name);
    if (!driver) return ["", ""];
    const { mean, inWorstPercent } = driver;
    return [
      `${signed(fixed(mean.value, 2))} ± ${errorText(mean.se, 2)}`,
      `${fixed(100 * inWorstPercent.value, 1)}% ± ${errorText(100 * inWorstPercent.se, 1)}`,
    ];
  };
  const left = factors.length - FACTORS_LISTED;
  return {
    title: "What drives the tail",
    header: [
      "Factor",
      ...levels.flatMap(({ level }) => [`Mean beyond ${levelName(level)}`, "In its worst 1%"]),
    ],
    rows: factors.slice(0, FACTORS_LISTED).map((name) => [name, ...levels.flatMap((at) => cells(name, at))]),
    note:
      "Means are in standard deviations. A factor's worst 1% is its lowest. The figure after ± is one standard error." +
      (left > 0 ? ` Left out, as nearer to 0: ${plural(left, "factor")}.` : ""),
  };
}
