// Sentences on what was run, and on what its figures mean.
import type { Result } from "../result.js";
import type { Digest } from "./digest.js";
import { amount, duration, inWords, levelName, plural } from "./format.js";

export function describeSize({ rows, obligors }: Pick<Result, "rows" | "obligors">): string {
  return plural(obligors, "obligor") + (rows === obligors ? "" : ` in ${plural(rows, "row")}`);
}

export function describeModel(digest: Digest): string {
  const { options, factors } = digest.run;
  return [
    describeSize(digest),
    digest.mode === "migration" ? "rating migration" : "default mode",
    options.copula === "t" ? `t copula (df ${String(options.df)})` : "Gaussian copula",
    plural(factors.length, "factor"),
    ...(options.lgdModel === "frye-jacobs" ? ["Frye–Jacobs LGD"] : []),
  ].join(", ");
}

/** Over what time, from which day, and of which risks. */
export function describeScope({ horizon, asOf, mode, rateRisk }: Digest): string {
  const years = horizon === 1 ? "one year" : `${amount(horizon)} years`;
  const scope = `The horizon is ${years}${asOf ? `, as of ${asOf}` : ""}.`;
  if (mode === "default") return scope;
  return rateRisk
    ? `${scope} Losses include interest-rate risk, as well as defaults and rating changes.`
    : `${scope} Losses are from defaults and rating changes, without interest-rate risk.`;
}

/** As in "Energy at -2 standard deviations and Retail in its worst 1%". Empty without a stress. */
export function stressInWords({ stress = {} }: Pick<Result, "stress">): string {
  return inWords(
    Object.entries(stress).map(([factor, state]) =>
      typeof state === "number"
        ? `${factor} at ${amount(state)} standard deviation${Math.abs(state) === 1 ? "" : "s"}`
        : `${factor} in its worst ${levelName(state.worst)}`,
    ),
  );
}

export function describeStress(result: Pick<Result, "stress">, subject = "Every figure"): string {
  const stress = stressInWords(result);
  return stress && `${subject} is conditional on a stress: ${stress}.`;
}

export function describeRun({ run }: Pick<Result, "run">): string {
  const seconds = Object.values(run.seconds).reduce((sum, part) => sum + (part ?? 0), 0);
  return (
    `${plural(run.scenarios, "scenario")} in ${duration(seconds)} ` +
    `(method ${run.method}, ${run.kernel} kernel, ${plural(run.threads, "thread")}, seed ${run.seed})`
  );
}
