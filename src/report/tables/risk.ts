import type { Diagnostics, Estimate, Result } from "../../result.js";
import { exposureBase, type Digest } from "../digest.js";
import { amount, count, estimateText, levelName, share } from "../format.js";
import type { DisplayTable } from "./table.js";

export function thresholdName(loss: number): string {
  return `P(loss > ${amount(loss)})`;
}

export function exposureRows(
  { exposure, exposures }: Pick<Result, "exposure" | "exposures">,
  format: (value: number) => string,
): string[][] {
  if (!exposures) return [["Exposure", format(exposure)]];
  return [
    ["Long exposure", format(exposures.long)],
    ["Short exposure", format(exposures.short)],
    ["Net exposure", format(exposures.net)],
  ];
}

export function figuresTable(digest: Digest): DisplayTable {
  const { expectedLoss, standardDeviation, levels, thresholds } = digest;
  const base = exposureBase(digest);
  const cells = (estimate: Estimate) => Object.values(estimateText(estimate));
  const loss = (name: string, estimate: Estimate) => [
    name,
    ...cells(estimate),
    share(estimate.value, base.amount),
  ];
  const limits = levels.flatMap(({ level, largePortfolioVar }) =>
    largePortfolioVar === undefined ? [] : [`${amount(largePortfolioVar)} at ${levelName(level)}`],
  );
  return {
    header: ["", "Estimate", "Std. error", "95% interval", `Of ${base.name}`],
    rows: [
      ...exposureRows(digest, amount).map((row) => [...row, "", "", ""]),
      ["Expected loss", amount(expectedLoss), "exact", "", share(expectedLoss, base.amount)],
      ...(standardDeviation ? [loss("Standard deviation", standardDeviation)] : []),
      ...levels.flatMap((figures) => [
        loss(`VaR ${levelName(figures.level)}`, figures.var),
        loss(`ES ${levelName(figures.level)}`, figures.es),
        loss(`Economic capital ${levelName(figures.level)}`, figures.economicCapital),
      ]),
      ...thresholds.map(({ loss, probability }) => [thresholdName(loss), ...cells(probability), ""]),
    ],
    note: limits.length
      ? `Large-portfolio (Vasicek) VaR, without name concentration: ${limits.join("; ")}.`
      : undefined,
  };
}

export function diagnosticsTable({ levels, thresholds }: Digest): DisplayTable {
  const row = (name: string, { effectiveSampleSize, heaviestShare }: Diagnostics) => [
    name,
    count(effectiveSampleSize),
    share(heaviestShare),
  ];
  return {
    title: "Diagnostics",
    header: ["Tail beyond", "Effective sample size", "Heaviest scenario's share"],
    rows: [
      ...levels.map(({ level, diagnostics }) => row(`VaR ${levelName(level)}`, diagnostics)),
      ...thresholds.map(({ loss, diagnostics }) => row(`A loss of ${amount(loss)}`, diagnostics)),
    ],
    note:
      "The effective sample size is the number of equally weighted tail scenarios that would be worth as much. " +
      "An error bar is sound when that number is large and no one scenario carries much of the tail.",
  };
}
