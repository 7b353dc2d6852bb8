import type { ReadOptions } from "../input/options.js";
import { isUtf8 } from "../read/encoding.js";
import { readTable, type Table } from "../read/index.js";

/**
 * A matrix or lookup table often comes from another source than the portfolio. So the declared decimal mark
 * and encoding settle only what the table itself leaves open. A name such as "book.xlsx#Matrix" chooses a sheet.
 */
export async function readSideTable(
  bytes: Uint8Array,
  name: string,
  { decimal, encoding }: Pick<ReadOptions, "decimal" | "encoding">,
): Promise<Table> {
  const table = await readTable(bytes, { name, decimal, encoding: isUtf8(bytes) ? undefined : encoding });
  return { ...table, decimal: undefined, lastResortDecimal: table.decimal };
}
