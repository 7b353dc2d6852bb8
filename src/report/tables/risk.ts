import type { Diagnostics, Estimate, Result } from "../../result.js";
import type { Digest, Ranking } from "../digest.js";
import { amount, count, duration, estimateText, levelName, plural, share, significant } from "../format.js";
import type { DisplayTable } from "./table.js";

export function thresholdName(loss: number): string {
  return `P(loss > ${amount(loss)})`;
}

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
  ].join(", ");
}

export function describeRun({ run }: Digest): string {
  const seconds = Object.values(run.seconds).reduce((sum, part) => sum + (part ?? 0), 0);
  return (
    `${plural(run.scenarios, "scenario")} in ${duration(seconds)} ` +
    `(method ${run.method}, ${run.kernel} kernel, ${plural(run.threads, "thread")}, seed ${run.seed})`
  );
}

export function figuresTable({ exposure, expectedLoss, levels, thresholds }: Digest): DisplayTable {
  const cells = (estimate: Estimate) => Object.values(estimateText(estimate));
  const loss = (name: string, estimate: Estimate) => [
    name,
    ...cells(estimate),
    share(estimate.value, exposure),
  ];
  const limits = levels.flatMap(({ level, largePortfolioVar }) =>
    largePortfolioVar === undefined ? [] : [`${amount(largePortfolioVar)} at ${levelName(level)}`],
  );
  return {
    header: ["", "Estimate", "Std. error", "95% interval", "Of exposure"],
    rows: [
      ["Exposure", amount(exposure), "", "", ""],
      ["Expected loss", amount(expectedLoss), "exact", "", share(expectedLoss, exposure)],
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

export function rankingTable(
  { level, total }: NonNullable<Digest["contributions"]>,
  { column, top, rest }: Ranking,
  size: Pick<Result, "rows" | "obligors">,
): DisplayTable {
  const shares = (es: number, exposure: number) => [share(es, total.es), share(exposure, total.exposure)];
  const rows = top.map((row) => {
    const [valueAtRisk, es] = [estimateText(row.var), estimateText(row.es)];
    const figures = [valueAtRisk.value, valueAtRisk.se, es.value, es.se];
    return [row.id || "(blank)", ...figures, ...shares(row.es.value, row.exposure)];
  });
  if (rest.count > 0) {
    // The error of a sum of rows is not known here, so it gets few digits.
    const sums = [significant(rest.var, 3), "", significant(rest.es, 3), ""];
    rows.push([plural(rest.count, "other"), ...sums, ...shares(rest.es, rest.exposure)]);
  }
  return {
    title: `${column === undefined ? "Largest contributors" : `Contributions by ${column}`} at ${levelName(level)}`,
    header: [column ?? "Name", "VaR", "Std. error", "ES", "Std. error", "Of ES", "Of exposure"],
    rows,
    note:
      column === undefined && size.obligors < size.rows
        ? "These are single rows. Sum them by obligor to rank the borrowers."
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
