import type { Change, Estimate, Result, WhatIfResult } from "../../result.js";
import { stressInWords } from "../describe.js";
import { amount, estimateText, levelName, share, signed } from "../format.js";
import type { DisplayTable } from "./table.js";

export const CHANGES_NOTE =
  "A change is the case less the base. Both are run on the same random numbers, so the error of a change is " +
  "its own, and not that of either figure.";

export type CaseChange = Omit<Change, "levels"> & Change["levels"][number] & { name: string };

/** Each case's change at one level. */
export function changesAt({ cases }: WhatIfResult, level: number): CaseChange[] {
  return cases.flatMap(({ name, change: { levels, ...exact } }) =>
    levels.filter((figures) => figures.level === level).map((figures) => ({ name, ...exact, ...figures })),
  );
}

export function changesTable(result: WhatIfResult, { level, es }: Result["levels"][number]): DisplayTable {
  const changes = changesAt(result, level);
  const cells = (estimate: Estimate) => {
    const { value, se } = estimateText(estimate);
    return [signed(value), se];
  };
  const unclear = changes.filter(({ es: { low, high, se } }) => se > 0 && low <= 0 && high >= 0);
  return {
    title: `Changes at ${levelName(level)}`,
    header: ["Case", "ES", "Std. error", "Of base ES", "VaR", "Std. error", "Expected loss", "Exposure"],
    rows: changes.map((change) => [
      change.name,
      ...cells(change.es),
      signed(share(change.es.value, Math.abs(es.value))),
      ...cells(change.var),
      signed(amount(change.expectedLoss)),
      signed(amount(change.exposure)),
    ]),
    note: unclear.length
      ? `The change of ES cannot be told from 0 for: ${unclear.map(({ name }) => name).join("; ")}.`
      : undefined,
  };
}

/** The base and each case side by side, at one level. */
export function casesTable(result: WhatIfResult, level: number): DisplayTable {
  const changes = changesAt(result, level);
  const rows = [{ name: "Base", result: result.base }, ...result.cases].flatMap(({ name, result }, at) => {
    const figures = result.levels.find((figures) => figures.level === level);
    if (!figures) return [];
    const change = at > 0 ? changes.find((change) => change.name === name) : undefined;
    return [
      [
        name,
        amount(result.exposure),
        amount(result.expectedLoss),
        ...[figures.var, figures.es, figures.economicCapital].map((figure) => estimateText(figure).value),
        change ? signed(estimateText(change.economicCapital).value) : "",
      ],
    ];
  });
  return {
    title: `Each case at ${levelName(level)}`,
    header: ["Case", "Exposure", "Expected loss", "VaR", "ES", "Economic capital", "Its change"],
    rows,
  };
}

/** The base's sentences, and then those that only a case has, under its name. */
function ofAllCases({ base, cases }: WhatIfResult, sentencesOf: (result: Result) => string[]): string[] {
  const common = sentencesOf(base);
  const own = cases.flatMap(({ name, result }) =>
    sentencesOf(result).flatMap((sentence) => (common.includes(sentence) ? [] : [`${name}: ${sentence}`])),
  );
  return [...common, ...own];
}

export function whatIfWarnings(result: WhatIfResult): string[] {
  return ofAllCases(result, ({ warnings }) => warnings);
}

export function whatIfAssumptions(result: WhatIfResult): string[] {
  return ofAllCases(result, ({ assumptions }) => assumptions);
}

/** The cases whose figures are conditional on something else than the base's are. */
export function caseStresses({ base, cases }: WhatIfResult): string[] {
  return cases
    .filter(({ result }) => stressInWords(result) !== stressInWords(base))
    .map(({ name, result }) => `${name}: ${stressInWords(result) || "no stress"}.`);
}
