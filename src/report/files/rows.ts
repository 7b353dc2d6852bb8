// A file with a line for each row of the portfolio: its id, name and labels, and then its figures.
import type { Labels } from "../../book/book.js";
import { type Cell, type Piece, tableFile, type TableFormat } from "./table-file.js";

/** A header, and the cell of the row at each place. */
export type Column = [header: string, cellAt: (place: number) => Cell];

type Named = { id: string; name?: string };

const repeats = (rows: Named[], key: keyof Named, { values, index }: Labels): boolean =>
  rows.every((row, place) => row[key] === values[index[place]]);

/** Those that say more than the id does. None takes the header of another column. */
function labelColumns(rows: Named[], labels: Map<string, Labels>, others: Column[]): Column[] {
  const taken = new Set(others.map(([header]) => header));
  return [...labels]
    .filter(([, label]) => !repeats(rows, "id", label))
    .map(([header, { values, index }]) => [
      taken.has(header.toLowerCase()) ? `${header} (label)` : header,
      (place) => values[index[place]],
    ]);
}

function* records(count: number, columns: Column[]): Generator<Cell[]> {
  for (let place = 0; place < count; place++) yield columns.map(([, cellAt]) => cellAt(place));
}

export function rowsFile(
  format: TableFormat,
  sheet: string,
  rows: Named[],
  labels: Map<string, Labels>,
  figures: Column[],
): Promise<Iterable<Piece>> {
  const names: Column[] = [["id", (place) => rows[place].id]];
  // A label keeps its own header, by which programs read it.
  const isLabel = [...labels.values()].some((label) => repeats(rows, "name", label));
  if (!isLabel && rows.some(({ name }) => name !== undefined))
    names.push(["name", (place) => rows[place].name]);
  const columns = [...names, ...labelColumns(rows, labels, [...names, ...figures]), ...figures];
  return tableFile(format, {
    name: sheet,
    headers: columns.map(([header]) => header),
    rows: records(rows.length, columns),
  });
}
