// The LGD and its deviation, from LGDs, recovery rates or the option.

import type { BookOptions } from "../input/options.js";
import { quote, rounded, theOption, TheOption } from "../input/wording.js";
import { missingColumn } from "../read/assign.js";
import type { Book } from "./book.js";
import { DEVIATION, LGD, RECOVERY } from "./quantities.js";
import type { TableReader } from "./reader.js";

/** Each of the two may have been rounded to whole percent. */
const COMPLEMENT_TOLERANCE = 0.0101;

type IsNeeded = (row: number) => boolean;

/** Rounded, so that a recovery of 0.55 gives the very same book as an LGD of 0.45. */
export const complement = (rate: number): number => Math.round((1 - rate) * 1e15) / 1e15;

function readMean(reader: TableReader, options: BookOptions, isNeeded: IsNeeded = () => true): Float64Array {
  const { table, findings } = reader;
  const [lgdColumn, recoveryColumn] = [reader.column("lgd"), reader.column("recovery")];
  const lgd = lgdColumn === undefined ? undefined : reader.numbers(lgdColumn, LGD, isNeeded);
  const recovered =
    recoveryColumn === undefined
      ? undefined
      : reader.numbers(recoveryColumn, RECOVERY, isNeeded).map(complement);
  for (let row = 0; lgd && recovered && row < table.size; row++) {
    if (!(Math.abs(lgd[row] - recovered[row]) > COMPLEMENT_TOLERANCE)) continue;
    const cure = `Correct one, or leave the recovery out with ${theOption("columns", "recovery=")}`;
    reader.refuse(
      row,
      recoveryColumn,
      () => `the LGD of ${lgd[row]} and this recovery rate do not add up to 1. ${cure}.`,
    );
  }
  const given = lgd ?? recovered;
  if (given) {
    const header = quote(table.headers[(lgdColumn ?? recoveryColumn)!]);
    if (options.lgd !== undefined)
      findings.warn(
        "unused-option",
        `${TheOption("lgd")} was not used, because the portfolio has the column ${header}.`,
      );
    if (!lgd && !options.transitions)
      findings.assume("lgd-from-recovery", `The LGD is one less the recovery rate in column ${header}.`);
    return given;
  }
  const constant = new Float64Array(table.size).fill(options.lgd ?? NaN);
  if (options.lgd !== undefined)
    findings.assume("lgd-from-option", `Every row has an LGD of ${options.lgd}, from ${theOption("lgd")}.`);
  else if (constant.some((_, row) => isNeeded(row))) {
    const [role, what] = options.transitions
      ? (["recovery", "recovery rate"] as const)
      : (["lgd", "loss given default"] as const);
    findings.refuse(
      missingColumn(table, role, what, `give all rows one LGD with ${theOption("lgd", "0.45")}`),
    );
  }
  return constant;
}

export function readSeverity(
  reader: TableReader,
  options: BookOptions,
  isNeeded?: IsNeeded,
): Pick<Book, "lgd" | "lgdSd"> {
  const lgd = readMean(reader, options, isNeeded);
  const column = reader.column("lgd_sd") ?? reader.column("recovery_sd");
  const lgdSd =
    column === undefined ? new Float64Array(lgd.length) : reader.numbers(column, DEVIATION, isNeeded);
  for (let row = 0; isNeeded && row < lgd.length; row++) if (!isNeeded(row)) lgd[row] = lgdSd[row] = 0;
  for (let row = 0; column !== undefined && row < lgd.length; row++) {
    const most = Math.sqrt(lgd[row] * (1 - lgd[row]));
    if (!(lgdSd[row] > 0 && lgdSd[row] >= most)) continue;
    const cure = most > 0 ? `It must be below ${rounded(most, 4)}, or 0 for a fixed LGD` : "It must be 0";
    reader.refuse(
      row,
      column,
      () => `an LGD between 0 and 1 with mean ${lgd[row]} cannot have a deviation of ${lgdSd[row]}. ${cure}.`,
    );
  }
  return { lgd, lgdSd };
}
