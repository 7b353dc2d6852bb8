import type { Estimate, LevelResult } from "../../result.js";
import { exposureBase, type Digest, type Ranking } from "../digest.js";
import { amount, estimateText, levelName, plural, rowName, share, significant } from "../format.js";
import type { DisplayTable } from "./table.js";

/** The portfolio's figures at the level of some contributions: by default, the first. */
export function figuresAt({ levels, contributions }: Digest, level = contributions?.level): LevelResult {
  return levels.find((figures) => figures.level === level) ?? levels[0];
}

export function withError(estimate: Estimate): string[] {
  const { value, se } = estimateText(estimate);
  return [value, se];
}

export function rankingTable(digest: Digest, { column, top, rest }: Ranking): DisplayTable {
  const [whole, base] = [figuresAt(digest), exposureBase(digest)];
  const line = (name: string, exposure: number, es: number, figures: string[]) => [
    name,
    amount(exposure),
    share(exposure, base.amount),
    ...figures,
    share(es, whole.es.value),
  ];
  const rows = top.map((row) =>
    line(rowName(row), row.exposure, row.es.value, [row.var, row.es].flatMap(withError)),
  );
  if (rest.count > 0) {
    // The error of a sum of rows is not known here, so it gets few digits.
    const sums = [significant(rest.var, 3), "", significant(rest.es, 3), ""];
    rows.push(line(plural(rest.count, "other"), rest.exposure, rest.es, sums));
  }
  const notes = [
    column === undefined &&
      digest.obligors < digest.rows &&
      "These are single rows. Sum them by obligor to rank the borrowers.",
    top.some(({ es }) => es.value < 0) && "A negative contribution lowers the risk.",
    digest.exposures && "Exposures are net, and their shares are of the long exposure.",
  ];
  return {
    title: `${column === undefined ? "Largest contributors" : `Contributions by ${column}`} at ${levelName(whole.level)}`,
    header: [column ?? "Name", "Exposure", "Share", "VaR", "Std. error", "ES", "Std. error", "Of ES"],
    rows,
    total: line("Total", digest.exposure, whole.es.value, [whole.var, whole.es].flatMap(withError)),
    note: notes.filter(Boolean).join(" ") || undefined,
  };
}

/** The same names at every level. Absent with one level. */
export function levelsTable(digest: Digest, { column, top, otherLevels }: Ranking): DisplayTable | undefined {
  if (otherLevels.length === 0) return undefined;
  const levels = [{ level: figuresAt(digest).level, top }, ...otherLevels];
  const cells = (es: Estimate, level: number) => [
    estimateText(es).value,
    share(es.value, figuresAt(digest, level).es.value),
  ];
  return {
    title: "The same at each level",
    header: [column ?? "Name", ...levels.flatMap(({ level }) => [`ES ${levelName(level)}`, "Of ES"])],
    rows: top.map((row, at) => [
      rowName(row),
      ...levels.flatMap(({ level, top }) => cells(top[at].es, level)),
    ]),
    total: ["Total", ...levels.flatMap(({ level }) => cells(figuresAt(digest, level).es, level))],
  };
}
