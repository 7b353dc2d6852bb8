import type { TrancheResult } from "../../result.js";
import type { Digest } from "../digest.js";
import { amount, levelName } from "../format.js";
import { trancheName } from "../tables/tranches.js";
import { table } from "./layout.js";

const CELLS = 40;

/** The tranches along the loss axis, above the expected loss and each VaR, so that one sees what reaches which. */
export function trancheStrip({ expectedLoss, levels }: Digest, tranches: TrancheResult[]): string {
  const marks: [string, number][] = [
    ["Expected loss", expectedLoss],
    ...levels.map(({ level, var: { value } }): [string, number] => [`VaR ${levelName(level)}`, value]),
  ];
  const farthest = Math.max(
    ...marks.map(([, loss]) => loss),
    ...tranches.map(({ amounts }) => amounts.attachment),
  );
  if (!(farthest > 0)) return "";
  const end = Number((1.2 * farthest).toPrecision(2));
  const cellOf = (loss: number) => Math.min(CELLS - 1, Math.max(0, Math.round((CELLS * loss) / end)));
  const line = (from: number, drawn: string) => (".".repeat(from) + drawn).padEnd(CELLS, ".");
  const bar = ({ attachment, detachment }: TrancheResult["amounts"]) => {
    const from = cellOf(attachment);
    if (detachment > end) return line(from, ">".padStart(CELLS - from, "="));
    return line(from, "=".repeat(Math.max(1, cellOf(detachment) - from)));
  };
  return table({
    title: `Along the loss, from 0 to ${amount(end)}`,
    textColumns: 2,
    rows: [
      ...tranches.map((tranche) => [trancheName(tranche), bar(tranche.amounts)]),
      ...marks.map(([name, loss]) => [name, line(cellOf(loss), "|")]),
    ],
  });
}
