import type { BridgeStep, Estimate } from "../../result.js";
import type { BaselDigest, CapitalRanking, CapitalSums } from "../basel-digest.js";
import { amount, estimateText, plural, precisionOf, rowName, share, signed, significant } from "../format.js";
import { withError } from "./contributions.js";
import type { DisplayTable } from "./table.js";

export const BASEL_LIMITS =
  "This is not a regulatory return. It leaves out the output floor, LGD floors and guarantees.";

const BRIDGE_NOTE =
  "Capital is the loss at 99.9% less the expected loss. The granularity adjustment is Gordy and " +
  "Lütkebohmert's (2013) approximation of the step for name concentration.";

const STEPS: Record<BridgeStep["step"], { name: string; cause: string }> = {
  irb: { name: "IRB formula", cause: "" },
  "one-year": { name: "One year, no floors", cause: "Maturity and floors" },
  names: { name: "Simulated, one factor", cause: "Name concentration" },
  model: { name: "Your model", cause: "Sectors and model" },
};

export interface Step {
  step: BridgeStep["step"];
  name: string;
  /** What moves the capital from the step before to this one. */
  cause: string;
  capital: Estimate;
  /** Absent for the first step. */
  change?: { value: number; text: string };
}

export function bridgeSteps({ bridge }: Pick<BaselDigest, "bridge">): Step[] {
  const capitals = bridge.map(({ capital }) =>
    typeof capital === "number" ? { value: capital, se: 0, low: capital, high: capital } : capital,
  );
  return bridge.map(({ step }, at) => {
    const [capital, before] = [capitals[at], capitals[at - 1]];
    if (at === 0) return { step, ...STEPS[step], capital };
    const value = capital.value - before.value;
    const text = signed(precisionOf({ value, se: Math.hypot(capital.se, before.se) })(value));
    return { step, ...STEPS[step], capital, change: { value, text } };
  });
}

export function economicCapitalOf(digest: BaselDigest): Estimate {
  return bridgeSteps(digest)[digest.bridge.length - 1].capital;
}

export function baselTotalsTable(digest: BaselDigest): DisplayTable {
  const { exposure, riskWeightedAssets, capital } = digest;
  const economic = economicCapitalOf(digest);
  return {
    header: ["", "Amount", "Of exposure"],
    rows: [
      ["Exposure", amount(exposure), ""],
      ["Risk-weighted assets", amount(riskWeightedAssets), share(riskWeightedAssets, exposure)],
      ["IRB capital", amount(capital), share(capital, exposure)],
      ["Economic capital", estimateText(economic).value, share(economic.value, exposure)],
    ],
  };
}

export function bridgeTable(digest: BaselDigest): DisplayTable {
  return {
    title: "From the formula to your model",
    header: ["Step", "Cause", "Capital", "Std. error", "Change", "Granularity adjustment"],
    textColumns: 2,
    rows: bridgeSteps(digest).map(({ step, name, cause, capital, change }) => [
      name,
      cause,
      ...(step === "names" || step === "model" ? withError(capital) : [amount(capital.value), "exact"]),
      change?.text ?? "",
      step === "names" ? signed(amount(digest.granularityAdjustment)) : "",
    ]),
    note: BRIDGE_NOTE,
  };
}

export function capitalTable(digest: BaselDigest, { column, top, rest }: CapitalRanking): DisplayTable {
  const regulatory = (sums: Pick<CapitalSums, "exposure" | "riskWeightedAssets" | "capital">) => [
    amount(sums.exposure),
    share(sums.riskWeightedAssets, sums.exposure),
    amount(sums.riskWeightedAssets),
    amount(sums.capital),
  ];
  const rows = top.map((row) => [rowName(row), ...regulatory(row), ...withError(row.economicCapital)]);
  // The error of a sum of rows is not known here, so it gets few digits.
  if (rest.count > 0)
    rows.push([plural(rest.count, "other"), ...regulatory(rest), significant(rest.economicCapital, 3), ""]);
  return {
    title: column === undefined ? "Rows with the most IRB capital" : `Capital by ${column}`,
    header: [column ?? "Name", "Exposure", "Risk weight", "RWA", "IRB capital", "Economic", "Std. error"],
    rows,
    total: ["Total", ...regulatory(digest), ...withError(economicCapitalOf(digest))],
  };
}
