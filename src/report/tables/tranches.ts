import type { TrancheResult } from "../../result.js";
import { amount, levelName, shareText } from "../format.js";
import type { DisplayTable } from "./table.js";

/** As it was asked for: in shares of the exposure, or in amounts. */
export function trancheName({ attachment, detachment, amounts }: TrancheResult): string {
  const format = detachment === amounts.detachment ? amount : levelName;
  return `${format(attachment)}–${format(detachment)}`;
}

export function tranchesTable(tranches: TrancheResult[]): DisplayTable {
  return {
    title: "Tranches",
    header: [
      "Tranche",
      "Attaches at",
      "Size",
      "Expected loss",
      "Std. error",
      "Chance of a loss",
      "Std. error",
    ],
    rows: tranches.map((tranche) => {
      const { attachment, detachment } = tranche.amounts;
      const shares = [tranche.expectedLoss, tranche.probability].map(shareText);
      return [
        trancheName(tranche),
        amount(attachment),
        amount(detachment - attachment),
        ...shares.flatMap(({ value, se }) => [value, se]),
      ];
    }),
    note: "A tranche's expected loss is a share of its size.",
  };
}
